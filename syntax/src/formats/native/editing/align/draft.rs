//! A line's new content, and from that the edit, with the comments of a block in one column.

use unicode_width::UnicodeWidthStr;

use crate::formats::native::line::Line;
use crate::formats::native::write::WIDEST_COLUMN;
use crate::text::quoting::is_space;
use crate::text::{Span, TextEdit};

/// A longer line does not push the comments of the others to the right.
const FURTHEST_COMMENT: usize = 72;

pub(super) struct Draft {
    pub line: Span,
    /// From the start of the line to the end of what stands before its comment.
    pub old: Span,
    comment: Option<Span>,
    pub new: String,
}

impl Draft {
    pub fn of(text: &str, line: &Line) -> Self {
        Self {
            line: line.span,
            old: line.span.to(line.punctuated(text)),
            comment: line.comment,
            new: String::new(),
        }
    }

    #[must_use]
    pub fn with(self, mut new: String) -> Self {
        new.truncate(new.trim_end_matches(' ').len());
        Self { new, ..self }
    }

    pub fn unchanged(self, text: &str) -> Self {
        Self { new: text[self.old].to_owned(), ..self }
    }

    /// Takes the spaces off the end of a line that is otherwise left alone.
    pub fn trimmed(text: &str, line: &Line) -> Option<TextEdit> {
        difference(text, line.span, text[line.span].trim_end_matches(is_space))
    }
}

/// Makes each of `widths` as wide as its cell, unless that is too wide to pad the others for.
pub(super) fn widen<'a>(widths: &mut Vec<usize>, cells: impl Iterator<Item = &'a str>) {
    for (column, width) in cells.map(UnicodeWidthStr::width).enumerate() {
        widths.resize(widths.len().max(column + 1), 0);
        widths[column] = widths[column].max(if width <= WIDEST_COLUMN { width } else { 1 });
    }
}

pub(super) fn edits(text: &str, drafts: &[Draft]) -> Vec<TextEdit> {
    let commented = || drafts.iter().filter_map(|draft| Some((draft, draft.comment?)));
    // Comments that stand in one column already stay there.
    let mut columns = commented().map(|(draft, comment)| {
        let gap = &text[draft.old.end as usize..comment.start as usize];
        let is_kept = draft.new == text[draft.old] && !gap.is_empty() && gap.bytes().all(|byte| byte == b' ');
        is_kept.then(|| draft.new.width() + gap.len())
    });
    let shared = columns.next().flatten().filter(|&first| columns.all(|column| column == Some(first)));
    let widths = commented().map(|(draft, _)| draft.new.width()).filter(|&width| width <= FURTHEST_COMMENT);
    let column = shared.unwrap_or_else(|| widths.max().unwrap_or(0) + 2);
    let edit = |draft: &Draft| match draft.comment {
        None => difference(text, draft.line, &draft.new),
        Some(comment) => {
            let gap = " ".repeat(column.saturating_sub(draft.new.width()).max(if shared.is_some() {
                1
            } else {
                2
            }));
            difference(
                text,
                draft.line,
                &[&draft.new, &gap, text[comment].trim_end_matches(is_space)].concat(),
            )
        }
    };
    drafts.iter().filter_map(edit).collect()
}

/// The smallest single edit that makes `new` of `span`, so that a cursor elsewhere on the line stays put.
fn difference(text: &str, span: Span, new: &str) -> Option<TextEdit> {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(old, _)| old.len_utf8()).sum()
    }
    let old = Some(&text[span]).filter(|&old| old != new)?;
    let head = shared(old.chars().zip(new.chars()));
    let old = &old[head..];
    let new = &new[head..];
    let tail = shared(old.chars().rev().zip(new.chars().rev()));
    Some(TextEdit::replace(Span::of(&old[..old.len() - tail], text), &new[..new.len() - tail]))
}
