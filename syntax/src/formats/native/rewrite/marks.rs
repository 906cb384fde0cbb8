//! Changing whether one state starts or accepts.

use super::repair::Editor;
use super::row_style::RowStyle;
use super::states::edit_list;
use super::{Columns, directives};
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Line};
use crate::text::{Span, TextEdit};

fn marker(row: &Line, key: Key) -> Option<Span> {
    if key == Key::Start { row.markers.start } else { row.markers.accept }
}

/// `key` is `Start` or `Accept`.
impl Editor<'_> {
    pub(super) fn mark(&self, key: Key) -> Option<Vec<TextEdit>> {
        let spelled = self.spelled(self.state);
        if let Some(edit) = directives::extend(self.layout, self.text, key, spelled) {
            return Some(vec![edit]);
        }
        match self.layout.notation {
            Notation::Edges => Some(vec![directives::add(self.layout, self.source, key, spelled)]),
            Notation::Table if self.layout.script.is_some() => self.marked_row(key, true),
            Notation::Table => self.with_row(|row| Some(vec![self.new_marker(row, key)?])),
        }
    }

    pub(super) fn unmark(&self, key: Key) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            if directives::has_key(&line, key) {
                let fate = |state| (state != self.state).then_some(state);
                edits.extend(edit_list(self.layout, self.source, &line, line.tokens, &fate));
            }
            let Some(marker) = marker(&line, key).filter(|_| self.is_own(&line)) else { continue };
            if self.layout.script.is_some() {
                edits.extend(self.marked_row(key, false).unwrap_or_default());
            } else {
                let is_padded = self.text[line.span].contains(' ');
                let width = if is_padded { self.text[marker].chars().count() } else { 0 };
                edits.push(TextEdit::replace(marker, " ".repeat(width)));
            }
        }
        edits
    }

    /// Writes the state's row again with its new marks, where those are words or columns.
    fn marked_row(&self, key: Key, is_marked: bool) -> Option<Vec<TextEdit>> {
        let style = RowStyle::of(self.layout, self.text)?;
        self.with_row(|row| {
            let targets = vec![String::new(); self.layout.columns().len()];
            let written = |is_marked| {
                let has = |other| if other == key { is_marked } else { marker(row, other).is_some() };
                style.row(self.spelled(self.state), has(Key::Start), has(Key::Accept), &targets)
            };
            let changes =
                written(is_marked).into_iter().zip(written(!is_marked)).zip(self.layout.cells_of(row)?);
            let mut columns = Columns::new(self.text, row);
            Some(
                changes
                    .filter(|((new, old), _)| new != old)
                    .map(|((new, _), &cell)| columns.replace(cell, &new))
                    .collect(),
            )
        })
    }

    /// The mark before a row's name, in the room that a padded table has for it.
    fn new_marker(&self, row: &Line, key: Key) -> Option<TextEdit> {
        let name = row.tokens.first()?.span.start;
        let end = row.markers.accept.map_or(name, |star| star.start);
        let before = &self.text[Span { start: row.span.start, end }];
        if key == Key::Accept {
            let room = if before.ends_with("  ") { 2 } else { 0 };
            return Some(TextEdit::replace(Span { start: end - room, end }, "* "));
        }
        let spaces = (before.len() - before.trim_end_matches(' ').len()) as u32;
        // One space stays behind a border.
        let room = if before.trim().is_empty() { spaces } else { spaces.saturating_sub(1) };
        let start = end - room;
        Some(TextEdit::replace(Span { start, end: start + room.min(2) }, "->"))
    }
}
