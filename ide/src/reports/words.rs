//! The first words of a language.

use std::fmt;

use nerode_syntax::display::count;
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal};
use serde::Serialize;

use super::ANSWER_ROOM;
use crate::analysis::limits::Limits;

/// It displays as a word a line, each with its line end, so that no word is no line.
#[derive(Serialize)]
pub struct FirstWords<'a> {
    words: Vec<Vec<&'a str>>,
    /// Whether the language has a word besides these.
    more: bool,
    #[serde(skip)]
    lines: String,
}

/// Shortest first, and then in the order of the alphabet.
pub fn first_words(machine: &Machine, most: usize, mut limits: Limits) -> Result<FirstWords<'_>, Refusal> {
    limits.budget = limits.budget.shared();
    let mut found = limits.run(|budget| machine.automaton.first_words(most.saturating_add(1), budget))?;
    let more = found.len() > most;
    found.truncate(most);
    let spelling = Words::new(&machine.symbols);
    let mut room = ANSWER_ROOM;
    let mut report = FirstWords { words: Vec::new(), more, lines: String::new() };
    for word in &found {
        room.take(spelling.bytes(word) + size_of::<&str>() * word.len())?;
        report.words.push(spelling.names(word));
        report.lines += &spelling.bare(word);
        report.lines.push('\n');
    }
    Ok(report)
}

impl FirstWords<'_> {
    /// What to say if the list is the whole language.
    pub fn ending(&self) -> Option<String> {
        match self.words.len() {
            _ if self.more => None,
            0 => Some("the language is empty".into()),
            words => Some(format!("that is all: the language has {}", count(words, "word"))),
        }
    }
}

impl fmt::Display for FirstWords<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.lines)
    }
}
