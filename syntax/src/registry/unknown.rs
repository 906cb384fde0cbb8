//! Courses give the ending `.dfa` to many syntaxes. One that we do not know gets one message, not an error a line.

use super::{FORMATS, formats_with_ending};
use crate::formats::native::{edge_list_advice, is_directive};
use crate::model::Code;
use crate::reading::{Reading, refused};
use crate::text::Span;
use crate::text::scan::{filled_lines, first_lines};

/// With fewer lines, their own errors are as short and say more.
const FEWEST_LINES: usize = 4;

/// Such a text is in our own language whatever its ending says, even if it has no edge.
pub(super) fn starts_with_directive(text: &str) -> bool {
    first_lines(text, &["#"]).next().is_some_and(|line| is_directive(line) && !line.contains("::="))
}

/// The refusal to give in place of `reading`, which is that of `text` in our own language and has errors, if
/// the text was not meant as that.
pub(super) fn refusal(text: &str, ending: &str, reading: &Reading) -> Option<Reading> {
    let problems = &reading.built.problems;
    let sample: Vec<&str> = first_lines(text, &["#"]).collect();
    let keys = || sample.iter().filter(|line| line.contains(':'));
    let own_keys = keys().filter(|line| is_directive(line)).count();
    let is_marked_row = |line: &str| {
        let cell = line.trim_start_matches(['|', ',', ';', '"', ' ', '\t']);
        cell.starts_with(['>', '→', '*']) || cell.starts_with("->")
    };
    if own_keys * 2 > keys().count() || sample.iter().any(|line| is_marked_row(line)) {
        return None;
    }
    let excuse =
        formats_with_ending(ending).find_map(|format| Some((format, format.reader()?.if_unrecognized?)));
    if let Some((format, message)) = excuse {
        let span = sample.first().map_or(Span::default(), |line| Span::of(line, text));
        return Some(Reading { is_automaton: false, ..refused(format, Code::Unsupported, span, message) });
    }
    if sample.len() < FEWEST_LINES {
        return None;
    }
    let is_ours = match reading.format {
        _ if matches!(sample[0], "{" | "[") => false,
        _ if !reading.built.machine.automaton.starts().is_empty()
            && problems.count(Code::Syntax) * 3 < sample.len() =>
        {
            true
        }
        // A table that lacks only its marks has a header, and under it rows of one width.
        format if format.has_columns() => {
            let cells =
                |line: &&str| line.split([' ', '\t', ',', ';', '|']).filter(|it| !it.is_empty()).count();
            let header = cells(&sample[0]);
            let fitting = sample[1..].iter().filter(|line| cells(line) == header + 1).count();
            fitting * 2 >= sample.len() || problems.count(Code::Syntax) == 0
        }
        _ if sample.iter().filter(|line| line.contains("->") || line.contains('→')).count() * 2
            > sample.len() =>
        {
            true
        }
        _ => {
            problems.count(Code::Syntax) * 3
                < filled_lines(text).filter(|line| !line.starts_with('#')).count() * 2
        }
    };
    let names: Vec<&str> = FORMATS.iter().filter(|it| it.is_readable()).map(|format| format.name()).collect();
    let message = format!(
        "This file is in no syntax that Nerode knows. It reads these: {}. {}",
        names.join(", "),
        edge_list_advice(ending)
    );
    (!is_ours).then(|| refused(reading.format, Code::Unsupported, Span::of(sample[0], text), &message))
}
