//! Where a file of version 4 to 7 has its states, their labels and its notes.

use super::editor::{point_in, state_elements};
use super::xml::Document;
use crate::drawing::{Note, Point, RADIUS, Sketch};
use crate::reading::ReadText;

/// From a state's centre to its label, which JFLAP hangs below it.
const TO_LABEL: Point = Point { x: -RADIUS, y: RADIUS + 4.0 };

pub(super) fn sketch(source: &ReadText) -> Sketch {
    let mut sketch = Sketch::default();
    let Some(document) = Document::of(source.text()) else { return sketch };
    for state in state_elements(source, &document) {
        let centre = point_in(&document, state);
        sketch.positions.push(centre);
        sketch.notes.extend(note(&document, state, "label", centre.map(|centre| centre + TO_LABEL)));
    }
    for (index, _) in document.tagged("note") {
        sketch.notes.extend(note(&document, index, "text", point_in(&document, index)));
    }
    sketch
}

/// The words in the child `tag` of `parent`, unless it has none.
pub(super) fn note(document: &Document, parent: usize, tag: &str, position: Option<Point>) -> Option<Note> {
    let words = document.child(parent, tag).filter(|words| !words.text.trim().is_empty())?;
    Some(Note { text: words.text.to_string(), position: position? })
}
