//! JFLAP's files, from version 4 to 7. Labels mean what JFLAP's simulator makes of them.

mod label;
mod read;
mod write;
mod xml;

pub(crate) use self::write::with_notes;
use super::shared::head;
use crate::format::{Dialect, Reader};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "jff",
    endings: &["jff"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes, read: read::read }),
    write: write::write,
};

fn recognizes(text: &str, has_ending: bool) -> bool {
    let Some(tag) = head(text).trim_start().strip_prefix('<') else { return false };
    has_ending || ["?xml", "!--", "!DOCTYPE", "structure>"].iter().any(|start| tag.starts_with(start))
}
