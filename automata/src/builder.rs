//! Makes an automaton from its parts, given in any order.
//!
//! A counting sort groups the edges by source, unless they came that way. Then each state's are sorted:
//! O(n + m log d), where d is the most edges that leave one state.

use crate::groups::{offsets_of, scatter};
use crate::ids::{StateId, SymbolId};
use crate::nfa::{Edge, Nfa, sort_rows};

/// Collects the parts of an [`Nfa`] in any order. Repeats are dropped.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    sources: Vec<StateId>,
    edges: Vec<Edge>,
}

impl NfaBuilder {
    /// An empty builder.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    #[inline]
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// Adds a transition; `symbol` may be [`SymbolId::EPSILON`].
    #[inline]
    pub fn add_edge(&mut self, source: StateId, symbol: SymbolId, target: StateId) {
        self.sources.push(source);
        self.edges.push(Edge { symbol, target });
    }

    /// The number of transitions added so far.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Replaces every state added so far with `new_id(state)`.
    pub fn renumber_states(&mut self, new_id: impl Fn(StateId) -> StateId) {
        let targets = self.edges.iter_mut().map(|edge| &mut edge.target);
        let marked = self.starts.iter_mut().chain(&mut self.accepting);
        marked.chain(&mut self.sources).chain(targets).for_each(|state| *state = new_id(*state));
    }

    /// Replaces every symbol added so far, other than ε, with `new_id(symbol)`.
    pub fn renumber_symbols(&mut self, new_id: impl Fn(SymbolId) -> SymbolId) {
        for edge in self.edges.iter_mut().filter(|edge| edge.symbol != SymbolId::EPSILON) {
            edge.symbol = new_id(edge.symbol);
        }
    }

    /// The automaton with states `0..state_count` over the symbols `0..symbol_count`.
    ///
    /// # Panics
    /// If an id that was added lies outside those ranges, or there are 2³² transitions or more.
    pub fn build(self, state_count: usize, symbol_count: usize) -> Nfa {
        let Self { mut starts, accepting: accepting_states, sources, mut edges } = self;
        assert!(u32::try_from(edges.len()).is_ok(), "too many transitions");
        assert!(starts.iter().all(|start| start.index() < state_count), "a start state is out of range");
        let in_range = |edge: &Edge| {
            edge.target.index() < state_count
                && (edge.symbol.index() < symbol_count || edge.symbol == SymbolId::EPSILON)
        };
        assert!(edges.iter().all(in_range), "an edge's symbol or target is out of range");
        starts.sort_unstable();
        starts.dedup();
        let mut accepting = vec![false; state_count];
        for state in accepting_states {
            accepting[state.index()] = true;
        }
        let mut offsets = offsets_of(sources.iter().map(|source| source.index()), state_count);
        if !sources.is_sorted() {
            edges = scatter(&mut offsets, sources.iter().map(|source| source.index()).zip(edges));
        }
        sort_rows(&mut offsets, &mut edges);
        Nfa { symbol_count, starts, accepting, offsets, edges }
    }
}

impl From<&Nfa> for NfaBuilder {
    fn from(nfa: &Nfa) -> Self {
        Self {
            starts: nfa.starts.clone(),
            accepting: nfa.states().filter(|&state| nfa.is_accepting(state)).collect(),
            sources: nfa
                .states()
                .flat_map(|state| std::iter::repeat_n(state, nfa.edges(state).len()))
                .collect(),
            edges: nfa.edges.clone(),
        }
    }
}
