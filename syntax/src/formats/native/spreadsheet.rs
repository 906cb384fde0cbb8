//! Names inside a spreadsheet's cells, whose quotes hold a cell together and are doubled inside it.

use super::Layout;
use crate::text::quoting::{quoted_end, unquoted};
use crate::text::{Span, TextEdit};

fn is_quoted(spelled: &str) -> bool {
    spelled.starts_with('"') && quoted_end(spelled, 0) == Some(spelled.len())
}

pub(super) fn quoted_cell(content: &str) -> String {
    format!("\"{}\"", content.replace('"', "\"\""))
}

/// A state, spelled for a plain line or as in another cell, as the spreadsheet shows it. A cell needs no second
/// pair of quotes to hold words.
pub(super) fn shown_state(spelled: &str) -> String {
    if !is_quoted(spelled) {
        return spelled.replace("\"\"", "\"");
    }
    let name = unquoted(spelled);
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|it| it.is_alphanumeric() || it == '"');
    let is_words = name.starts_with(char::is_alphanumeric) && name.split(' ').all(is_word);
    if is_words && name.contains([' ', '"']) { name.into() } else { spelled.into() }
}

impl Layout {
    /// Puts `new` at `span`. If that is in a spreadsheet's cell, the cell stays one.
    pub(super) fn replace_in_cell(&self, text: &str, span: Span, new: &str) -> TextEdit {
        let delimiter = self.grid().filter(|grid| grid.has_quotes()).and_then(|grid| grid.delimiter);
        let Some((delimiter, cell)) = delimiter.zip(self.cell_at(span)) else {
            return TextEdit::replace(span, new);
        };
        let is_symbol = self.header.as_ref().is_some_and(|header| header.line.touches(span));
        let before = &text[cell.start as usize..span.start as usize];
        let behind = &text[span.end as usize..cell.end as usize];
        let is_member = before.contains(['{', ',']) || behind.trim_start().starts_with([',', '}']);
        let shown = if is_symbol || (is_member && is_quoted(new)) { new.into() } else { shown_state(new) };
        if before.starts_with('"') {
            TextEdit::replace(span, shown.replace('"', "\"\""))
        } else if shown.contains([delimiter, '"', '#']) {
            TextEdit::replace(cell, quoted_cell(&[before, &shown, behind].concat()))
        } else {
            TextEdit::replace(span, shown)
        }
    }
}
