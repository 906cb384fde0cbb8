//! Small edits of a JFLAP file's elements, in the file's own indentation and line ends.

use super::xml::{Document, Element, RETURN, with_return};
use crate::drawing::Point;
use crate::reading::ReadText;
use crate::reading::source_map::Cuts;
use crate::text::{Span, TextEdit, line_break};

/// An indent is repeated on every new line, so an absurd one is not.
const LONGEST_INDENT: usize = 64;
/// Coordinates are written to a tenth of a pixel.
const SAME_PLACE: f64 = 0.05;

pub(super) struct Editor<'d, 'a> {
    text: &'a str,
    pub document: &'d Document<'a>,
    line_end: String,
    /// One level of indentation.
    step: &'a str,
    cuts: Cuts<'d>,
}

impl<'d, 'a> Editor<'d, 'a> {
    pub fn new(text: &'a str, document: &'d Document<'a>) -> Self {
        let line_break = line_break(text);
        let with_return = [RETURN, line_break].concat();
        let has_returns = text.contains(&format!(">{with_return}"));
        let line_end = if has_returns { with_return } else { line_break.into() };
        let mut indents =
            document.elements.iter().skip(1).filter_map(|it| indent_of(text, it.whole)).peekable();
        let fallback = if indents.peek().is_some() { "" } else { "\t" };
        let step = indents.find(|indent| !indent.is_empty()).unwrap_or(fallback);
        Self { text, document, line_end, step, cuts: Cuts::new(text, &document.comments) }
    }

    pub fn finish(self) -> Vec<TextEdit> {
        self.cuts.finish()
    }

    /// `lines` are indented by tabs. Without an indent, they are run together.
    fn laid_out(&self, lines: &str, indent: Option<&str>) -> String {
        let mut text = String::new();
        for line in lines.lines() {
            let words = line.trim_start_matches('\t');
            if let Some(indent) = indent {
                text.extend([&self.line_end, indent, &self.step.repeat(line.len() - words.len())]);
            }
            text.push_str(words);
        }
        text
    }

    pub fn insert_behind(&mut self, sibling: Span, lines: &str) {
        let lines = self.laid_out(lines, indent_of(self.text, sibling));
        self.cuts.edit(TextEdit::insert(sibling.end, lines));
    }

    /// Makes `lines` the last children of `parent`.
    pub fn append(&mut self, parent: usize, lines: &str) {
        if lines.is_empty() {
            return;
        }
        if let Some(last) = self.document.children(parent).last() {
            return self.insert_behind(last.whole, lines);
        }
        let element = &self.document.elements[parent];
        let outer = indent_of(self.text, element.whole);
        let inner = outer.map(|outer| [outer, self.step].concat());
        let lines = self.laid_out(lines, inner.as_deref());
        let closing = outer.map(|outer| [&self.line_end, outer].concat()).unwrap_or_default();
        let kept = self.text[element.content].trim_end().trim_end_matches(RETURN);
        self.fill(element, &[kept, &lines, &closing].concat());
    }

    /// Puts `content` in the place of what is between the tags.
    pub fn fill(&mut self, element: &Element, content: &str) {
        if element.content.end == element.whole.end {
            let slash = Span { start: element.whole.end - 2, ..element.whole };
            self.cuts.edit(TextEdit::replace(slash, format!(">{content}</{}>", element.tag)));
        } else {
            self.replace(element.content, content);
        }
    }

    pub fn replace(&mut self, span: Span, new: &str) {
        if &self.text[span] != new {
            self.cuts.replace(span, new);
        }
    }

    /// Puts `lines` in the place of an element.
    pub fn swap(&mut self, element: &Element, lines: &str) {
        let lines = self.laid_out(lines, indent_of(self.text, element.whole));
        self.replace(element.whole, lines.trim_start_matches(RETURN).trim_start());
    }

    pub fn cut(&mut self, element: &Element) {
        self.cuts.cut(with_return(self.text, element.whole));
    }

    /// Sets those of the `<x>` and `<y>` in `parent` that differ.
    pub fn place(&mut self, parent: usize, point: Point) {
        let mut missing = String::new();
        for (axis, value) in [("x", point.x), ("y", point.y)] {
            match self.document.child(parent, axis) {
                Some(child) if number(child).is_some_and(|old| (old - value).abs() < SAME_PLACE) => {}
                Some(child) => self.fill(child, &format!("{value:.1}")),
                None => missing += &format!("<{axis}>{value:.1}</{axis}>\n"),
            }
        }
        self.append(parent, &missing);
    }
}

/// `None` unless `span` is the first thing on its line.
fn indent_of(text: &str, span: Span) -> Option<&str> {
    let before = &text[..span.start as usize];
    let line = before.trim_end_matches([' ', '\t']);
    let indent = &before[line.len()..];
    (line.ends_with(['\n', '\r']) && indent.len() <= LONGEST_INDENT).then_some(indent)
}

pub(super) fn number(element: &Element) -> Option<f64> {
    element.text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// The `<x>` and `<y>` in `parent`.
pub(super) fn point_in(document: &Document, parent: usize) -> Option<Point> {
    Some(Point::new(number(document.child(parent, "x")?)?, number(document.child(parent, "y")?)?))
}

/// For each shown state, the `<state>` element that defines it.
pub(super) fn state_elements(source: &ReadText, document: &Document) -> Vec<usize> {
    let elements = &document.elements;
    let states: Vec<usize> = (0..elements.len()).filter(|&index| elements[index].tag == "state").collect();
    let around = |definition: &Span| {
        let begun = states.partition_point(|&index| elements[index].whole.start <= definition.start);
        states[..begun].last().copied().unwrap_or_default()
    };
    source.definitions.iter().map(around).collect()
}

/// The least number that is none of `taken`.
pub(super) fn free_id<'a>(taken: impl Iterator<Item = &'a str>) -> String {
    let taken: foldhash::HashSet<_> = taken.map(super::read::key).collect();
    let mut ids = (0..=taken.len()).map(|id| id.to_string());
    ids.find(|id| !taken.contains(id.as_str())).unwrap_or_default()
}
