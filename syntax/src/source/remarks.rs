//! The assertions and `allow:` lines in the comments beside an automaton in a document.

use crate::formats::native::EDGES;
use crate::model::{Code, Problem};
use crate::reading::{ReadOptions, Reading};
use crate::registry;
use crate::text::{Span, TextEdit};

/// Adds to `reading` what the comment at `remark` says, if that is a line of our own language about the automaton.
pub(super) fn take(document: &str, remark: Span, reading: &mut Reading) -> bool {
    let line = &document[remark];
    let key = line.split([' ', '\t', ':']).next().unwrap_or_default();
    if !["assert", "allow"].iter().any(|known| key.eq_ignore_ascii_case(known)) {
        return false;
    }
    let said = registry::read(line, &ReadOptions { format: Some(EDGES), ..ReadOptions::default() });
    let outer = |span: Span| Span { start: remark.start + span.start, end: remark.start + span.end };
    reading.assertions.extend(said.assertions.iter().map(|assertion| assertion.moved(&outer)));
    reading.allowed.extend(&said.allowed);
    // "Assert that the picture is right" is prose, but a misspelled claim must not pass for one that holds.
    let is_slip = |problem: &&Problem| {
        let is_about_the_claim =
            problem.span.start as usize == line.len() - line[key.len()..].trim_start().len();
        let is_prose = key.eq_ignore_ascii_case("allow") || is_about_the_claim;
        problem.code == Code::Syntax && (!is_prose || !problem.fixes.is_empty())
    };
    let slips: Vec<&Problem> = said.built.problems.listed().iter().filter(is_slip).collect();
    for slip in &slips {
        let edits = |edits: &[TextEdit]| {
            edits.iter().map(|edit| TextEdit::replace(outer(edit.span), &edit.text)).collect()
        };
        reading.built.problems.report_aside(Code::Syntax, |_| slip.moved(&outer, &edits));
    }
    !said.assertions.is_empty() || !said.allowed.is_empty() || !slips.is_empty()
}
