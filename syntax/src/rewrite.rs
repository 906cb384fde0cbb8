//! A change to an automaton, said without regard to any format: what becomes of each state.

use nerode_automata::{NfaBuilder, StateId};

use crate::{Machine, Names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Kept,
    /// It goes with its own edges, and those that entered it enter this kept state instead.
    MergedInto(StateId),
    /// It goes with the edges that leave and enter it.
    Removed,
    /// It stays, without the edges that leave and enter it. For a dead start state.
    Emptied,
}

#[derive(Clone, Debug)]
pub struct Rewrite {
    fates: Vec<Fate>,
}

impl FromIterator<Fate> for Rewrite {
    fn from_iter<I: IntoIterator<Item = Fate>>(fates: I) -> Self {
        Self { fates: fates.into_iter().collect() }
    }
}

impl Rewrite {
    #[inline]
    pub fn fate(&self, state: StateId) -> Fate {
        self.fates[state.index()]
    }

    #[inline]
    pub fn keeps(&self, state: StateId) -> bool {
        matches!(self.fate(state), Fate::Kept | Fate::Emptied)
    }

    /// Where the edge from `source` to `target` leads afterwards, if it stays.
    #[inline]
    pub fn target(&self, source: StateId, target: StateId) -> Option<StateId> {
        match (self.fate(source), self.fate(target)) {
            (Fate::Kept, Fate::Kept) => Some(target),
            (Fate::Kept, Fate::MergedInto(survivor)) => Some(survivor),
            _ => None,
        }
    }

    /// The automaton afterwards. The states that stay keep their names and their order.
    pub fn apply(&self, machine: &Machine) -> Machine {
        let automaton = &machine.automaton;
        if self.fates.iter().all(|&fate| fate == Fate::Kept) {
            return machine.clone();
        }
        let mut states = Names::default();
        let new_id =
            |state| StateId(if self.keeps(state) { states.push(machine.state(state)) } else { u32::MAX });
        let ids: Vec<StateId> = automaton.states().map(new_id).collect();
        let mut builder = NfaBuilder::new();
        for source in automaton.states().filter(|&state| self.keeps(state)) {
            for edge in automaton.edges(source) {
                if let Some(target) = self.target(source, edge.target) {
                    builder.add_edge(ids[source.index()], edge.symbol, ids[target.index()]);
                }
            }
            if automaton.is_accepting(source) {
                builder.add_accepting(ids[source.index()]);
            }
        }
        for start in automaton.starts().iter().filter(|&&start| self.keeps(start)) {
            builder.add_start(ids[start.index()]);
        }
        let automaton = automaton.like(builder.build(states.len(), automaton.symbol_count()));
        Machine { automaton, states, symbols: machine.symbols.clone() }
    }
}

impl Machine {
    /// The automaton with every missing transition led to `trap`, which is added if there is no such state.
    pub fn with_trap(&self, trap: &str) -> Machine {
        let mut states = self.states.clone();
        let trap = StateId(states.intern(trap));
        let mut builder = NfaBuilder::from(&*self.automaton);
        for state in (0..states.len() as u32).map(StateId) {
            let is_new = state.index() == self.states.len();
            let is_missing = |symbol: &_| is_new || self.automaton.edges_on(state, *symbol).is_empty();
            self.automaton
                .symbols()
                .filter(is_missing)
                .for_each(|symbol| builder.add_edge(state, symbol, trap));
        }
        let automaton = self.automaton.like(builder.build(states.len(), self.symbols.len()));
        Machine { automaton, states, symbols: self.symbols.clone() }
    }
}
