//! What is true of an automaton. What every keystroke needs is found at once, the rest when first asked for.

use std::sync::OnceLock;

use nerode_automata::{
    AcceptedSuffixes, AccessWords, Budget, Classes, Heads, Nfa, StateId, Stopped, SymbolId, Word, graph,
};
use nerode_syntax::word::{LONGEST_IN_MESSAGES, Words};
use nerode_syntax::{Code, Machine};

use super::classes::{ClassFacts, Partition};
use super::witness::{LONGEST_IN_DATA, Witness};

/// Below this, starting a thread costs more than it saves.
const FEWEST_EDGES_FOR_TWO_THREADS: usize = 8_000;
/// How many words of a class are ever listed, and one more to show that there are more.
pub const WORDS_KEPT: u8 = 6;

/// The stored part of [`Facts`].
pub struct FactStore {
    is_reachable: Vec<bool>,
    access: OnceLock<AccessWords>,
    missing_transitions: u64,
    kind: Kind,
    suffixes: OnceLock<AcceptedSuffixes>,
    heads: OnceLock<Heads>,
}

enum Kind {
    Dfa(Box<Partition>),
    Nfa { is_live: Vec<bool>, shown_states: usize, heirs: OnceLock<Vec<StateId>> },
}

impl FactStore {
    /// Witnesses are always found when asked for. If `expects_diagnostics`, the second core finds those that
    /// diagnostics need while the first finds the classes.
    pub fn new(
        machine: &Machine,
        shown_states: usize,
        budget: &Budget,
        expects_diagnostics: bool,
    ) -> Result<Self, Stopped> {
        let automaton: &Nfa = &machine.automaton;
        let access = OnceLock::new();
        let suffixes = OnceLock::new();
        let search = || {
            if !expects_diagnostics {
                return graph::reachable(automaton);
            }
            let access: &AccessWords = access.get_or_init(|| AccessWords::new(automaton));
            let has_unreachable = access.reachable().len() < automaton.state_count();
            if has_unreachable && machine.outputs.is_none() && budget.check_cancelled().is_ok() {
                suffixes.get_or_init(|| AcceptedSuffixes::new(automaton));
            }
            automaton.states().map(|state| access.reaches(state)).collect()
        };
        let (is_reachable, kind) = match machine.behaviour() {
            None => (
                search(),
                Kind::Nfa { is_live: graph::live(automaton), shown_states, heirs: OnceLock::new() },
            ),
            Some(behaviour) => {
                let dfa = behaviour.dfa;
                let (is_reachable, classes) =
                    both(dfa.edge_count(), search, || Classes::of(behaviour, budget));
                let partition = Partition::new(dfa, classes?, &is_reachable);
                (is_reachable, Kind::Dfa(Box::new(partition)))
            }
        };
        let is_dfa = matches!(kind, Kind::Dfa(_));
        let symbols_read = |state| match automaton.edges(state) {
            edges if is_dfa => edges.len(),
            edges => edges
                .chunk_by(|left, right| left.symbol == right.symbol)
                .filter(|same| same[0].symbol != SymbolId::EPSILON)
                .count(),
        };
        let reachable = automaton.states().filter(|state| is_reachable[state.index()]);
        let missing_transitions =
            reachable.map(|state| (automaton.symbol_count() - symbols_read(state)) as u64).sum();
        Ok(Self { is_reachable, access, missing_transitions, kind, suffixes, heads: OnceLock::new() })
    }

    fn access(&self, automaton: &Nfa) -> &AccessWords {
        self.access.get_or_init(|| AccessWords::new(automaton))
    }

    /// `machine` is the one given to `new`.
    pub fn about<'a>(&'a self, machine: &'a Machine) -> Facts<'a> {
        Facts { machine, words: Words::new(&machine.symbols), store: self }
    }
}

/// Runs the first on a second thread, if the work is large enough and a thread can be had.
fn both<A: Send, B>(size: usize, first: impl Fn() -> A + Sync, second: impl FnOnce() -> B) -> (A, B) {
    std::thread::scope(|scope| {
        let spawn = || std::thread::Builder::new().spawn_scoped(scope, &first).ok();
        let thread = (size >= FEWEST_EDGES_FOR_TWO_THREADS).then(spawn).flatten();
        let second = second();
        let joined =
            thread.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (joined.unwrap_or_else(&first), second)
    })
}

/// What is wrong with a state. It has at most one flaw, the first that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Unreachable,
    /// In a partial automaton only: a complete one needs its dead state.
    Dead,
    EquivalentTo(StateId),
}

