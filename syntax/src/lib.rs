//! Text to automata and back, for the `nerode` binary. **Internal:** any release may change this API.
//!
//! Reading never fails: a [`Source`] holds what was understood, and the problems. This crate alone knows how
//! a format is spelled, and so how to turn a [`Rewrite`] into edits of the user's text.

#![doc(hidden)]

mod assertion;
mod collector;
pub mod display;
mod doubt;
pub mod encoding;
mod format;
mod formats;
mod machine;
mod names;
pub mod native;
mod nearest;
mod notation;
mod problem;
mod recognizable;
pub mod regex;
mod rewrite;
mod room;
mod source;
mod span;
pub mod word;

pub use assertion::{Assertion, Claim, Spelled};
pub use doubt::Change;
pub use format::{Format, Refusal, Written};
pub use machine::{Automaton, Machine};
pub use names::Names;
pub use nearest::Nearest;
pub use problem::{Code, Fix, Problem, Problems, Severity, Subject};
pub use rewrite::{Fate, Rewrite};
pub use room::Room;
pub use source::{Edited, Mention, Named, ReadOptions, Reprinted, Source};
pub use span::{Span, TextEdit, apply_edits, lines};

/// The largest text that is read. It keeps every offset within `u32`.
pub const MAX_TEXT_BYTES: usize = 1 << 30;
pub const MAX_SYMBOLS: usize = 65_536;
/// For expressions, sets and every other format that nests.
pub const MAX_NESTING: usize = 256;
