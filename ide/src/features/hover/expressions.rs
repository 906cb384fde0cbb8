//! Short regular expressions for a hover, where there are such. Each is found only if it is asked for.

use nerode_automata::{ClassId, NfaBuilder, StateId};
use nerode_syntax::display::printable;
use nerode_syntax::expression::{self, Operators};

use crate::analysis::Facts;
use crate::analysis::classes::ClassFacts;

const LONGEST: usize = 60;
/// A larger automaton hardly ever has a short expression, and the search would be felt.
const MOST_EDGES: usize = 2_000;

/// The words that lead from `starts` to a state that `ends`, and if `with_stuck_words`, those that run into a
/// missing transition.
fn between(
    facts: Facts,
    starts: &[StateId],
    ends: impl Fn(StateId) -> bool,
    with_stuck_words: bool,
) -> Option<String> {
    let automaton = facts.automaton();
    let filled_in = if with_stuck_words { facts.missing_transitions() } else { 0 };
    if automaton.edge_count() as u64 + filled_in > MOST_EDGES as u64 || automaton.state_count() > MOST_EDGES {
        return None;
    }
    let mut builder = NfaBuilder::new();
    for (source, symbol, target) in automaton.all_edges() {
        builder.add_edge(source, symbol, target);
    }
    for &start in starts {
        builder.add_start(start);
    }
    for state in automaton.states().filter(|&state| ends(state)) {
        builder.add_accepting(state);
    }
    if with_stuck_words {
        let trap = StateId(automaton.state_count() as u32);
        builder.add_accepting(trap);
        for symbol in automaton.symbols() {
            builder.add_edge(trap, symbol, trap);
            let lacking =
                facts.reachable().iter().filter(|&&state| automaton.edges_on(state, symbol).is_empty());
            for &state in lacking {
                builder.add_edge(state, symbol, trap);
            }
        }
    }
    let nfa =
        builder.build(automaton.state_count() + usize::from(with_stuck_words), automaton.symbol_count());
    let text = expression::short_for(&nfa, &facts.machine.symbols, Operators::All, LONGEST).ok()?;
    Some(printable(&text).into_owned())
}

pub(super) fn of_class<'a>(
    facts: Facts<'a>,
    classes: ClassFacts<'a>,
    class: ClassId,
) -> impl FnOnce() -> Option<String> {
    let with_stuck_words = class == ClassId::DEAD && !facts.is_complete();
    move || {
        between(facts, classes.dfa.starts(), |other| classes.raw().class_of(other) == class, with_stuck_words)
    }
}

pub(super) fn reaching(facts: Facts, state: StateId) -> impl FnOnce() -> Option<String> {
    move || between(facts, facts.automaton().starts(), |other| other == state, false)
}

pub(super) fn accepted_from(facts: Facts, state: StateId) -> impl FnOnce() -> Option<String> {
    move || between(facts, &[state], |other| facts.automaton().is_accepting(other), false)
}