impl Flaw {
    pub fn code(self) -> Code {
        match self {
            Self::Unreachable => Code::UnreachableState,
            Self::Dead => Code::DeadState,
            Self::EquivalentTo(_) => Code::EquivalentStates,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub machine: &'a Machine,
    pub words: Words<'a>,
    store: &'a FactStore,
}

impl<'a> Facts<'a> {
    pub fn automaton(&self) -> &'a Nfa {
        &self.machine.automaton
    }

    pub fn has_outputs(&self) -> bool {
        self.machine.outputs.is_some()
    }

    /// `None` for an NFA.
    pub fn classes(&self) -> Option<ClassFacts<'a>> {
        match (&self.store.kind, self.machine.behaviour()) {
            (Kind::Dfa(partition), Some(behaviour)) => Some(ClassFacts::new(*self, behaviour, partition)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_reachable(&self, state: StateId) -> bool {
        self.store.is_reachable[state.index()]
    }

    /// In the order of their access words.
    pub fn reachable(&self) -> &'a [StateId] {
        self.store.access(self.automaton()).reachable()
    }

    #[inline]
    pub fn is_dead(&self, state: StateId) -> bool {
        match &self.store.kind {
            Kind::Dfa(partition) => partition.classes.is_dead(state),
            Kind::Nfa { is_live, .. } => !is_live[state.index()],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.automaton().starts().iter().all(|&start| self.is_dead(start))
    }

    /// Counted over the reachable states.
    pub fn missing_transitions(&self) -> u64 {
        self.store.missing_transitions
    }

    pub fn is_complete(&self) -> bool {
        self.missing_transitions() == 0
    }

    pub fn first_missing_symbol(&self, state: StateId) -> Option<SymbolId> {
        self.automaton().symbols().find(|&symbol| self.automaton().edges_on(state, symbol).is_empty())
    }

    /// The missing transition that the first word runs into.
    pub fn first_missing_transition(&self) -> Option<(StateId, SymbolId)> {
        if self.is_complete() {
            return None;
        }
        self.reachable().iter().find_map(|&state| Some((state, self.first_missing_symbol(state)?)))
    }

    #[inline]
    pub fn flaw(&self, state: StateId) -> Option<Flaw> {
        if !self.is_reachable(state) {
            return Some(Flaw::Unreachable);
        }
        if !self.is_complete() && self.is_dead(state) {
            return Some(Flaw::Dead);
        }
        self.heir(state).filter(|&other| other != state).map(Flaw::EquivalentTo)
    }

    /// The state that `state` would be merged into, which may be itself. In a DFA that is its class's
    /// representative. In an NFA not every state that accepts the same words can take its place.
    #[inline]
    pub fn heir(&self, state: StateId) -> Option<StateId> {
        let Kind::Nfa { shown_states, heirs, .. } = &self.store.kind else {
            return self.classes()?.representative(state);
        };
        let is_usable = |state: StateId| state.index() < *shown_states && self.is_reachable(state);
        Some(heirs.get_or_init(|| self.automaton().heirs(is_usable))[state.index()])
    }

    /// The first word that reaches `state`, whole.
    pub fn access_word(&self, state: StateId) -> Option<Word> {
        self.store.access(self.automaton()).word(state)
    }

    pub fn access(&self, state: StateId) -> Option<Witness> {
        let access = self.is_reachable(state).then(|| self.store.access(self.automaton()))?;
        let length = access.length(state)?;
        let head = match length {
            ..=LONGEST_IN_DATA => access.word(state),
            _ => access.head(self.store.heads.get_or_init(|| access.heads(LONGEST_IN_MESSAGES)), state),
        };
        Some(Witness::new(head?, length))
    }

    fn suffixes(&self) -> &'a AcceptedSuffixes {
        self.store.suffixes.get_or_init(|| AcceptedSuffixes::new(self.automaton()))
    }

    /// The first word accepted from `state`.
    pub fn accepted_from(&self, state: StateId) -> Option<Witness> {
        if self.has_outputs() || self.is_dead(state) {
            return None;
        }
        let length = self.suffixes().length(state)?;
        Some(Witness::new(self.suffixes().word(self.automaton(), &[state])?, length))
    }

    /// The same, whole.
    pub fn accepted_word(&self, state: StateId) -> Option<Word> {
        self.suffixes().word(self.automaton(), &[state]).map(Iterator::collect)
    }

    /// The first word of the language, whole.
    pub fn shortest_accepted(&self) -> Option<Word> {
        self.store.access(self.automaton()).shortest_accepted(self.automaton())
    }
}
