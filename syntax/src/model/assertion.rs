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
    /// Each side is one word, or one argument for each symbol or output.
    Outputs {
        word: Vec<Spelled>,
        outputs: Vec<Spelled>,
    },
    Minimal,
    Complete,
}

/// An argument without its quotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelled {
    pub text: String,
    pub span: Span,
}

impl Assertion {
    /// The same, in a text that holds this one's.
    pub(crate) fn moved(&self, outer: &dyn Fn(Span) -> Span) -> Self {
        let spelled = |it: &Spelled| Spelled { text: it.text.clone(), span: outer(it.span) };
        let claim = match &self.claim {
            Claim::Accepts(words) => Claim::Accepts(words.iter().map(spelled).collect()),
            Claim::Rejects(words) => Claim::Rejects(words.iter().map(spelled).collect()),
            Claim::Language(span) => Claim::Language(outer(*span)),
            Claim::Equivalent(path) => Claim::Equivalent(spelled(path)),
            Claim::Outputs { word, outputs } => Claim::Outputs {
                word: word.iter().map(spelled).collect(),
                outputs: outputs.iter().map(spelled).collect(),
            },
            Claim::Minimal | Claim::Complete => self.claim.clone(),
        };
        Self { span: outer(self.span), claim }
    }
}
