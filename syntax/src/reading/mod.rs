//! What a format implements, and the builders that formats share.
//!
//! A format is a [`Dialect`]. Its reader gives the parts of an automaton to a [`machine_builder`], and returns a
//! [`Reading`] with a [`SourceMap`], which finds names in the text and edits it. Its writer spells the names with a
//! [`printout`], and returns what is [`Written`].

mod carry;
pub mod editing;
mod format;
pub(crate) mod handover;
pub(crate) mod headings;
pub(crate) mod machine_builder;
mod options;
pub(crate) mod printout;
mod read_text;
pub(crate) mod source_map;
pub(crate) mod stroke;
pub(crate) mod symbol_doubts;
pub(crate) mod typeset_label;
mod written;

pub use self::format::Format;
pub(crate) use self::format::{Comments, Dialect, Reader, Sketched};
pub use self::options::ReadOptions;
pub use self::read_text::ReadText;
pub(crate) use self::read_text::{Reading, refused};
pub(crate) use self::source_map::SourceMap;
pub use self::source_map::{Mention, Named};
pub use self::written::Written;
pub(crate) use self::written::{Holds, unreadable};
