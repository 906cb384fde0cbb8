//! Whether two automata accept the same words or give the same outputs, or the first's words are among the second's.

mod json;
mod refinement;

use std::fmt;

use nerode_automata::behaviour::Observation;
use nerode_automata::repair::Case;
use nerode_automata::{StateId, Word};
use nerode_syntax::display::{code, short};
use nerode_syntax::{Machine, Names, Refusal};

use self::refinement::Refinement;
use super::cut;
use crate::analysis::aligned::Aligned;
use crate::analysis::limits::Limits;
use crate::analysis::mistakes::Mistake;
use crate::analysis::observed::{Observed, contrast};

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
    aligned: Aligned<'a>,
    question: Question,
    is_equivalent: bool,
    are_both_empty: bool,
    /// Where the second goes wrong.
    mistake: Option<Mistake>,
    /// What makes the answer no, and what each side shows last on it.
    counterexample: Option<(Word, [Observation; 2])>,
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
    if question.asks_subset {
        sides.iter().try_for_each(|(_, machine)| machine.require_language("asking for a subset"))?;
    }
    let aligned = Aligned::new(sides)?;
    let automata = aligned.machines.each_ref().map(|machine| &machine.automaton);
    let first = limits.run(|budget| automata[0].deterministic(budget))?;
    let second = limits.run(|budget| automata[1].deterministic(budget))?;
    let behaviours = aligned.behaviours().unwrap_or([(&*first).into(), (&*second).into()]);
    let shown = |word: &Word| {
        behaviours.map(|side| side.after(Some(side.dfa.start()), word).unwrap_or(Observation::Missing))
    };
    let mut word = limits.run(|budget| behaviours[0].counterexample(behaviours[1], budget))?;
    let is_equivalent = word.is_none();
    if question.asks_subset && word.as_ref().is_some_and(|word| shown(word)[0] == Observation::Rejects) {
        word = limits.run(|budget| first.subset_counterexample(&second, budget))?;
    }
    if let Some(word) = &word {
        super::check_room_for_word(aligned.words(), word)?;
    }
    let written_states = question.written_states.filter(|_| !aligned.has_outputs());
    let mistake = written_states.zip(word.as_ref()).and_then(|(named_states, counterexample)| {
        let given = automata[1];
        let case = Case { given, as_dfa: given.as_dfa(), named_states, reference: &first, counterexample };
        Mistake::find(sides[1].1, aligned.alphabet(), case, &limits.budget)
    });
    let both_dfas =
        automata[0].as_dfa().zip(automata[1].as_dfa()).filter(|_| is_equivalent && !aligned.has_both_kinds());
    let isomorphism = both_dfas.and_then(|(first, second)| first.isomorphism(second));
    let refinement = both_dfas
        .filter(|_| isomorphism.is_none())
        .and_then(|(first, second)| Refinement::find(sides, [first, second]))
        // The map is an aside, so one that has no room does not cost the answer.
        .filter(|found| super::ANSWER_ROOM.check(found.bytes()).is_ok());
    let observations = word.as_ref().map(shown);
    let are_both_empty = is_equivalent && !aligned.has_outputs() && first.is_empty();
    Ok(Comparison {
        mistake,
        counterexample: word.zip(observations),
        are_both_empty,
        isomorphism,
        refinement,
        sides,
        aligned,
        question,
        is_equivalent,
    })
}

/// What two equivalent machines do.
pub(super) fn agreement(aligned: &Aligned, are_both_empty: bool) -> &'static str {
    if aligned.has_both_kinds() {
        "give the same outputs, apart from that of the Moore machine's start"
    } else if aligned.has_outputs() {
        "give the same outputs"
    } else if are_both_empty {
        "accept no word at all"
    } else {
        "accept the same words"
    }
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
            format!(" over {}", alphabet_in_braces(self.aligned.alphabet()))
        } else {
            String::new()
        }
    }

    /// The side that accepts the counterexample.
    fn accepter(&self) -> Option<usize> {
        self.counterexample.as_ref()?.1.iter().position(|&shown| shown == Observation::Accepts)
    }

    /// What each side gives last on the counterexample, if they have outputs.
    fn outputs(&self) -> Option<[Observed<'_>; 2]> {
        let (_, observations) = self.counterexample.as_ref().filter(|_| self.aligned.has_outputs())?;
        Some(observations.map(|observation| self.aligned.observer().name(observation)))
    }

    /// The first symbol of the counterexample that a side does not have. That side cannot accept it.
    fn lacking_symbol(&self) -> Option<&str> {
        let (word, _) = self.counterexample.as_ref()?;
        let is_lacking =
            |name: &&str| self.sides.iter().any(|(_, machine)| machine.find_symbol(name).is_none());
        word.iter().map(|symbol| self.aligned.alphabet().get(symbol.0)).find(is_lacking)
    }

    pub fn holds(&self) -> bool {
        self.counterexample.is_none()
    }

    /// The answer in a few words, for a line that starts with the second side's name.
    pub fn verdict(&self) -> String {
        let reference = self.sides[0].0;
        let over = self.over();
        match &self.counterexample {
            Some((word, _)) => {
                let word = self.aligned.words().in_message(word);
                if let Some([theirs, ours]) = self.outputs() {
                    return format!(
                        "differs: {word} {}",
                        contrast([ours, theirs], ["here", &format!("in {reference}")])
                    );
                }
                let is_rejected = self.accepter() == Some(0);
                let (second, first) =
                    if is_rejected { ("rejects", "accepts") } else { ("accepts", "rejects") };
                let rejecter = if is_rejected { "it" } else { reference };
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
        if let Some((word, _)) = &self.counterexample {
            let answer = if self.question.asks_subset { "Not a subset" } else { "Not equivalent" };
            let word = self.aligned.words().quoted(word);
            if let Some(outputs) = self.outputs() {
                let what = contrast(outputs, [&format!("in {first}"), &format!("in {second}")]);
                return write!(formatter, "{answer}: {word} {what}.\n`nerode diff` lists every difference.");
            }
            let side = self.accepter().unwrap_or(0);
            let yes = self.sides[side].0;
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
        write!(
            formatter,
            "Equivalent{over}: {first} and {second} {}.",
            agreement(&self.aligned, self.are_both_empty)
        )?;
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
