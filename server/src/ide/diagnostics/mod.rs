//! Everything that is reported about a file, in one order for the editor and the terminal.

pub mod assertions;
mod language;
mod states;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::Arc;

use nerode_syntax::display::count;
use nerode_syntax::{Code, Problem, Problems, Severity, Source, Span};
use serde_json::{Value, json};

pub(super) use self::states::{code_of, reason_for_equivalence};
use super::Analysis;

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

    fn with_data(self, data: Value) -> Self {
        Self { data, ..self }
    }

    /// Whether an editor should draw the name faded.
    pub fn is_faded(&self) -> bool {
        self.code == Code::UnreachableState
    }
}

impl From<&Problem> for Diagnostic {
    fn from(problem: &Problem) -> Self {
        let data =
            problem.subject.as_ref().map(|subject| json!({"state": subject.state, "symbol": subject.symbol}));
        Self {
            related: problem.related.clone(),
            data: data.into(),
            ..Self::new(problem.code, problem.span, &problem.message)
        }
    }
}

/// The user's severities by code, where they differ from ours. `None` turns a code off.
pub type Severities = HashMap<Code, Option<Severity>>;

/// Reads the file that an assertion names, by its path as written. An error completes "cannot be read:".
pub type Files<'a> = &'a dyn Fn(&str) -> Result<Arc<Source>, String>;

/// At most 500, errors first and otherwise in the order of the text, and then one that counts the rest.
pub fn diagnostics(analysis: &Analysis, severities: &Severities, files: Files) -> Vec<Diagnostic> {
    let source = &analysis.source;
    let mut list =
        List { severities: [None; Code::ALL.len()], counts: [0; Code::ALL.len()], kept: Vec::new() };
    for &code in Code::ALL.iter().filter(|code| !source.allowed.contains(code)) {
        list.severities[code as usize] = severities.get(&code).copied().unwrap_or(Some(code.severity()));
    }
    for problem in source.problems.listed() {
        list.add(problem.code, || problem.into());
    }
    for &code in Code::ALL {
        list.counts[code as usize] = source.problems.count(code);
    }
    assertions::check(analysis, files, &mut list);
    if let Some(facts) = analysis.facts() {
        language::check(analysis, facts, &mut list);
        states::check(analysis, facts, &mut list);
    }
    list.finish()
}

/// Builds only the diagnostics that may be shown: the first 500 of each code.
struct List {
    severities: [Option<Severity>; Code::ALL.len()],
    counts: [usize; Code::ALL.len()],
    kept: Vec<Diagnostic>,
}

impl List {
    #[inline]
    fn add(&mut self, code: Code, build: impl FnOnce() -> Diagnostic) {
        self.counts[code as usize] += 1;
        if let Some(severity) =
            self.severities[code as usize].filter(|_| self.counts[code as usize] <= Problems::MOST_SHOWN)
        {
            self.kept.push(Diagnostic { severity, ..build() });
        }
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let is_on = |code: &&Code| self.severities[**code as usize].is_some();
        let total: usize = Code::ALL.iter().filter(is_on).map(|&code| self.counts[code as usize]).sum();
        self.kept.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span.start));
        self.kept.truncate(Problems::MOST_SHOWN);
        self.kept.sort_by_key(|diagnostic| (diagnostic.severity != Severity::Error, diagnostic.span.start));
        let (left_out, last) = (total - self.kept.len(), self.kept.last().map(|last| last.span));
        if let Some(span) = last.filter(|_| left_out > 0) {
            let message = format!("Not shown: {}.", count(left_out, "more diagnostic"));
            self.add(Code::Truncated, || {
                Diagnostic::new(Code::Truncated, span, message).with_data(json!({"count": left_out}))
            });
        }
        self.kept
    }
}
