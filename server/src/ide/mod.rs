//! The features, as pure functions of an [`Analysis`]. Results are plain values at byte offsets.
//!
//! Nothing here knows the protocol, the terminal or the file system, and nothing is async.

pub mod actions;
mod analysis;
pub mod completion;
pub mod diagnostics;
mod facts;
pub mod formatting;
pub mod highlighting;
pub mod hints;
pub mod hover;
pub mod limits;
pub mod navigation;
pub mod operations;
#[cfg(test)]
mod properties;
pub mod rename;
pub mod reports;
#[cfg(test)]
mod testing;
pub mod transform;
mod witness;

pub use analysis::Analysis;
pub use facts::Facts;
