//! The repairs that come with a reader's problems: the nearest name, a missing row, each reading of a doubt.

use nerode_syntax::{Problem, Span, TextEdit};

use super::{Action, Context, Offer};
use crate::analysis::Analysis;
use crate::features::diagnostics::assertions;

const MOST_PROBLEMS: usize = 16;

pub(super) fn offers(context: &Context) -> Vec<Offer> {
    let source = &context.analysis.source;
    let doubts = assertions::doubts(source, context.lines, MOST_PROBLEMS);
    let is_here =
        |problem: &&Problem| problem.is_about(context.lines) && !source.allowed.contains(&problem.code);
    let problems = source.problems.listed().iter().chain(&doubts).filter(is_here);
    let offers = problems.take(MOST_PROBLEMS).flat_map(|problem| {
        problem.fixes.iter().map(|fix| {
            let edits =
                fix.edits.iter().map(|edit| (edit.span.start, edit.span.end, edit.text.clone())).collect();
            Offer::quick_fix(fix.title.clone(), Action::Edit(edits), vec![(problem.code, problem.span)])
        })
    });
    offers.collect()
}

/// `None` if the edits, which have been to the editor and back, do not fit the text.
pub(super) fn edits(analysis: &Analysis, edits: &[(u32, u32, String)]) -> Option<Vec<TextEdit>> {
    let edit = |&(start, end, ref text): &(u32, u32, String)| {
        let span = Span { start, end };
        analysis.source.text().get(span.range()).map(|_| TextEdit::replace(span, text))
    };
    edits.is_sorted_by(|edit, next| edit.1 <= next.0).then(|| edits.iter().map(edit).collect())?
}
