//! The words of an NFA in order, with no subset construction.
//!
//! There is one depth-first search for each length that has a word. It enters only the prefixes that can still be
//! accepted within that length, so it costs no more steps than the words found so far have symbols.

use crate::budget::{Budget, Stopped};
use crate::ids::{StateId, SymbolId, Word};
use crate::nfa::{Edge, Nfa};
use crate::suffixes::AcceptedSuffixes;

/// What a prefix, and each state or transition that it looks at, cost a shared budget.
const STEPS_PER_PREFIX: usize = 128;
const STEPS_PER_ENTRY: usize = 16;
/// The memory of a prefix that waits, in entries.
const ENTRIES_PER_PREFIX: usize = 8;

/// A prefix that is yet to be entered.
struct Prefix {
    length: usize,
    last: Option<SymbolId>,
    /// Where its last symbol leads, before any ε move.
    states: Vec<StateId>,
}

struct Enumeration<'a> {
    nfa: &'a Nfa,
    suffixes: AcceptedSuffixes,
    budget: &'a Budget,
    most: usize,
    words: Vec<Word>,
    symbols_stored: usize,
}

impl Nfa {
    /// The first `most` accepted words: shortest first, and then in symbol order.
    #[doc(hidden)]
    pub fn first_words(&self, most: usize, budget: &Budget) -> Result<Vec<Word>, Stopped> {
        let suffixes = AcceptedSuffixes::new(self);
        let mut search =
            Enumeration { nfa: self, suffixes, budget, most, words: Vec::new(), symbols_stored: 0 };
        let mut next = search.distance(self.starts());
        while let Some(length) = next.filter(|_| search.words.len() < most) {
            next = search.add_words_of(length)?;
        }
        Ok(search.words)
    }
}

impl Enumeration<'_> {
    /// The length of the shortest word accepted from any of `states`.
    fn distance(&self, states: &[StateId]) -> Option<usize> {
        states.iter().filter_map(|&state| self.suffixes.length(state)).min()
    }

    /// Returns the next length that has a word, unless enough words are found first.
    fn add_words_of(&mut self, length: usize) -> Result<Option<usize>, Stopped> {
        let mut next_length: Option<usize> = None;
        let mut word = Word::new();
        let mut edges: Vec<Edge> = Vec::new();
        let mut waiting = vec![Prefix { length: 0, last: None, states: self.nfa.starts().to_vec() }];
        while let Some(prefix) = waiting.pop().filter(|_| self.words.len() < self.most) {
            word.truncate(prefix.length.saturating_sub(1));
            word.extend(prefix.last);
            // A prefix of the full length is entered only if it is accepted.
            if prefix.length == length {
                self.symbols_stored += length + ENTRIES_PER_PREFIX;
                self.words.push(word.clone());
            }
            let states = self.nfa.closure(prefix.states);
            edges.clear();
            edges.extend(states.iter().flat_map(|&state| self.nfa.edges(state)));
            self.budget.spend(STEPS_PER_PREFIX + STEPS_PER_ENTRY * (states.len() + edges.len()))?;
            edges.retain(|edge| edge.symbol != SymbolId::EPSILON);
            edges.sort_unstable();
            for same in edges.chunk_by(|left, right| left.symbol == right.symbol).rev() {
                let states: Vec<StateId> = same.iter().map(|edge| edge.target).collect();
                let Some(distance) = self.distance(&states) else { continue };
                let shortest = prefix.length + 1 + distance;
                if shortest <= length {
                    waiting.push(Prefix { length: prefix.length + 1, last: Some(same[0].symbol), states });
                } else {
                    next_length = Some(next_length.map_or(shortest, |known| known.min(shortest)));
                }
            }
            self.budget.check_size(0, self.symbols_stored + ENTRIES_PER_PREFIX * waiting.len())?;
        }
        Ok(next_length)
    }
}
