//! Shortest words that tell two states apart (Smetsers, Moerman and Jansen, 2016), after O(m log n) once.
//!
//! Layered refinement leaves a tree: each block knows the block it left, and in which round. The round in
//! which two states parted is the length of their shortest separating word, and some symbol leads them to
//! a pair that parted one round earlier. A new block is at most half of its parent, so the tree's depth is
//! O(log n), and a word costs that much for each edge along its way.

use crate::behaviour::{Behaviour, Place};
use crate::budget::{Budget, Stopped, uncancelled};
use crate::dfa::{Dfa, row, zip_rows};
use crate::ids::{StateId, SymbolId, Word};
use crate::refine::{colours, layered};

#[derive(Clone, Copy, Debug)]
struct Split {
    parent: u32,
    round: u32,
}

/// Finds a shortest word that exactly one of two states accepts.
#[derive(Clone, Debug)]
pub struct Separator {
    dfa: Dfa,
    block_of: Vec<u32>,
    splits: Vec<Split>,
}

impl Separator {
    /// Prepares for any number of questions about `dfa`, in O(m log n).
    pub fn new(dfa: &Dfa) -> Self {
        uncancelled(|budget| Self::within(dfa, budget))
    }

    /// Like [`Separator::new`], but stops when the budget's flag is raised.
    pub fn within(dfa: &Dfa, budget: &Budget) -> Result<Self, Stopped> {
        Self::of(dfa.into(), budget)
    }

    /// For any behaviour. Its words come from [`Separator::word_between`].
    #[doc(hidden)]
    pub fn of(behaviour: Behaviour, budget: &Budget) -> Result<Self, Stopped> {
        let dfa = behaviour.dfa;
        let colours = colours(behaviour);
        let mut splits = vec![Split { parent: 0, round: 0 }; colours.count];
        let record = |parent, round| splits.push(Split { parent, round });
        let block_of = layered::refine(dfa, colours, budget, record)?.block_of;
        Ok(Self { dfa: dfa.clone(), block_of, splits })
    }

    /// The length of the separating word, or `None` if the states are equivalent.
    pub fn length(&self, first: StateId, second: StateId) -> Option<usize> {
        self.round_of_parting(Some(first), Some(second)).map(|round| round as usize)
    }

    /// The separating word, or `None` if the states are equivalent.
    pub fn word(&self, first: StateId, second: StateId) -> Option<Word> {
        let are_apart = self.length(first, second).is_some();
        are_apart.then(|| self.symbols(first, second).collect())
    }

    /// The separating word, symbol by symbol. Empty if the states are equivalent.
    pub fn symbols(&self, first: StateId, second: StateId) -> impl Iterator<Item = SymbolId> {
        self.symbols_to_colours((Some(first), Some(second)))
    }

    /// The first word on which the two show different things, given the behaviour that this was made of. Empty if
    /// they are equivalent.
    #[doc(hidden)]
    pub fn word_between(&self, behaviour: Behaviour, first: Place, second: Place) -> Word {
        let mut word: Word = self.symbols_to_colours((first, second)).collect();
        // The colour of a Mealy machine's state is its row of outputs, which takes one more symbol to see.
        if behaviour.is_mealy() {
            let [first, second] =
                [first, second].map(|place| place.and_then(|state| self.dfa.walk(state, &word)));
            word.extend(behaviour.first_telling_symbol(first, second));
        }
        word
    }

    /// The first word that leads the pair to different colours.
    fn symbols_to_colours(&self, mut pair: (Place, Place)) -> impl Iterator<Item = SymbolId> {
        let mut round = self.round_of_parting(pair.0, pair.1).unwrap_or(0);
        std::iter::from_fn(move || {
            round = round.checked_sub(1)?;
            let (symbol, left, right) = zip_rows(row(&self.dfa, pair.0), row(&self.dfa, pair.1))
                .find(|&(_, left, right)| self.round_of_parting(left, right) == Some(round))?;
            pair = (left, right);
            Some(symbol)
        })
    }

    pub(crate) fn round_of_parting(&self, first: Option<StateId>, second: Option<StateId>) -> Option<u32> {
        let block = |state: Option<StateId>| state.map_or(0, |state| self.block_of[state.index()]);
        let mut one = block(first);
        let mut other = block(second);
        let mut round = None;
        // Higher numbers are younger, so the last split undone is the earliest.
        while one != other {
            let split = self.splits[one.max(other) as usize];
            one = one.min(other);
            other = split.parent;
            round = Some(split.round);
        }
        round
    }
}
