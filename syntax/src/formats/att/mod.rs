//! AT&T text, as OpenFst, foma and HFST print it: `SOURCE TARGET INPUT OUTPUT [WEIGHT]` for an arc and
//! `STATE [WEIGHT]` for an accepting state.

mod digits;
mod edit;
mod line;
mod read;
mod write;

use crate::format::{Dialect, Reader};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "att",
    endings: &["att"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes: read::recognizes, read: read::read }),
    write: write::write,
};
