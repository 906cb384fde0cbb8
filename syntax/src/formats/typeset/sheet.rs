//! What the edits of both layouts share: changing cells, and removing rows without losing their notes.

use super::Markup;
use super::grid::Grid;
use crate::reading::source_map::{Cuts, ListMap};
use crate::text::{Span, TextEdit, line_break};

pub(super) struct Sheet {
    pub names: ListMap,
    pub markup: Markup,
    pub grid: Grid,
    /// For each row below the header, what it says for people to read.
    pub notes: Vec<Vec<String>>,
}

impl Sheet {
    /// The edits that remove `rows`, which are counted below the header. Their notes become comments above the table.
    pub fn without_rows(&self, text: &str, rows: &[usize]) -> Vec<TextEdit> {
        let mut cuts = Cuts::new(text, &self.grid.comments);
        for piece in rows.iter().flat_map(|&row| self.grid.pieces_of(row + 1)) {
            if self.grid.is_transposed {
                cuts.replace(piece, "");
            } else {
                cuts.cut(piece);
            }
        }
        let notes: Vec<String> = rows.iter().flat_map(|&row| &self.notes[row]).cloned().collect();
        if let Some(comments) =
            self.markup.format().with_remarks("", &notes, true).filter(|it| !it.is_empty())
        {
            cuts.edit(TextEdit::insert(0, comments.replace('\n', line_break(text))));
        }
        cuts.finish()
    }

    /// The edits that add `rows` of cells at the end.
    pub fn with_rows(&self, text: &str, rows: &[Vec<&str>]) -> Vec<TextEdit> {
        let line = |cells: &Vec<&str>| match self.markup {
            Markup::Markdown => format!("| {} |\n", cells.join(" | ")),
            Markup::Tabular => format!("{} \\\\\n", cells.join(" & ")),
        };
        let last = self.grid.rows[self.grid.rows.len() - 1].whole;
        let mut edits = Vec::new();
        if self.markup == Markup::Tabular && !text[last].contains("\\\\") {
            edits.push(TextEdit::insert(last.end, " \\\\"));
        }
        edits.push(self.names.insert_below(text, last.end, &rows.iter().map(line).collect::<String>()));
        edits
    }

    /// Keeps the next cell where it is, as far as the spaces behind this one allow.
    pub fn replace_cell(&self, text: &str, cell: Span, new: &str) -> TextEdit {
        if self.grid.is_transposed {
            // The spaces may go with the next column.
            return TextEdit::replace(cell, new);
        }
        let behind = &text[cell.end as usize..];
        let spaces = behind.len() - behind.trim_start_matches(' ').len();
        let old_width = text[cell].chars().count() + spaces;
        let is_last = behind[spaces..].is_empty() || behind[spaces..].starts_with(['\n', '\r']);
        let least = if is_last { 0 } else { usize::from(spaces > 0 || cell.range().is_empty()) };
        let padding =
            if spaces > 1 { old_width.saturating_sub(new.chars().count()).max(least) } else { least };
        TextEdit::replace(
            Span { end: cell.end + spaces as u32, ..cell },
            format!("{new}{}", " ".repeat(padding)),
        )
    }
}
