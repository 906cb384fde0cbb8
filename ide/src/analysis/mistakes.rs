//! Where an automaton that should have another language goes wrong, in its own names.

use nerode_automata::repair::{Case, Fault, Repair, find_repair, first_fault};
use nerode_automata::{Budget, StateId, SymbolId};
use nerode_syntax::display::code;
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Span};
use serde::{Deserialize, Serialize};

/// In both automata together. Past this, a hint would hold up the answer that it adds to.
const MOST_TRANSITIONS_SEARCHED: usize = 500_000;

/// A [`Repair`] whose symbol is a name, since that may be new to the automaton.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mend {
    /// Without a symbol, the transition is on ε.
    Transition {
        state: u32,
        symbol: Option<String>,
        old: Option<u32>,
        new: Option<u32>,
    },
    Acceptance {
        state: u32,
        accepts: bool,
    },
}

/// A [`Mend`] as programs get it.
#[derive(Serialize)]
#[serde(untagged)]
pub enum NamedMend<'a> {
    Transition {
        state: &'a str,
        /// Null for ε.
        symbol: Option<&'a str>,
        /// Null if the transition is removed.
        target: Option<&'a str>,
        /// In an NFA, the target that goes. A DFA has only one.
        #[serde(skip_serializing_if = "Option::is_none")]
        instead_of: Option<&'a str>,
    },
    Acceptance {
        state: &'a str,
        accepting: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Mistake {
    pub state: StateId,
    pub sentence: String,
    pub mend: Option<Mend>,
}

#[derive(Clone, Debug)]
pub(crate) struct PlacedMistake {
    pub mistake: Mistake,
    pub span: Span,
    /// The one that failed.
    pub assertion: Span,
}

impl Mistake {
    /// `case` is about `machine`, over `symbols`.
    pub fn find(machine: &Machine, symbols: &Names, case: Case, budget: &Budget) -> Option<Self> {
        if case.given.edge_count() + case.reference.edge_count() > MOST_TRANSITIONS_SEARCHED {
            return None;
        }
        if let Some(repair) = find_repair(case, budget) {
            let mend = Mend::of(repair, symbols);
            return Some(Self { state: repair.state(), sentence: mend.advice(machine), mend: Some(mend) });
        }
        let words = Words::new(symbols);
        let word = words.in_message(case.counterexample);
        let name = |state| code(machine.state(state));
        let run = if case.as_dfa.is_some() { "The run" } else { "A run" };
        let Ok(Some(fault)) = first_fault(case, budget) else { return None };
        let (state, sentence) = match fault {
            Fault::Confusion { from, state, prefix, earlier, suffix } => {
                let symbol = code(symbols.get(prefix.last()?.0));
                let difference = if suffix.is_empty() {
                    "only one of them should be accepted".into()
                } else {
                    format!("the suffix {} should tell them apart", words.in_message(&suffix))
                };
                let [prefix, earlier] = [prefix, earlier].map(|word| words.in_message(&word));
                let why =
                    format!("{prefix} then reaches {}, as {earlier} does, but {difference}", name(state));
                (from, format!("The run of {word} first goes wrong at {}, on {symbol}: {why}.", name(from)))
            }
            Fault::Missing { state, symbol } => {
                let symbol = code(symbols.get(symbol.0));
                (
                    state,
                    format!("{run} of {word} stops at {}, which has no transition on {symbol}.", name(state)),
                )
            }
            Fault::Verdict { state } => {
                let verdict = if case.given.is_accepting(state) {
                    "accepts, but the word should be rejected"
                } else {
                    "does not accept, but the word should be accepted"
                };
                (state, format!("{run} of {word} ends in {}, which {verdict}.", name(state)))
            }
        };
        Some(Self { state, sentence, mend: None })
    }
}

impl Mend {
    fn of(repair: Repair, symbols: &Names) -> Self {
        match repair {
            Repair::Transition { state, symbol, old, new } => Self::Transition {
                state: state.0,
                symbol: (symbol != SymbolId::EPSILON).then(|| symbols.get(symbol.0).into()),
                old: old.map(|old| old.0),
                new: new.map(|new| new.0),
            },
            Repair::Acceptance { state, accepts } => Self::Acceptance { state: state.0, accepts },
        }
    }

    /// The repair, and the alphabet afterwards. `None` if it names a state that `machine` lacks.
    pub(crate) fn as_repair(&self, machine: &Machine) -> Option<(Repair, Names)> {
        let mut symbols = machine.symbols.clone();
        let (repair, states) = match *self {
            Self::Transition { state, ref symbol, old, new } => {
                let symbol = symbol.as_ref().map_or(SymbolId::EPSILON, |name| SymbolId(symbols.intern(name)));
                let repair = Repair::Transition {
                    state: StateId(state),
                    symbol,
                    old: old.map(StateId),
                    new: new.map(StateId),
                };
                (repair, [Some(state), old, new])
            }
            Self::Acceptance { state, accepts } => {
                (Repair::Acceptance { state: StateId(state), accepts }, [Some(state), None, None])
            }
        };
        states
            .into_iter()
            .flatten()
            .all(|state| (state as usize) < machine.states.len())
            .then_some((repair, symbols))
    }

    pub fn named<'a>(&'a self, machine: &'a Machine) -> NamedMend<'a> {
        let name = |state| machine.states.get(state);
        match *self {
            Self::Transition { state, ref symbol, old, new } => NamedMend::Transition {
                state: name(state),
                symbol: symbol.as_deref(),
                target: new.map(name),
                instead_of: old.map(name).filter(|_| machine.automaton.as_dfa().is_none()),
            },
            Self::Acceptance { state, accepts } => {
                NamedMend::Acceptance { state: name(state), accepting: accepts }
            }
        }
    }

    fn advice(&self, machine: &Machine) -> String {
        match self.wording(machine) {
            (state, Some(symbol), what) => format!("On {symbol}, {state} should probably {what}."),
            (state, None, what) => format!("{state} should probably {what}."),
        }
    }

    pub(crate) fn title(&self, machine: &Machine) -> String {
        match self.wording(machine) {
            (state, Some(symbol), what) => format!("On {symbol}, make {state} {what}"),
            (state, None, what) => format!("Make {state} {what}"),
        }
    }

    /// The state, the symbol if there is one, and what the state is to do.
    fn wording(&self, machine: &Machine) -> (String, Option<String>, String) {
        let name = |state| code(machine.states.get(state));
        let (state, symbol, old, new) = match *self {
            Self::Transition { state, ref symbol, old, new } => (state, symbol, old, new),
            Self::Acceptance { state, accepts } => {
                return (name(state), None, if accepts { "accept" } else { "not accept" }.into());
            }
        };
        let is_dfa = machine.automaton.as_dfa().is_some();
        let id = symbol.as_deref().map_or(Some(SymbolId::EPSILON), |name| machine.find_symbol(name));
        let has_targets = id.is_some_and(|id| !machine.automaton.edges_on(StateId(state), id).is_empty());
        let what = match (old, new) {
            (Some(old), Some(new)) if !is_dfa => format!("go to {} in place of {}", name(new), name(old)),
            (Some(old), None) if !is_dfa => format!("not go to {}", name(old)),
            (None, Some(new)) if has_targets => format!("also go to {}", name(new)),
            (_, Some(new)) => format!("go to {}", name(new)),
            (_, None) => "have no transition".into(),
        };
        (name(state), Some(symbol.as_deref().map_or("ε".into(), code)), what)
    }
}
