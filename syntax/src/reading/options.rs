//! What a reader is told.

use std::sync::Arc;

use nerode_automata::Budget;

use super::Format;
use crate::expression::Plus;
use crate::model::{Machine, Names};

/// What is known about a text besides its content.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Skips detection.
    pub format: Option<Format>,
    /// The file's ending in lower case, without the dot. It is a hint, and `nfa` also sets the default kind.
    pub ending: String,
    /// What `+` means in the expressions of its assertions, if that is not to be guessed.
    pub plus: Option<Plus>,
    /// The symbols that a file with an expression has besides its own.
    pub alphabet: Option<Names>,
    /// The symbols of what such a file is compared with. Its wildcards range over them too.
    pub beside: Option<Names>,
    /// Whether those are an automaton's, and so surely no operators.
    pub is_beside_an_automaton: bool,
    /// `Some` for a text that was cut out of a document: the macros and styles that are defined before it.
    pub definitions: Option<Arc<str>>,
    /// Whether a scanner is a Moore machine that puts out its kinds of token, if that is not to be guessed.
    pub token_kinds: Option<bool>,
    /// It is for what needs a language, so a scanner is guessed to be an acceptor, with a doubt.
    pub needs_language: bool,
    /// A document is read only up to this many automata, which bounds what an untrusted one costs.
    pub most_automata: Option<usize>,
    /// Bounds the states and transitions that an expression is built into, in place of the usual limit.
    pub budget: Option<Budget>,
}

impl ReadOptions {
    pub fn for_file(name: &str) -> Self {
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        Self { ending: ending.to_ascii_lowercase(), ..Self::default() }
    }

    /// For reading back a text of `machine`. A scanner's text need not show that it is one.
    #[must_use]
    pub(crate) fn expecting(self, machine: &Machine) -> Self {
        if machine.outputs.is_some() { Self { token_kinds: Some(true), ..self } } else { self }
    }
}
