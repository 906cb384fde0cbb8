//! The runs of lines that belong together.

use std::borrow::Cow;

use crate::formats::native::line::Shape;
use crate::formats::native::spelling::name;
use crate::formats::native::{Layout, Notation};
use crate::reading::editing::Fold;
use crate::text::Span;

#[derive(PartialEq)]
enum Topic<'a> {
    Comment,
    Table,
    EdgesOf(Cow<'a, str>),
    Assertions,
}

/// The lines on one topic so far.
#[derive(Default)]
struct Run<'a>(Option<(Topic<'a>, Span, Span)>);

impl<'a> Run<'a> {
    /// Adds a line, and returns the run that it ends.
    fn add(&mut self, topic: Option<Topic<'a>>, line: Span) -> Option<Fold> {
        if let Some((_, _, last)) = self.0.as_mut().filter(|run| Some(&run.0) == topic.as_ref()) {
            *last = line;
            return None;
        }
        let (topic, first, last) = std::mem::replace(&mut self.0, topic.map(|topic| (topic, line, line)))?;
        (first != last).then(|| Fold { span: first.to(last), is_comment: topic == Topic::Comment })
    }
}

/// A table, each state's edges, and blocks of comments or assertions: the first `most`, in order.
pub(super) fn folds(layout: &Layout, text: &str, most: usize) -> Vec<Fold> {
    let mut folds = Vec::new();
    let mut comments = Run::default();
    let mut statements = Run::default();
    let mut block = None;
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next().filter(|_| folds.len() < most) {
        let is_comment = line.shape == Shape::Blank && line.comment.is_some() && !line.is_shared;
        folds.extend(comments.add(is_comment.then_some(Topic::Comment), line.span));
        if line.shape == Shape::Frame {
            let frame = line.content(text);
            let whole = block.take().filter(|_| &text[frame] == "}").map(|open: Span| open.to(frame));
            let spans_lines = |span: &Span| text[*span].contains(['\n', '\r']);
            folds.extend(
                whole
                    .filter(spans_lines)
                    .map(|span| Fold { span: span.whole_lines(text), is_comment: false }),
            );
            block = text[frame].ends_with('{').then_some(frame);
        }
        let topic = match (line.shape, layout.notation) {
            (Shape::Blank | Shape::Rule, _) => continue,
            _ if line.is_shared => None,
            (Shape::Row, Notation::Table) => Some(Topic::Table),
            (Shape::Edge { .. }, Notation::Edges) => Some(Topic::EdgesOf(name(text, line.tokens[0]))),
            (Shape::Assertion { .. }, _) => Some(Topic::Assertions),
            _ => None,
        };
        folds.extend(statements.add(topic, line.span));
    }
    folds.extend([comments, statements].iter_mut().filter_map(|run| run.add(None, Span::default())));
    folds.sort_unstable_by_key(|fold| fold.span);
    folds.truncate(most);
    folds
}
