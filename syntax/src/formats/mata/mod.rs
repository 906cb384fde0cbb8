//! The explicit automata of the Mata library: `@NFA-explicit`, lines such as `%Initial q0`, and a transition a
//! line.

mod read;

use super::shared::{Page, Style, first_lines, line_per_symbol, word_without};
use crate::display::is_unprintable;
use crate::format::{Dialect, Reader};
use crate::{Machine, Refusal, Written};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "mata",
    endings: &["mata"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes, read: read::read }),
    write,
};

const STYLE: Style = Style {
    title: "the Mata format",
    state: spelled,
    symbol: spelled,
    epsilon: Some("eps"),
    has_one_start: false,
    has_alphabet: true,
    edges: line_per_symbol,
};

fn recognizes(text: &str, has_ending: bool) -> bool {
    let is_type = |line: &str| ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|kind| line.starts_with(kind));
    let first = first_lines(text, &["#"]).next();
    first.is_some_and(|line| is_type(line) || (has_ending && line.starts_with(['@', '%'])))
}

/// Mata's manual and its parser disagree on a backslash in quotes, so none is written.
fn spelled(name: &str) -> Option<String> {
    let is_possible = !name.is_empty() && !name.contains(|it| it == '\\' || is_unprintable(it));
    let plain = || word_without(name, &["\"", "@", "%", "#", "(", ")", "&", "|", "!"]);
    is_possible.then(|| plain().unwrap_or_else(|| format!("\"{}\"", name.replace('"', "\\\""))))
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let (mut page, automaton) = (Page::new(machine, &STYLE)?, &machine.automaton);
    page.epsilon = machine.symbols.unused(&page.epsilon);
    let line =
        |key: &str, values: Vec<&str>| [key].into_iter().chain(values).collect::<Vec<_>>().join(" ") + "\n";
    let mut text = String::from("@NFA-explicit\n");
    text += &match page.has_unused_symbols {
        true => line("%Alphabet-enum", page.symbols.iter().map(String::as_str).collect()),
        false => line("%Alphabet-auto", Vec::new()),
    };
    // Without a list, Mata knows a state by its first letter, and only if some line has it.
    let needs_list = |state| {
        !page.state(state).starts_with('q')
            || (automaton.edges(state).is_empty() && !automaton.is_accepting(state))
    };
    if automaton.states().any(needs_list) {
        text += &line("%States-enum", page.states.iter().map(String::as_str).collect());
    }
    if page.has_epsilon {
        text += &line("%Epsilon", vec![&page.epsilon]);
    }
    text += &line("%Initial", automaton.starts().iter().map(|&start| page.state(start)).collect());
    text += &line("%Final", page.accepting());
    text += &page.edges("");
    page.finish(text)
}
