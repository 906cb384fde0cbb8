//! The pumping game against a language that can only be asked about, and what its outcome shows.

use std::fmt;

use nerode_automata::textbook::pumping_game::{Round, play};
use nerode_automata::{SymbolId, Word};
use nerode_syntax::display::{count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Names, Refusal, Room};
use serde::Serialize;

use crate::analysis::residuals::read_word;
use crate::markup::Markup;

const MOST_ROWS: usize = 36;
/// Each split spells out the whole word.
const SPLIT_ROOM: Room = Room::new("the list of splits", 32);
const DEFAULT_POWERS: std::ops::RangeInclusive<usize> = 16..=1000;

#[derive(Debug, Serialize)]
pub struct Game<'a> {
    /// All with |xy| ≤ `length` and y not empty.
    splits: Vec<Split<'a>>,
    /// Whether each has an `i`.
    refuted: bool,
    length: usize,
    /// The highest i that a split without one was tried with.
    max_i: usize,
    #[serde(skip)]
    text: String,
}

#[derive(Debug, Serialize)]
struct Split<'a> {
    x: Vec<&'a str>,
    y: Vec<&'a str>,
    z: Vec<&'a str>,
    /// The least for which x yⁱ z is not in the language. Null if none was found.
    i: Option<usize>,
}

impl fmt::Display for Game<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// `length` is the pumping length that the opponent claims, at least 1.
pub fn game<'a, E: From<Refusal>>(
    symbols: &'a Names,
    spelled: &str,
    length: usize,
    max_i: Option<usize>,
    mut ask: impl FnMut(&[Word]) -> Result<Vec<bool>, E>,
) -> Result<Game<'a>, E> {
    let words = Words::new(symbols);
    let word = read_word(words, spelled)?;
    let shown = words.in_message(&word);
    if word.len() < length {
        let has = count(word.len(), "symbol");
        let why = format!(
            "the lemma is about words of at least {}, and {shown} has {has}",
            count(length, "symbol")
        );
        return Err(Refusal(why).into());
    }
    let split_count = length.saturating_mul(length + 1) / 2;
    SPLIT_ROOM.check(split_count.saturating_mul(words.bytes(&word) + 3 * word.len()))?;
    if ask(std::slice::from_ref(&word))? != [true] {
        return Err(Refusal(format!(
            "only a word of the language can be pumped, and the oracle rejects {shown}"
        ))
        .into());
    }
    // The textbooks' proofs for primes and for unequal counts need an i of up to one more than the word's length.
    let max_i = max_i.unwrap_or((word.len() + 1).clamp(*DEFAULT_POWERS.start(), *DEFAULT_POWERS.end()));
    let rounds = play(&word, length, max_i, ask)?;
    let split = |round: &Round| {
        let [x, y, z] = round.parts(&word).map(|part| words.names(part));
        Split { x, y, z, i: round.power }
    };
    let text = format!(
        "Each split of {shown} with |xy| ≤ {} and y not empty, and an i for which x yⁱ z is not in the language:\n{}\n\n{}",
        number(length),
        table(words, &word, &rounds),
        conclusion(words, &word, &rounds, length, max_i)
    );
    let refuted = rounds.iter().all(|round| round.power.is_some());
    Ok(Game { splits: rounds.iter().map(split).collect(), refuted, length, max_i, text })
}

fn table(words: Words, word: &[SymbolId], rounds: &[Round]) -> String {
    let mut rows = vec![["  x", "y", "z", "i", "x yⁱ z"].map(String::from).to_vec()];
    for round in rounds.iter().take(MOST_ROWS) {
        let [x, y, z] = round.parts(word).map(|part| words.in_message(part));
        let mut row = vec![format!("  {x}"), y, z];
        match round.power {
            Some(power) => row.extend([number(power), words.in_message(&round.pumped(word, power))]),
            None => row.push("none found".into()),
        }
        rows.push(row);
    }
    let mut text = Markup::Plain.table(&rows);
    if rounds.len() > MOST_ROWS {
        text += &format!("\n  … and {} more, which the JSON has", number(rounds.len() - MOST_ROWS));
    }
    text
}

fn conclusion(words: Words, word: &[SymbolId], rounds: &[Round], length: usize, max_i: usize) -> String {
    let Some(survivor) = rounds.iter().find(|round| round.power.is_none()) else {
        return format!(
            "Every split fails, so {} is not a pumping length: no DFA for this language has {} or fewer.\n\
             To show that the language is not regular takes such a word for every length.",
            number(length),
            count(length, "state")
        );
    };
    let [x, y, z] = survivor.parts(word).map(|part| words.in_message(part));
    format!(
        "The split x = {x}, y = {y}, z = {z} stays in the language for every i up to {}.\n\
         So nothing is shown, either way. Another word may do better, or a greater --max-i.",
        number(max_i)
    )
}
