//! A picture for TikZ's `automata` library.
//!
//! The text is [`parse`]d into a [`picture`] of nodes and links, with their [`styles`] expanded. Its [`meaning`] says
//! which of those are states and transitions, and its [`kind`] whether they make a finite automaton.

mod edit;
mod kind;
mod meaning;
mod parse;
mod picture;
mod placement;
mod read;
mod source_map;
mod styles;
mod write;

use crate::reading::{Comments, Dialect, Format, Reader, Sketched};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    // A document's host finds the pictures.
    reader: Some(Reader::by_keywords(|_, _| false, read::read)),
    comments: Comments::Marked("% "),
    sketched: Sketched::PositionsAndNotes,
    drawing: Some("drops the styles, and a layout that is not in coordinates"),
    // A state is called by its label, or by its id while another has the same label.
    invents_names: true,
    holds_outputs: true,
    ..Dialect::new("tikz", &["tex", "tikz"], write::write)
});
