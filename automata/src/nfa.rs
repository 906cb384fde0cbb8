//! The one representation of an automaton: each state's edges lie side by side, sorted by symbol.

use crate::{StateId, SymbolId};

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
        &self.edges[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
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
        let mut offsets = crate::graph::offsets_of(sources.iter().map(|source| source.index()), state_count);
        if !sources.is_sorted() {
            edges =
                crate::graph::scatter(&mut offsets, sources.iter().map(|source| source.index()).zip(edges));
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

/// Sorts each state's edges and closes the gaps that repeats leave.
fn sort_rows(offsets: &mut [u32], edges: &mut Vec<Edge>) {
    let (mut start, mut kept) = (0, 0);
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
