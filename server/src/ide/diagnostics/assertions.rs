//! Checks what a file claims about itself. A failure gives a shortest counterexample.

use std::cell::OnceCell;
use std::sync::Arc;

use nerode_automata::{Dfa, Nfa, SymbolId};
use nerode_syntax::display::code;
use nerode_syntax::word::Words;
use nerode_syntax::{
    Assertion, Claim, Code, Names, Nearest, Problem, Refusal, Severity, Source, Span, Spelled, regex,
};
use serde_json::{Value, json};

use super::{Diagnostic, Files, List};
use crate::ide::facts::Flaw;
use crate::ide::limits::sentence;
use crate::ide::reports::run::ending;
use crate::ide::witness::Witness;
use crate::ide::{Analysis, Facts, transform};

pub(super) fn check(analysis: &Analysis, files: Files, list: &mut List) {
    let mut report = |diagnostic: Diagnostic| list.add(diagnostic.code, || diagnostic);
    // What does not depend on an assertion's arguments is found once, however many ask.
    let (subsets, minimal, complete) = (OnceCell::new(), OnceCell::new(), OnceCell::new());
    for assertion in &analysis.source.assertions {
        if analysis.limits.budget.check_cancelled().is_err() {
            return;
        }
        let expression = match assertion.claim {
            Claim::Language(span) => match parse(&analysis.source, span) {
                Ok((parsed, symbols)) => {
                    parsed.note.iter().for_each(|note| report(note.into()));
                    Some((parsed.regex, symbols))
                }
                Err(problem) => {
                    report((&*problem).into());
                    continue;
                }
            },
            _ => None,
        };
        let Some(facts) = analysis.facts() else { continue };
        let checker = Checker { analysis, facts, assertion, subsets: &subsets };
        let here = |failure: &Option<Diagnostic>| {
            failure.clone().map(|failure| Diagnostic { span: assertion.span, ..failure })
        };
        let outcome = match (&assertion.claim, expression) {
            (Claim::Accepts(words) | Claim::Rejects(words), _) => {
                words.iter().filter_map(|word| checker.word(word)).for_each(&mut report);
                Ok(None)
            }
            (Claim::Language(_), Some((regex, symbols))) => checker.language(&regex, &symbols),
            (Claim::Equivalent(path), _) => checker.equivalent(path, files),
            (Claim::Minimal, _) => Ok(here(minimal.get_or_init(|| checker.minimal()))),
            _ => Ok(here(complete.get_or_init(|| checker.complete()))),
        };
        let past_limit = |refusal| {
            Some(Diagnostic::new(Code::Limit, assertion.span, format!("Not checked. {}", sentence(&refusal))))
        };
        outcome.unwrap_or_else(past_limit).map(&mut report);
    }
}

/// The expression at `span`, and the file's alphabet followed by any symbols that only the expression has.
pub fn parse(source: &Source, span: Span) -> Result<(regex::Parsed, Names), Box<Problem>> {
    let mut symbols = source.machine.symbols.clone();
    regex::parse(source.text(), span, &mut symbols).map(|parsed| (parsed, symbols))
}

struct Checker<'a> {
    analysis: &'a Analysis,
    facts: Facts<'a>,
    assertion: &'a Assertion,
    subsets: &'a OnceCell<Result<Dfa, Refusal>>,
}

