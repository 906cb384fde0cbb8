//! Nerode's relation on words: the class of one, or the classes that several fall in.

pub mod asked;
mod grouping;

use std::fmt;

use nerode_automata::{StateId, Word};
use nerode_syntax::display::{code, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Refusal, Room};
use serde::Serialize;

use self::grouping::Grouping;
pub use self::grouping::Relation;
use super::names;
use crate::analysis::facts::WORDS_KEPT;
use crate::analysis::residuals::{read_word, separation, states_after};
use crate::analysis::{Analysis, Facts};
use crate::features::hover::describe_word;

/// Each pair of classes gets a suffix.
const MOST_WORDS: usize = 100;
/// For the words of one answer, which it gives whole.
const WORD_ROOM: Room = Room::new("the answer", 32);
const WORDS_LISTED: usize = WORDS_KEPT as usize - 1;

/// One word's class and residual language.
#[derive(Debug, Serialize)]
pub struct WordReport<'a> {
    word: Vec<&'a str>,
    accepted: bool,
    /// Where it leads. Empty if it runs into a missing transition.
    states: Vec<&'a str>,
    /// The first words in its class.
    class: Vec<Vec<&'a str>>,
    /// The first words that are accepted after it.
    residual: Vec<Vec<&'a str>>,
    /// For all of those, if there is a short one.
    expression: Option<String>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for WordReport<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// The first few of `list`, by name.
pub(super) fn listed<'a>(words: Words<'a>, list: &[Word]) -> Result<Vec<Vec<&'a str>>, Refusal> {
    let list = &list[..list.len().min(WORDS_LISTED)];
    super::ANSWER_ROOM.check(list.iter().map(|word| words.bytes(word) + word.len()).sum())?;
    Ok(list.iter().map(|word| words.names(word)).collect())
}

fn read_words(words: Words, spelled: &[String]) -> Result<Vec<Word>, Refusal> {
    if spelled.len() > MOST_WORDS {
        return Err(Refusal(format!("{} words pass the limit of {MOST_WORDS}", number(spelled.len()))));
    }
    spelled.iter().map(|text| read_word(words, text)).collect()
}

pub fn word<'a>(analysis: &Analysis, facts: Facts<'a>, spelled: &str) -> Result<WordReport<'a>, Refusal> {
    facts.machine.require_language("the class of a word")?;
    let word = read_word(facts.words, spelled)?;
    let found = describe_word(analysis, facts, &word)?;
    Ok(WordReport {
        word: facts.words.names(&word),
        accepted: found.is_accepted,
        states: names(facts.machine, &found.states),
        class: listed(facts.words, &found.first_words)?,
        residual: listed(facts.words, &found.residual)?,
        expression: found.expression,
        text: found.text,
    })
}

/// Of two words or more.
pub fn relation<'a>(
    analysis: &Analysis,
    facts: Facts<'a>,
    spelled: &[String],
) -> Result<Relation<'a>, Refusal> {
    facts.machine.require_language("comparing words")?;
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.shared();
    let given = read_words(facts.words, spelled)?;
    let mut ends = Vec::new();
    let mut members = 0;
    for word in &given {
        let states = states_after(facts, word, &limits)?;
        members += states.len();
        limits.run(|budget| budget.check_size(0, members))?;
        ends.push(states);
    }
    let separate = |earlier: usize, later: usize| separation(facts, [&ends[earlier], &ends[later]], &limits);
    let grouping = Grouping::new(facts.words, given, separate)?;
    let reason = match ends.as_slice() {
        [first, second] if grouping.is_one_class() => reason(facts, first, second),
        _ => None,
    };
    Ok(grouping.decided(reason))
}

/// Why two words are equivalent, where the states that they lead to say so.
fn reason(facts: Facts, first: &[StateId], second: &[StateId]) -> Option<String> {
    let name = |state: &StateId| code(facts.machine.state(*state));
    match (first, second) {
        ([], []) => Some("Both run into a missing transition.".into()),
        // An NFA's may be a format's helpers, or an expression's states, which nobody wrote.
        _ if facts.classes().is_none() => None,
        ([one], [other]) if one == other => Some(format!("Both lead to {}.", name(one))),
        ([one], [other]) => {
            Some(format!("They lead to {} and {}, which are equivalent.", name(one), name(other)))
        }
        ([dead], []) | ([], [dead]) => Some(format!(
            "One runs into a missing transition, and the other leads to {}, which is dead.",
            name(dead)
        )),
        _ => None,
    }
}
