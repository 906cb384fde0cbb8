//! What a file claims about itself.

use crate::text::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assertion {
    /// From `assert` to the last argument.
    pub span: Span,
    pub claim: Claim,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    Accepts(Vec<Spelled>),
    Rejects(Vec<Spelled>),
    /// Where the expression stands.
    Language(Span),
    /// The other file's path.
    Equivalent(Spelled),
    Minimal,
    Complete,
}

/// An argument without its quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelled {
    pub text: String,
    pub span: Span,
}
