//! Other tools' formats: one module each, behind a [`Dialect`](crate::format::Dialect).

pub(crate) mod att;
pub(crate) mod counted;
pub(crate) mod cs241;
pub(crate) mod dot;
pub(crate) mod grammar;
pub(crate) mod jff;
pub(crate) mod mata;
pub(crate) mod mermaid;
pub(crate) mod sections;
pub(crate) mod sets;
mod shared;
pub(crate) mod tikz;
pub(crate) mod unknown;

use crate::source::SourceMap;
use crate::{Mention, Refusal, Rewrite, Source, Span, TextEdit};

/// The map of a text in which nothing was understood.
pub(crate) struct Unmapped;

impl SourceMap for Unmapped {
    fn mentions(&self, _: &Source, _: Span, _: &mut dyn FnMut(Mention)) {}

    fn rewrite(&self, _: &Source, _: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        Err(Refusal("there is no automaton to edit".into()))
    }
}
