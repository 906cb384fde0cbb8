//! From an answer's text to its verdict, score and feedback. Its assertions are never looked at.

use nerode_automata::repair::Case;
use nerode_automata::words::first_accepted;
use nerode_automata::{Budget, Dfa, Nfa, Stopped, SymbolId};
use nerode_syntax::display::number;
use nerode_syntax::word::Words;
use nerode_syntax::{Automaton, Code, Machine, Names, Severity, Source};

use super::answer::Example;
use super::doubts::{doubts, readers_doubts};
use super::drawings::{Drawing, likeness};
use super::given::Given;
use super::requirements::first_miss;
use super::{Answer, Partial, Question, Requirement, Verdict};
use crate::analysis::mistakes::Mistake;
use crate::analysis::witness::Witness;

const MOST_WORDS: u8 = 10;

/// An answer and the reference, over one alphabet: the question's, and then what only the answer has.
struct Pair {
    alphabet: Names,
    given: Automaton,
    /// Of `given`.
    minimal: Dfa,
    reference: Dfa,
}

/// With `is_shown`, the answer also keeps what a page needs to show it.
pub fn judge(question: &Question, source: &Source, is_shown: bool, budget: &Budget) -> Answer {
    // A file that calls itself a DFA and is none still holds a whole automaton.
    if source.problems.hide_the_automaton() {
        return Answer { doubts: readers_doubts(source), ..unread(source) };
    }
    let automaton = &source.machine.automaton;
    if let Err(stopped) = budget.check_size(automaton.state_count(), automaton.edge_count()) {
        return exploding(stopped);
    }
    let given = Given::of(source, question.language.alphabet());
    let mut answer = match first_miss(question, &given) {
        None => scored(question, &given, budget).unwrap_or_else(exploding),
        Some(miss) => {
            // The words are an aside here, so a limit that they meet changes nothing.
            let pair =
                Pair::new(question, &given.machine, budget).ok().filter(|_| source.machine.outputs.is_none());
            let words = pair.and_then(|pair| pair.with_words(budget).ok());
            let words = words.unwrap_or_else(|| Answer::bare(Verdict::Wrong));
            let mut reasons = vec![miss.sentence.clone()];
            if words.verdict == Verdict::Correct {
                reasons.push("It accepts the right words.".into());
            }
            Answer { verdict: Verdict::MissedRequirement, reasons, miss: Some(miss), ..words }
        }
    };
    answer.doubts = doubts(&given, question.language.alphabet());
    let sketch = source.sketch();
    answer.drawing = Drawing::of(source, &sketch);
    answer.likeness = is_shown.then(|| likeness(source, sketch));
    answer
}

fn unread(source: &Source) -> Answer {
    let problems = source.problems.listed().iter();
    let errors =
        problems.filter(|it| it.code.severity() == Severity::Error && it.code != Code::Nondeterministic);
    let Some(first) = errors.min_by_key(|error| (error.code != Code::Limit, error.span.start)) else {
        return Answer::unjudged(Verdict::Broken, "The file has errors.".into());
    };
    let verdict = if first.code == Code::Limit { Verdict::Exploding } else { Verdict::Broken };
    Answer::unjudged(verdict, format!("Error on line {}: {}", source.line_number(first.span), first.message))
}

fn exploding(stopped: Stopped) -> Answer {
    let need = match stopped {
        Stopped::TooManyStates(most) => format!("more than {} states", number(most)),
        _ => "more room or work than an answer gets".into(),
    };
    Answer::unjudged(Verdict::Exploding, format!("Checking it takes {need}."))
}

fn scored(question: &Question, given: &Given, budget: &Budget) -> Result<Answer, Stopped> {
    let pair = Pair::new(question, &given.machine, budget)?;
    let mut answer = pair.with_words(budget)?;
    if answer.verdict == Verdict::Correct {
        return Ok(Answer { score: question.points, ..answer });
    }
    let seeks_mistake = question.shows_mistake || matches!(question.partial, Partial::Repair(_));
    let mistake = if seeks_mistake { pair.mistake(given, budget) } else { None };
    match &question.partial {
        Partial::Density(density) => {
            let misjudged = pair.minimal.symmetric_difference(&pair.reference, budget)?;
            let Some(share) = density.share(&misjudged) else {
                let reason = "It is wrong, but counting its wrong words for partial credit takes too long.";
                return Ok(Answer { verdict: Verdict::Exploding, reasons: vec![reason.into()], ..answer });
            };
            answer.score = question.points.part(|whole| share.of(whole));
        }
        Partial::Repair(share) if mistake.as_ref().is_some_and(|mistake| mistake.mend.is_some()) => {
            answer.score = question.points.part(|whole| (whole as f64 * share).round() as u64);
            answer.reasons.push("One change would mend it.".into());
        }
        Partial::Repair(_) | Partial::Nothing => {}
    }
    answer.mistake = mistake.filter(|_| question.shows_mistake).map(|mistake| mistake.sentence);
    Ok(answer)
}

impl Pair {
    fn new(question: &Question, machine: &Machine, budget: &Budget) -> Result<Self, Stopped> {
        let alphabet: Names = question.language.alphabet().iter().chain(machine.symbols.iter()).collect();
        let nfa = Nfa::clone(&machine.over(&alphabet));
        // One change may make a DFA nondeterministic only where an NFA is asked for.
        let given =
            if question.requirement == Some(Requirement::Nfa) { Automaton::Nfa(nfa) } else { nfa.into() };
        let minimal = given.deterministic(budget)?.minimize();
        Ok(Self { reference: question.language.over(&alphabet), alphabet, given, minimal })
    }

    /// Correct, or wrong with the words that show it. It has no points yet.
    fn with_words(&self, budget: &Budget) -> Result<Answer, Stopped> {
        if self.minimal == self.reference {
            return Ok(Answer::bare(Verdict::Correct));
        }
        Ok(Answer {
            wrongly_accepted: self.first_of(&self.minimal.difference(&self.reference, budget)?),
            wrongly_rejected: self.first_of(&self.reference.difference(&self.minimal, budget)?),
            ..Answer::bare(Verdict::Wrong)
        })
    }

    fn first_of(&self, language: &Dfa) -> Vec<Example> {
        let words = Words::new(&self.alphabet);
        let example = |word: &Vec<SymbolId>| {
            let witness = Witness::of(word);
            let symbols = witness.whole(words).map(|names| names.into_iter().map(String::from).collect());
            Example { symbols, length: word.len(), quoted: witness.quoted(words) }
        };
        first_accepted(language, language.start(), MOST_WORDS).iter().map(example).collect()
    }

    fn mistake(&self, given: &Given, budget: &Budget) -> Option<Mistake> {
        let source = given.source;
        if source.format.keeps_only_the_language() {
            return None;
        }
        let case = Case {
            given: &self.given,
            as_dfa: self.given.as_dfa(),
            named_states: source.definitions.len(),
            reference: &self.reference,
            counterexample: &self.minimal.counterexample(&self.reference)?,
        };
        let machine =
            Machine::acceptor(self.given.clone(), given.machine.states.clone(), self.alphabet.clone());
        Mistake::find(&machine, &self.alphabet, case, budget)
    }
}
