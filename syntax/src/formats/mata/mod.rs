//! The explicit automata of the Mata library: `@NFA-explicit`, lines such as `%Initial q0`, and a transition a
//! line.

mod read;
mod write;

pub(crate) use self::write::with_keys;
use super::shared::{Style, first_lines, line_per_symbol, word_without};
use crate::display::is_unprintable;
use crate::format::{Dialect, Reader};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "mata",
    endings: &["mata", "vtf"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes, read: read::read }),
    write: write::write,
};

const STYLE: Style = Style {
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
