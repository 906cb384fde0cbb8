//! Short regular expressions for a hover, where there are such. Each is found only if it is asked for.

use nerode_automata::{NfaBuilder, StateId};
use nerode_syntax::display::printable;
use nerode_syntax::regex::expression;

use crate::ide::Facts;
use crate::ide::facts::ClassFacts;

const LONGEST: usize = 60;
/// A larger automaton hardly ever has a short expression, and the search would be felt.
const MOST_EDGES: usize = 2_000;

/// The words that lead from `starts` to a state that `ends`.
fn between(facts: Facts, starts: &[StateId], ends: impl Fn(StateId) -> bool) -> Option<String> {
    let automaton = Some(facts.automaton())
        .filter(|automaton| automaton.edge_count().max(automaton.state_count()) <= MOST_EDGES)?;
    let mut builder = NfaBuilder::new();
    automaton.all_edges().for_each(|(source, symbol, target)| builder.add_edge(source, symbol, target));
    starts.iter().for_each(|&start| builder.add_start(start));
    automaton.states().filter(|&state| ends(state)).for_each(|state| builder.add_accepting(state));
    let text = expression(
        &builder.build(automaton.state_count(), automaton.symbol_count()),
        &facts.machine.symbols,
        LONGEST,
    )
    .ok()?;
    Some(printable(&text).into_owned())
}

pub(super) fn of_class<'a>(
    facts: Facts<'a>,
    classes: ClassFacts<'a>,
    state: StateId,
) -> impl FnOnce() -> Option<String> {
    move || between(facts, classes.dfa.starts(), |other| classes.raw().equivalent(state, other))
}

pub(super) fn accepted_from(facts: Facts, state: StateId) -> impl FnOnce() -> Option<String> {
    move || between(facts, &[state], |other| facts.automaton().is_accepting(other))
}
