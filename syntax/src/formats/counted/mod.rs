//! Lists behind their lengths, an entry a line: the symbols, the states, the start (which has no count), the
//! accepting states and the transitions.

mod read;

use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling, line_per_symbol, word_without};
use crate::reading::{Comments, Dialect, Format, Reader, Written};
use crate::text::Refusal;
use crate::text::scan::first_lines;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_shape(recognizes, read::read)),
    comments: Comments::Marked("// "),
    holds_unused_symbols: true,
    ..Dialect::new("counted", &["dfa", "nfa"], |machine, _| write(machine))
});

const EPSILON: &str = "~";

const SPELLING: Spelling = Spelling {
    title: "the counted format",
    state: |name| word_without(name, &["//"]),
    symbol: |name| word_without(name, &["//"]).filter(|_| name != EPSILON),
    epsilon: Some(EPSILON),
    has_one_start: true,
    has_alphabet: true,
    edges: line_per_symbol,
};

/// A line without its comment, and the comment.
fn split_comment(line: &str) -> (&str, Option<&str>) {
    let starts_word = |&at: &usize| at == 0 || line[..at].ends_with(char::is_whitespace);
    match line.match_indices("//").map(|(at, _)| at).find(starts_word) {
        Some(at) => (line[..at].trim_end(), Some(&line[at..])),
        None => (line, None),
    }
}

/// A number, that many single words, a number and a word. A table has no such rows, and AT&T text has arcs.
fn recognizes(text: &str, _: bool) -> bool {
    let mut lines = first_lines(text, &["//"]).map(|line| split_comment(line).0);
    let Some(symbols) = lines.next().and_then(|line| line.parse::<usize>().ok()) else { return false };
    let lines: Vec<&str> = lines.take(symbols.saturating_add(2)).collect();
    let is_word = |line: &&str| !line.contains(char::is_whitespace);
    let is_row = |line: &&str| line.len() > 1 && line.contains([',', ';', '|', ':']);
    lines.len() >= 2
        && lines.iter().all(is_word)
        && lines.get(symbols).map_or(!lines.iter().all(is_row), |count| count.parse::<usize>().is_ok())
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let printout = Printout::new(machine, &SPELLING)?;
    let list = |lines: Vec<&str>| {
        format!("{}\n", lines.len()) + &lines.iter().flat_map(|line| [line, "\n"]).collect::<String>()
    };
    let text = [
        list(printout.symbols.iter().map(String::as_str).collect()),
        list(printout.states.iter().map(String::as_str).collect()),
        format!("{}\n", printout.state(printout.start())),
        list(printout.accepting()),
        list(printout.edges("").lines().collect()),
    ];
    printout.finish(text.concat())
}
