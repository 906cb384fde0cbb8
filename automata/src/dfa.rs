//! An automaton that is known to be deterministic.
//!
//! Finding that out is O(n + m). A step is O(1) in a state that has every symbol, and a binary search
//! otherwise.

use std::ops::Deref;

use crate::ids::{StateId, SymbolId};
use crate::nfa::{Edge, Nfa};

/// An [`Nfa`] with one start state, no ε move, and at most one target for a state and a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(pub(crate) Nfa);

impl Dfa {
    /// The start state.
    #[inline]
    pub fn start(&self) -> StateId {
        self.0.starts[0]
    }

    /// Where `symbol` leads from `state`, if anywhere.
    #[inline]
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.edge_index(state, symbol).map(|index| self.0.edges[index].target)
    }

    /// Where `word` leads from `state`, or `None` if a transition on the way is missing.
    pub fn walk(&self, state: StateId, word: &[SymbolId]) -> Option<StateId> {
        word.iter().try_fold(state, |state, &symbol| self.next(state, symbol))
    }
}

impl Deref for Dfa {
    type Target = Nfa;

    #[inline]
    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        dfa.0
    }
}

impl TryFrom<Nfa> for Dfa {
    /// The automaton, handed back because it is not deterministic.
    type Error = Nfa;

    fn try_from(nfa: Nfa) -> Result<Self, Nfa> {
        if nfa.is_deterministic() { Ok(Self(nfa)) } else { Err(nfa) }
    }
}

impl Nfa {
    /// Whether [`Dfa::try_from`] would succeed.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1
            && self.states().map(|state| self.edges(state)).all(|edges| {
                edges.is_sorted_by(|left, right| left.symbol < right.symbol)
                    && edges.last().is_none_or(|edge| edge.symbol != SymbolId::EPSILON)
            })
    }
}

/// Two deterministic rows side by side: each symbol that either has, with the target in each.
pub(crate) fn zip_rows<'a>(
    mut left: &'a [Edge],
    mut right: &'a [Edge],
) -> impl Iterator<Item = (SymbolId, Option<StateId>, Option<StateId>)> + 'a {
    std::iter::from_fn(move || {
        let symbol = left.first().into_iter().chain(right.first()).map(|edge| edge.symbol).min()?;
        let take = |row: &mut &[Edge]| {
            let (first, rest) = row.split_first().filter(|(first, _)| first.symbol == symbol)?;
            *row = rest;
            Some(first.target)
        };
        Some((symbol, take(&mut left), take(&mut right)))
    })
}

/// The edges of a state, or none for the place that a missing transition leads to.
pub(crate) fn row(dfa: &Dfa, state: Option<StateId>) -> &[Edge] {
    state.map_or(&[], |state| dfa.edges(state))
}

pub(crate) fn accepts_at(dfa: &Dfa, state: Option<StateId>) -> bool {
    state.is_some_and(|state| dfa.is_accepting(state))
}
