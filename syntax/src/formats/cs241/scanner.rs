//! A scanner's automaton, in which an accepting state's name is the kind of the token that ends there.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{NfaBuilder, StateId};

use crate::model::{Code, Machine, Outputs};
use crate::reading::machine_builder::Built;
use crate::text::Refusal;
use crate::text::display::code;

/// So many accepting states that end their token, each under a name of its own, show a scanner.
const FEWEST_TOKEN_ENDS: usize = 3;

/// Whether the name of an accepting state marks a token to skip, as only the course's scanners do.
pub(super) fn is_skipped(name: &str) -> bool {
    name.len() > 1 && name.starts_with('?')
}

/// Whether an acceptor is surely a scanner, and can be a Moore machine.
pub(super) fn is_evident(machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    automaton.as_dfa().is_some() && automaton.accepting_states().any(|state| is_skipped(machine.state(state)))
}

/// Makes an acceptor the Moore machine in which each accepting state puts out its name, and any other nothing.
pub(super) fn put_out_token_kinds(machine: &mut Machine) {
    let automaton = &machine.automaton;
    let kind = |state, _| if automaton.is_accepting(state) { machine.state(state) } else { "" };
    let outputs = Outputs::named(OutputKind::Moore, automaton, kind);
    let mut builder = NfaBuilder::new();
    for &start in automaton.starts() {
        builder.add_start(start);
    }
    for (source, symbol, target) in automaton.all_edges() {
        builder.add_edge(source, symbol, target);
    }
    machine.automaton = builder.build(automaton.state_count(), automaton.symbol_count()).into();
    machine.outputs = Some(outputs);
}

/// Whether `state` is written with a `!`. The only output that this can give it is its name.
pub(super) fn ends_a_token(machine: &Machine, state: StateId) -> Result<bool, Refusal> {
    let name = machine.state(state);
    let why = match machine.output(state, None) {
        None if machine.outputs.is_none() => return Ok(machine.automaton.is_accepting(state)),
        None => "it cannot hold a Mealy machine".into(),
        Some("") => return Ok(false),
        Some(output) if output == name => return Ok(true),
        Some(output) => format!("{} cannot put out {}", code(name), code(output)),
    };
    Err(Refusal(format!("in the CS 241 format a state puts out its own name or nothing, so {why}")))
}

/// Whether the file is taken for a scanner, for which a doubt is raised.
pub(super) fn doubt(built: &mut Built, has_alphabet: bool) -> bool {
    let Some(state) = telling_state(&built.machine, has_alphabet) else { return false };
    let message = format!(
        "{} is read only as accepting, but in a scanner its name is a kind of token. The plain quotient loses \
         the kinds whose states it merges. To keep them, choose the quotient that says so, or pass `--token-kinds yes`.",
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
