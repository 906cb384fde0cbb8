//! What the `nerode` binary says about an automaton, as pure functions. **Internal:** any release may change
//! this API.
//!
//! Results are plain values at byte offsets. Nothing here knows the protocol, the terminal or the file system,
//! and nothing is async.

#![doc(hidden)]

// Each module uses only those above it. The blank lines keep rustfmt from sorting them.
mod analysis;

mod markup;

pub mod constructions;

pub mod features;

pub mod reports;

#[cfg(test)]
mod properties;

pub use analysis::mistakes::Mend;
pub use analysis::{Analysis, Facts, limits};
pub use markup::Markup;
