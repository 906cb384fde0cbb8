//! Words as people write them: run together where every symbol is one character, otherwise with spaces.

use nerode_automata::{SymbolId, Word};

use super::Names;
use crate::text::display::{number, printable, short};
use crate::text::quoting::{quoted, quoted_end, unquoted};

/// Messages cut a word short after this many symbols.
pub const LONGEST_IN_MESSAGES: usize = 40;

/// Prints and reads the words of one alphabet, such that what is printed reads back.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    symbols: &'a Names,
    runs_together: bool,
}

impl<'a> Words<'a> {
    pub fn new(symbols: &'a Names) -> Self {
        Self { symbols, runs_together: symbols.are_all_single_characters() }
    }

    pub fn names(&self, word: &[SymbolId]) -> Vec<&'a str> {
        word.iter().map(|symbol| self.symbols.get(symbol.0)).collect()
    }

    /// Of the names in `word` together.
    pub fn bytes(&self, word: &[SymbolId]) -> usize {
        word.iter().map(|symbol| self.symbols.get(symbol.0).len()).sum()
    }

    /// The whole word without quotes, as `nerode run` takes it.
    pub fn bare(&self, word: &[SymbolId]) -> String {
        if word.is_empty() {
            return if self.symbols.find("ε").is_some() { "\"\"" } else { "ε" }.into();
        }
        printable(&self.verbatim(word)).into_owned()
    }

    /// The word with nothing escaped and nothing for ε, for another program.
    pub fn verbatim(&self, word: &[SymbolId]) -> String {
        self.joined(word, |name| name.into())
    }

    /// The whole word in quotes, as an assertion takes it.
    pub fn quoted(&self, word: &[SymbolId]) -> String {
        if word.is_empty() { self.bare(word) } else { quoted(&self.bare(word)) }
    }

    /// [`Words::bare`] of a word that has `length` symbols, cut short. `head` holds at least those shown.
    pub fn bare_cut(&self, head: &[SymbolId], length: usize) -> String {
        if length == 0 {
            return self.bare(&[]);
        }
        let shown = self.joined(&head[..head.len().min(LONGEST_IN_MESSAGES)], short);
        if length > LONGEST_IN_MESSAGES { shown + "…" } else { shown }
    }

    /// [`Words::quoted`], cut short in the same way.
    pub fn quoted_cut(&self, head: &[SymbolId], length: usize) -> String {
        match length {
            0 => self.bare(&[]),
            1..=LONGEST_IN_MESSAGES => quoted(&self.bare_cut(head, length)),
            _ => format!("{} ({} symbols)", quoted(&self.bare_cut(head, length)), number(length)),
        }
    }

    pub fn in_message(&self, word: &[SymbolId]) -> String {
        self.quoted_cut(word, word.len())
    }

    fn joined(&self, word: &[SymbolId], show: impl Fn(&str) -> std::borrow::Cow<'_, str>) -> String {
        let mut text = String::new();
        for (index, symbol) in word.iter().enumerate() {
            let name = self.symbols.get(symbol.0);
            let shown = show(name);
            if self.runs_together {
                text += &shown;
                continue;
            }
            if index > 0 {
                text.push(' ');
            }
            // What is cut off a long name is not searched.
            let needs_quotes = name.starts_with('"') || name.chars().take(shown.len()).any(is_gap);
            text += &if needs_quotes { quoted(&shown).into() } else { shown };
        }
        text
    }

    /// The word that `text` spells, or the first piece of it that is no symbol.
    pub fn read(&self, text: &str) -> Result<Word, String> {
        self.pieces(text)
            .into_iter()
            .map(|piece| self.symbols.find(&piece).map(SymbolId).ok_or(piece))
            .collect()
    }

    /// The names that `text` spells, whether or not they are symbols.
    pub fn pieces(&self, text: &str) -> Vec<String> {
        let is_symbol = |name: &str| self.symbols.find(name).is_some();
        let spells_empty = ["ε", "ϵ", "λ"].contains(&text) && !is_symbol(text);
        if spells_empty || (text == "\"\"" && !is_symbol("\"")) {
            return Vec::new();
        }
        if self.runs_together {
            let characters = text.chars().map(String::from);
            return characters.filter(|name| !name.starts_with(is_gap) || is_symbol(name)).collect();
        }
        split(text).map(|piece| unquoted(piece).into_owned()).collect()
    }
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == ','
}

/// The pieces of `text` between spaces and commas. One that opens a quote runs to where that closes.
pub(crate) fn split(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_gap);
        let end = if text.starts_with('"') { quoted_end(text, 0) } else { text.find(is_gap) };
        let piece;
        (piece, text) = text.split_at(end.unwrap_or(text.len()));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_printed_reads_back() {
        let alphabets: [&[&str]; 4] =
            [&["a", "b"], &[" ", ",", "ε"], &["coin", "a"], &["two words", "\"q", "x,y", "\\"]];
        for alphabet in alphabets {
            let symbols = Names::from_iter(alphabet);
            let words = Words::new(&symbols);
            let all: Word = (0..alphabet.len() as u32).map(SymbolId).collect();
            for word in [&all[..], &all[..1], &all[all.len() - 1..], &[]] {
                assert_eq!(words.read(&words.bare(word)).as_deref(), Ok(word));
                assert_eq!(words.read(&unquoted(&words.quoted(word))).as_deref(), Ok(word));
            }
        }
    }

    #[test]
    fn a_long_word_is_cut_with_its_length() {
        let symbols = Names::from_iter(["a"]);
        let expected = format!("\"{}…\" (1,200 symbols)", "a".repeat(40));
        assert_eq!(Words::new(&symbols).in_message(&[SymbolId(0); 1200]), expected);
    }
}
