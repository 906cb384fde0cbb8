//! The format of Waterloo's CS 241: `.ALPHABET`, `.STATES`, `.TRANSITIONS` and `.INPUT`. The first state
//! starts, and `!` behind a state makes it accept.

mod read;
mod scanner;

use super::shared::{Page, Style, first_lines, word_without};
use crate::format::{Dialect, Reader};
use crate::{Machine, Refusal, Written};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "cs241",
    endings: &["dfa", "nfa"],
    // The course's scanner files have no `.ALPHABET`.
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes, read: read::read }),
    write,
};

pub(crate) const INPUT: &str = ".INPUT";
const HEADINGS: [&str; 4] = [".ALPHABET", ".STATES", ".TRANSITIONS", INPUT];
const ESCAPES: [(&str, char); 5] =
    [("\\\\", '\\'), ("\\s", ' '), ("\\t", '\t'), ("\\n", '\n'), ("\\r", '\r')];

const STYLE: Style = Style {
    title: "the CS 241 format",
    state: |name| word_without(name, &[]).filter(|_| !name.ends_with('!') && !HEADINGS.contains(&name)),
    symbol,
    epsilon: None,
    has_one_start: true,
    has_alphabet: true,
    edges: |text, source, symbols, target| text.extend([source, " ", &symbols.join(" "), " ", target, "\n"]),
};

fn recognizes(text: &str, _: bool) -> bool {
    first_lines(text, &[]).next().is_some_and(|line| HEADINGS[..2].contains(&line))
}

/// Symbols are characters, apart from names such as `.SPACE`.
fn symbol(name: &str) -> Option<String> {
    let Ok(character) = name.parse::<char>() else {
        let is_named = name.len() > 3 && name.starts_with('.') && !HEADINGS.contains(&name);
        return word_without(name, &["-"]).filter(|_| is_named);
    };
    match ESCAPES.iter().find(|(_, plain)| *plain == character) {
        Some((escape, _)) => Some((*escape).into()),
        None if character.is_ascii_control() => Some(format!("\\x{:02X}", u32::from(character))),
        None => word_without(name, &[]),
    }
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let mut page = Page::new(machine, &STYLE)?;
    let mut text = format!(".ALPHABET\n{}\n.STATES\n", page.symbols.join(" "));
    for state in page.start_first() {
        text.extend([page.state(state), if machine.automaton.is_accepting(state) { "!\n" } else { "\n" }]);
    }
    text.extend([".TRANSITIONS\n", &page.edges(""), INPUT, "\n"]);
    if !machine.automaton.is_deterministic() {
        page.notes.push("the automaton is nondeterministic, which the tools of CS 241 do not expect".into());
    }
    page.finish(text)
}
