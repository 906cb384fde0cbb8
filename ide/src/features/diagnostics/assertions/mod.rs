//! Checks what a file claims about itself. A failure gives a shortest counterexample.
//!
//! All the assertions of a file share one budget of work, and what several ask for is found once.

mod languages;
mod outputs;
mod structure;
mod words;

use std::cell::OnceCell;
use std::collections::HashMap;

use nerode_automata::regex::Regex;
use nerode_automata::{Dfa, Runner};
use nerode_syntax::{Assertion, Claim, Code, Names, Nearest, Problem, Refusal, Source, Span, expression};
use serde::Serialize;

use super::{Diagnostic, Files, List};
use crate::analysis::limits::{Limits, sentence};
use crate::analysis::mistakes::PlacedMistake;
use crate::analysis::{Analysis, Facts};

/// Each assertion brings work of its own, so that cheap ones are checked however many they are.
const STEPS_PER_BYTE: usize = 256;
/// A large automaton brings enough to be compared a few times.
const STEPS_PER_TRANSITION: usize = 64;
/// What reading an expression costs for each symbol that it stands for.
const STEPS_PER_SYMBOL: usize = 8;
/// A `.` or a range makes thousands of symbols of a few bytes.
const MOST_SYMBOLS_READ_FOR_DOUBTS: usize = 2_000_000;
/// Each search has a budget of its own.
const MOST_MISTAKES_SOUGHT: usize = 3;

/// The failure, if the claim is false.
type Verdict = Result<Option<Diagnostic>, Refusal>;

pub(super) fn check(analysis: &Analysis, files: Files, list: &mut List) {
    let source = &analysis.source;
    if source.assertions.is_empty() {
        return;
    }
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.shared();
    limits.budget.grant(STEPS_PER_TRANSITION.saturating_mul(source.machine.automaton.edge_count()));
    let searches = if list.is_on(Code::ProbableMistake) { MOST_MISTAKES_SOUGHT } else { 0 };
    let mut checker = analysis.facts().map(|facts| Checker::new(source, facts, &limits, files, searches));
    let mut symbols = source.machine.symbols.clone();
    // By an assertion's text: where that first stood, and what was said there.
    let mut said: HashMap<&str, (Span, Vec<Diagnostic>)> = HashMap::new();
    for assertion in &source.assertions {
        if limits.budget.check_cancelled().is_err() {
            return;
        }
        let span = assertion.span;
        limits.budget.grant(STEPS_PER_BYTE.saturating_mul(span.range().len()));
        let is_about_a_language =
            matches!(assertion.claim, Claim::Accepts(_) | Claim::Rejects(_) | Claim::Language(_));
        if is_about_a_language && let Err(refusal) = source.machine.require_language("this assertion") {
            let message = || format!("{} Use `assert outputs WORD = OUTPUTS`.", sentence(&refusal));
            list.add(Code::AssertionFailed, |_| failure(span, message(), None));
            continue;
        }
        let text = match &assertion.claim {
            Claim::Accepts(words) | Claim::Rejects(words) => {
                let should_accept = matches!(assertion.claim, Claim::Accepts(_));
                if let Some(checker) = &mut checker
                    && let Err(refusal) = checker.words(words, should_accept, list)
                {
                    list.add(Code::Limit, |_| not_checked(span, &refusal, &limits));
                }
                continue;
            }
            // These have no argument, but many spellings.
            Claim::Minimal => "minimal",
            Claim::Complete => "complete",
            Claim::Language(_) | Claim::Equivalent(_) | Claim::Outputs { .. } => &source.text()[span],
        };
        let (first, diagnostics) = said.entry(text).or_insert_with(|| {
            symbols.truncate(source.machine.symbols.len());
            (span, judge(source, assertion, checker.as_mut(), &mut symbols, &limits))
        });
        for diagnostic in diagnostics {
            list.add(diagnostic.code, |_| moved(diagnostic, *first, span));
        }
    }
    if let Some(checker) = checker.filter(|_| limits.budget.check_cancelled().is_ok()) {
        analysis.mistakes.get_or_init(|| checker.mistakes);
    }
}

/// All that is said about an assertion on the whole automaton. There is no checker while errors hide that.
fn judge(
    source: &Source,
    assertion: &Assertion,
    checker: Option<&mut Checker>,
    symbols: &mut Names,
    limits: &Limits,
) -> Vec<Diagnostic> {
    let span = assertion.span;
    let mut said = Vec::new();
    let verdict = match (&assertion.claim, checker) {
        (&Claim::Language(expression), checker) => {
            match (read_expression(source, expression, symbols, limits, &mut said), checker) {
                (Ok(Some(regex)), Some(checker)) => checker.language(span, &regex, symbols),
                (Err(refusal), _) => Err(refusal),
                _ => Ok(None),
            }
        }
        (Claim::Equivalent(path), Some(checker)) => checker.equivalent(span, path, &mut said),
        (Claim::Outputs { word, outputs }, Some(checker)) => checker.outputs(span, word, outputs),
        (Claim::Minimal, Some(checker)) => Ok(checker.minimal(span)),
        (Claim::Complete, Some(checker)) => checker.complete(span),
        _ => Ok(None),
    };
    said.extend(verdict.unwrap_or_else(|refusal| Some(not_checked(span, &refusal, limits))));
    said
}

