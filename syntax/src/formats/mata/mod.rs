//! The explicit automata of the Mata library: `@NFA-explicit`, lines such as `%Initial q0`, and a transition a
//! line.

mod read;
mod write;

use crate::reading::printout::{Spelling, line_per_symbol, word_without};
use crate::reading::{Comments, Dialect, Format, Reader};
use crate::text::display::is_unprintable;
use crate::text::scan::first_lines;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(recognizes, read::read)),
    comments: Comments::Placed(with_comments),
    ..Dialect::new("mata", &["mata", "vtf"], |machine, _| write::write(machine))
});

const SPELLING: Spelling = Spelling {
    title: "the Mata format",
    state: spelled,
    symbol: spelled,
    epsilon: None,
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
    is_possible.then(|| plain().unwrap_or_else(|| quoted(name)))
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\\\""))
}

/// A file's own `%Name` lines are among its remarks, and go back as keys.
fn with_comments(text: &str, lines: &[String], are_its_own: bool) -> Option<String> {
    let is_key = |line: &String| are_its_own && line.starts_with("%Name");
    let (keys, comments): (Vec<String>, Vec<String>) = lines.iter().cloned().partition(is_key);
    Some(Comments::above(&write::with_keys(text, &keys), "# ", &comments))
}
