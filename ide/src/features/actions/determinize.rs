//! Determinize: the subset construction, in the place of the automaton.

use nerode_syntax::{Change, Code, Refusal, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::Analysis;

/// It also applies to a DFA file whose only errors are nondeterminism.
fn applies(analysis: &Analysis) -> bool {
    let machine = analysis.machine();
    !analysis.source.problems.hide_the_automaton()
        && machine.outputs.is_none()
        && machine.automaton.as_dfa().is_none()
}

pub(super) fn offer(context: &Context) -> Option<Offer> {
    let problems = context.analysis.source.problems.listed().iter();
    let here =
        problems.filter(|problem| problem.code == Code::Nondeterministic && problem.is_about(context.lines));
    let mends = here.map(|problem| (problem.code, problem.span)).collect();
    let cost = if context.analysis.source.format.has_drawing() { "; replaces the layout" } else { "" };
    let title = format!("Determinize (subset construction{cost})");
    applies(context.analysis).then(|| Offer::new(title, Action::Determinize, mends))
}

pub(super) fn edits(analysis: &Analysis) -> Result<Vec<TextEdit>, Refusal> {
    if !applies(analysis) {
        return Err(inapplicable());
    }
    analysis.source.guard(Change::Reprint)?;
    let subsets = analysis.limits.run(|budget| analysis.source.determinized(budget))?;
    Ok(analysis.source.replace_alike(&subsets)?.edits)
}
