//! The one representation of an automaton: each state's edges lie side by side, sorted by symbol.
//!
//! These are compressed sparse rows: 5 bytes a state and 8 a transition. A state's edges are found in O(1), and
//! those on one symbol by binary search. A word is run on sets of states, with no backtracking.

use crate::ids::{StateId, SymbolId};

/// A transition, seen from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// What it reads; possibly [`SymbolId::EPSILON`].
    pub symbol: SymbolId,
    /// Where it leads.
    pub target: StateId,
}

/// A finite automaton with any number of start states, targets and ε moves.
///
/// Methods panic on a state id that the automaton does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) symbol_count: usize,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) offsets: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
}

impl Nfa {
    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The size of the alphabet, used or not.
    #[inline]
    pub fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    /// The number of transitions, ε moves included.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// States times symbols: the transitions of a complete DFA. Where a `usize` cannot hold that, it is still more than
    /// any automaton has.
    #[doc(hidden)]
    pub fn cell_count(&self) -> usize {
        self.state_count().saturating_mul(self.symbol_count())
    }

    /// All states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// All symbols, in order.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = SymbolId> + ExactSizeIterator + Clone + use<> {
        (0..self.symbol_count as u32).map(SymbolId)
    }

    /// The start states, in order.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The edges that leave `state`, ordered by symbol and then by target.
    #[inline]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        &self.edges[self.edge_range(state)]
    }

    /// Where the state's edges lie among all.
    #[inline]
    pub(crate) fn edge_range(&self, state: StateId) -> std::ops::Range<usize> {
        self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize
    }

    /// Where an edge from `state` on `symbol` lies among all.
    #[inline]
    pub(crate) fn edge_index(&self, state: StateId, symbol: SymbolId) -> Option<usize> {
        let edges = self.edges(state);
        let position = match edges.get(symbol.index()) {
            // In a full row the symbol is its own index.
            Some(edge) if edge.symbol == symbol => symbol.index(),
            _ => edges.binary_search_by_key(&symbol, |edge| edge.symbol).ok()?,
        };
        Some(self.offsets[state.index()] as usize + position)
    }

    /// The edges that leave `state` on `symbol`.
    pub fn edges_on(&self, state: StateId, symbol: SymbolId) -> &[Edge] {
        let edges = self.edges(state);
        let from = &edges[edges.partition_point(|edge| edge.symbol < symbol)..];
        &from[..from.partition_point(|edge| edge.symbol == symbol)]
    }

    /// The accepting states, in order.
    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// Every transition as source, symbol and target, in that order.
    pub fn all_edges(&self) -> impl Iterator<Item = (StateId, SymbolId, StateId)> + Clone {
        self.states()
            .flat_map(|source| self.edges(source).iter().map(move |edge| (source, edge.symbol, edge.target)))
    }

    /// The states that ε moves reach from `states`, those included, in order.
    pub fn closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = foldhash::HashSet::default();
        let mut found: Vec<StateId> = states.into_iter().filter(|&state| seen.insert(state)).collect();
        self.follow_epsilon(&mut found, 0, |state| seen.insert(state));
        found.sort_unstable();
        found
    }

    /// The states that `symbol`, and then any ε moves, reach from `states`.
    pub fn step(&self, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
        self.closure(states.iter().flat_map(|&state| self.edges_on(state, symbol)).map(|edge| edge.target))
    }

    /// Whether some run on `word` ends in an accepting state.
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let start = self.closure(self.starts.iter().copied());
        let end = word.iter().fold(start, |states, &symbol| self.step(&states, symbol));
        end.iter().any(|&state| self.is_accepting(state))
    }

    /// Appends to `states` what ε moves reach from `states[from..]`. `admit` says whether a state is new.
    pub(crate) fn follow_epsilon(
        &self,
        states: &mut Vec<StateId>,
        mut from: usize,
        mut admit: impl FnMut(StateId) -> bool,
    ) -> usize {
        let mut steps = 0;
        while let Some(&state) = states.get(from) {
            from += 1;
            for edge in self.edges(state).iter().rev().take_while(|edge| edge.symbol == SymbolId::EPSILON) {
                steps += 1;
                if admit(edge.target) {
                    states.push(edge.target);
                }
            }
        }
        steps
    }

    /// The states for which `keeps` holds, with each edge led to `target(source, old)` or dropped. Both `target`
    /// and `starts` give the new numbers, which count the kept states in order.
    #[doc(hidden)]
    pub fn restricted(
        &self,
        starts: Vec<StateId>,
        keeps: impl Fn(StateId) -> bool,
        target: impl Fn(StateId, StateId) -> Option<StateId>,
    ) -> Nfa {
        let mut rest = Self { starts, ..Self::by_rows(self.symbol_count) };
        rest.edges.reserve(self.edges.len());
        for source in self.states().filter(|&state| keeps(state)) {
            for edge in self.edges(source) {
                if let Some(target) = target(source, edge.target) {
                    rest.push_edge(edge.symbol, target);
                }
            }
            rest.finish_state(self.is_accepting(source));
        }
        sort_rows(&mut rest.offsets, &mut rest.edges);
        rest
    }

    /// An automaton to be filled state by state, with `push_edge` and `finish_state`.
    pub(crate) fn by_rows(symbol_count: usize) -> Self {
        Self {
            symbol_count,
            starts: vec![StateId(0)],
            accepting: Vec::new(),
            offsets: vec![0],
            edges: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn push_edge(&mut self, symbol: SymbolId, target: StateId) {
        self.edges.push(Edge { symbol, target });
    }

    #[inline]
    pub(crate) fn finish_state(&mut self, accepting: bool) {
        self.accepting.push(accepting);
        self.offsets.push(self.edges.len() as u32);
    }
}

/// Sorts each state's edges and closes the gaps that repeats leave.
pub(crate) fn sort_rows(offsets: &mut [u32], edges: &mut Vec<Edge>) {
    let mut start = 0;
    let mut kept = 0;
    for offset in &mut offsets[1..] {
        let end = *offset as usize;
        if kept == start && edges[start..end].is_sorted_by(|left, right| left < right) {
            kept = end;
        } else {
            edges[start..end].sort_unstable();
            let first = kept;
            for index in start..end {
                if kept == first || edges[kept - 1] != edges[index] {
                    edges[kept] = edges[index];
                    kept += 1;
                }
            }
        }
        start = end;
        *offset = kept as u32;
    }
    edges.truncate(kept);
}
