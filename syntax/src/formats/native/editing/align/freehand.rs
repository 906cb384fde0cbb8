//! Lines that are written freehand keep their indentation and punctuation, and have their columns lined up.

use super::draft::{Draft, widen};
use crate::formats::native::Layout;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::write::push_padded;
use crate::text::Span;

/// Lines that share their columns, each as its cells.
#[derive(Default)]
pub(super) struct Columns(Vec<(Draft, Vec<String>)>);

impl Columns {
    /// A transition has its sign in a column, and a triple that spaces part has all three.
    pub fn add_transition(&mut self, text: &str, line: &Line) {
        let Shape::Edge { arrow } = line.shape else { return };
        let draft = Draft::of(text, line);
        let sign = line.tokens[arrow].span;
        let starts = match line.tail {
            Some(tail) => vec![tail.start],
            None if sign.start < sign.end => vec![sign.start],
            None if text[draft.old].contains([',', '\t', '|']) => Vec::new(),
            None => vec![line.tokens[1].span.start, line.tokens[3].span.start],
        };
        let is_spaced = |start: &u32| text[..*start as usize].ends_with(' ');
        let mut from = draft.old.start;
        let mut cells = Vec::new();
        for end in starts.into_iter().filter(is_spaced).chain([draft.old.end]) {
            cells.push(text[Span { start: from, end }].trim_end_matches(' ').to_owned());
            from = end;
        }
        self.0.push((draft, cells));
    }

    /// Adds a row, if only spaces part its cells.
    pub fn add_row(&mut self, layout: &Layout, text: &str, line: &Line) {
        let draft = Draft::of(text, line);
        let Some(cells) = layout.cells_of(line) else { return };
        let mut gaps = cells.windows(2).map(|pair| &text[pair[0].end as usize..pair[1].start as usize]);
        let whole = cells.first().zip(cells.last()).map(|(first, last)| first.to(*last));
        if whole != Some(line.punctuated(text)) || !gaps.all(|gap| gap.bytes().all(|byte| byte == b' ')) {
            return;
        }
        let lacks_corner =
            layout.is_header(line) && layout.header.as_ref().is_some_and(|it| it.corner.is_none());
        let cells = lacks_corner.then_some("").into_iter().chain(cells.iter().map(|&cell| &text[cell]));
        self.0.push((draft, cells.map(String::from).collect()));
    }

    /// With at least `gap` spaces between two cells.
    pub fn finish(self, gap: usize) -> Vec<Draft> {
        let mut widths = Vec::new();
        for (_, cells) in &self.0 {
            widen(&mut widths, cells[..cells.len().saturating_sub(1)].iter().map(String::as_str));
        }
        let redraw = |(draft, cells): (Draft, Vec<String>)| {
            let mut new = String::new();
            for (column, cell) in cells.iter().enumerate() {
                push_padded(&mut new, cell, widths.get(column).map_or(0, |width| width + gap));
            }
            draft.with(new)
        };
        self.0.into_iter().map(redraw).collect()
    }
}
