//! A text, the automaton in it, and the ways to change both together.

mod document;
mod draw;
mod edit;
mod editing;
mod excerpt;
mod guard;
mod print;
mod region;
mod remarks;
mod unmistakable;
mod words;

use std::ops::Deref;
use std::sync::Arc;

pub use self::document::Place;
pub use self::edit::Edited;
pub use self::guard::Change;
pub use self::print::{Reprinted, print, print_sketched};
use self::region::Region;
use crate::model::{Machine, Names};
use crate::reading::{ReadOptions, ReadText};

/// A [`ReadText`] whose changes are read back, which takes the list of formats.
pub struct Source {
    read: ReadText,
    /// For one of the automata in a document. The text is then the whole document's, and so is every offset.
    region: Option<Arc<Region>>,
}

impl Deref for Source {
    type Target = ReadText;

    #[inline]
    fn deref(&self) -> &ReadText {
        &self.read
    }
}

impl Source {
    /// The first automaton of a text. Only a document can have more, which [`Source::read_all`] gives.
    pub fn read(text: String, options: ReadOptions) -> Self {
        Self::read_all(text, options).swap_remove(0)
    }

    /// An expression, read again beside what it is compared with, if that can change its meaning: its wildcards
    /// range over those `symbols` too, and an automaton's symbols are no operators.
    pub fn read_beside(&self, symbols: &Names, is_beside_an_automaton: bool) -> Option<Self> {
        if !self.format.keeps_only_the_language() || !(self.has_wildcard() || is_beside_an_automaton) {
            return None;
        }
        let options =
            ReadOptions { beside: Some(symbols.clone()), is_beside_an_automaton, ..self.options().clone() };
        let index = self.place().map_or(0, |place| place.number - 1);
        Self::read_all(self.text().into(), options).into_iter().nth(index)
    }

    pub fn into_text(self) -> String {
        self.read.into_text()
    }

    /// Frees the text, which is most of the memory.
    pub fn into_machine(self) -> Machine {
        self.read.machine
    }
}
