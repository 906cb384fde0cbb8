//! The list of formats, and how a text's format is found.

mod unknown;

use crate::formats::{
    att, counted, cs241, dot, grammar, jff, mata, mermaid, native, regex, sections, sets, tikz,
};
use crate::model::Code;
use crate::reading::{Format, ReadOptions, Reading, refused};
use crate::text::{MAX_TEXT_BYTES, Span};

/// In the order in which they are tried on a text, after those that its ending suggests.
pub const FORMATS: &[Format] = &[
    native::TABLE,
    native::EDGES,
    jff::FORMAT,
    dot::FORMAT,
    mata::FORMAT,
    cs241::FORMAT,
    counted::FORMAT,
    sets::FORMAT,
    sections::FORMAT,
    att::FORMAT,
    grammar::RULES,
    grammar::EQUATIONS,
    regex::SHORT,
    regex::TEXTBOOK,
    tikz::FORMAT,
    mermaid::FORMAT,
];

pub fn format_named(name: &str) -> Option<Format> {
    FORMATS.iter().copied().find(|format| format.name() == name)
}

/// The formats whose files have this ending, which is in lower case.
pub fn formats_with_ending(ending: &str) -> impl Iterator<Item = Format> {
    FORMATS.iter().copied().filter(move |format| format.endings().contains(&ending))
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Reading {
    if text.len() > MAX_TEXT_BYTES {
        let message = "The text is larger than the limit of 1 GiB.";
        return refused(native::EDGES, Code::Limit, Span::default(), message);
    }
    if let Some(format) = options.format.or_else(|| detect(text, &options.ending)) {
        return read_as(format, text, options);
    }
    // What no other format claims is in our own language, whose reader chooses the notation.
    let reading = read_as(native::EDGES, text, options);
    unknown::refusal(text, &options.ending, &reading).unwrap_or(reading)
}

fn detect(text: &str, ending: &str) -> Option<Format> {
    if unknown::starts_with_directive(text) {
        return None;
    }
    let has_ending = |format: &Format| format.endings().contains(&ending);
    let others = FORMATS.iter().copied().filter(|format| !has_ending(format));
    formats_with_ending(ending)
        .chain(others)
        .find(|format| format.reader().is_some_and(|reader| (reader.recognizes)(text, has_ending(format))))
}

fn read_as(format: Format, text: &str, options: &ReadOptions) -> Reading {
    match format.reader() {
        Some(reader) => (reader.read)(text, options),
        None => {
            let message = format!("The {} format is written, but not read.", format.name());
            refused(format, Code::Unsupported, Span::default(), &message)
        }
    }
}
