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

use crate::format::{Dialect, Reader};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "att",
    endings: &["att"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes: detect::recognizes, read: read::read }),
    write: |machine| write::write(machine, &manner::Manner::FOMA),
};
