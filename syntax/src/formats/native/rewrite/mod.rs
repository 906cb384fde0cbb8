//! Changes to a user's text that leave the rest of it byte for byte, and lose no comment.

mod columns;
mod directives;
mod edge_style;
mod marks;
mod moore;
pub(super) mod repair;
pub(super) mod replace;
mod restyle;
mod row_style;
pub(super) mod states;
pub(super) mod stroke;
pub(super) mod trap;

use unicode_width::UnicodeWidthStr;

use super::Layout;
use super::line::Line;
use crate::reading::source_map::Cuts;
use crate::text::{Span, TextEdit, line_break, line_end};

/// Deletes a line with its comment.
fn delete_line(line: &Line) -> TextEdit {
    TextEdit::delete(Span { start: line.span.start, end: line.next })
}

/// What must stand before a comment once it leaves its statement. A remark written freehand has no marker yet.
fn missing_marker(text: &str, comment: Span) -> &'static str {
    if text[comment].starts_with(['#', '/']) { "" } else { "# " }
}

/// Deletes a line, but leaves its comment on a line of its own.
pub(super) fn clear_line(text: &str, line: &Line) -> TextEdit {
    match line.comment {
        Some(comment) => TextEdit::replace(
            Span { start: line.punctuated(text).start, end: comment.start },
            missing_marker(text, comment),
        ),
        None => delete_line(line),
    }
}

/// Takes statements away, also where several share a line.
#[derive(Default)]
struct Removals {
    edits: Vec<TextEdit>,
    /// Those that share a line, in order.
    shared: Vec<Span>,
}

impl Removals {
    fn remove(&mut self, text: &str, line: &Line) {
        if line.is_shared {
            self.shared.push(line.span);
        } else {
            self.edits.push(clear_line(text, line));
        }
    }

    fn finish(mut self, layout: &Layout, text: &str) -> Vec<TextEdit> {
        let statements = layout.script.iter().flat_map(|script| &script.statements);
        let edges: Vec<Span> =
            statements.filter(|it| it.line.is_shared && it.line.is_edge()).map(|it| it.line.span).collect();
        let are_neighbours = |one: &Span, next: &Span| {
            text[one.end as usize..next.start as usize].chars().all(|it| ",; \t".contains(it))
        };
        let stays = |edge: &Span| self.shared.binary_search(edge).is_err();
        let mut cuts = Cuts::new(text, &[]);
        for run in edges.chunk_by(are_neighbours) {
            if run.iter().any(stays) {
                cuts.thin(run.iter().map(|edge| (*edge, stays(edge))));
            } else {
                let whole = run[0].to(run[run.len() - 1]);
                let has_mark = text[whole.end as usize..].starts_with([',', ';', '.']);
                cuts.cut(Span { end: whole.end + u32::from(has_mark), ..whole });
            }
        }
        self.edits.extend(cuts.finish());
        self.edits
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

    fn replace_cell(&mut self, layout: &Layout, span: Span, new: &str) -> TextEdit {
        // A target may repeat the star of its row, which goes with it.
        let stars = |side: bool| u32::from(side && layout.script.is_some());
        let start = span.start - stars(self.text[..span.start as usize].ends_with('*'));
        let end = span.end + stars(self.text[span.end as usize..].starts_with('*'));
        let edit = layout.replace_in_cell(self.text, Span { start, end }, new);
        self.replace(edit.span, &edit.text)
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
