//! A piece of a document as a text of its own, and how its offsets and edits carry over.

use crate::text::{Span, TextEdit, apply_edits, line_end, line_start};

/// A stretch that is the same in both texts. It goes on to where the next starts.
#[derive(Clone, Copy)]
struct Stretch {
    inner: u32,
    outer: u32,
    /// Where its line starts in the document, before the margin.
    outer_line: u32,
}

pub(super) struct Excerpt {
    /// One, or one for each line if those have a margin.
    stretches: Vec<Stretch>,
    body: Span,
    inner_length: u32,
    margin: String,
}

/// `line` without as much of `margin` as it has.
fn without_margin<'a>(line: &'a str, margin: &str) -> &'a str {
    let mut rest = line;
    for mark in margin.chars() {
        let unindented = if mark == '>' { rest.trim_start_matches(' ') } else { rest };
        rest = unindented.strip_prefix(mark).unwrap_or(rest);
    }
    rest
}

impl Excerpt {
    /// The text at `body`, without the `margin` of its lines.
    pub fn cut(document: &str, body: Span, margin: &str) -> (Self, String) {
        let mut text = String::new();
        let mut stretches = Vec::new();
        let mut at = body.start as usize;
        loop {
            let next = if margin.is_empty() {
                body.end as usize
            } else {
                line_end(&document[..body.end as usize], at).1
            };
            let starts_line = line_start(document, at) == at;
            let content =
                if starts_line { without_margin(&document[at..next], margin) } else { &document[at..next] };
            let outer = Span::of(content, document).start;
            stretches.push(Stretch { inner: text.len() as u32, outer, outer_line: at as u32 });
            text.push_str(content);
            at = next;
            if at >= body.end as usize {
                break;
            }
        }
        (Self { stretches, body, inner_length: text.len() as u32, margin: margin.into() }, text)
    }

    fn stretch_at(&self, inner: u32) -> Stretch {
        self.stretches[self.stretches.partition_point(|stretch| stretch.inner <= inner) - 1]
    }

    pub fn outer(&self, span: Span) -> Span {
        let outer = |inner: u32, stretch: Stretch| stretch.outer + (inner - stretch.inner);
        // What ends with a line break does not take in the next line's margin.
        let last = span.end.saturating_sub(1).max(span.start);
        Span {
            start: outer(span.start, self.stretch_at(span.start)),
            end: outer(span.end, self.stretch_at(last)),
        }
    }

    /// As much of `span` as lies in the excerpt. `None` if the two do not touch.
    pub fn inner(&self, span: Span) -> Option<Span> {
        let inner = |outer: u32| {
            let index =
                self.stretches.partition_point(|stretch| stretch.outer_line <= outer).saturating_sub(1);
            let stretch = self.stretches[index];
            (stretch.inner + outer.saturating_sub(stretch.outer)).min(self.inner_length)
        };
        span.touches(self.body).then(|| Span { start: inner(span.start), end: inner(span.end) })
    }

    /// The edits to the document that do what `edits`, which are in order and apart, do to the excerpt's `text`.
    pub fn outer_edits(&self, text: &str, edits: &[TextEdit]) -> Vec<TextEdit> {
        let shifted = |edit: &TextEdit| TextEdit::replace(self.outer(edit.span), &edit.text);
        if self.margin.is_empty() {
            return edits.iter().map(shifted).collect();
        }
        let lines = |edit: &TextEdit| {
            Span::new(line_start(text, edit.span.start as usize), line_end(text, edit.span.end as usize).1)
        };
        let keeps_lines = |edit: &TextEdit| {
            let line = lines(edit);
            ![&text[edit.span], &edit.text].iter().any(|part| part.contains(['\n', '\r']))
                && !text[line].trim().is_empty()
        };
        let mut outer = Vec::new();
        for run in edits.chunk_by(|edit, next| lines(next).start <= lines(edit).end) {
            if run.iter().all(keeps_lines) {
                outer.extend(run.iter().map(shifted));
            } else {
                outer.push(self.with_margins(text, lines(&run[0]).to(lines(&run[run.len() - 1])), run));
            }
        }
        outer
    }

    /// One edit that writes whole `lines` anew, each with its margin.
    fn with_margins(&self, text: &str, lines: Span, edits: &[TextEdit]) -> TextEdit {
        let within = |edit: &TextEdit| {
            let span = Span { start: edit.span.start - lines.start, end: edit.span.end - lines.start };
            TextEdit::replace(span, &edit.text)
        };
        let edited = apply_edits(&text[lines], &edits.iter().map(within).collect::<Vec<_>>());
        let is_behind_last_line = |inner: u32| inner == self.inner_length && text.ends_with(['\n', '\r']);
        let line_start = |inner: u32| {
            if is_behind_last_line(inner) { self.body.end } else { self.stretch_at(inner).outer_line }
        };
        let start = line_start(lines.start);
        let end = if lines.end == self.inner_length { self.body.end } else { line_start(lines.end) };
        let first = self.stretches[0];
        // A table that starts behind a list's bullet has no margin of its own on that line.
        let mut has_margin = start != first.outer || text.is_empty();
        let mut new = String::new();
        for line in edited.split_inclusive('\n') {
            if has_margin {
                new.push_str(if line.trim().is_empty() { self.margin.trim_end() } else { &self.margin });
            }
            new.push_str(line);
            has_margin = true;
        }
        TextEdit::replace(Span { start, end }, new)
    }
}
