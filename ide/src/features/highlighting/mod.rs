//! The pieces of a text to colour. In another tool's format those are the names, and the rest is its grammar's.

#[cfg(test)]
mod tests;

pub use nerode_syntax::editing::Role;
use nerode_syntax::{Named, Span};

use super::navigation::char_start;
use crate::analysis::Analysis;

/// Of a longer text only the start is coloured at once. Editors ask for what they show of the rest.
pub const MOST_BYTES: u32 = 2 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub span: Span,
    pub role: Role,
    pub is_definition: bool,
}

/// Those that touch `within`, in order and apart, each on one line.
pub fn pieces(analysis: &Analysis, within: Span) -> Vec<Piece> {
    let source = &analysis.source;
    let text = analysis.source.text();
    let within = Span { end: char_start(text, within.end.min(within.start + MOST_BYTES)), ..within };
    let is_definition = |span: Span| source.definitions.binary_search(&span).is_ok();
    let mut found = source.lexemes(within).unwrap_or_else(|| {
        let mut names = Vec::new();
        source.mentions(within, |mention| {
            let role = match mention.named {
                Named::State(_) if is_definition(mention.span) => Role::Owner,
                Named::State(_) => Role::State,
                Named::Symbol(_) => Role::Symbol,
            };
            names.push((mention.span, role));
        });
        names
    });
    let mut done = 0;
    found.retain(|&(span, _)| {
        let is_kept = span.touches(within)
            && (done..span.end).contains(&span.start)
            && !text[span].contains(['\n', '\r']);
        done = if is_kept { span.end } else { done };
        is_kept
    });
    found.into_iter().map(|(span, role)| Piece { span, role, is_definition: is_definition(span) }).collect()
}
