//! Everything that is reported about a file, in one order for the editor and the terminal.

pub mod assertions;
mod dead_state;
mod empty_language;
mod equivalent_states;
mod missing_transition;
mod probable_mistake;
#[cfg(test)]
mod tests;
mod unreachable_state;

use std::borrow::Borrow;
use std::collections::HashMap;
use std::sync::Arc;

use nerode_automata::{Budget, StateId};
use nerode_syntax::display::count;
use nerode_syntax::{Code, Problem, Problems, Severity, Source, Span};
use serde::Serialize;
use serde_json::Value;

pub(crate) use self::equivalent_states::reason_for_equivalence;
use crate::analysis::{Analysis, Facts};

/// They run if no error hides part of the automaton. Of two diagnostics at one place, the earlier comes first.
const CHECKS: &[fn(&Analysis, Facts, &mut List)] = &[
    probable_mistake::check,
    empty_language::check,
    missing_transition::check,
    unreachable_state::check,
    dead_state::check,
    equivalent_states::check,
];

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    /// An object, or null.
    pub data: Value,
}

impl Diagnostic {
    fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity(),
            span,
            message: message.into(),
            related: Vec::new(),
            data: Value::Null,
        }
    }

    fn with_data(self, data: impl Serialize) -> Self {
        Self { data: serde_json::to_value(data).unwrap_or_default(), ..self }
    }

    /// Whether an editor should draw the name faded.
    pub fn is_faded(&self) -> bool {
        self.code == Code::UnreachableState
    }
}

impl From<&Problem> for Diagnostic {
    fn from(problem: &Problem) -> Self {
        let diagnostic = Self {
            related: problem.related.clone(),
            ..Self::new(problem.code, problem.span, &problem.message)
        };
        let transition =
            problem.subject.as_ref().map(|it| Transition { state: &it.state, symbol: it.symbol.as_deref() });
        diagnostic.with_data(transition)
    }
}

#[derive(Serialize)]
struct Transition<'a> {
    state: &'a str,
    symbol: Option<&'a str>,
}

/// The user's severities by code, where they differ from ours. `None` turns a code off.
pub type Severities = HashMap<Code, Option<Severity>>;

/// Reads the file that an assertion names, by its path as written. An error completes "cannot be read:".
pub type Files<'a> = &'a dyn Fn(&str) -> Result<Arc<Source>, String>;

/// At most 500, errors first and otherwise in the order of the text, and then one that counts the rest.
pub fn diagnostics(analysis: &Analysis, severities: &Severities, files: Files) -> Vec<Diagnostic> {
    diagnostics_of_all(&[analysis], severities, files)
}

fn unsorted(analysis: &Analysis, severities: &Severities, files: Files) -> List {
    let source = &analysis.source;
    let mut list = List::new(analysis, severities);
    for problem in source.problems.listed() {
        list.add(problem.code, |_| problem.into());
    }
    for &code in Code::ALL {
        list.counts[code as usize] = source.problems.count(code);
    }
    assertions::check(analysis, files, &mut list);
    if let Some(facts) = analysis.facts() {
        for check in CHECKS {
            check(analysis, facts, &mut list);
        }
    }
    list
}

/// Those of all the automata of one text, within the same limit.
pub fn diagnostics_of_all(
    analyses: &[impl Borrow<Analysis>],
    severities: &Severities,
    files: Files,
) -> Vec<Diagnostic> {
    let mut gathered = Gathered::new(analyses[0].borrow(), severities);
    for analysis in analyses {
        gathered.add(analysis.borrow(), severities, files);
    }
    gathered.finish()
}

/// [`diagnostics_of_all`], for a caller that does something else between two automata.
pub struct Gathered(List);

impl Gathered {
    /// It has nothing yet, not even of the `first` automaton.
    pub fn new(first: &Analysis, severities: &Severities) -> Self {
        Self(List::new(first, severities))
    }

    pub fn add(&mut self, analysis: &Analysis, severities: &Severities, files: Files) {
        self.0.absorb(unsorted(analysis, severities, files));
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.0.finish()
    }
}

/// Checks the assertions for the sake of their quick fixes, unless [`diagnostics`] has done so.
pub fn find_mistakes(analysis: &Analysis, severities: &Severities, files: Files) {
    if analysis.mistakes.get().is_none() {
        assertions::check(analysis, files, &mut List::new(analysis, severities));
    }
}

/// The access word of a reachable state, for a message and for `data`.
fn access(facts: Facts<'_>, state: StateId) -> (String, Option<Vec<&str>>) {
    facts.access(state).map(|word| (word.quoted(facts.words), word.whole(facts.words))).unwrap_or_default()
}

#[derive(Serialize)]
struct LeftOut {
    count: usize,
}

/// Builds only the diagnostics that may be shown: the first 500 of each code, and none once it is cancelled.
struct List {
    severities: [Option<Severity>; Code::ALL.len()],
    counts: [usize; Code::ALL.len()],
    kept: Vec<Diagnostic>,
    budget: Budget,
}

impl List {
    fn new(analysis: &Analysis, severities: &Severities) -> Self {
        let mut list = Self {
            severities: [None; Code::ALL.len()],
            counts: [0; Code::ALL.len()],
            kept: Vec::new(),
            budget: analysis.limits.budget.clone(),
        };
        for &code in Code::ALL.iter().filter(|code| !analysis.source.allowed.contains(code)) {
            list.severities[code as usize] = severities.get(&code).copied().unwrap_or(Some(code.severity()));
        }
        list
    }

    fn is_on(&self, code: Code) -> bool {
        self.severities[code as usize].is_some()
    }

    #[inline]
    fn add(&mut self, code: Code, build: impl FnOnce(Code) -> Diagnostic) {
        self.counts[code as usize] += 1;
        let Some(severity) = self.severities[code as usize] else { return };
        if self.counts[code as usize] <= Problems::MOST_SHOWN && self.budget.check_cancelled().is_ok() {
            self.kept.push(Diagnostic { severity, ..build(code) });
        }
    }

    /// Takes over what `other` would show or count, by the codes that are on there.
    fn absorb(&mut self, other: Self) {
        for &code in Code::ALL.iter().filter(|&&code| other.is_on(code)) {
            self.counts[code as usize] += other.counts[code as usize];
        }
        self.kept.extend(other.kept);
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let total: usize = self.counts.iter().sum();
        self.kept.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span.start));
        self.kept.truncate(Problems::MOST_SHOWN);
        self.kept.sort_by_key(|diagnostic| (diagnostic.severity != Severity::Error, diagnostic.span.start));
        let left_out = total - self.kept.len();
        let last = self.kept.last().map(|last| last.span);
        if let Some(span) = last.filter(|_| left_out > 0) {
            let message = format!("Not shown: {}.", count(left_out, "more diagnostic"));
            self.add(Code::Truncated, |code| {
                Diagnostic::new(code, span, message).with_data(LeftOut { count: left_out })
            });
        }
        self.kept
    }
}
