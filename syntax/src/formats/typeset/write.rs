//! Printing a table afresh.

use std::borrow::Cow;

use nerode_automata::SymbolId;
use unicode_width::UnicodeWidthStr;

use super::{Markup, markdown, tabular};
use crate::model::Machine;
use crate::model::suspicion::{Origin, Standing, suspects};
use crate::reading::Written;
use crate::reading::printout::Printout;
use crate::text::Refusal;
use crate::text::display::number;

/// Such a table is for people to read.
const MOST_CELLS: usize = 100_000;
const WIDEST_PADDED: usize = 40;

pub(super) fn write(machine: &Machine, markup: Markup) -> Result<Written, Refusal> {
    if machine.states.len().saturating_mul(machine.symbols.len() + 1) > MOST_CELLS {
        return Err(Refusal(format!(
            "the table passes the limit of {} cells; write edges instead",
            number(MOST_CELLS)
        )));
    }
    machine.check_room_for_transitions()?;
    let has_several_targets = machine.automaton.as_dfa().is_none();
    // Where a cell may list targets, a name in braces would be taken for such a list.
    let is_reserved = |name: &str| has_several_targets && name.starts_with('{');
    let mut printout = Printout::of(Cow::Borrowed(machine), markup.spelling(), is_reserved)?;
    let suspects = suspects(machine, Origin::Typed, |_| Standing::Bare);
    let is_word = |symbol: &SymbolId| {
        machine.symbol(*symbol).chars().nth(1).is_some() || machine.symbol(*symbol).eq_ignore_ascii_case("f")
    };
    // A word might pass for the heading of another kind of column.
    for symbol in
        suspects.into_iter().map(|(symbol, _)| symbol).chain(machine.automaton.symbols().filter(is_word))
    {
        let name = machine.symbol(symbol);
        printout.symbols[symbol.index()] = markup.literal(name);
    }
    let mut rows = rows(&printout, markup);
    let widths = pad(&mut rows);
    let text = match markup {
        Markup::Markdown => markdown::table(&rows, &widths),
        Markup::Tabular => tabular::table(&rows),
    };
    printout.finish(text)
}

fn rows(printout: &Printout, markup: Markup) -> Vec<Vec<String>> {
    let automaton = &printout.machine.automaton;
    let has_epsilon = automaton.all_edges().any(|(_, symbol, _)| symbol == SymbolId::EPSILON);
    let symbols: Vec<SymbolId> =
        automaton.symbols().chain(has_epsilon.then_some(SymbolId::EPSILON)).collect();
    // Without a star, a reader could not tell whether the table says which states accept.
    let says_none_accepts = automaton.accepting_states().next().is_none();
    let mut header = vec![String::new()];
    header.extend(symbols.iter().map(|&symbol| printout.symbol(symbol).into()));
    header.extend(says_none_accepts.then(|| "accepting".into()));
    let mut rows = vec![header];
    for state in automaton.states() {
        let start = if automaton.starts().contains(&state) { markup.start_mark(false) } else { "" };
        let accepting = if automaton.is_accepting(state) { markup.accepting_mark(false) } else { "" };
        let mut row = vec![format!("{start}{accepting}{}", printout.state(state))];
        for &symbol in &symbols {
            let edges = automaton.edges_on(state, symbol).iter();
            let names: Vec<String> = edges.map(|edge| printout.state(edge.target).into()).collect();
            row.push(cell(&names, markup));
        }
        row.extend(says_none_accepts.then(|| "no".into()));
        rows.push(row);
    }
    rows
}

/// `names` are spelled already.
pub(super) fn cell(names: &[String], markup: Markup) -> String {
    match (names, markup) {
        ([], Markup::Markdown) => "–".into(),
        ([], Markup::Tabular) => "--".into(),
        ([only], _) => only.clone(),
        (_, Markup::Markdown) => format!("{{{}}}", names.join(", ")),
        (_, Markup::Tabular) => format!("\\{{{}\\}}", names.join(", ")),
    }
}

/// Brings the cells of each column to one width, and returns the widths.
fn pad(rows: &mut [Vec<String>]) -> Vec<usize> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> =
        (0..rows[0].len()).map(|column| widest(column).clamp(1, WIDEST_PADDED)).collect();
    for row in rows {
        for (cell, width) in row.iter_mut().zip(&widths) {
            cell.push_str(&" ".repeat(width.saturating_sub(cell.width())));
        }
    }
    widths
}
