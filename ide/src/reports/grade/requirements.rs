//! Whether an answer is of the kind that its question asks for. What it is decides, and not what its file declares.

use std::collections::HashMap;

use nerode_automata::{Classes, Dfa, Nfa, SymbolId, graph};
use nerode_syntax::display::{code, count};
use nerode_syntax::{Names, kind_noun};

use super::given::Given;
use super::{Question, Requirement};

/// A requirement that is not met.
pub(super) struct Miss {
    /// The same for all who miss it in this way.
    pub kind: &'static str,
    pub sentence: String,
}

/// The kind of miss, and a clause that says where.
type Flaw = (&'static str, String);

pub(super) fn first_miss(question: &Question, given: &Given) -> Option<Miss> {
    let miss = |asked: &str, (kind, clause): Flaw| Miss {
        kind,
        sentence: format!("The question asks for {asked}, but {clause}."),
    };
    if let Some(kind) = given.machine.output_kind() {
        let asked = question.requirement.map_or("a language", Requirement::noun);
        return Some(miss(asked, ("Has outputs", format!("this is a {}", kind_noun(kind)))));
    }
    if let Some(requirement) = question.requirement
        && let Some(flaw) = flaw(requirement, given, question.language.alphabet())
    {
        return Some(miss(requirement.noun(), flaw));
    }
    let most = question.max_states?;
    let flaw = no_automaton(given).or_else(|| too_many_states(given, most))?;
    Some(miss(&format!("an automaton of at most {}", count(most, "state")), flaw))
}

fn flaw(requirement: Requirement, given: &Given, alphabet: &Names) -> Option<Flaw> {
    let no_dfa = || no_automaton(given).or_else(|| nondeterminism(given));
    match requirement {
        Requirement::Regex => no_expression(given),
        Requirement::Nfa => no_automaton(given),
        Requirement::Dfa => no_dfa(),
        Requirement::CompleteDfa => no_dfa().or_else(|| gap(given, alphabet)),
        Requirement::MinimalDfa => no_dfa().or_else(|| surplus(given)),
    }
}

fn no_expression(given: &Given) -> Option<Flaw> {
    if given.source.format.keeps_only_the_language() {
        return None;
    }
    let what = if given.source.format.is_grammar() { "a grammar" } else { "an automaton" };
    Some(("Not an expression", format!("this is {what}")))
}

fn no_automaton(given: &Given) -> Option<Flaw> {
    let what = match given.source.format {
        format if format.keeps_only_the_language() => "an expression",
        format if format.is_grammar() => "a grammar",
        _ => return None,
    };
    Some(("Not an automaton", format!("this is {what}")))
}

fn nondeterminism(given: &Given) -> Option<Flaw> {
    const KIND: &str = "Not deterministic";
    let machine = &given.machine;
    let automaton = &machine.automaton;
    if automaton.starts().len() != 1 {
        return Some((KIND, format!("this has {}", count(automaton.starts().len(), "start state"))));
    }
    for state in given.source.shown_states() {
        let name = || code(machine.state(state));
        let edges = automaton.edges(state);
        if edges.iter().any(|edge| edge.symbol == SymbolId::EPSILON) {
            return Some((KIND, format!("{} has a transition on ε", name())));
        }
        if edges.iter().any(|edge| !given.source.is_shown(edge.target)) {
            let clause = format!("a transition from {} reads several symbols in a row", name());
            return Some(("A label of several symbols", clause));
        }
        if let Some(pair) = edges.windows(2).find(|pair| pair[0].symbol == pair[1].symbol) {
            let symbol = code(machine.symbol(pair[0].symbol));
            return Some((KIND, format!("{} has more than one transition on {symbol}", name())));
        }
    }
    (!automaton.is_deterministic()).then(|| (KIND, "this is not deterministic".into()))
}

fn gap(given: &Given, alphabet: &Names) -> Option<Flaw> {
    let machine = &given.machine;
    for state in given.source.shown_states() {
        let is_lacking = |name: &&str| {
            machine
                .find_symbol(name)
                .is_none_or(|symbol| machine.automaton.edges_on(state, symbol).is_empty())
        };
        if let Some(symbol) = alphabet.iter().find(is_lacking) {
            let clause = format!("{} has no transition on {}", code(machine.state(state)), code(symbol));
            return Some(("Not complete", clause));
        }
    }
    None
}

/// A state that the answer's own language does not need. One trap state may be there, or not.
fn surplus(given: &Given) -> Option<Flaw> {
    const KIND: &str = "Not minimal";
    let name = |state| code(given.machine.state(state));
    let dfa = Dfa::try_from(Nfa::clone(&given.machine.automaton)).ok()?;
    let is_reachable = graph::reachable(&dfa);
    if let Some(state) = dfa.states().find(|state| !is_reachable[state.index()]) {
        return Some((KIND, format!("no word reaches {}", name(state))));
    }
    let classes = Classes::new(&dfa);
    let mut members = HashMap::new();
    for state in dfa.states() {
        if let Some(earlier) = members.insert(classes.class_of(state), state) {
            return Some((KIND, format!("{} and {} accept the same words", name(earlier), name(state))));
        }
    }
    None
}

/// The states inside a label of several symbols count, or such labels would get round any limit.
fn too_many_states(given: &Given, most: usize) -> Option<Flaw> {
    let states = given.machine.automaton.state_count();
    if states <= most {
        return None;
    }
    let has_helpers = states > given.source.definitions.len();
    let how = if has_helpers { ", once each label reads one symbol" } else { "" };
    Some(("Too many states", format!("this has {}{how}", count(states, "state"))))
}
