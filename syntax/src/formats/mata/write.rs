//! Writing what the Mata library reads.

use std::borrow::Cow;

use nerode_automata::Budget;

use super::{SPELLING, quoted};
use crate::model::Machine;
use crate::model::suspicion::Origin;
use crate::reading::printout::Printout;
use crate::reading::{ReadText, Written};
use crate::text::Refusal;
use crate::text::display::number;
use crate::text::scan::first_lines;

/// Without ε moves, a state has the edges of all the states in its closure.
const MOST_EDGES_VISITED: usize = 16_000_000;

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    write_under(machine, "@NFA-explicit")
}

/// Under the first line that `source` has. `@NFA` is that of the older format, whose keys have no suffix.
pub(super) fn write_alike(source: &ReadText, machine: &Machine) -> Result<Written, Refusal> {
    let own = first_lines(source.text(), &["#"]).next().and_then(|line| line.split([' ', '\t', '#']).next());
    let kind = match own {
        Some("@DFA-explicit") if machine.automaton.is_deterministic() => "@DFA-explicit",
        Some("@DFA") if machine.automaton.is_deterministic() => "@DFA",
        Some("@DFA" | "@NFA") => "@NFA",
        _ => "@NFA-explicit",
    };
    write_under(machine, kind)
}

fn write_under(machine: &Machine, kind: &str) -> Result<Written, Refusal> {
    let has_epsilon = machine.automaton.has_epsilon();
    let machine = if has_epsilon { Cow::Owned(without_epsilon(machine)?) } else { Cow::Borrowed(machine) };
    let mut printout = Printout::of(machine, &SPELLING, |_| false)?;
    if has_epsilon {
        printout.notes.push(
            "the Mata library reads no ε, so each state gets the edges of its ε-closure instead".into(),
        );
    }
    for symbol in printout.suspects(Origin::Generated) {
        printout.symbols[symbol.index()] = quoted(printout.machine.symbol(symbol));
    }
    let automaton = &printout.machine.automaton;
    let is_explicit = kind.ends_with("-explicit");
    let suffix = if is_explicit { "-enum" } else { "" };
    let line =
        |key: &str, values: Vec<&str>| [key].into_iter().chain(values).collect::<Vec<_>>().join(" ") + "\n";
    let mut text = format!("{kind}\n");
    if printout.has_unused_symbols() || !is_explicit {
        text += &line(&format!("%Alphabet{suffix}"), printout.symbols.iter().map(String::as_str).collect());
    } else {
        text += "%Alphabet-auto\n";
    }
    // Without a list, Mata knows a state by its first letter, and only if some line has it.
    let needs_list = |state| {
        !printout.state(state).starts_with('q')
            || (automaton.edges(state).is_empty() && !automaton.is_accepting(state))
    };
    if automaton.states().any(needs_list) {
        text += &line(&format!("%States{suffix}"), printout.states.iter().map(String::as_str).collect());
    }
    text += &line("%Initial", automaton.starts().iter().map(|&start| printout.state(start)).collect());
    text += &line("%Final", printout.accepting());
    text += &printout.edges("");
    printout.finish(text)
}

fn without_epsilon(machine: &Machine) -> Result<Machine, Refusal> {
    machine.without_epsilon(&Budget::for_entries(MOST_EDGES_VISITED)).map_err(|_| {
        let most = number(MOST_EDGES_VISITED);
        Refusal(format!("Mata has no ε, and doing without passes the limit of {most} added transitions"))
    })
}

/// A text of [`write`] with these keys below its first line.
pub(super) fn with_keys(text: &str, keys: &[String]) -> String {
    let (kind, rest) = text.split_once('\n').unwrap_or((text, ""));
    [kind].into_iter().chain(keys.iter().map(String::as_str)).chain([rest]).collect::<Vec<_>>().join("\n")
}