/// What was said about the assertion at `from`, for its repetition at `to`.
fn moved(diagnostic: &Diagnostic, from: Span, to: Span) -> Diagnostic {
    let shifted = |offset: u32| offset + (to.start - from.start);
    let span = match diagnostic.span {
        whole if whole == from => to,
        part => Span { start: shifted(part.start), end: shifted(part.end) },
    };
    Diagnostic { span, ..diagnostic.clone() }
}

fn parse_over(source: &Source, span: Span, symbols: &mut Names) -> Result<expression::Parsed, Box<Problem>> {
    expression::parse(
        source.text(),
        span,
        symbols,
        expression::Context { plus: source.options().plus, ..Default::default() },
    )
}

/// The doubts of the expressions in the first `most` assertions that touch `within`, unless the file silences them.
pub fn doubts(source: &Source, within: Span, most: usize) -> Vec<Problem> {
    let here = source.assertions.iter().filter(|assertion| assertion.span.touches(within));
    let expressions = here
        .filter_map(|assertion| if let Claim::Language(span) = assertion.claim { Some(span) } else { None });
    let mut symbols = source.machine.symbols.clone();
    let mut size = 0;
    let mut doubts = Vec::new();
    for span in expressions.take(most) {
        symbols.truncate(source.machine.symbols.len());
        match parse_over(source, span, &mut symbols) {
            Ok(parsed) => {
                size += parsed.regex.size();
                doubts
                    .extend(parsed.doubts.into_iter().filter(|doubt| !source.allowed.contains(&doubt.code)));
            }
            Err(_) => size += symbols.len(),
        }
        if size > MOST_SYMBOLS_READ_FOR_DOUBTS {
            break;
        }
    }
    doubts
}

/// `None` if the expression has an error, which is then added to `said`.
fn read_expression(
    source: &Source,
    span: Span,
    symbols: &mut Names,
    limits: &Limits,
    said: &mut Vec<Diagnostic>,
) -> Result<Option<Regex>, Refusal> {
    // A `.` or a range makes thousands of symbols of a few bytes, so reading waits for the budget too.
    limits.run(|budget| budget.spend(0))?;
    match parse_over(source, span, symbols) {
        Ok(parsed) => {
            said.extend(parsed.doubts.iter().map(Diagnostic::from));
            limits.run(|budget| budget.spend(STEPS_PER_SYMBOL * parsed.regex.size()))?;
            Ok(Some(parsed.regex))
        }
        Err(problem) => {
            said.push((&*problem).into());
            // A `.` before the error may have stood for the whole alphabet. The next assertion finds the debt.
            let _ = limits.budget.spend(STEPS_PER_SYMBOL * symbols.len());
            Ok(None)
        }
    }
}

fn not_checked(span: Span, refusal: &Refusal, limits: &Limits) -> Diagnostic {
    let is_used_up = limits.budget.spend(0).is_err();
    let shared = if is_used_up { " The file's assertions share the work that it allows." } else { "" };
    Diagnostic::new(Code::Limit, span, format!("Not checked. {}{shared}", sentence(refusal)))
}

#[derive(Serialize)]
struct Counterexample<'a> {
    word: Option<Vec<&'a str>>,
}

fn failure(span: Span, message: String, word: Option<Vec<&str>>) -> Diagnostic {
    Diagnostic::new(Code::AssertionFailed, span, message).with_data(Counterexample { word })
}

struct Checker<'a> {
    source: &'a Source,
    facts: Facts<'a>,
    limits: &'a Limits,
    files: Files<'a>,
    runner: Runner<'a>,
    nearest: Nearest,
    /// The subset automaton of an NFA.
    subsets: OnceCell<Result<Dfa, Refusal>>,
    /// How many more failures may be searched for their mistake.
    searches: usize,
    mistakes: Vec<PlacedMistake>,
}

impl<'a> Checker<'a> {
    fn new(
        source: &'a Source,
        facts: Facts<'a>,
        limits: &'a Limits,
        files: Files<'a>,
        searches: usize,
    ) -> Self {
        Self {
            source,
            facts,
            limits,
            files,
            runner: source.machine.automaton.runner(),
            nearest: Nearest::default(),
            subsets: OnceCell::new(),
            searches,
            mistakes: Vec::new(),
        }
    }
}
