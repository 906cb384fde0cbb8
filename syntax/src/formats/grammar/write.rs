//! Writing: a rule for each state, and an alternative for each edge.

use nerode_automata::SymbolId;

use super::{is_epsilon, is_name_part};
use crate::model::Machine;
use crate::model::suspicion::Origin;
use crate::reading::Written;
use crate::reading::printout::{Printout, Spelling};
use crate::reading::symbol_doubts::Meant;
use crate::text::Refusal;
use crate::text::display::is_unprintable;
use crate::text::quoting::quoted;

pub(super) const SPELLING: Spelling = Spelling {
    title: "a grammar",
    state: variable,
    symbol: terminal,
    epsilon: Some(""),
    has_one_start: true,
    has_alphabet: false,
    edges: |text, source, symbols, target| {
        let alternatives: Vec<String> = symbols.iter().map(|symbol| format!("{symbol} {target}")).collect();
        text.extend([source, " -> ", &alternatives.join(" | "), "\n"]);
    },
};

fn is_writable(name: &str) -> bool {
    !name.is_empty() && !name.contains(is_unprintable)
}

fn variable(name: &str) -> Option<String> {
    if name.starts_with(char::is_alphabetic) && name.chars().all(is_name_part) && !is_epsilon(name) {
        return Some(name.into());
    }
    let escaped = name.replace('\\', "\\\\").replace('>', "\\>").replace('|', "\\|");
    (is_writable(name) && !name.contains('<')).then(|| format!("<{escaped}>"))
}

fn terminal(name: &str) -> Option<String> {
    let is_plain = name.parse::<char>().is_ok_and(|it| it.is_ascii_lowercase() || it.is_ascii_digit());
    is_writable(name).then(|| if is_plain { name.into() } else { quoted(name) })
}

pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => Some(quoted(name)),
        Meant::Epsilon => Some("ε".into()),
        Meant::Symbols([only]) => terminal(only),
        Meant::Symbols(_) => None,
    }
}

pub(super) fn write(machine: &Machine, as_equations: bool) -> Result<Written, Refusal> {
    let mut printout = Printout::new(machine, &SPELLING)?;
    for symbol in printout.suspects(Origin::Typed) {
        printout.symbols[symbol.index()] = quoted(machine.symbol(symbol));
    }
    let variables: foldhash::HashSet<&str> = printout.states.iter().map(String::as_str).collect();
    for symbol in printout.symbols.iter_mut().filter(|symbol| variables.contains(symbol.as_str())) {
        *symbol = quoted(symbol);
    }
    let automaton = &printout.machine.automaton;
    let mut text = String::new();
    for state in printout.start_first() {
        let alternative = |edge: &nerode_automata::Edge| {
            let symbol = printout.symbol(edge.symbol);
            let target = printout.state(edge.target);
            // `0B` is how textbooks write it, unless that could be a variable's name.
            let is_attached = as_equations
                && target.len() <= 8
                && !target.starts_with(char::is_lowercase)
                && !variables.contains(format!("{symbol}{target}").as_str());
            [symbol, if is_attached || edge.symbol == SymbolId::EPSILON { "" } else { " " }, target].concat()
        };
        let mut alternatives: Vec<String> = automaton.edges(state).iter().map(alternative).collect();
        alternatives.extend(automaton.is_accepting(state).then(|| "ε".into()));
        let (arrow, separator) = if as_equations { (" = ", " + ") } else { (" -> ", " | ") };
        let body = if alternatives.is_empty() { "∅".into() } else { alternatives.join(separator) };
        text.extend([printout.state(state), arrow, &body, "\n"]);
    }
    printout.finish(text)
}
