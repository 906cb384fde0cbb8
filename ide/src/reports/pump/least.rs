//! The least pumping length of an automaton's language.

use std::fmt;

use nerode_automata::textbook::pumping_length::least_pumping_length;
use nerode_syntax::display::{count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal};
use serde::Serialize;

use super::minimal_dfa;
use crate::analysis::limits::Limits;
use crate::reports::check_room_for_word;

#[derive(Debug, Serialize)]
pub struct Least<'a> {
    /// At least 1.
    pumping_length: usize,
    /// An accepted word that shows that one less will not do. Null if the length is 1.
    witness: Option<Vec<&'a str>>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for Least<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

pub fn least(machine: &Machine, mut limits: Limits) -> Result<Least<'_>, Refusal> {
    let words = Words::new(&machine.symbols);
    let minimal = minimal_dfa(machine, &limits)?;
    limits.budget = limits.budget.shared();
    let found = limits.run(|budget| least_pumping_length(&minimal, budget))?;
    let length = number(found.length);
    let mut text = format!(
        "The least pumping length is {length}: every accepted word of {} or more can be pumped with |xy| ≤ {length}.",
        count(found.length, "symbol")
    );
    if let Some(word) = &found.witness {
        check_room_for_word(words, word)?;
        let less = number(found.length - 1);
        let word = words.quoted(word);
        text += &format!(
            "\n{less} will not do: {word} is accepted, and no split of it with |xy| ≤ {less} can be pumped."
        );
    }
    Ok(Least { pumping_length: found.length, witness: found.witness.map(|word| words.names(&word)), text })
}
