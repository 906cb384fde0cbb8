//! A word that backs a claim. It may be a million symbols long, so only what is ever shown is kept.

use nerode_automata::{SymbolId, Word};
use nerode_syntax::word::{LONGEST_IN_MESSAGES, Words};
use serde_json::Value;

/// In a diagnostic's `data`, a longer word is null.
pub const LONGEST_IN_DATA: usize = 1000;

pub struct Witness {
    head: Word,
    length: usize,
}

impl Witness {
    pub fn new(symbols: impl IntoIterator<Item = SymbolId>, length: usize) -> Self {
        let kept = if length <= LONGEST_IN_DATA { length } else { LONGEST_IN_MESSAGES };
        Self { head: symbols.into_iter().take(kept).collect(), length }
    }

    pub fn of(word: &[SymbolId]) -> Self {
        Self::new(word.iter().copied(), word.len())
    }

    /// The word, unless it is too long to be kept.
    pub fn whole(&self) -> Option<&[SymbolId]> {
        (self.length <= LONGEST_IN_DATA).then_some(&self.head)
    }

    pub fn quoted(&self, words: Words) -> String {
        words.quoted_cut(&self.head, self.length)
    }

    pub fn bare(&self, words: Words) -> String {
        words.bare_cut(&self.head, self.length)
    }

    pub fn data(&self, words: Words) -> Value {
        self.whole().map(|word| words.names(word)).into()
    }
}
