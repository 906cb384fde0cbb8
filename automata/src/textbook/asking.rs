//! Nerode's relation on given words, in a language that can only be asked about.
//!
//! A suffix that gets different answers after two words proves them apart. Nothing proves them equivalent. All
//! suffixes up to some depth are tried in order, and then some longer ones that often separate a textbook's words.

use crate::ids::{SymbolId, Word};
use crate::residuals::Separation;

/// How many suffixes the default depth allows, and how many of those that repeat a symbol follow them.
const MOST_SUFFIXES: usize = 4096;
const GREATEST_DEFAULT_DEPTH: usize = 100;
const LONGEST_REPETITION: usize = 1000;

/// How many words of `length` symbols are asked about at once. It bounds the memory between two checks of a limit.
pub(super) fn batch_size(length: usize) -> usize {
    ((1 << 18) / (length + 1)).clamp(1, 256)
}

/// The suffixes to try.
#[derive(Clone, Debug)]
pub struct Suffixes {
    symbol_count: usize,
    /// Every suffix of up to this many symbols is among them.
    pub depth: usize,
    /// Shortest first.
    pub longer: Vec<Word>,
}

impl Suffixes {
    /// The longer ones repeat a symbol, for languages that count, or are one of `words` forwards or backwards,
    /// for those that copy.
    pub fn new(symbol_count: usize, depth: Option<usize>, words: &[Word]) -> Self {
        let depth = depth.unwrap_or_else(|| default_depth(symbol_count));
        let longest_word = words.iter().map(Vec::len).max().unwrap_or(0);
        let symbols = || (0..symbol_count as u32).map(SymbolId);
        let lengths = depth + 1..=(2 * longest_word + 32).min(LONGEST_REPETITION);
        let repetitions = lengths.flat_map(|length| {
            let run = move |first, rest| [vec![first], vec![rest; length - 1]].concat();
            symbols().flat_map(move |first| symbols().map(move |rest| run(first, rest)))
        });
        let mut longer: Vec<Word> = repetitions.take(MOST_SUFFIXES).collect();
        for word in words.iter().filter(|word| word.len() > depth) {
            longer.push(word.clone());
            longer.push(word.iter().rev().copied().collect());
        }
        longer.sort_unstable_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
        longer.dedup();
        Self { symbol_count, depth, longer }
    }

    /// In order, as many at a time as may be asked about behind a word of `length` symbols.
    fn batches(&self, length: usize) -> impl Iterator<Item = Vec<Word>> {
        let all = std::iter::successors(Some(Word::new()), |word| self.after(word));
        let mut suffixes = all.chain(self.longer.iter().cloned());
        let size = batch_size(length + self.longer.last().map_or(self.depth, Vec::len));
        std::iter::from_fn(move || {
            let batch: Vec<Word> = suffixes.by_ref().take(size).collect();
            (!batch.is_empty()).then_some(batch)
        })
    }

    /// The next word within the depth, by length and then by symbol.
    fn after(&self, word: &[SymbolId]) -> Option<Word> {
        let Some(at) = word.iter().rposition(|symbol| symbol.index() + 1 < self.symbol_count) else {
            let can_grow = word.len() < self.depth && self.symbol_count > 0;
            return can_grow.then(|| vec![SymbolId(0); word.len() + 1]);
        };
        let mut next = word.to_vec();
        next[at].0 += 1;
        next[at + 1..].fill(SymbolId(0));
        Some(next)
    }
}

fn default_depth(symbol_count: usize) -> usize {
    let mut layer = symbol_count;
    let mut total = 1 + layer;
    for depth in 1..GREATEST_DEFAULT_DEPTH {
        layer = layer.saturating_mul(symbol_count);
        total = total.saturating_add(layer);
        if total > MOST_SUFFIXES {
            return depth;
        }
    }
    GREATEST_DEFAULT_DEPTH
}

fn behind(word: &[SymbolId], suffixes: &[Word]) -> Vec<Word> {
    suffixes.iter().map(|suffix| [word, suffix].concat()).collect()
}

/// For each word and each earlier one, the first suffix that separates them. The earlier is side 0.
pub fn separations<E>(
    words: &[Word],
    suffixes: &Suffixes,
    mut ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
) -> Result<Vec<Vec<Option<Separation>>>, E> {
    let mut found: Vec<Vec<Option<Separation>>> = (0..words.len()).map(|later| vec![None; later]).collect();
    let mut open: Vec<[usize; 2]> =
        (0..words.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later])).collect();
    for batch in suffixes.batches(words.iter().map(Vec::len).max().unwrap_or(0)) {
        let mut rows = vec![Vec::new(); words.len()];
        for &[earlier, later] in &open {
            for index in [earlier, later] {
                if rows[index].is_empty() {
                    rows[index] = ask(&behind(&words[index], &batch))?;
                }
            }
            let column = (0..batch.len()).find(|&column| rows[earlier][column] != rows[later][column]);
            found[later][earlier] = column.map(|column| Separation {
                word: batch[column].clone(),
                accepter: usize::from(rows[later][column]),
            });
        }
        open.retain(|&[earlier, later]| found[later][earlier].is_none());
        if open.is_empty() {
            break;
        }
    }
    Ok(found)
}

/// The first `most` of the suffixes that are accepted after `word`.
pub fn residual<E>(
    word: &[SymbolId],
    suffixes: &Suffixes,
    most: usize,
    mut ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
) -> Result<Vec<Word>, E> {
    let mut accepted = Vec::new();
    for batch in suffixes.batches(word.len()) {
        let answers = ask(&behind(word, &batch))?;
        accepted
            .extend(batch.into_iter().zip(answers).filter(|(_, answer)| *answer).map(|(suffix, _)| suffix));
        if accepted.len() >= most {
            break;
        }
    }
    accepted.truncate(most);
    Ok(accepted)
}
