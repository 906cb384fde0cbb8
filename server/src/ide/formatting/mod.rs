//! Formatting and folding, which go by the lines alone and need no analysis.

#[cfg(test)]
mod tests;

use nerode_syntax::Source;
use nerode_syntax::native::editing::{self, Fold};

pub use nerode_syntax::native::editing::format;

/// VS Code takes no more.
const MOST_FOLDS: usize = 5_000;

pub fn folds(source: &Source) -> Vec<Fold> {
    editing::folds(source, MOST_FOLDS)
}
