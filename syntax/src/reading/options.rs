//! What a reader is told.

use std::sync::Arc;

use super::Format;
use crate::expression::Plus;

/// What is known about a text besides its content.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Skips detection.
    pub format: Option<Format>,
    /// The file's ending in lower case, without the dot. It is a hint, and `nfa` also sets the default kind.
    pub ending: String,
    /// What `+` means in the expressions of its assertions, if that is not to be guessed.
    pub plus: Option<Plus>,
    /// `Some` for a text that was cut out of a document: the macros and styles that are defined before it.
    pub definitions: Option<Arc<str>>,
}

impl ReadOptions {
    pub fn for_file(name: &str) -> Self {
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        Self { ending: ending.to_ascii_lowercase(), ..Self::default() }
    }
}
