//! A text, the automaton in it, and the ways to change both together.

mod edit;
mod editing;
mod guard;
mod print;
mod unmistakable;

use std::ops::Deref;

pub use self::edit::Edited;
pub use self::guard::Change;
pub use self::print::{Reprinted, print};
use crate::model::Machine;
use crate::reading::{ReadOptions, ReadText};
use crate::registry;

/// A [`ReadText`] whose changes are read back, which takes the list of formats.
pub struct Source(ReadText);

impl Deref for Source {
    type Target = ReadText;

    #[inline]
    fn deref(&self) -> &ReadText {
        &self.0
    }
}

impl Source {
    pub fn read(text: String, options: ReadOptions) -> Self {
        let reading = registry::read(&text, &options);
        Self(ReadText::new(text, options, reading))
    }

    pub fn into_text(self) -> String {
        self.0.into_text()
    }

    /// Frees the text, which is most of the memory.
    pub fn into_machine(self) -> Machine {
        self.0.machine
    }
}
