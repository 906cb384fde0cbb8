//! The smallest changes that someone makes to an automaton by drawing. A format turns each into a few edits.

use nerode_automata::{NfaBuilder, StateId, SymbolId};

use super::ReadText;
use crate::drawing::Point;
use crate::model::{Automaton, Code, Fate, Machine, Names, Outputs, Rewrite};

/// States are named, since their ids may shift from one stroke to the next. All but a new name are the automaton's.
#[derive(Clone, Debug, PartialEq)]
pub enum Stroke {
    /// A format writes the position if it needs one, or if the text has positions already.
    AddState {
        name: String,
        position: Point,
    },
    /// The name may be another state's if one of the two is only mentioned so far. They then become one.
    Rename {
        state: String,
        name: String,
    },
    /// A state that is drawn with other words than its name gets these, and keeps its name. Only DOT has such.
    Caption {
        state: String,
        caption: String,
    },
    SetAccepting {
        state: String,
        accepts: bool,
    },
    /// In a Moore machine. A new state has the empty output.
    SetOutput {
        state: String,
        output: String,
    },
    /// It becomes the only start.
    MoveStart {
        state: String,
    },
    /// The other starts stay.
    SetStart {
        state: String,
        starts: bool,
    },
    /// With its transitions. No start takes its place.
    RemoveState {
        state: String,
    },
    /// The arrow gains transitions that it lacks. A symbol may be new to the alphabet.
    Add(Transitions),
    /// The arrow loses transitions that it has. The states and the alphabet stay.
    Remove(Transitions),
    /// Transitions that the arrow has give way to some on `symbols`, which it lacks. They are written in their place.
    Relabel {
        transitions: Transitions,
        symbols: Vec<Option<String>>,
    },
    /// In a Mealy machine, transitions that the arrow has, if any, give way to `responses`. Each of those is on an
    /// input of theirs, or on one that the source lacks. The other strokes give a new transition the empty output.
    Respond {
        transitions: Transitions,
        responses: Vec<Response>,
    },
    /// Transitions that the arrow has lead to `target`, to which none of them leads yet. They keep their outputs.
    Redirect {
        transitions: Transitions,
        target: String,
    },
    /// An edge list gives up its `alphabet:`, and with that the symbols on no transition. No other format takes it.
    DropAlphabet,
    /// From now on the text may be nondeterministic. Most formats need no edit for that.
    DeclareNfa,
    /// Writes down where these states are. The other states keep their positions.
    Place(Vec<(String, Point)>),
    /// Forgets all positions. A format that needs them takes these.
    Unplace(Vec<(String, Point)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transitions {
    pub from: String,
    pub to: String,
    /// `None` is ε.
    pub symbols: Vec<Option<String>>,
}

impl Transitions {
    /// Others on the same arrow.
    pub(crate) fn on(&self, symbols: &[Option<String>]) -> Self {
        Self { from: self.from.clone(), to: self.to.clone(), symbols: symbols.to_vec() }
    }
}

/// What a Mealy machine puts out on an input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Response {
    pub input: String,
    pub output: String,
}

impl Stroke {
    /// The automaton afterwards, as an NFA. `None` if the stroke names a state that it lacks.
    pub(crate) fn apply(&self, machine: &Machine) -> Option<Machine> {
        let mut after = self.apply_to_automaton(machine)?;
        let Some(kind) = machine.output_kind() else { return Some(after) };
        let handover = self.handover(machine);
        let given = handover.iter().flat_map(|it| it.given.iter().map(move |given| (it.from, given)));
        let given: foldhash::HashMap<(&str, &str), &str> =
            given.map(|(from, it)| ((from, it.input.as_str()), it.output.as_str())).collect();
        let output = |state: StateId, symbol: Option<SymbolId>| {
            let name = after.state(state);
            let Some(input) = symbol.map(|symbol| after.symbol(symbol)) else {
                return match self {
                    Self::SetOutput { state, output } if state == name => Some(output.as_str()),
                    _ => self.forebears(machine, name).find_map(|old| machine.output(old, None)),
                };
            };
            let inherited = |old| machine.output(old, Some(machine.find_symbol(input)?));
            given.get(&(name, input)).copied().or_else(|| self.forebears(machine, name).find_map(inherited))
        };
        let outputs =
            Outputs::named(kind, &after.automaton, |state, symbol| output(state, symbol).unwrap_or(""));
        after.outputs = Some(outputs);
        Some(after)
    }

    /// The states of `machine` that are called `name` afterwards.
    fn forebears(&self, machine: &Machine, name: &str) -> impl Iterator<Item = StateId> + use<> {
        let renamed = match self {
            Self::Rename { state, name: new } if new == name => machine.find_state(state),
            _ => None,
        };
        machine.find_state(name).into_iter().chain(renamed)
    }

