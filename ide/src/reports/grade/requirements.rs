//! Whether an answer is of the kind that its question asks for. What it is decides, and not what its file declares.

use std::collections::HashMap;

use nerode_automata::{Classes, Dfa, Nfa, SymbolId, graph};
use nerode_syntax::display::{code, count};
use nerode_syntax::{Names, Source, kind_noun};

use super::{Question, Requirement};

/// A requirement that is not met.
pub(super) struct Miss {
    /// The same for all who miss it in this way.
    pub kind: &'static str,
    pub sentence: String,
}

/// The kind of miss, and a clause that says where.
type Flaw = (&'static str, String);

pub(super) fn first_miss(question: &Question, source: &Source) -> Option<Miss> {
    let miss = |asked: &str, (kind, clause): Flaw| Miss {
        kind,
        sentence: format!("The question asks for {asked}, but {clause}."),
    };
    if let Some(kind) = source.machine.output_kind() {
        let asked = question.requirement.map_or("a language", Requirement::noun);
        return Some(miss(asked, ("Has outputs", format!("this is a {}", kind_noun(kind)))));
    }
    if let Some(requirement) = question.requirement
        && let Some(flaw) = flaw(requirement, source, question.language.alphabet())
    {
        return Some(miss(requirement.noun(), flaw));
    }
    let most = question.max_states?;
    let flaw = no_automaton(source).or_else(|| too_many_states(source, most))?;
    Some(miss(&format!("an automaton of at most {}", count(most, "state")), flaw))
}

fn flaw(requirement: Requirement, source: &Source, alphabet: &Names) -> Option<Flaw> {
    let no_dfa = || no_automaton(source).or_else(|| nondeterminism(source));
    match requirement {
        Requirement::Regex => no_expression(source),
        Requirement::Nfa => no_automaton(source),
        Requirement::Dfa => no_dfa(),
        Requirement::CompleteDfa => no_dfa().or_else(|| gap(source, alphabet)),
        Requirement::MinimalDfa => no_dfa().or_else(|| surplus(source)),
    }
}

fn no_expression(source: &Source) -> Option<Flaw> {
    if source.format.keeps_only_the_language() {
        return None;
    }
    let what = if source.format.is_grammar() { "a grammar" } else { "an automaton" };
    Some(("Not an expression", format!("this is {what}")))
}

fn no_automaton(source: &Source) -> Option<Flaw> {
    let what = match source.format {
        format if format.keeps_only_the_language() => "an expression",
        format if format.is_grammar() => "a grammar",
        _ => return None,
    };
    Some(("Not an automaton", format!("this is {what}")))
}

fn nondeterminism(source: &Source) -> Option<Flaw> {
    const KIND: &str = "Not deterministic";
    let machine = &source.machine;
    let automaton = &machine.automaton;
    if automaton.starts().len() != 1 {
        return Some((KIND, format!("this has {}", count(automaton.starts().len(), "start state"))));
    }
    for state in source.shown_states() {
        let name = || code(machine.state(state));
        let edges = automaton.edges(state);
        if edges.iter().any(|edge| edge.symbol == SymbolId::EPSILON) {
            return Some((KIND, format!("{} has a transition on ε", name())));
        }
        if edges.iter().any(|edge| !source.is_shown(edge.target)) {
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

fn gap(source: &Source, alphabet: &Names) -> Option<Flaw> {
    let machine = &source.machine;
    for state in source.shown_states() {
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
fn surplus(source: &Source) -> Option<Flaw> {
    const KIND: &str = "Not minimal";
    let name = |state| code(source.machine.state(state));
    let dfa = Dfa::try_from(Nfa::clone(&source.machine.automaton)).ok()?;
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
fn too_many_states(source: &Source, most: usize) -> Option<Flaw> {
    let states = source.machine.automaton.state_count();
    if states <= most {
        return None;
    }
    let has_helpers = states > source.definitions.len();
    let how = if has_helpers { ", once each label reads one symbol" } else { "" };
    Some(("Too many states", format!("this has {}{how}", count(states, "state"))))
}
