//! Listing and counting the words of a language.
//!
//! The first k words come from a breadth-first search that enters each state up to k times, O(k · (m +
//! symbols)). Counting adds up the paths in reverse topological order, with O(m) additions.

use num_bigint::BigUint;

use crate::access::WordTree;
use crate::dfa::{Dfa, accepts_at, row};
use crate::graph;
use crate::groups::Groups;
use crate::ids::{NONE, StateId, Word};

/// A breadth-first search that enters each place up to `most` times, and so meets the first `most` words
/// that reach it, in order.
struct Search {
    tree: WordTree,
    /// Where each node's word ends: in a state, or [`NOWHERE`].
    ends: Vec<StateId>,
}

/// Where the words end that run into a missing transition.
const NOWHERE: StateId = StateId(NONE);

fn place(end: StateId) -> Option<StateId> {
    if end == NOWHERE { None } else { Some(end) }
}

impl Search {
    fn run(dfa: &Dfa, from: StateId, most: u8, mut is_done: impl FnMut(Option<StateId>) -> bool) -> Self {
        let mut search = Self { tree: WordTree::with_capacity(0), ends: vec![from] };
        let nowhere = dfa.state_count();
        let mut visits = vec![0u8; nowhere + 1];
        visits[from.index()] = 1;
        let mut node = 0;
        while let Some(&end) = search.ends.get(node) {
            if is_done(place(end)) {
                break;
            }
            let edges = row(dfa, place(end));
            // Each row that is read symbol by symbol leads nowhere once more, so few are.
            let fills_gaps = edges.len() < dfa.symbol_count() && visits[nowhere] < most;
            let mut enter = |symbol, target: StateId| {
                let count = &mut visits[target.index().min(nowhere)];
                if *count < most {
                    *count += 1;
                    search.tree.extend(node as u32, symbol);
                    search.ends.push(target);
                }
            };
            if fills_gaps {
                for symbol in dfa.symbols() {
                    enter(symbol, place(end).and_then(|state| dfa.next(state, symbol)).unwrap_or(NOWHERE));
                }
            } else {
                edges.iter().for_each(|edge| enter(edge.symbol, edge.target));
            }
            node += 1;
        }
        search
    }
}

/// The first `most` words accepted from `from`, shortest first.
pub fn first_accepted(dfa: &Dfa, from: StateId, most: u8) -> Vec<Word> {
    let mut found = 0;
    let search = Search::run(dfa, from, most, |end| {
        found += usize::from(accepts_at(dfa, end));
        found >= most.into()
    });
    let accepted = search.ends.iter().zip(0..).filter(|&(&end, _)| accepts_at(dfa, place(end)));
    accepted.take(most.into()).map(|(_, node)| search.tree.word(node)).collect()
}

/// The first few words that lead into each of some groups of states.
pub struct FirstWords {
    tree: WordTree,
    ends: Vec<StateId>,
    nodes: Groups<u32>,
    most: u8,
}

impl FirstWords {
    /// `group_of(None)` is the group of the words that run into a missing transition.
    pub fn new(dfa: &Dfa, most: u8, group_count: usize, group_of: impl Fn(Option<StateId>) -> usize) -> Self {
        let Search { tree, ends } = Search::run(dfa, dfa.start(), most, |_| false);
        let nodes =
            Groups::new(group_count, ends.iter().zip(0..).map(|(&end, node)| (group_of(place(end)), node)));
        Self { tree, ends, nodes, most }
    }

    pub fn of(&self, group: usize) -> Vec<Word> {
        self.nodes.get(group).iter().take(self.most.into()).map(|&node| self.tree.word(node)).collect()
    }

    /// Those that lead to `state` itself, which is in `group`.
    pub fn reaching(&self, group: usize, state: StateId) -> Vec<Word> {
        let nodes = self.nodes.get(group).iter().filter(|&&node| self.ends[node as usize] == state);
        nodes.map(|&node| self.tree.word(node)).collect()
    }
}

/// How many words a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WordCount {
    Exactly(BigUint),
    /// Finitely many, but more than 10 to the power of [`MOST_DIGITS`].
    Vast,
    Infinite,
}

/// Counts are cut off here, since exact ones make a long chain quadratic.
pub const MOST_DIGITS: u32 = 100;

/// Counts the paths of `trim`, in which every state must be reachable and every edge lead to a live state.
pub fn count(trim: &Dfa) -> WordCount {
    let order = graph::topological_order(trim);
    if order.len() < trim.state_count() {
        return WordCount::Infinite;
    }
    let most = BigUint::from(10u8).pow(MOST_DIGITS);
    let mut counts = vec![BigUint::ZERO; trim.state_count()];
    for &state in order.iter().rev() {
        let longer: BigUint = trim.edges(state).iter().map(|edge| &counts[edge.target.index()]).sum();
        counts[state.index()] = longer + u8::from(trim.is_accepting(state));
        if counts[state.index()] > most {
            return WordCount::Vast;
        }
    }
    WordCount::Exactly(counts.swap_remove(trim.start().index()))
}
