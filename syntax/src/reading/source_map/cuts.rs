//! Deleting parts of a text as a person would: with their separators and emptied lines, but not the comments.

use crate::text::{Span, TextEdit, line_end};

const BLANKS: [char; 2] = [' ', '\t'];

pub struct Cuts<'a> {
    text: &'a str,
    /// In order.
    comments: &'a [Span],
    spans: Vec<Span>,
    edits: Vec<TextEdit>,
}

impl<'a> Cuts<'a> {
    pub fn new(text: &'a str, comments: &'a [Span]) -> Self {
        Self { text, comments, spans: Vec::new(), edits: Vec::new() }
    }

    pub fn edit(&mut self, edit: TextEdit) {
        self.edits.push(edit);
    }

    fn comments_in(&self, span: Span) -> impl Iterator<Item = Span> + use<'a> {
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        self.comments[first..].iter().copied().take_while(move |comment| comment.end <= span.end)
    }

    /// Where a comment ends, with its line break if it has one.
    fn behind(&self, comment: Span) -> usize {
        let end = comment.end as usize;
        if self.text[end..].starts_with(['\n', '\r']) { line_end(self.text, end).1 } else { end }
    }

    pub fn cut(&mut self, span: Span) {
        let mut start = span.start as usize;
        for comment in self.comments_in(span) {
            self.push(start, self.text[..comment.start as usize].trim_end().len());
            start = self.behind(comment);
        }
        self.push(start, span.end as usize);
    }

    fn push(&mut self, start: usize, end: usize) {
        if start < end && !self.text[start..end].trim().is_empty() {
            self.spans.push(Span::new(start, end));
        }
    }

    /// Puts `new` in the place of `span`, behind the comments that stood there.
    pub fn replace(&mut self, span: Span, new: &str) {
        let kept =
            self.comments_in(span).map(|comment| &self.text[comment.start as usize..self.behind(comment)]);
        let kept = kept.flat_map(|comment| [comment, if comment.ends_with(['\n', '\r']) { "" } else { " " }]);
        self.edit(TextEdit::replace(span, kept.chain([new]).collect::<String>()));
    }

    /// Cuts the members of a list that do not stay, each with one separator.
    pub fn thin(&mut self, members: impl Iterator<Item = (Span, bool)>) {
        let mut members = members.peekable();
        let mut before = Span::default();
        let mut has_kept = false;
        while let Some((span, stays)) = members.next() {
            if !stays {
                let (gap, with_gap) = match members.peek() {
                    _ if has_kept => (before.end..span.start, Span { start: before.end, ..span }),
                    Some((next, _)) => (span.end..next.start, Span { end: next.start, ..span }),
                    None => (0..0, span),
                };
                let has_separator = !self.text[gap.start as usize..gap.end as usize].trim().is_empty();
                self.cut(if has_separator { with_gap } else { span });
            }
            before = span;
            has_kept = has_kept || stays;
        }
    }

    pub fn finish(mut self) -> Vec<TextEdit> {
        let text = self.text;
        self.spans.sort_unstable();
        self.spans.dedup_by(|next, span| {
            let joins = next.start <= span.end
                || text[span.end as usize..next.start as usize].trim_start_matches(BLANKS).is_empty();
            if joins {
                span.end = span.end.max(next.end);
            }
            joins
        });
        self.edits.extend(self.spans.iter().map(|&span| TextEdit::delete(with_blanks(text, span))));
        self.edits
    }
}

/// `span` with its lines if nothing else is on them, else with the blanks that would be left over.
fn with_blanks(text: &str, span: Span) -> Span {
    let start = span.start as usize;
    let end = span.end as usize;
    let before = text[..start].trim_end_matches(BLANKS);
    let after = text[end..].trim_start_matches(BLANKS);
    let left = before.len();
    let right = text.len() - after.len();
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    let ends_line = after.is_empty() || after.starts_with(['\n', '\r']);
    match (starts_line, ends_line) {
        (true, true) => Span::new(left, line_end(text, right).1),
        (false, false) if after.starts_with(['}', ';']) => Span::new(left, end),
        (false, true) => Span::new(left, end),
        (false, false) if left == start && !before.ends_with('{') => span,
        (_, false) => Span::new(start, right),
    }
}
