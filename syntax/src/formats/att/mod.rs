//! AT&T text, as OpenFst, foma and HFST print it: `SOURCE TARGET INPUT OUTPUT [WEIGHT]` for an arc and
//! `STATE [WEIGHT]` for an accepting state.

mod detect;
mod digits;
mod doubts;
mod edit;
mod line;
mod manner;
mod read;
mod statement;
mod write;

use crate::reading::{Dialect, Format, Reader};

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_shape(detect::recognizes, read::read)),
    ..Dialect::new("att", &["att"], |machine, _| write::write(machine, &manner::Manner::FOMA))
});
