//! A change to an automaton, said without regard to any format: what becomes of each state.

use nerode_automata::{NfaBuilder, StateId};

use super::Machine;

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
        const GONE: StateId = StateId(u32::MAX);
        let automaton = &machine.automaton;
        let mut count = 0;
        let mut next_id = |keeps: bool| {
            count += u32::from(keeps);
            if keeps { StateId(count - 1) } else { GONE }
        };
        let mut ids: Vec<StateId> = automaton.states().map(|state| next_id(self.keeps(state))).collect();
        let starts =
            automaton.starts().iter().map(|start| ids[start.index()]).filter(|&id| id != GONE).collect();
        // From here on `ids` says where an edge into a state leads, in one look-up.
        for state in automaton.states() {
            match self.fate(state) {
                Fate::MergedInto(survivor) => ids[state.index()] = ids[survivor.index()],
                Fate::Emptied => ids[state.index()] = GONE,
                Fate::Kept | Fate::Removed => {}
            }
        }
        let target = |source: StateId, old: StateId| {
            Some(ids[old.index()]).filter(|&new| new != GONE && ids[source.index()] != GONE)
        };
        let rest = automaton.restricted(starts, |state| self.keeps(state), target);
        let outputs = machine.outputs.as_ref().and_then(|_| {
            let kept: Vec<StateId> = automaton.states().filter(|&state| self.keeps(state)).collect();
            machine.outputs_for(&rest, |state| kept[state.index()], |symbol| symbol)
        });
        Machine {
            automaton: automaton.like(rest),
            states: machine.states.filtered(|id| self.keeps(StateId(id))),
            symbols: machine.symbols.clone(),
            outputs,
        }
    }

    pub fn changes_nothing(&self) -> bool {
        self.fates.iter().all(|&fate| fate == Fate::Kept)
    }
}

impl Machine {
    /// The acceptor with every missing transition led to `trap`, which is added if there is no such state.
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
        Machine::acceptor(automaton, states, self.symbols.clone())
    }
}
