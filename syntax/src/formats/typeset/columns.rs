//! What each column of a table is for.

use super::cell::{Marks, is_nothing, marked_name};
use crate::text::tex::{Plain, is_boxed};

const WORDS_FOR_REMARKS: [&str; 8] =
    ["meaning", "description", "note", "comment", "remark", "explanation", "closure", "eclose"];
const YES: [&str; 13] = ["yes", "y", "true", "t", "1", "+", "*", "✓", "✔", "✅", "f", "→", "->"];
const NO: [&str; 7] = ["no", "n", "false", "0", "✗", "❌", "×"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Names,
    /// Signs or words that mark a row, under no heading.
    Marks,
    /// Yes or no, under a heading that names a mark.
    Flags(Marks),
    Targets,
    /// For people to read.
    Remarks,
    Outputs,
}

/// `rows` are the printed cells, the header first.
pub(super) fn of(rows: &[Vec<Plain>]) -> Vec<Column> {
    let mut columns = Vec::new();
    let mut has_names = false;
    for (index, heading) in rows[0].iter().enumerate() {
        let cells = || rows[1..].iter().filter_map(|row| row.get(index)).map(|cell| cell.text.as_str());
        let lower = heading.text.to_lowercase();
        let has_only_marks = || cells().all(|cell| marks_in(cell).is_some());
        let column = match Marks::named_by(&heading.text) {
            // It may also be a symbol, or say what the first column lists.
            Some(marks) if cells().all(|cell| flag(cell, true).is_some()) && !is_boxed(&heading.text) => {
                Column::Flags(marks)
            }
            _ if (!has_names || lower.is_empty() || matches!(&*lower, "type" | "kind"))
                && has_only_marks() =>
            {
                Column::Marks
            }
            _ if !has_names => Column::Names,
            _ if lower == "f"
                && cells().all(|cell| flag(cell, true).is_some() && cell.parse::<u8>().is_err())
                && cells().any(|cell| ["yes", "+", "*", "✓"].contains(&cell)) =>
            {
                Column::Flags(Marks { starts: false, accepts: true })
            }
            _ if matches!(&*lower, "output" | "out" | "outputs") => Column::Outputs,
            _ if WORDS_FOR_REMARKS.iter().any(|word| lower.trim_end_matches('s').ends_with(word)) => {
                Column::Remarks
            }
            _ => Column::Targets,
        };
        has_names |= column == Column::Names;
        columns.push(column);
    }
    columns
}

/// `None` if the cell holds more than marks.
pub(super) fn marks_in(cell: &str) -> Option<Marks> {
    let (marks, rest) = marked_name(cell);
    if is_nothing(rest.trim_matches([',', ' '])) {
        Some(marks)
    } else {
        Some(marks.and(Marks::named_by(rest)?))
    }
}

/// A cross ticks a box, unless other cells have a tick.
pub(super) fn flag(cell: &str, is_cross_yes: bool) -> Option<bool> {
    let lower = cell.to_lowercase();
    if lower == "x" {
        Some(is_cross_yes)
    } else if YES.contains(&&*lower) {
        Some(true)
    } else {
        (NO.contains(&&*lower) || is_nothing(cell)).then_some(false)
    }
}

/// A heading or an input, without the words that lead up to its symbols.
pub(super) fn symbols_in(cell: &Plain) -> Plain {
    Plain { text: without_lead(&cell.text).into(), unknown: cell.unknown.clone() }
}

/// The symbols of a heading such as `Input 0`, `x = 0` or `δ(q, 0)`.
pub(super) fn without_lead(heading: &str) -> &str {
    let call = heading.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    if let Some((_, symbols)) = call {
        return symbols.trim();
    }
    let mut rest = heading;
    for lead in ["next state", "for", "on", "input", "symbol", "x ="] {
        let behind = rest
            .get(..lead.len())
            .filter(|start| start.eq_ignore_ascii_case(lead))
            .map(|_| &rest[lead.len()..]);
        let symbols = behind
            .filter(|behind| behind.starts_with([' ', ':', '=']))
            .map(|it| it.trim_start_matches([' ', ':', '=']));
        rest = symbols.filter(|symbols| !symbols.is_empty()).unwrap_or(rest);
    }
    let rest = rest.strip_prefix("x=").filter(|symbols| !symbols.is_empty()).unwrap_or(rest);
    let inside = rest.strip_prefix(['(', '\'', '`']).and_then(|rest| rest.strip_suffix([')', '\'']));
    inside.filter(|inside| inside.chars().count() == 1).unwrap_or(rest)
}

/// Whether a heading is a capitalized word or a phrase, as the headings of ordinary tables are.
pub(super) fn is_title(heading: &str) -> bool {
    let heading = without_lead(heading);
    let is_capitalized =
        heading.starts_with(char::is_uppercase) && heading.matches(char::is_lowercase).count() > 0;
    let is_phrase =
        heading.contains(' ') && !heading.contains(',') && heading.matches(char::is_alphabetic).count() > 3;
    !is_boxed(heading) && (is_capitalized || is_phrase)
}
