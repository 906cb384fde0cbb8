//! The pumping game on a language that can only be asked about: each split of a word is tried with one power of y
//! after another, until the word leaves the language. That asks about up to splits × powers words.

use super::asking::batch_size;
use crate::ids::{SymbolId, Word};

/// y is the symbols from `start` to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Round {
    pub start: usize,
    pub end: usize,
    /// The least i for which x yⁱ z is not in the language, if one was found.
    pub power: Option<usize>,
}

impl Round {
    pub fn parts(self, word: &[SymbolId]) -> [&[SymbolId]; 3] {
        [&word[..self.start], &word[self.start..self.end], &word[self.end..]]
    }

    pub fn pumped(self, word: &[SymbolId], power: usize) -> Word {
        let [x, y, z] = self.parts(word);
        [x, &y.repeat(power), z].concat()
    }
}

/// Every split with |xy| ≤ `length` and y not empty. `word` must be in the language, and at least that long.
pub fn play<E>(
    word: &[SymbolId],
    length: usize,
    highest_power: usize,
    mut ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
) -> Result<Vec<Round>, E> {
    let from = |start| (start + 1..=length).map(move |end| Round { start, end, power: None });
    let mut rounds: Vec<Round> = (0..length).flat_map(from).collect();
    for power in (0..=highest_power).filter(|&power| power != 1) {
        let mut open: Vec<&mut Round> = rounds.iter_mut().filter(|round| round.power.is_none()).collect();
        if open.is_empty() {
            break;
        }
        for batch in open.chunks_mut(batch_size(word.len() + power * length)) {
            let words: Vec<Word> = batch.iter().map(|round| round.pumped(word, power)).collect();
            for (round, is_in_language) in batch.iter_mut().zip(ask(&words)?) {
                if !is_in_language {
                    round.power = Some(power);
                }
            }
        }
    }
    Ok(rounds)
}
