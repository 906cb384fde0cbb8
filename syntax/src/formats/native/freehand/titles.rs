//! Telling a title from a header, a row or a directive with a slip in it. What may be one of those is no title.

use super::Script;
use super::labels::{self, Label};
use super::vocabulary::Vocabulary;
use crate::formats::native::line::{Key, Shape};
use crate::model::{Code, Problem};
use crate::text::quoting::is_separator;
use crate::text::{Span, TextEdit};

/// How many lines above the transitions may be titles.
pub(super) const MOST_TITLES: usize = 6;

const CAPTIONS: [&str; 14] = [
    "problem",
    "exercise",
    "example",
    "question",
    "task",
    "homework",
    "assignment",
    "figure",
    "table",
    "part",
    "dfa",
    "nfa",
    "automaton",
    "machine",
];

/// The words that stand over a table's columns, besides the symbols.
const HEADINGS: [&str; 27] = [
    "state",
    "states",
    "present",
    "current",
    "next",
    "new",
    "old",
    "input",
    "inputs",
    "symbol",
    "symbols",
    "on",
    "for",
    "of",
    "from",
    "to",
    "source",
    "target",
    "name",
    "transition",
    "transitions",
    "delta",
    "δ",
    "q",
    "σ",
    "ps",
    "ns",
];

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    let is_mark = |it: char| it.is_whitespace() || is_separator(it) || "\"():.{}=/\\\u{feff}".contains(it);
    line.split(is_mark).filter(|word| !word.is_empty())
}

pub(super) fn is_caption(line: &str) -> bool {
    words(line).next().is_some_and(|first| CAPTIONS.contains(&first.to_lowercase().as_str()))
}

/// Whether `line` has only words such as `Present state | Next state`.
pub(super) fn is_heading(line: &str) -> bool {
    let mut parts = words(line).flat_map(|word| word.split(['_', '-'])).filter(|part| !part.is_empty());
    parts.all(|part| HEADINGS.contains(&part.to_lowercase().as_str()))
}

/// Whether `word` is letters and then a number, as `q1` is.
pub(super) fn is_like_a_state(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.ends_with(char::is_numeric)
}

/// `known` are the names of the other lines.
pub(super) fn is_title(line: &str, known: &Vocabulary) -> bool {
    let words: Vec<&str> = words(line).collect();
    let is_state = |word: &&str| {
        let word = word.trim_matches('*');
        known.states.contains(word) || known.targets.contains(word)
    };
    let is_name = |word: &&str| is_state(word) || known.symbols.contains(*word);
    let is_prose = |word: &&str| word.chars().filter(|it| it.is_alphabetic()).count() >= 3 && !is_name(word);
    let has_arrow = line.contains("->") || line.contains('→') || line.starts_with(['*', '>']);
    if has_arrow || !words.iter().any(is_prose) {
        return false;
    }
    let has_state = words.iter().any(is_state);
    let names_a_part = words.iter().any(|word| matches!(labels::of_words(word), Some(Label::List(_))));
    // A number or a letter in a title is often a state's name by chance.
    let has_telling_state =
        words.iter().any(|word| is_state(word) && word.chars().count() > 1 && word.parse::<u32>().is_err());
    let starts_as_a_label =
        labels::split(line).is_some_and(|(words, sign, _)| labels::meaning(words, sign).is_some());
    // `Final q9` may name a state that no transition has.
    let lacks_a_colon = matches!(labels::of_words(words[0]), Some(Label::List(Key::Start | Key::Accept)))
        && words[1..].iter().all(|word| is_like_a_state(word) || is_heading(word))
        && words.iter().any(|word| is_like_a_state(word));
    if starts_as_a_label || lacks_a_colon || (has_state && names_a_part) {
        return false;
    }
    if is_caption(line) && !is_name(&words[0]) {
        return !has_telling_state;
    }
    let names = words.iter().filter(|word| is_name(word)).count();
    let is_article = |word: &str| word == "A" && words.len() > 4;
    let starts_with_a_name = words.iter().take(2).any(|word| is_name(word) && !is_article(word));
    !has_telling_state && !starts_with_a_name && 2 * names < words.len()
}

/// The error for `lines` that may be a title, or something that matters.
pub(in crate::formats::native) fn above_the_header(lines: Span, header: Span) -> Problem {
    let message = "This stands above the table's header. If it is a title, start it with `#`.";
    Problem::new(Code::Syntax, lines, message)
        .with_related(header, "The header is here.")
        .with_fix("Make the title a comment", TextEdit::insert(lines.start, "# "))
}

/// A title is told by the transitions below it, so it becomes a comment when the last of those goes.
pub(in crate::formats::native) fn titles_as_comments(text: &str, script: &Script) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    for line in script.statements.iter().map(|it| &it.line).filter(|line| !line.is_shared) {
        let content = line.content(text);
        let names_columns = || is_heading(&text[content]) && words(&text[content]).count() > 2;
        if line.shape == Shape::Title || (line.shape == Shape::Frame && names_columns()) {
            edits.push(TextEdit::insert(content.start, "# "));
        }
    }
    edits
}
