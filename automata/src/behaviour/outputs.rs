//! The outputs of a Mealy or Moore machine, in one array beside its automaton.

use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutputId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputKind {
    /// Each transition has an output.
    Mealy,
    /// Each state has one.
    Moore,
}

/// It belongs to the automaton that it was made for, which its methods take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputTable {
    kind: OutputKind,
    /// In the order of the edges, or of the states.
    ids: Vec<OutputId>,
}

impl OutputTable {
    /// `output` is given each state of a Moore machine without a symbol, and each transition of a Mealy machine.
    pub fn new(
        kind: OutputKind,
        automaton: &Nfa,
        mut output: impl FnMut(StateId, Option<SymbolId>) -> OutputId,
    ) -> Self {
        let ids = match kind {
            OutputKind::Mealy => {
                automaton.all_edges().map(|(source, symbol, _)| output(source, Some(symbol))).collect()
            }
            OutputKind::Moore => automaton.states().map(|state| output(state, None)).collect(),
        };
        Self { kind, ids }
    }

    pub fn kind(&self) -> OutputKind {
        self.kind
    }

    /// One for each transition or state, in their order.
    pub fn all(&self) -> &[OutputId] {
        &self.ids
    }

    #[must_use]
    pub fn renumbered(&self, new_id: impl Fn(OutputId) -> OutputId) -> Self {
        Self { kind: self.kind, ids: self.ids.iter().map(|&id| new_id(id)).collect() }
    }

    #[inline]
    fn position(&self, automaton: &Nfa, state: StateId, symbol: Option<SymbolId>) -> Option<usize> {
        match (self.kind, symbol) {
            (OutputKind::Mealy, Some(symbol)) => automaton.edge_index(state, symbol),
            (OutputKind::Moore, None) => Some(state.index()),
            _ => None,
        }
    }

    /// The output that [`OutputTable::new`] was given for this state and symbol, if it asked for one.
    #[inline]
    pub fn get(&self, automaton: &Nfa, state: StateId, symbol: Option<SymbolId>) -> Option<OutputId> {
        self.position(automaton, state, symbol).map(|position| self.ids[position])
    }

    /// Replaces what [`OutputTable::get`] gives, and returns that.
    #[inline]
    pub fn replace(
        &mut self,
        automaton: &Nfa,
        state: StateId,
        symbol: Option<SymbolId>,
        output: OutputId,
    ) -> Option<OutputId> {
        let position = self.position(automaton, state, symbol)?;
        Some(std::mem::replace(&mut self.ids[position], output))
    }

    /// `None` in a Mealy machine.
    #[inline]
    pub fn of_state(&self, state: StateId) -> Option<OutputId> {
        (self.kind == OutputKind::Moore).then(|| self.ids[state.index()])
    }

    /// One for each of the state's edges in a Mealy machine, and none in a Moore machine.
    #[inline]
    pub fn of_edges(&self, automaton: &Nfa, state: StateId) -> &[OutputId] {
        match self.kind {
            OutputKind::Mealy => &self.ids[automaton.edge_range(state)],
            OutputKind::Moore => &[],
        }
    }

    /// What reading `symbol` in `state` puts out: in a Moore machine, the target's output.
    #[inline]
    pub fn of_step(&self, automaton: &Nfa, state: StateId, symbol: SymbolId) -> Option<OutputId> {
        let edge = automaton.edge_index(state, symbol)?;
        match self.kind {
            OutputKind::Mealy => Some(self.ids[edge]),
            OutputKind::Moore => Some(self.ids[automaton.edges[edge].target.index()]),
        }
    }
}
