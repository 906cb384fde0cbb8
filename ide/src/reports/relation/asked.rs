//! The relation on words in a language that can only be asked about, where nothing proves two words equivalent.

use std::fmt;

use nerode_automata::Word;
use nerode_automata::textbook::asking::{Suffixes, residual, separations};
use nerode_syntax::display::count;
use nerode_syntax::word::Words;
use nerode_syntax::{Names, Refusal};
use serde::Serialize;

use super::grouping::{Grouping, Relation};
use super::{WORDS_LISTED, listed, read_words};
use crate::reports::compare::alphabet_in_braces;

/// The suffixes that are tried before the search gives up.
#[derive(Debug, Serialize)]
pub(super) struct Searched {
    alphabet: Vec<String>,
    /// Every suffix of up to this many symbols.
    pub depth: usize,
    /// The number of further ones.
    longer: usize,
    #[serde(skip)]
    pub sentence: String,
    #[serde(skip)]
    pub alphabet_in_braces: String,
}

/// What the oracle says is accepted after one word.
#[derive(Debug, Serialize)]
pub struct AskedWord<'a> {
    word: Vec<&'a str>,
    accepted: bool,
    /// The first of the suffixes tried that are accepted after it.
    residual: Vec<Vec<&'a str>>,
    searched: Searched,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for AskedWord<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Words, and the suffixes to try behind them.
pub struct Inquiry<'a> {
    symbols: &'a Names,
    given: Vec<Word>,
    suffixes: Suffixes,
}

impl<'a> Inquiry<'a> {
    pub fn new(symbols: &'a Names, spelled: &[String], depth: Option<usize>) -> Result<Self, Refusal> {
        let given = read_words(Words::new(symbols), spelled)?;
        Ok(Self { symbols, suffixes: Suffixes::new(symbols.len(), depth, &given), given })
    }

    /// Of two words or more.
    pub fn relation<E: From<Refusal>>(
        self,
        ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
    ) -> Result<Relation<'a>, E> {
        let mut found = separations(&self.given, &self.suffixes, ask)?;
        let searched = self.searched();
        let separate = |earlier: usize, later: usize| Ok(found[later][earlier].take());
        Ok(Grouping::new(Words::new(self.symbols), self.given, separate)?.observed(searched))
    }

    /// Of the first word.
    pub fn word<E: From<Refusal>>(
        self,
        ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
    ) -> Result<AskedWord<'a>, E> {
        let words = Words::new(self.symbols);
        let word = &self.given[0];
        let found = residual(word, &self.suffixes, WORDS_LISTED + 1, ask)?;
        let accepted = found.first().is_some_and(Vec::is_empty);
        let searched = self.searched();
        let shown: Vec<String> =
            found.iter().take(WORDS_LISTED).map(|suffix| words.bare_cut(suffix, suffix.len())).collect();
        let is_exhaustive = found.iter().take(WORDS_LISTED).all(|suffix| suffix.len() <= searched.depth);
        let listing = match found.len() {
            0 => format!("none of the suffixes tried\n{}", searched.sentence),
            1..=WORDS_LISTED => format!("{}, and perhaps others\n{}", shown.join(", "), searched.sentence),
            _ if is_exhaustive => format!("{}, …", shown.join(", ")),
            _ => format!("{}, and others", shown.join(", ")),
        };
        let text = format!(
            "{} · {}\n\nAccepted after it: {listing}\nAn oracle cannot show which words are in its class.",
            words.bare_cut(word, word.len()),
            if accepted { "accepted" } else { "rejected" }
        );
        Ok(AskedWord { word: words.names(word), accepted, residual: listed(words, &found)?, searched, text })
    }

    fn searched(&self) -> Searched {
        let depth = self.suffixes.depth;
        let longer = self.suffixes.longer.len();
        let further =
            if longer == 0 { String::new() } else { format!(", and {}", count(longer, "longer one")) };
        let alphabet_in_braces = alphabet_in_braces(self.symbols);
        let sentence = format!(
            "Tried: every suffix of up to {} over {alphabet_in_braces}{further}. --depth and --alphabet widen the search.",
            count(depth, "symbol"),
        );
        Searched {
            alphabet: self.symbols.iter().map(String::from).collect(),
            depth,
            longer,
            sentence,
            alphabet_in_braces,
        }
    }
}