impl Checker<'_> {
    fn failure(&self, message: String, word: Value) -> Diagnostic {
        Diagnostic::new(Code::AssertionFailed, self.assertion.span, message).with_data(json!({"word": word}))
    }

    fn word(&self, spelled: &Spelled) -> Option<Diagnostic> {
        let (facts, should_accept) = (self.facts, matches!(self.assertion.claim, Claim::Accepts(_)));
        let failure = |message, word| Diagnostic { span: spelled.span, ..self.failure(message, word) };
        match facts.words.read(&spelled.text) {
            Ok(word) if facts.automaton().accepts(&word) == should_accept => None,
            Ok(word) => {
                let verdict = if should_accept {
                    "accepted, but the automaton rejects"
                } else {
                    "rejected, but the automaton accepts"
                };
                let (shown, why) = (facts.words.in_message(&word), ending(&self.analysis.source, &word));
                Some(failure(
                    format!("{shown} should be {verdict} it ({why})."),
                    Witness::of(&word).data(facts.words),
                ))
            }
            // The word is rejected for that symbol, which may well be what is meant.
            Err(_) if !should_accept => None,
            Err(symbol) => {
                let hint = Nearest::hint(Nearest::default().find(&symbol, facts.machine.symbols.iter()));
                let message = format!(
                    "{} should be accepted, but {} is not in the alphabet.{hint}",
                    code(&spelled.text),
                    code(&symbol)
                );
                Some(failure(message, facts.words.pieces(&spelled.text).into()))
            }
        }
    }

    fn language(
        &self,
        regex: &nerode_automata::regex::Regex,
        symbols: &Names,
    ) -> Result<Option<Diagnostic>, Refusal> {
        let nfa = self.analysis.limits.run(|budget| regex.to_nfa(symbols.len(), budget))?;
        self.compare(
            &self.determinized(&nfa)?,
            symbols,
            ["matches the expression", "does not match the expression"],
        )
    }

    fn determinized(&self, nfa: &Nfa) -> Result<Dfa, Refusal> {
        Ok(self.analysis.limits.run(|budget| nfa.determinize(budget))?.0)
    }

    fn equivalent(&self, path: &Spelled, files: Files) -> Result<Option<Diagnostic>, Refusal> {
        let name = code(&path.text);
        let other = match files(&path.text).and_then(sound) {
            Ok(other) => other,
            Err(why) => {
                let failure = self.failure(format!("{name} cannot be compared: {why}."), Value::Null);
                return Ok(Some(Diagnostic { span: path.span, ..failure }));
            }
        };
        let symbols = self.facts.machine.alphabet_with(&other.machine);
        let automaton = other.machine.over(&symbols);
        let dfa = self.analysis.limits.run(|budget| automaton.deterministic(budget))?;
        self.compare(&dfa, &symbols, [&format!("is accepted by {name}"), &format!("is rejected by {name}")])
    }

    /// `symbols` starts with the file's own. `verdicts` say that the other side accepts, and rejects.
    fn compare(
        &self,
        other: &Dfa,
        symbols: &Names,
        verdicts: [&str; 2],
    ) -> Result<Option<Diagnostic>, Refusal> {
        let own = match self.facts.machine.automaton.as_dfa() {
            Some(dfa) => dfa,
            None => self
                .subsets
                .get_or_init(|| self.determinized(self.facts.automaton()))
                .as_ref()
                .map_err(Clone::clone)?,
        };
        Ok(own.counterexample(other).map(|word| {
            let words = Words::new(symbols);
            let (theirs, ours) =
                if other.accepts(&word) { (verdicts[0], "rejects") } else { (verdicts[1], "accepts") };
            let is_foreign = |symbol: &&SymbolId| symbol.index() >= own.symbol_count();
            let why = match word.iter().find(is_foreign) {
                Some(symbol) => format!("{} is not in its alphabet", code(symbols.get(symbol.0))),
                None => ending(&self.analysis.source, &word),
            };
            let message =
                format!("{} {theirs}, but the automaton {ours} it ({why}).", words.in_message(&word));
            self.failure(message, Witness::of(&word).data(words))
        }))
    }

    fn minimal(&self) -> Option<Diagnostic> {
        let facts = self.facts;
        let Some(classes) = facts.classes() else {
            return Some(
                self.failure("Only a DFA can be asserted minimal, and this is an NFA.".into(), Value::Null),
            );
        };
        let needed = transform::quotient_size(facts, classes);
        let mut others = classes.dfa.states().filter(|&state| state != classes.dfa.start());
        let (state, flaw) = others.find_map(|state| Some((state, facts.flaw(state)?)))?;
        let (name, access) = (code(facts.machine.state(state)), facts.access(state));
        let word = access.as_ref().map(|word| word.quoted(facts.words)).unwrap_or_default();
        let why = match flaw {
            Flaw::Unreachable => format!("no word reaches {name}"),
            Flaw::Dead => format!("{word} reaches {name}, which is dead"),
            Flaw::EquivalentTo(other) => {
                format!("{word} reaches {name}, which is equivalent to {}", code(facts.machine.state(other)))
            }
        };
        let message = format!(
            "The automaton is not minimal ({} states, {needed} needed): {why}.",
            classes.dfa.state_count()
        );
        Some(self.failure(message, access.map(|word| word.data(facts.words)).into()))
    }

    fn complete(&self) -> Option<Diagnostic> {
        let facts = self.facts;
        let (state, symbol) = (!facts.is_complete()).then(|| facts.first_missing_transition())??;
        let word = [facts.access_word(state)?, vec![symbol]].concat();
        let message = format!(
            "The automaton is not complete: {} gets stuck, since {} has no transition on {}.",
            facts.words.in_message(&word),
            code(facts.machine.state(state)),
            code(facts.machine.symbol(symbol))
        );
        Some(self.failure(message, Witness::of(&word).data(facts.words)))
    }
}

/// Says where the other file's first error is, but not what it says: that could quote the file.
fn sound(other: Arc<Source>) -> Result<Arc<Source>, String> {
    if other.is_sound() {
        return Ok(other);
    }
    let errors = other.problems.listed().iter().filter(|problem| problem.code.severity() == Severity::Error);
    Err(errors.min_by_key(|problem| problem.span.start).map_or("it has an error".into(), |first| {
        let line =
            nerode_syntax::lines(other.text()).take_while(|line| line.start <= first.span.start).count();
        format!("it has an error (`{}`) on line {}", first.code.name(), line.max(1))
    }))
}
