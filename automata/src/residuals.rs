//! Whether two sets of an NFA's states accept the same words.
//!
//! Hopcroft and Karp's union–find, on subsets that are made as they are met. A short separating word is so found
//! even where the subset automaton is too large to build. To show that there is none may take 2ⁿ subsets.

use std::collections::VecDeque;

use crate::access::WordTree;
use crate::budget::{Budget, Stopped};
use crate::compare::DisjointSets;
use crate::ids::{StateId, SymbolId, Word};
use crate::nfa::Nfa;
use crate::runner::STEPS_PER_MEMBER;
use crate::subsets::SubsetTable;

/// What a pair of subsets costs a shared budget, besides the members that are looked at.
const STEPS_PER_PAIR: usize = 128;

/// A word that just one of two sides accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separation {
    pub word: Word,
    /// The side that accepts it: 0 or 1.
    pub accepter: usize,
}

/// The first word that is accepted from just one of the two sets. Either may be empty.
pub fn separation(nfa: &Nfa, sets: [&[StateId]; 2], budget: &Budget) -> Result<Option<Separation>, Stopped> {
    let mut table = SubsetTable::new(nfa);
    let mut merged = DisjointSets::new(0);
    let mut tree = WordTree::with_capacity(0);
    let start = sets.map(|set| table.intern(set.iter().copied()));
    budget.spend(STEPS_PER_MEMBER * table.steps)?;
    if let Some(accepter) = sole_accepter(nfa, &table, start) {
        return Ok(Some(Separation { word: Word::new(), accepter }));
    }
    let mut queue = VecDeque::new();
    merged.grow_to(table.subsets.count());
    if merged.join(start[0].0, start[1].0) {
        queue.push_back((start, 0));
    }
    while let Some((pair, node)) = queue.pop_front() {
        let moves = moves(nfa, &table, pair);
        for same in moves.chunk_by(|left, right| left.symbol == right.symbol) {
            let steps_before = table.steps;
            let next = [0, 1].map(|side| {
                table.intern(same.iter().filter(|found| found.side == side).map(|found| found.target))
            });
            budget.check_size(table.subsets.count(), table.subsets.members_in_all())?;
            budget.check_steps(table.steps)?;
            budget.spend(STEPS_PER_PAIR + STEPS_PER_MEMBER * (table.steps - steps_before))?;
            merged.grow_to(table.subsets.count());
            if !merged.join(next[0].0, next[1].0) {
                continue;
            }
            let child = tree.extend(node, same[0].symbol);
            if let Some(accepter) = sole_accepter(nfa, &table, next) {
                return Ok(Some(Separation { word: tree.word(child), accepter }));
            }
            queue.push_back((next, child));
        }
    }
    Ok(None)
}

struct Move {
    symbol: SymbolId,
    side: usize,
    target: StateId,
}

/// The transitions that leave either subset, by symbol.
fn moves(nfa: &Nfa, table: &SubsetTable, pair: [StateId; 2]) -> Vec<Move> {
    let mut moves = Vec::new();
    for (side, subset) in pair.into_iter().enumerate() {
        let edges = table.subsets.members(subset).iter().flat_map(|&member| nfa.edges(member));
        let reading = edges.filter(|edge| edge.symbol != SymbolId::EPSILON);
        moves.extend(reading.map(|edge| Move { symbol: edge.symbol, side, target: edge.target }));
    }
    moves.sort_unstable_by_key(|found| found.symbol);
    moves
}

fn sole_accepter(nfa: &Nfa, table: &SubsetTable, pair: [StateId; 2]) -> Option<usize> {
    match pair.map(|subset| table.subsets.members(subset).iter().any(|&member| nfa.is_accepting(member))) {
        [true, false] => Some(0),
        [false, true] => Some(1),
        _ => None,
    }
}