    fn apply_to_automaton(&self, machine: &Machine) -> Option<Machine> {
        let old = &machine.automaton;
        let mut states = machine.states.clone();
        let mut symbols = machine.symbols.clone();
        let mut starts = old.starts().to_vec();
        let mut accepting: Vec<StateId> = old.accepting_states().collect();
        let mut edges: Vec<_> = old.all_edges().collect();
        let mut edges_of = |transitions: &Transitions, to: &str| {
            let from = machine.find_state(&transitions.from)?;
            let to = machine.find_state(to)?;
            let symbol = |name: &Option<String>| {
                name.as_ref().map_or(SymbolId::EPSILON, |it| SymbolId(symbols.intern(it)))
            };
            let ids = transitions.symbols.iter().map(symbol);
            Some(ids.map(|symbol| (from, symbol, to)).collect::<foldhash::HashSet<_>>())
        };
        match self {
            Self::AddState { name, .. } => _ = states.intern(name),
            Self::Rename { state, name } => {
                let old = machine.find_state(state)?;
                if let Some(heir) = machine.find_state(name).filter(|&heir| heir != old) {
                    return Some(united(machine, old, heir));
                }
                states = machine.states.iter().map(|old| if old == state { name } else { old }).collect();
            }
            Self::Caption { state, .. } | Self::SetOutput { state, .. } => _ = machine.find_state(state)?,
            Self::SetAccepting { state, accepts } => {
                set(&mut accepting, machine.find_state(state)?, *accepts)
            }
            Self::MoveStart { state } => starts = vec![machine.find_state(state)?],
            Self::SetStart { state, starts: is_start } => {
                set(&mut starts, machine.find_state(state)?, *is_start)
            }
            Self::RemoveState { state } => {
                return Some(removal(machine, machine.find_state(state)?).apply(machine));
            }
            Self::Add(transitions) => edges.extend(edges_of(transitions, &transitions.to)?),
            Self::Remove(transitions) => {
                let removed = edges_of(transitions, &transitions.to)?;
                edges.retain(|edge| !removed.contains(edge));
            }
            Self::Relabel { transitions, symbols: new } => {
                let removed = edges_of(transitions, &transitions.to)?;
                edges.retain(|edge| !removed.contains(edge));
                edges.extend(edges_of(&transitions.on(new), &transitions.to)?);
            }
            Self::Respond { transitions, responses } => {
                let removed = edges_of(transitions, &transitions.to)?;
                edges.retain(|edge| !removed.contains(edge));
                let inputs: Vec<_> = responses.iter().map(|it| Some(it.input.clone())).collect();
                edges.extend(edges_of(&transitions.on(&inputs), &transitions.to)?);
            }
            Self::Redirect { transitions, target } => {
                let removed = edges_of(transitions, &transitions.to)?;
                edges.retain(|edge| !removed.contains(edge));
                edges.extend(edges_of(transitions, target)?);
            }
            Self::DropAlphabet => {
                symbols = Names::default();
                for (_, symbol, _) in edges.iter_mut().filter(|(_, symbol, _)| *symbol != SymbolId::EPSILON) {
                    *symbol = SymbolId(symbols.intern(machine.symbol(*symbol)));
                }
            }
            Self::DeclareNfa | Self::Place(_) | Self::Unplace(_) => {}
        }
        let mut builder = NfaBuilder::new();
        for state in starts {
            builder.add_start(state);
        }
        for state in accepting {
            builder.add_accepting(state);
        }
        for (source, symbol, target) in edges {
            builder.add_edge(source, symbol, target);
        }
        Some(Machine::acceptor(Automaton::Nfa(builder.build(states.len(), symbols.len())), states, symbols))
    }
}

/// A drawing passes through these on its way: it has no start at first, and a table may lack rows.
const PASSING_ERRORS: [Code; 2] = [Code::NoStart, Code::UndefinedState];

impl ReadText {
    /// Whether every line was understood, so that an edit can be checked. The start and some rows may be missing.
    pub fn is_understood(&self) -> bool {
        let passing: usize = PASSING_ERRORS.iter().map(|&code| self.problems.count(code)).sum();
        self.problems.hiding_count() <= passing
    }

    /// Whether `result` is `expected`, name for name. Only a state that this text does not define either may be
    /// undefined there, or be gone with its last mention.
    pub(crate) fn is_followed_by(&self, result: &ReadText, expected: &Machine) -> bool {
        let defines = |source: &ReadText, name: &str| {
            let state = source.machine.find_state(name)?;
            Some(source.map.editing().is_none_or(|editing| editing.defines(state)))
        };
        let is_held = |name| defines(result, name) == Some(true) || defines(self, name) == Some(false);
        expected.states.iter().all(is_held)
            && expected.is_kept_by(&result.machine, !result.format.holds_unused_symbols())
    }
}

fn set(members: &mut Vec<StateId>, state: StateId, is_member: bool) {
    members.retain(|&member| member != state);
    if is_member {
        members.push(state);
    }
}

/// `heir` takes the marks of `gone`, and its transitions in and out.
fn united(machine: &Machine, gone: StateId, heir: StateId) -> Machine {
    let kept = machine.automaton.states().filter(|&state| state != gone);
    let states: Names = kept.map(|state| machine.state(state)).collect();
    let mut builder = NfaBuilder::from(&*machine.automaton);
    builder.renumber_states(|state| {
        let state = if state == gone { heir } else { state };
        StateId(state.0 - u32::from(state > gone))
    });
    let automaton = Automaton::Nfa(builder.build(states.len(), machine.symbols.len()));
    Machine::acceptor(automaton, states, machine.symbols.clone())
}

/// The rewrite that removes `state`.
pub(crate) fn removal(machine: &Machine, state: StateId) -> Rewrite {
    machine.automaton.states().map(|other| if other == state { Fate::Removed } else { Fate::Kept }).collect()
}
