//! Makes an automaton from its parts, given in any order.
//!
//! A counting sort groups the edges by source, unless they came that way. Then each state's are sorted:
//! O(n + m log d), where d is the most edges that leave one state.

use crate::groups::{offsets_of, scatter};
use crate::ids::{StateId, SymbolId};
use crate::nfa::{Edge, Nfa, sort_rows};

/// Why the parts in an [`NfaBuilder`] make no automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// This state was added, but is not below the number of states.
    #[error("state {} is out of range", .0.index())]
    UnknownState(StateId),
    /// A transition reads this symbol, which is neither ε nor below the number of symbols.
    #[error("symbol {} is out of range", .0.index())]
    UnknownSymbol(SymbolId),
    /// The number of states does not fit in 32 bits.
    #[error("too many states")]
    TooManyStates,
    /// The number of symbols does not fit in 32 bits.
    #[error("too many symbols")]
    TooManySymbols,
    /// The number of transitions that were added does not fit in 32 bits.
    #[error("too many transitions")]
    TooManyTransitions,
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
    /// If an id that was added lies outside those ranges, or there are 2³² transitions or more. For parts that
    /// come from outside the program, there is [`NfaBuilder::try_build`].
    pub fn build(self, state_count: usize, symbol_count: usize) -> Nfa {
        if let Err(error) = self.check_parts(state_count, symbol_count) {
            panic!("{error}");
        }
        self.assemble(state_count, symbol_count)
    }

    /// Like [`NfaBuilder::build`], with an error in place of a panic.
    ///
    /// # Errors
    /// If an id that was added lies outside the ranges, or a count does not fit in 32 bits.
    ///
    /// # Examples
    /// ```
    /// use nerode_automata::{BuildError, NfaBuilder, StateId, SymbolId};
    ///
    /// let mut builder = NfaBuilder::new();
    /// builder.add_edge(StateId(0), SymbolId(0), StateId(2));
    ///
    /// assert_eq!(builder.clone().try_build(2, 1), Err(BuildError::UnknownState(StateId(2))));
    /// assert_eq!(builder.try_build(3, 1)?.edge_count(), 1);
    /// # Ok::<(), BuildError>(())
    /// ```
    pub fn try_build(self, state_count: usize, symbol_count: usize) -> Result<Nfa, BuildError> {
        if u32::try_from(state_count).is_err() {
            return Err(BuildError::TooManyStates);
        }
        if u32::try_from(symbol_count).is_err() {
            return Err(BuildError::TooManySymbols);
        }
        self.check_parts(state_count, symbol_count)?;
        Ok(self.assemble(state_count, symbol_count))
    }

    fn check_parts(&self, state_count: usize, symbol_count: usize) -> Result<(), BuildError> {
        if u32::try_from(self.edges.len()).is_err() {
            return Err(BuildError::TooManyTransitions);
        }
        let check_state = |state: StateId| {
            if state.index() < state_count { Ok(()) } else { Err(BuildError::UnknownState(state)) }
        };
        for &state in self.starts.iter().chain(&self.accepting) {
            check_state(state)?;
        }
        for (&source, edge) in self.sources.iter().zip(&self.edges) {
            check_state(source)?;
            check_state(edge.target)?;
            if edge.symbol.index() >= symbol_count && edge.symbol != SymbolId::EPSILON {
                return Err(BuildError::UnknownSymbol(edge.symbol));
            }
        }
        Ok(())
    }

    fn assemble(self, state_count: usize, symbol_count: usize) -> Nfa {
        let Self { mut starts, accepting: accepting_states, sources, mut edges } = self;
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
