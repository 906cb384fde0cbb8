//! Whether two automata accept the same words, or the first's are among the second's.

use std::fmt;

use nerode_automata::{AccessWords, Dfa, StateId, Word};
use nerode_syntax::display::short;
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Refusal};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::cut;
use crate::ide::limits::Limits;

const MOST_PAIRS_SHOWN: usize = 30;

pub struct Comparison<'a> {
    /// Each side's label and automaton.
    sides: [(&'a str, &'a Machine); 2],
    alphabet: Names,
    asks_subset: bool,
    is_equivalent: bool,
    /// What makes the answer no, and the side that accepts it.
    counterexample: Option<(Word, usize)>,
    /// Between the reachable states of two DFAs.
    isomorphism: Option<Vec<(StateId, StateId)>>,
}

/// Compares over the union of the alphabets.
pub fn compare<'a>(
    sides: [(&'a str, &'a Machine); 2],
    asks_subset: bool,
    limits: &Limits,
) -> Result<Comparison<'a>, Refusal> {
    let alphabet = sides[0].1.alphabet_with(sides[1].1);
    let automata = sides.map(|(_, machine)| machine.over(&alphabet));
    let first = limits.run(|budget| automata[0].deterministic(budget))?;
    let second = limits.run(|budget| automata[1].deterministic(budget))?;
    let mut word = first.counterexample(&second);
    let is_equivalent = word.is_none();
    let first_accepts =
        |word: &Word| first.walk(first.start(), word).is_some_and(|end| first.is_accepting(end));
    if asks_subset && word.as_ref().is_some_and(|word| !first_accepts(word)) {
        word = shortest_accepted(&limits.run(|budget| first.difference(&second, budget))?);
    }
    let both_dfas = automata[0].as_dfa().zip(automata[1].as_dfa()).filter(|_| is_equivalent);
    Ok(Comparison {
        counterexample: word
            .map(|word| (first_accepts(&word), word))
            .map(|(is_first, word)| (word, usize::from(!is_first))),
        isomorphism: both_dfas.and_then(|(first, second)| first.isomorphism(second)),
        sides,
        alphabet,
        asks_subset,
        is_equivalent,
    })
}

fn shortest_accepted(dfa: &Dfa) -> Option<Word> {
    let access = AccessWords::new(dfa);
    access.word(*access.reachable().iter().find(|&&state| dfa.is_accepting(state))?)
}

impl Comparison<'_> {
    pub fn holds(&self) -> bool {
        self.counterexample.is_none()
    }

    /// The answer in a few words, for a line that starts with the second side's name.
    pub fn verdict(&self) -> String {
        match &self.counterexample {
            Some((word, side)) => {
                let (second, first) =
                    if *side == 0 { ("rejects", "accepts") } else { ("accepts", "rejects") };
                format!(
                    "differs: {second} {}, which {} {first}",
                    Words::new(&self.alphabet).in_message(word),
                    self.sides[0].0
                )
            }
            None if self.isomorphism.is_some() => "equivalent, and isomorphic".into(),
            None if self.is_equivalent => "equivalent".into(),
            None => format!("includes {}", self.sides[0].0),
        }
    }

    fn pairs(&self) -> Option<impl ExactSizeIterator<Item = (&str, &str)>> {
        let [(_, first), (_, second)] = self.sides;
        Some(
            self.isomorphism
                .as_ref()?
                .iter()
                .map(|&(state, image)| (first.state(state), second.state(image))),
        )
    }
}

impl fmt::Display for Comparison<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [(first, machine), (second, other)] = self.sides;
        if let Some((word, side)) = &self.counterexample {
            let answer = if self.asks_subset { "Not a subset" } else { "Not equivalent" };
            let (word, yes, no) =
                (Words::new(&self.alphabet).quoted(word), self.sides[*side].0, self.sides[1 - side].0);
            return write!(formatter, "{answer}: {word} is accepted by {yes}, but not by {no}.");
        }
        if !self.is_equivalent {
            return write!(
                formatter,
                "A proper subset: {second} accepts every word that {first} does, and more."
            );
        }
        write!(formatter, "Equivalent: {first} and {second} accept the same words.")?;
        let Some(pairs) = self.pairs() else { return Ok(()) };
        let is_whole = pairs.len() == machine.states.len() && pairs.len() == other.states.len();
        let pairs = cut(
            pairs.map(|(state, image)| format!("{} ↦ {}", short(state), short(image))),
            MOST_PAIRS_SHOWN,
            ", ",
        );
        write!(
            formatter,
            "\n{} isomorphic: {pairs}",
            if is_whole { "They are" } else { "Their reachable parts are" }
        )
    }
}

/// The mapping may have a million entries, so it is written without being built.
struct Mapping<'a>(&'a Comparison<'a>);

impl Serialize for Mapping<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.pairs() {
            Some(pairs) => serializer.collect_map(pairs),
            None => serializer.serialize_none(),
        }
    }
}

impl Serialize for Comparison<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("equivalent", &self.is_equivalent)?;
        if self.asks_subset {
            map.serialize_entry("subset", &self.holds())?;
        }
        let counterexample = self.counterexample.as_ref();
        map.serialize_entry("word", &counterexample.map(|(word, _)| Words::new(&self.alphabet).names(word)))?;
        map.serialize_entry("accepted_by", &counterexample.map(|&(_, side)| ["first", "second"][side]))?;
        map.serialize_entry("isomorphism", &Mapping(self))?;
        map.end()
    }
}
