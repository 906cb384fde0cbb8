//! The files of JFLAP 8, which share little with those of its other versions. Its sets stand apart, a state is
//! named anew at each use, and the drawing has a point for each state and for each pair that an edge joins.

mod edit;
mod read;
mod strokes;
mod write;

use crate::reading::{Comments, Dialect, Format, Reader, Sketched};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(|text, _| recognizes(text), read::read)),
    comments: Comments::Placed(|text, lines, _| Some(write::with_notes(text, lines))),
    sketched: Sketched::PositionsAndNotes,
    drawing: Some("JFLAP can no longer open the file"),
    holds_unused_symbols: true,
    declares_encoding: true,
    invents_names: true,
    ..Dialect::new("jflap", &["jflap"], write::write)
});

/// Its root has the type as an attribute.
pub(super) fn recognizes(text: &str) -> bool {
    let head = crate::text::scan::head(text).trim_start();
    let root = head.split_once("<structure").filter(|_| head.starts_with('<'));
    root.and_then(|(_, rest)| rest.split_once('>'))
        .is_some_and(|(attributes, _)| attributes.contains("type="))
}
