//! The list of formats, and how a text's format is found.

mod evidence;
mod foreign;
mod rank;
mod unknown;

use self::rank::{Contest, Rank};
use crate::formats::{
    att, counted, cs241, data, dot, grammar, jff, lines, mata, mermaid, native, regex, sections, sets, svg,
    tikz, typeset,
};
use crate::model::Code;
use crate::reading::{Format, ReadOptions, Reading, refused};
use crate::text::scan::{filled_lines, head};
use crate::text::{MAX_TEXT_BYTES, Span};

/// In the order in which they are tried on a text, after those that its ending suggests.
pub const FORMATS: &[Format] = &[
    native::TABLE,
    native::EDGES,
    jff::FORMAT,
    jff::eight::FORMAT,
    jff::expression::FORMAT,
    dot::FORMAT,
    data::JSON,
    data::YAML,
    mata::FORMAT,
    cs241::FORMAT,
    counted::FORMAT,
    sets::FORMAT,
    sections::FORMAT,
    att::FORMAT,
    grammar::RULES,
    grammar::EQUATIONS,
    lines::FORMAT,
    regex::SHORT,
    regex::TEXTBOOK,
    tikz::FORMAT,
    typeset::TABULAR,
    typeset::MARKDOWN,
    mermaid::FORMAT,
    svg::FORMAT,
];

/// Most files with these endings hold no automaton, so it takes more than a few fitting lines to show that one does.
pub const SHARED_ENDINGS: &[&str] = &[
    "json", "yaml", "yml", "md", "markdown", "tex", "tikz", "latex", "txt", "csv", "tsv", "fa", "re", "regex",
];

pub fn format_named(name: &str) -> Option<Format> {
    FORMATS.iter().copied().find(|format| format.name() == name)
}

/// The formats whose files have this ending, which is in lower case.
pub fn formats_with_ending(ending: &str) -> impl Iterator<Item = Format> {
    FORMATS.iter().copied().filter(move |format| format.endings().contains(&ending))
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Reading {
    let mut reading = read_in_likeliest_format(text, options);
    let ending = options.ending.as_str();
    if options.format.is_none()
        && SHARED_ENDINGS.contains(&ending)
        && !reading.format.endings().contains(&ending)
    {
        reading.is_automaton = reading.is_automaton && evidence::shows_an_automaton(text, &reading);
    }
    reading
}

fn read_in_likeliest_format(text: &str, options: &ReadOptions) -> Reading {
    if text.len() > MAX_TEXT_BYTES {
        let message = "The text is larger than the limit of 1 GiB.";
        return refused(native::EDGES, Code::Limit, Span::default(), message);
    }
    if let Some(format) = options.format {
        return read_as(format, text, options);
    }
    // What no other format claims is in our own language, whose reader chooses the notation.
    let is_own = unknown::starts_with_directive(text);
    let claimed = if is_own { None } else { claimants(text, &options.ending, false).next() };
    let first = match claimed {
        Some(format) => read_as(format, text, options),
        None => read_as_our_own(text, options),
    };
    let problems = &first.built.problems;
    // AT&T text, under its own ending, takes any three words for an arc.
    let may_be_foreign = problems.hide_the_automaton() || claimed.is_some();
    if may_be_foreign && let Some(refusal) = foreign::refusal(text, &options.ending) {
        return refusal;
    }
    if !problems.hide_the_automaton() || problems.count(Code::Limit) > 0 {
        return first;
    }

    let contest = Contest { text, ending: &options.ending, first: &first, is_own };
    let rank_of_first = if claimed.is_some() { Rank::Claimed } else { contest.rank_of_our_own() };
    for format in claimants(text, &options.ending, true) {
        let second = read_as(format, text, options);
        if first.built.machine.outputs.is_some() && !may_replace_outputs(&second, text, options) {
            continue;
        }
        if contest.rank_of_fallback(&second) > rank_of_first {
            return second;
        }
    }
    if claimed.is_some() { first } else { unknown::refusal(text, &options.ending, &first).unwrap_or(first) }
}

/// Whether `second` may stand for a text that has errors as a Mealy or Moore machine in our own language.
fn may_replace_outputs(second: &Reading, text: &str, options: &ReadOptions) -> bool {
    let has_own_ending = second.format.endings().contains(&options.ending.as_str())
        && SHARED_ENDINGS.contains(&options.ending.as_str());
    let drops_outputs =
        second.built.machine.outputs.is_none() && native::declared_kind(text, options).is_some();
    has_own_ending || !(drops_outputs || second.built.problems.hide_the_automaton())
}

/// A large file of a kind that mostly holds other things is read no further than its first lines, if those make
/// little sense.
fn read_as_our_own(text: &str, options: &ReadOptions) -> Reading {
    let first_lines = &text[..Span::of(head(text), text).end as usize];
    if SHARED_ENDINGS.contains(&options.ending.as_str()) && first_lines.len() * 2 < text.len() {
        let trial = read_as(native::EDGES, first_lines, options);
        if trial.built.problems.count(Code::Syntax) * 4 > filled_lines(first_lines).count() + 4 {
            return trial;
        }
    }
    read_as(native::EDGES, text, options)
}

/// The formats that recognize a text, first those that its ending suggests.
fn claimants<'a>(text: &'a str, ending: &'a str, are_fallbacks: bool) -> impl Iterator<Item = Format> {
    let has_ending = move |format: &Format| format.endings().contains(&ending);
    let others = FORMATS.iter().copied().filter(move |format| !has_ending(format));
    formats_with_ending(ending).chain(others).filter(move |format| {
        let reader = format.reader().filter(|reader| reader.is_fallback == are_fallbacks);
        reader.is_some_and(|reader| (reader.recognizes)(text, has_ending(format)))
    })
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
