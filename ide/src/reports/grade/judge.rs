//! From an answer's text to its verdict, score and feedback. Its assertions are never looked at.

use nerode_automata::repair::Case;
use nerode_automata::words::first_accepted;
use nerode_automata::{Budget, Dfa, Nfa, Stopped, SymbolId};
use nerode_syntax::display::{code, list, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Automaton, Code, Machine, Names, Severity, Source};

use super::answer::{Doubt, Example};
use super::drawings::{Drawing, likeness};
use super::requirements::first_miss;
use super::{Answer, Partial, Question, Requirement, Verdict};
use crate::analysis::mistakes::Mistake;
use crate::analysis::witness::Witness;

const MOST_WORDS: u8 = 10;
const MOST_DOUBTS: usize = 10;
const MOST_SYMBOLS_NAMED: usize = 6;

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
    let mut answer = match first_miss(question, source) {
        None => scored(question, source, budget).unwrap_or_else(exploding),
        Some(miss) => {
            // The words are an aside here, so a limit that they meet changes nothing.
            let pair = Pair::new(question, source, budget).ok().filter(|_| source.machine.outputs.is_none());
            let words = pair.and_then(|pair| pair.with_words(budget).ok());
            let words = words.unwrap_or_else(|| Answer::bare(Verdict::Wrong));
            let mut reasons = vec![miss.sentence.clone()];
            if words.verdict == Verdict::Correct {
                reasons.push("It accepts the right words.".into());
            }
            Answer { verdict: Verdict::MissedRequirement, reasons, miss: Some(miss), ..words }
        }
    };
    answer.doubts = readers_doubts(source);
    answer.doubts.extend(foreign_symbols(&source.machine, question.language.alphabet()));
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

fn scored(question: &Question, source: &Source, budget: &Budget) -> Result<Answer, Stopped> {
    let pair = Pair::new(question, source, budget)?;
    let mut answer = pair.with_words(budget)?;
    if answer.verdict == Verdict::Correct {
        return Ok(Answer { score: question.points, ..answer });
    }
    let seeks_mistake = question.shows_mistake || matches!(question.partial, Partial::Repair(_));
    let mistake = if seeks_mistake { pair.mistake(source, budget) } else { None };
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
    fn new(question: &Question, source: &Source, budget: &Budget) -> Result<Self, Stopped> {
        let machine = &source.machine;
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

    fn mistake(&self, source: &Source, budget: &Budget) -> Option<Mistake> {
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
            Machine::acceptor(self.given.clone(), source.machine.states.clone(), self.alphabet.clone());
        Mistake::find(&machine, &self.alphabet, case, budget)
    }
}

fn readers_doubts(source: &Source) -> Vec<Doubt> {
    let mut problems: Vec<_> = source.doubts().collect();
    problems.sort_by_key(|problem| problem.span);
    let mut doubts: Vec<Doubt> = Vec::new();
    for problem in problems {
        // One habit, such as the label `0,1`, often stands on many lines.
        if doubts.len() < MOST_DOUBTS && doubts.iter().all(|doubt| doubt.message != problem.message) {
            let line = Some(source.line_number(problem.span));
            doubts.push(Doubt { code: problem.code.name(), line, message: problem.message.clone() });
        }
    }
    doubts
}

/// About the symbols on the answer's transitions that the question lacks.
fn foreign_symbols(machine: &Machine, alphabet: &Names) -> Option<Doubt> {
    let mut used: Vec<SymbolId> = machine.automaton.all_edges().map(|(_, symbol, _)| symbol).collect();
    used.sort_unstable();
    used.dedup();
    used.retain(|&symbol| symbol != SymbolId::EPSILON && alphabet.find(machine.symbol(symbol)).is_none());
    if used.is_empty() {
        return None;
    }
    let names = list(used.iter().map(|&symbol| code(machine.symbol(symbol))), MOST_SYMBOLS_NAMED);
    let message = format!("The question's alphabet lacks {names}, which the answer uses.");
    Some(Doubt { code: "foreign-symbol", line: None, message })
}
