//! Places in a text, edits, encodings, quoting and "did you mean". Nothing here knows an automaton.

pub mod display;
pub mod encoding;
pub mod latex;
mod nearest;
pub(crate) mod notation;
pub mod quoting;
pub(crate) mod ranges;
pub(crate) mod scan;
mod span;
pub(crate) mod tex;

pub use self::nearest::Nearest;
pub use self::span::{Span, TextEdit, apply_edits, lines};
pub(crate) use self::span::{compose_edits, line_break, line_end, line_start, tidy_edits};

/// The largest text that is read. It keeps every offset within `u32`.
pub const MAX_TEXT_BYTES: usize = 1 << 30;
pub const MAX_SYMBOLS: usize = 65_536;
/// For expressions, sets and every other format that nests.
pub const MAX_NESTING: usize = 256;

/// Why something cannot be done. The sentence starts in lower case and has no full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);
