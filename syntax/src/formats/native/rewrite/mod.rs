//! Changes to a user's text that leave the rest of it byte for byte, and lose no comment.

pub(super) mod repair;
pub(super) mod replace;
pub(super) mod states;
pub(super) mod trap;

use unicode_width::UnicodeWidthStr;

use super::line::Line;
use crate::text::{Span, TextEdit, line_break, line_end};

/// Deletes a line with its comment.
fn delete_line(line: &Line) -> TextEdit {
    TextEdit::delete(Span { start: line.span.start, end: line.next })
}

/// Deletes a line, but leaves its comment on a line of its own.
fn clear_line(text: &str, line: &Line) -> TextEdit {
    match line.comment {
        Some(comment) => TextEdit::delete(Span { start: line.content(text).start, end: comment.start }),
        None => delete_line(line),
    }
}

/// Adds `lines`, each ending in `\n`, under the line that `offset` is on, with the file's own line breaks.
fn insert_below(text: &str, offset: u32, lines: &str) -> TextEdit {
    let (end, _) = line_end(text, offset as usize);
    let lines = format!("\n{}", lines.strip_suffix('\n').unwrap_or(lines));
    TextEdit::insert(end as u32, lines.replace('\n', line_break(text)))
}

/// Replaces parts of one line. If that is padded into columns, what follows each part stays where it is.
struct Columns<'a> {
    line: Span,
    text: &'a str,
    is_padded: Option<bool>,
}

impl<'a> Columns<'a> {
    fn new(text: &'a str, line: &Line) -> Self {
        Self { line: line.span, text, is_padded: None }
    }

    fn is_padded(&mut self) -> bool {
        *self
            .is_padded
            .get_or_insert_with(|| ["  ", " | "].iter().any(|pad| self.text[self.line].contains(pad)))
    }

    fn replace(&mut self, span: Span, new: &str) -> TextEdit {
        let rest = &self.text[span.end as usize..self.line.end as usize];
        let spaces = rest.len() - rest.trim_start_matches(' ').len();
        if !self.is_padded() || spaces == 0 || spaces == rest.len() {
            return TextEdit::replace(span, new);
        }
        let gap = (self.text[span].width() + spaces).saturating_sub(new.width()).max(1);
        let more = gap.saturating_sub(spaces);
        let fewer = spaces.saturating_sub(gap);
        TextEdit::replace(
            Span { start: span.start, end: span.end + fewer as u32 },
            new.to_owned() + &" ".repeat(more),
        )
    }
}
