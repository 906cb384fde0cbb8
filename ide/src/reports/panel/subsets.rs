//! The subset construction, row by row.

use nerode_automata::textbook::subsets::{Extent, moved};
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::{Machine, Refusal, Room};
use serde::Serialize;

use super::REPLY_ROOM;
use crate::analysis::limits::Limits;
use crate::reports::names;
use crate::reports::steps::small_subsets;

/// The reachable subsets, without the empty one.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SubsetTable<'a> {
    /// The alphabet.
    symbols: Vec<&'a str>,
    /// The start states. The first row is their ε-closure.
    starts: Vec<&'a str>,
    /// In the order in which they are found, and filled.
    rows: Vec<SubsetRow<'a>>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct SubsetRow<'a> {
    /// Its members.
    states: Vec<&'a str>,
    /// Whether one of them accepts.
    accepting: bool,
    /// One for each symbol.
    cells: Vec<SubsetCell<'a>>,
    /// The number of rows that are known once this one is filled.
    found: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct SubsetCell<'a> {
    /// Where the symbol leads, before any ε move.
    moved: Vec<&'a str>,
    /// The index of the row that is their ε-closure. Null if there are none.
    target: Option<usize>,
    /// Whether no earlier cell leads to that row, and it is not the first.
    is_new: bool,
    /// The arrows that read the symbol, and then the ε moves.
    edges: Vec<[&'a str; 2]>,
}

pub fn subset_table<'a>(machine: &'a Machine, limits: &Limits) -> Result<SubsetTable<'a>, Refusal> {
    machine.require_language("the subset construction")?;
    let (dfa, subsets) = small_subsets(machine, Extent::Reachable, limits)?;
    let mut room = REPLY_ROOM;
    let mut rows = Vec::new();
    let mut found = 1;
    for subset in dfa.states() {
        let members = subsets.members(subset);
        let mut cells = Vec::new();
        for symbol in dfa.symbols() {
            let target = dfa.next(subset, symbol);
            let is_new = target.is_some_and(|target| target.index() == found);
            found += usize::from(is_new);
            let moved = names(machine, &moved(&machine.automaton, members, symbol));
            room.take_names(moved.iter().copied())?;
            let closed = target.map_or(&[][..], |target| subsets.members(target));
            let mut edges = arrows(machine, members, symbol, &mut room)?;
            edges.extend(arrows(machine, closed, SymbolId::EPSILON, &mut room)?);
            cells.push(SubsetCell { moved, target: target.map(StateId::index), is_new, edges });
        }
        let states = names(machine, members);
        room.take_names(states.iter().copied())?;
        rows.push(SubsetRow { states, accepting: dfa.is_accepting(subset), cells, found });
    }
    let starts = names(machine, machine.automaton.starts());
    Ok(SubsetTable { symbols: machine.symbols.iter().collect(), starts, rows })
}

fn arrows<'a>(
    machine: &'a Machine,
    sources: &[StateId],
    symbol: SymbolId,
    room: &mut Room,
) -> Result<Vec<[&'a str; 2]>, Refusal> {
    let mut arrows = Vec::new();
    for &source in sources {
        for edge in machine.automaton.edges_on(source, symbol) {
            let arrow = [machine.state(source), machine.state(edge.target)];
            room.take_names(arrow)?;
            // With short names, it is the arrow itself that takes the memory.
            room.take(size_of_val(&arrow))?;
            arrows.push(arrow);
        }
    }
    Ok(arrows)
}
