//! Places in a text, as byte offsets, and edits to it.

use std::ops::{Index, Range};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn empty_at(offset: u32) -> Self {
        Self { start: offset, end: offset }
    }

    /// The place of `part`, which must be a slice of `text`.
    pub fn of(part: &str, text: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `other`.
    pub fn to(self, other: Span) -> Self {
        Self { start: self.start, end: other.end }
    }

    /// From the start of the first line that it touches to the end of the last.
    pub fn whole_lines(self, text: &str) -> Self {
        Self::new(line_start(text, self.start as usize), line_end(text, self.end as usize).0)
    }

    /// Ends count, since a cursor just behind a name is on it.
    pub fn touches(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

impl Index<Span> for str {
    type Output = str;

    #[inline]
    fn index(&self, span: Span) -> &str {
        &self[span.range()]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl TextEdit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: u32, text: impl Into<String>) -> Self {
        Self::replace(Span::empty_at(offset), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }
}

/// Sorts edits and joins those that touch, since editors disagree on the order of such.
/// Insertions at one place keep their order. `None` if two overlap.
pub(crate) fn tidy_edits(mut edits: Vec<TextEdit>) -> Option<Vec<TextEdit>> {
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|next, edit| {
        let touches = edit.span.end == next.span.start;
        if touches {
            edit.span.end = next.span.end;
            edit.text.push_str(&next.text);
        }
        touches
    });
    edits.is_sorted_by(|edit, next| edit.span.end < next.span.start).then_some(edits)
}

/// `edits` must be in order and apart.
pub fn apply_edits(text: &str, edits: &[TextEdit]) -> String {
    let mut edited = String::with_capacity(text.len());
    let mut done = 0;
    for edit in edits {
        edited.push_str(&text[done..edit.span.start as usize]);
        edited.push_str(&edit.text);
        done = edit.span.end as usize;
    }
    edited + &text[done..]
}

/// The edits to a text that do `first`, which makes `between` of it, and then `second`. All are in order and apart.
pub(crate) fn compose_edits(first: &[TextEdit], between: &str, second: &[TextEdit]) -> Vec<TextEdit> {
    // Each stretch of `between` that either changes, and by how much `first` has made it longer.
    let mut stretches: Vec<(Span, i64)> = second.iter().map(|edit| (edit.span, 0)).collect();
    let mut shift = 0;
    for edit in first {
        let start = (i64::from(edit.span.start) + shift) as usize;
        let growth = edit.text.len() as i64 - edit.span.range().len() as i64;
        stretches.push((Span::new(start, start + edit.text.len()), growth));
        shift += growth;
    }
    stretches.sort_unstable();
    stretches.dedup_by(|next, stretch| {
        let joins = next.0.start <= stretch.0.end;
        if joins {
            stretch.0.end = stretch.0.end.max(next.0.end);
            stretch.1 += next.1;
        }
        joins
    });
    let mut composed = Vec::new();
    let mut second = second.iter().peekable();
    let mut shift = 0;
    for (span, growth) in stretches {
        let mut text = String::new();
        let mut done = span.start;
        while let Some(edit) = second.next_if(|edit| edit.span.end <= span.end) {
            text.extend([&between[done as usize..edit.span.start as usize], &edit.text]);
            done = edit.span.end;
        }
        text.push_str(&between[done as usize..span.end as usize]);
        let start = i64::from(span.start) - shift;
        shift += growth;
        composed
            .push(TextEdit::replace(Span::new(start as usize, (i64::from(span.end) - shift) as usize), text));
    }
    composed
}

/// Where the line with `offset` ends, and where the next begins. LF, CRLF and CR end a line.
#[inline]
pub(crate) fn line_end(text: &str, offset: usize) -> (usize, usize) {
    let rest = &text.as_bytes()[offset..];
    match memchr::memchr2(b'\n', b'\r', rest) {
        Some(length) => {
            (offset + length, offset + length + if rest[length..].starts_with(b"\r\n") { 2 } else { 1 })
        }
        None => (text.len(), text.len()),
    }
}

pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |end| end + 1)
}

/// Each line without its end. A text that ends in a line break has no further, empty line.
pub fn lines(text: &str) -> impl Iterator<Item = Span> + Clone {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (end, next) = (start < text.len()).then(|| line_end(text, start))?;
        Some(Span::new(std::mem::replace(&mut start, next), end))
    })
}

/// The line break that the text uses first, for lines that we add.
pub(crate) fn line_break(text: &str) -> &str {
    let (end, next) = line_end(text, 0);
    if end == next { "\n" } else { &text[end..next] }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    /// Edits in order and apart, from how much each skips, takes and puts.
    fn edits_of(text: &str, steps: &[(usize, usize, usize)], letter: &str) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        let mut free = 0;
        for &(skipped, taken, put) in steps {
            let start = free + skipped;
            if start + taken <= text.len() {
                edits.push(TextEdit::replace(Span::new(start, start + taken), letter.repeat(put)));
                free = start + taken + 1;
            }
        }
        edits
    }

    proptest! {
        #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn composed_edits_do_what_all_do_in_turn(rounds in vec(vec((0..4usize, 0..4usize, 0..4usize), 0..5), 1..5)) {
            let first = "abcdefghijkl";
            let mut text = first.to_owned();
            let mut composed = Vec::new();
            for (steps, letter) in rounds.iter().zip(["1", "2", "3", "4"]) {
                let edits = edits_of(&text, steps, letter);
                composed = compose_edits(&composed, &text, &edits);
                text = apply_edits(&text, &edits);
                prop_assert!(composed.is_sorted_by(|edit, next| edit.span.end < next.span.start));
                prop_assert_eq!(&apply_edits(first, &composed), &text);
            }
        }
    }
}
