//! What the features' tests share: a few lines of source, with `$0` for the cursor.

use nerode_syntax::{ReadOptions, Source, Span, TextEdit, apply_edits};
use proptest::test_runner::{Config, RngSeed};

use crate::analysis::Analysis;
use crate::analysis::limits::Limits;
use crate::features::diagnostics::{Diagnostic, Severities, diagnostics};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Config::default() }
}

pub fn analyse(text: &str) -> Analysis {
    Analysis::new(Source::read(text.into(), ReadOptions::for_file("test.dfa")), Limits::default()).unwrap()
}

/// Takes the common indentation off a fixture that starts with a line break, and the `$0` out.
pub fn fixture(text: &str) -> (Analysis, u32) {
    let text = match text.strip_prefix('\n') {
        None => text.to_owned(),
        Some(text) => {
            let lines = || text.trim_end_matches(' ').split_inclusive('\n');
            let indents = lines()
                .filter(|line| !line.trim().is_empty())
                .map(|line| line.len() - line.trim_start().len());
            let indent = indents.min().unwrap_or(0);
            lines().map(|line| line.get(indent..).filter(|rest| !rest.is_empty()).unwrap_or("\n")).collect()
        }
    };
    (analyse(&text.replace("$0", "")), text.find("$0").unwrap_or(0) as u32)
}

/// Apart from those that the file silences.
pub fn has_no_problem(analysis: &Analysis) -> bool {
    let source = &analysis.source;
    source.problems.listed().iter().all(|problem| source.allowed.contains(&problem.code))
}

/// With no other file to read.
pub fn diagnose(analysis: &Analysis) -> Vec<Diagnostic> {
    diagnostics(analysis, &Severities::new(), &|_| Err("no such file or directory".into()))
}

/// The line of `span`, and under it a marker and `label`.
pub fn underline(text: &str, span: Span, label: &str) -> String {
    let line = Span::empty_at(span.start).whole_lines(text);
    let before = text[line.start as usize..span.start as usize].chars().count();
    let width = text[span.start as usize..span.end.min(line.end) as usize].chars().count();
    format!("{}\n{}{} {label}\n", &text[line], " ".repeat(before), "^".repeat(width.max(1)))
}

/// `text` with each of `spans`, which are in order and apart, put between `«` and its label and `»`.
pub fn bracketed(text: &str, spans: impl IntoIterator<Item = (Span, String)>) -> String {
    let bracket =
        |(span, label): (Span, String)| TextEdit::replace(span, format!("«{}{label}»", &text[span]));
    apply_edits(text, &spans.into_iter().map(bracket).collect::<Vec<_>>())
}

/// A small automaton in another tool's format, with a cursor on a state. `1` and `2` are equivalent.
pub const FOREIGN: &str = "0\t$01\ta\ta\n0\t2\tb\tb\n1\t1\ta\ta\n2\t2\ta\ta\n1\n2\n";
