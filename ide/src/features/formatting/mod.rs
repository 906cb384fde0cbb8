//! Formatting and folding, which go by the lines alone and need no analysis.

#[cfg(test)]
mod tests;

use nerode_syntax::editing::Fold;
use nerode_syntax::{Refusal, Source, Span, TextEdit};

/// VS Code takes no more.
const MOST_FOLDS: usize = 5_000;

/// The edits to the lines that touch `within`, in order and apart.
pub fn format(source: &Source, within: Span) -> Result<Vec<TextEdit>, Refusal> {
    source.align(within)
}

pub fn folds(source: &Source) -> Vec<Fold> {
    source.folds(MOST_FOLDS)
}
