//! A word that backs a claim. It may be a million symbols long, so only what is ever shown is kept.

use nerode_automata::{SymbolId, Word};
use nerode_syntax::word::{LONGEST_IN_MESSAGES, Words};

/// In a diagnostic's `data`, a longer word is null.
pub const LONGEST_IN_DATA: usize = 1000;
/// So is a word or another state's name of more bytes, which each of 500 diagnostics could repeat.
pub const MOST_BYTES_IN_DATA: usize = 32 << 10;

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

    pub fn length(&self) -> usize {
        self.length
    }

    /// The names of its symbols, unless the word is too long to be passed on.
    pub fn whole<'a>(&self, words: Words<'a>) -> Option<Vec<&'a str>> {
        let fits = self.length <= LONGEST_IN_DATA && words.bytes(&self.head) <= MOST_BYTES_IN_DATA;
        fits.then(|| words.names(&self.head))
    }

    pub fn quoted(&self, words: Words) -> String {
        words.quoted_cut(&self.head, self.length)
    }

    pub fn bare(&self, words: Words) -> String {
        words.bare_cut(&self.head, self.length)
    }
}
