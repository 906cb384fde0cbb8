//! Whether two automata accept the same words, or the first's are among the second's.

mod json;
mod refinement;

use std::fmt;

use nerode_automata::repair::Case;
use nerode_automata::{StateId, Word};
use nerode_syntax::display::{code, short};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Refusal};

use self::refinement::Refinement;
use super::cut;
use crate::analysis::limits::Limits;
use crate::analysis::mistakes::Mistake;

const MOST_PAIRS_SHOWN: usize = 30;
const MOST_SYMBOLS_SHOWN: usize = 30;

#[derive(Clone, Copy)]
pub struct Question {
    /// Whether to ask only if the second accepts every word that the first does.
    pub asks_subset: bool,
    /// Whether a side has a `.` or the like, so that the answer holds only for this alphabet.
    pub has_wildcard: bool,
    /// How many of the second's states the user wrote, if its mistake is to be sought.
    pub written_states: Option<usize>,
}

pub struct Comparison<'a> {
    /// Each side's label and automaton.
    sides: [(&'a str, &'a Machine); 2],
    alphabet: Names,
    question: Question,
    is_equivalent: bool,
    are_both_empty: bool,
    /// Where the second goes wrong.
    mistake: Option<Mistake>,
    /// What makes the answer no, and the side that accepts it.
    counterexample: Option<(Word, usize)>,
    /// Between the reachable states of two DFAs.
    isomorphism: Option<Vec<(StateId, StateId)>>,
    /// Between two DFAs that are not isomorphic.
    refinement: Option<Refinement<'a>>,
}

/// Compares over the union of the alphabets.
pub fn compare<'a>(
    sides: [(&'a str, &'a Machine); 2],
    question: Question,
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
    if question.asks_subset && word.as_ref().is_some_and(|word| !first_accepts(word)) {
        word = limits.run(|budget| first.subset_counterexample(&second, budget))?;
    }
    if let Some(word) = &word {
        super::check_room_for_word(Words::new(&alphabet), word)?;
    }
    let mistake = question.written_states.zip(word.as_ref()).and_then(|(named_states, counterexample)| {
        let given = &automata[1];
        let case = Case { given, as_dfa: given.as_dfa(), named_states, reference: &first, counterexample };
        Mistake::find(sides[1].1, &alphabet, case, &limits.budget)
    });
    let both_dfas = automata[0].as_dfa().zip(automata[1].as_dfa()).filter(|_| is_equivalent);
    let isomorphism = both_dfas.and_then(|(first, second)| first.isomorphism(second));
    let refinement = both_dfas
        .filter(|_| isomorphism.is_none())
        .and_then(|(first, second)| Refinement::find(sides, [first, second]))
        // The map is an aside, so one that has no room does not cost the answer.
        .filter(|found| super::ANSWER_ROOM.check(found.bytes()).is_ok());
    Ok(Comparison {
        mistake,
        counterexample: word
            .map(|word| (first_accepts(&word), word))
            .map(|(is_first, word)| (word, usize::from(!is_first))),
        are_both_empty: is_equivalent && first.is_empty(),
        isomorphism,
        refinement,
        sides,
        alphabet,
        question,
        is_equivalent,
    })
}

/// "{0, 1}".
pub fn alphabet_in_braces(alphabet: &Names) -> String {
    let mut names: Vec<&str> = alphabet.iter().collect();
    names.sort_unstable();
    super::set(&names, MOST_SYMBOLS_SHOWN)
}

impl Comparison<'_> {
    /// " over {0, 1}", where the answer depends on that.
    fn over(&self) -> String {
        if self.question.has_wildcard {
            format!(" over {}", alphabet_in_braces(&self.alphabet))
        } else {
            String::new()
        }
    }

    /// The first symbol of the counterexample that the side which rejects it does not have.
    fn lacking_symbol(&self) -> Option<&str> {
        let (word, accepter) = self.counterexample.as_ref()?;
        let (_, rejecter) = self.sides[1 - accepter];
        word.iter()
            .map(|symbol| self.alphabet.get(symbol.0))
            .find(|name| rejecter.find_symbol(name).is_none())
    }

    pub fn holds(&self) -> bool {
        self.counterexample.is_none()
    }

    /// The answer in a few words, for a line that starts with the second side's name.
    pub fn verdict(&self) -> String {
        let reference = self.sides[0].0;
        let over = self.over();
        match &self.counterexample {
            Some((word, side)) => {
                let (second, first) =
                    if *side == 0 { ("rejects", "accepts") } else { ("accepts", "rejects") };
                let word = Words::new(&self.alphabet).in_message(word);
                let rejecter = if *side == 0 { "it" } else { reference };
                let lacks = self
                    .lacking_symbol()
                    .map(|symbol| format!(" ({rejecter} has no symbol {})", code(symbol)));
                format!(
                    "differs{over}: {second} {word}, which {reference} {first}{}",
                    lacks.unwrap_or_default()
                )
            }
            None if self.isomorphism.is_some() => format!("equivalent{over}, and isomorphic"),
            None if self.is_equivalent => format!("equivalent{over}"),
            None => format!("includes {reference}{over}"),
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
        let over = self.over();
        if let Some((word, side)) = &self.counterexample {
            let answer = if self.question.asks_subset { "Not a subset" } else { "Not equivalent" };
            let word = Words::new(&self.alphabet).quoted(word);
            let yes = self.sides[*side].0;
            let no = self.sides[1 - side].0;
            let lacks = self.lacking_symbol().map(|symbol| format!(", which has no symbol {}", code(symbol)));
            let lacks = lacks.unwrap_or_default();
            write!(formatter, "{answer}{over}: {word} is accepted by {yes}, but not by {no}{lacks}.")?;
            let Some(mistake) = &self.mistake else { return Ok(()) };
            return write!(formatter, "\n{second}: {}", mistake.sentence);
        }
        if !self.is_equivalent {
            return write!(
                formatter,
                "A proper subset{over}: {second} accepts every word that {first} does, and more."
            );
        }
        let words = if self.are_both_empty { "no word at all" } else { "the same words" };
        write!(formatter, "Equivalent{over}: {first} and {second} accept {words}.")?;
        if let Some(refinement) = &self.refinement {
            return write!(formatter, "\n{}", refinement.sentence());
        }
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
