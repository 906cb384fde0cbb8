//! Header lines, then triples: what homework asks a program to read, in any course's layout.
//!
//! A text is split into [`rows`]. Labels give some of them their roles ([`sections`]), and a [`search`] tries the
//! roles on the others. Each [`layout`] that agrees with the transitions has a [`cost`] for how unusual it is. The
//! cheapest is read, and one that comes close with another automaton is a doubt.

mod arrangement;
mod cost;
mod detect;
mod edit;
mod explain;
mod fit;
mod labels;
mod layout;
mod manner;
mod part_cost;
mod read;
mod rows;
mod search;
mod sections;
mod shared;
mod starts;
mod tokens;
mod triples;
mod write;

pub(super) use self::detect::{Header, header};
use crate::reading::{Comments, Dialect, Format, Reader};

const COMMENT: &str = "# ";

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader {
        is_fallback: true,
        is_unmistakable: |source| source.is_sound(),
        ..Reader::by_shape(detect::recognizes, read::read)
    }),
    // A file that is printed in its own layout has its comments where they were.
    comments: Comments::Placed(|text, lines, are_its_own| {
        Some(if are_its_own { text.into() } else { Comments::above(text, COMMENT, lines) })
    }),
    ..Dialect::new("lines", &["dfa", "nfa"], |machine, _| write::write(machine))
});
