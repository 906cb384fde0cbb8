//! The format of the noam library and its FSM simulator: `#states`, `#initial`, `#accepting`, `#alphabet` and
//! `#transitions`, in any order, with transitions such as `p:a>q`.

mod read;

use std::borrow::Cow;

use super::native::is_directive;
use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling, word_without};
use crate::reading::{Comments, Dialect, Format, ReadText, Reader, Written};
use crate::text::Refusal;
use crate::text::scan::first_lines;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(recognizes, read::read)),
    comments: Comments::Placed(with_comments),
    holds_unused_symbols: true,
    ..Dialect::new("sections", &["dfa", "nfa"], |machine, _| write(machine))
});

const HEADINGS: [&str; 5] = ["#states", "#initial", "#accepting", "#alphabet", "#transitions"];
const EPSILON: &str = "$";
const RESERVED: &[&str] = &["#", ":", ">", ",", ";", "|", "│", "→"];

const SPELLING: Spelling = Spelling {
    title: "the sections format",
    state: |name| word_without(name, RESERVED),
    symbol: |name| word_without(name, RESERVED).filter(|_| name != EPSILON),
    epsilon: Some(EPSILON),
    has_one_start: true,
    has_alphabet: true,
    edges: |text, source, symbols, target| {
        for symbol in symbols {
            text.extend([source, ":", symbol, ">", target, "\n"]);
        }
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    States,
    Initial,
    Accepting,
    Alphabet,
    Transitions,
}

fn heading(line: &str) -> Option<Section> {
    match line.strip_prefix('#')?.trim_start() {
        "states" => Some(Section::States),
        "initial" | "initials" => Some(Section::Initial),
        "accepting" => Some(Section::Accepting),
        "alphabet" => Some(Section::Alphabet),
        "transitions" => Some(Section::Transitions),
        _ => None,
    }
}

fn is_transition(line: &str) -> bool {
    line.contains(':') && line.contains('>') && !line.contains("->") && !line.contains('→')
}

pub(super) fn has_headings_and_a_transition(text: &str) -> bool {
    first_lines(text, &[]).any(|line| heading(line).is_some()) && first_lines(text, &["#"]).any(is_transition)
}

/// The headings are comments in our own language, so the lines under them decide: no row, edge or directive
/// is a lone name, or `p:a>q`.
fn recognizes(text: &str, _: bool) -> bool {
    let mut section = None;
    let mut headings = 0;
    let mut fitting = 0;
    let mut others = 0;
    for line in first_lines(text, &[]) {
        if line.starts_with('#') {
            headings += usize::from(heading(line).is_some());
            section = heading(line).or(section);
            continue;
        }
        let is_separator = |it: char| it.is_whitespace() || ",;|│:>→".contains(it);
        match section {
            None => return false,
            Some(Section::Transitions) if is_transition(line) => {
                if is_directive(line) {
                    continue;
                }
                if headings >= 4 {
                    return true;
                }
                fitting += 1;
            }
            _ if line.contains(is_separator) => others += 1,
            _ => fitting += 1,
        }
    }
    fitting > others && fitting >= 2
}

/// Under `#!dfa` or `#!nfa` if the old text is: the tools that write that line need it.
fn write_alike(source: &ReadText, machine: &Machine) -> Result<Written, Refusal> {
    let mut written = write(machine)?;
    if first_lines(source.text(), &[]).any(|line| line.starts_with("#!")) {
        written.text.insert_str(0, if machine.automaton.is_deterministic() { "#!dfa\n" } else { "#!nfa\n" });
    }
    Ok(written)
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    // noam refuses a state that is called like a symbol, or like its ε.
    let printout = Printout::of(Cow::Borrowed(machine), &SPELLING, |name| {
        name == EPSILON || machine.find_symbol(name).is_some()
    })?;
    let mut text = String::new();
    let lists = [
        ("#states\n", printout.states.iter().map(String::as_str).collect()),
        ("#initial\n", vec![printout.state(printout.start())]),
        ("#accepting\n", printout.accepting()),
        ("#alphabet\n", printout.symbols.iter().map(String::as_str).collect()),
    ];
    for (heading, names) in lists {
        text.push_str(heading);
        text.extend(names.iter().flat_map(|name| [name, "\n"]));
    }
    text.extend(["#transitions\n", &printout.edges("")]);
    printout.finish(text)
}

/// noam reads no comments, so only a file that had them gets them. `# states` would be a heading.
fn with_comments(text: &str, lines: &[String], are_its_own: bool) -> Option<String> {
    are_its_own.then(|| Comments::above(text, "## ", lines))
}
