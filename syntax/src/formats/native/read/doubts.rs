//! The doubts that only our own language has, and the error for a second automaton.

use super::Reader;
use crate::formats::native::layout::Votes;
use crate::formats::native::line::Line;
use crate::model::{Code, Machine, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit, notation};

/// Follows the code fences of a Markdown printout, whose blocks would otherwise merge into one automaton.
#[derive(Default)]
pub(super) struct Fences {
    /// The fence that is open, and how many rows and edges came before it.
    open: Option<(Span, usize)>,
    filled_blocks: usize,
}

impl Reader<'_> {
    /// Takes note of a fence, or with `None` of the end of the text.
    pub(super) fn fence(&mut self, fence: Option<Span>, votes: Votes) {
        let lines = votes.rows + votes.edges;
        let Some((opening, lines_before)) = self.fences.open.take() else {
            self.fences.open = fence.map(|fence| (fence, lines));
            return;
        };
        if lines == lines_before {
            return;
        }
        self.fences.filled_blocks += 1;
        if self.fences.filled_blocks == 2 {
            let message = "Several automata in one file are not supported: this block holds a second one.";
            self.out.problems.add(Code::Unsupported, opening, message);
        }
    }

    /// For a row that fits only if `run`, which has no column mark in it, is several cells.
    pub(super) fn doubt_cells(&mut self, line: &Line, run: Span) {
        let text = self.text;
        let own_mark = &text[line.tokens[0].span.end as usize..line.tokens[1].span.start as usize];
        self.out.problems.report(Code::AmbiguousText, |kind| {
            let message =
                format!("{} is read as several cells, but it may mean one set of states.", code(&text[run]));
            let inside =
                line.tokens.iter().filter(|token| run.start <= token.span.start && token.span.end <= run.end);
            let names: Vec<&str> = inside.map(|token| &text[token.span]).collect();
            Problem::new(kind, run, message)
                .with_fix("Write it as a set", TextEdit::replace(run, format!("{{{}}}", names.join(","))))
                .with_fix("Part the cells as the header does", TextEdit::replace(run, names.join(own_mark)))
        });
    }
}

/// Among edges, naming a state creates it. So does a comment in another syntax, or a mark beside a name.
pub(super) fn odd_states(text: &str, built: &mut Built) {
    let Built { machine, definitions, problems, .. } = built;
    for state in machine.automaton.states().filter(|&state| machine.automaton.edges(state).is_empty()) {
        let span = definitions[state.index()];
        let name = &text[span];
        if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            || name.starts_with(['"', '{'])
        {
            continue;
        }
        let Some(OtherReading { meaning, spelling }) = other_reading(name, machine) else { continue };
        problems.report(Code::AmbiguousText, |kind| {
            let shown = code(name);
            let mut doubt =
                Problem::new(kind, span, format!("{shown} is read as a state, but it may mean {meaning}."));
            if let Some(spelling) = spelling {
                doubt = doubt.with_fix(
                    format!("Write {shown} as {}", code(&spelling)),
                    TextEdit::replace(span, spelling),
                );
            }
            doubt.with_fix(format!("Keep {shown} as a state"), TextEdit::replace(span, quoted(name)))
        });
    }
}

struct OtherReading {
    meaning: String,
    spelling: Option<String>,
}

fn other_reading(name: &str, machine: &Machine) -> Option<OtherReading> {
    let reading = |meaning: &str, spelling| Some(OtherReading { meaning: meaning.into(), spelling });
    let is_state = |name: &str| machine.find_state(name).is_some();
    if let Some(words) = ["//", "/*", "--", "%"].into_iter().find_map(|marker| name.strip_prefix(marker)) {
        return reading("the start of a comment", Some(format!("#{words}")));
    }
    if notation::is_empty_set(name) || notation::resembles_empty_set(name) {
        return reading("∅, no state at all", Some("∅".into()));
    }
    let unmarked = name.trim_matches(['*', '(', ')', '>', '.']);
    if unmarked != name && is_state(unmarked) {
        return reading(&format!("{} with a mark", code(unmarked)), Some(unmarked.into()));
    }
    if name.starts_with('(') && ["start", "initial", "final", "accept", "accepting"].contains(&unmarked) {
        return reading("a mark, which among edges is a `start:` or `accept:` line", None);
    }
    let ends = name.split_once("..").or_else(|| name.split_once(notation::is_dash));
    let is_range =
        ends.is_some_and(|(first, last)| is_state(first) && is_state(last.trim_start_matches('.')));
    if is_range || ["...", "…"].contains(&name) {
        return reading("a range of states, each of which must be named", None);
    }
    None
}
