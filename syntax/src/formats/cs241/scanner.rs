//! A scanner's automaton, in which an accepting state's name is the kind of the token that ends there.

use nerode_automata::StateId;

use crate::model::{Code, Machine};
use crate::reading::machine_builder::Built;
use crate::text::display::code;

/// So many accepting states that end their token, each under a name of its own, show a scanner.
const FEWEST_TOKEN_ENDS: usize = 3;

/// Whether the file is taken for a scanner, for which a doubt is raised.
pub(super) fn doubt(built: &mut Built, has_alphabet: bool) -> bool {
    let Some(state) = telling_state(&built.machine, has_alphabet) else { return false };
    let message = format!(
        "{} is read only as accepting, but in a scanner its name is a kind of token. Token kinds are not modelled, so \
         states that end different tokens may be called equivalent.",
        code(built.machine.state(state))
    );
    built.problems.add(Code::IgnoredTokenKinds, built.definitions[state.index()], message);
    true
}

/// Only the course's scanners mark a token to skip with `?`, and only they may lack `.ALPHABET`.
fn telling_state(machine: &Machine, has_alphabet: bool) -> Option<StateId> {
    let automaton = &machine.automaton;
    let mut accepting = automaton.accepting_states();
    accepting.clone().nth(1)?;
    let skipped = accepting.clone().find(|&state| machine.state(state).starts_with('?'));
    let ends = accepting.clone().filter(|&state| automaton.edges(state).is_empty());
    let stem = |state| machine.state(state).trim_end_matches(|last: char| last.is_ascii_digit());
    let stems: foldhash::HashSet<&str> = ends.clone().map(stem).filter(|stem| stem.len() > 1).collect();
    let first_end = ends.clone().next().filter(|_| stems.len() >= FEWEST_TOKEN_ENDS);
    skipped.or(first_end).or_else(|| accepting.next().filter(|_| !has_alphabet))
}
