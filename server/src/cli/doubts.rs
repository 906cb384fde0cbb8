//! An operand's doubts, as every command shows them: on standard error, and under `doubts` in JSON.

use nerode_syntax::Problem;
use nerode_syntax::display::count;
use serde::Serialize;

use super::findings::{Findings, Range};
use super::terminal;

/// `nerode check` lists the rest.
const MOST_TOLD: usize = 10;

#[derive(Clone, Serialize)]
pub struct Doubt {
    /// The operand, as it was given.
    path: String,
    code: &'static str,
    severity: &'static str,
    message: String,
    range: Range,
    /// The title of the fix for each reading that can be spelled out.
    fixes: Vec<String>,
}

/// The doubts of `text`, in its order.
pub fn of<'a>(path: &str, text: &str, problems: impl Iterator<Item = &'a Problem>) -> Vec<Doubt> {
    let mut problems: Vec<&Problem> = problems.collect();
    problems.sort_by_key(|problem| problem.span);
    let findings = Findings::new(path, text, problems.iter().map(|&problem| problem.into()).collect());
    let doubt = |problem: &Problem| Doubt {
        path: path.into(),
        code: problem.code.name(),
        severity: problem.code.severity().name(),
        message: problem.message.clone(),
        range: findings.range(problem.span),
        fixes: problem.fixes.iter().map(|fix| fix.title.clone()).collect(),
    };
    problems.into_iter().map(doubt).collect()
}

/// `label` is safe to print. An expression is one short line, so its doubts need no place.
pub fn tell(label: &str, doubts: &[Doubt], has_lines: bool) {
    for Doubt { code, message, range, .. } in doubts.iter().take(MOST_TOLD) {
        let place = if has_lines {
            format!("{label}:{}:{}", range.start.line, range.start.column)
        } else {
            label.into()
        };
        terminal::doubt(&format!("{place}: {message} [{code}]"));
    }
    if doubts.len() > MOST_TOLD {
        terminal::note(&format!("`nerode check` lists {}", count(doubts.len() - MOST_TOLD, "more doubt")));
    }
}
