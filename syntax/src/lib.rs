//! Text to automata and back, for the `nerode` binary. **Internal:** any release may change this API.
//!
//! Reading never fails: a [`Source`] holds what was understood, and the problems. This crate alone knows how
//! a format is spelled, and so how to turn a [`Rewrite`] into edits of the user's text.

#![doc(hidden)]

// Each module uses only those above it. The blank lines keep rustfmt from sorting them.
mod text;

mod model;

pub mod expression;

pub mod drawing;

mod reading;

mod formats;

mod hosts;

mod registry;

mod source;

pub use formats::native::{EDGES, TABLE, alphabet, partition_blocks, positions_comment, with_kind_for};
pub use formats::svg::{escaped, svg};
pub use model::{
    Assertion, Automaton, Claim, Code, Fate, Fix, Machine, Names, Outputs, Problem, Problems, Rewrite, Room,
    Severity, Spelled, Subject, kind_keyword, kind_noun, word,
};
pub use reading::stroke::{Response, Stroke, Transitions};
pub use reading::{Format, Mention, Named, ReadOptions, ReadText, Written, editing};
pub use registry::{FORMATS, SHARED_ENDINGS, format_named, formats_with_ending};
pub use source::{Change, Edited, Place, Reprinted, Source, print, print_sketched};
pub use text::{
    MAX_NESTING, MAX_SYMBOLS, MAX_TEXT_BYTES, Nearest, Refusal, Span, TextEdit, apply_edits, display,
    encoding, latex, lines, quoting,
};
