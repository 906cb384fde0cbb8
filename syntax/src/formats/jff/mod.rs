//! JFLAP's files, from version 4 to 7. Labels mean what JFLAP's simulator makes of them.

mod editor;
pub(crate) mod eight;
pub(crate) mod expression;
mod ignored;
mod label;
mod output_strokes;
mod outputs;
mod pen;
mod read;
mod roster;
mod sketch;
mod strokes;
mod write;
mod xml;

use crate::reading::{Comments, Dialect, Format, Reader, Sketched};
use crate::text::scan::head;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(recognizes, read::read)),
    comments: Comments::Placed(|text, lines, _| Some(write::with_notes(text, lines))),
    sketched: Sketched::PositionsAndNotes,
    drawing: Some("JFLAP can no longer open the file"),
    holds_outputs: true,
    declares_encoding: true,
    // JFLAP lets two states have one name.
    invents_names: true,
    ..Dialect::new("jff", &["jff"], write::write)
});

fn recognizes(text: &str, has_ending: bool) -> bool {
    if has_ending && text.trim().is_empty() {
        return true;
    }
    let Some(tag) = head(text).trim_start().strip_prefix('<') else { return false };
    let is_xml =
        has_ending || ["?xml", "!--", "!DOCTYPE", "structure>"].iter().any(|start| tag.starts_with(start));
    is_xml && !eight::recognizes(text)
}
