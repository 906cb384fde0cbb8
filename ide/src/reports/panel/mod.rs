//! What an editor's diagram panel shows. The JSON is described in docs/protocol.md.

mod diagram;
mod drawing;
pub mod findings;
pub mod gesture;
mod label;
#[cfg(test)]
mod output_tests;
pub mod picture;
pub mod replies;
mod responses;
mod subsets;
#[cfg(test)]
mod tests;
mod trace;
mod words;

use nerode_automata::StateId;
use nerode_syntax::{FORMATS, Named, Problem, Refusal, Room, Severity, Span, format_named, print_sketched};

pub use self::diagram::diagram;
use self::replies::Export;
pub use self::subsets::{SubsetTable, subset_table};
pub use self::trace::{Input, comparison, trace};
pub use self::words::word_comparison;
use super::explain::classes_of;
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;
use crate::features::navigation::char_start;

/// For the names in one reply. Each arrow and each step repeats those of its states.
pub(super) const REPLY_ROOM: Room = Room::new("the answer", 32);
/// How far from the cursor a line is searched. A whole file may be one line.
const LINE_REACH: u32 = 1_000;

/// The state under a cursor, else the first that its line names.
pub fn state_near(analysis: &Analysis, cursor: u32) -> Option<StateId> {
    let text = analysis.source.text();
    let line = Span::empty_at(cursor).whole_lines(text);
    let start = line.start.max(char_start(text, cursor.saturating_sub(LINE_REACH)));
    let end = line.end.min(char_start(text, cursor + LINE_REACH));
    let mut first = None;
    analysis.source.mentions(Span { start, end }, |mention| match mention.named {
        Named::State(state) if mention.span.start < end => first = first.or(Some(state)),
        _ => {}
    });
    analysis.state_at(cursor).map(|(state, _)| state).or(first)
}

/// The first error, if errors hide the automaton.
pub fn obstacle(analysis: &Analysis) -> Option<&Problem> {
    let source = &analysis.source;
    let errors = source.problems.listed().iter().filter(|problem| problem.code.severity() == Severity::Error);
    errors.filter(|_| !source.is_sound()).min_by_key(|problem| problem.span.start)
}

/// The automaton or its quotient, in the format of that name. States keep their positions.
pub fn export(analysis: &Analysis, facts: Facts, format: &str, is_quotient: bool) -> Result<Export, Refusal> {
    let source = &analysis.source;
    let format = format_named(format).ok_or_else(|| {
        let names: Vec<_> = FORMATS.iter().map(|format| format.name()).collect();
        Refusal(format!("the formats are {}", names.join(", ")))
    })?;
    let print = |machine| print_sketched(machine, &source.sketch_for(machine), format);
    if is_quotient {
        let quotient = minimization::quotient(facts, classes_of(facts)?, false).apply(facts.machine);
        let written = print(&quotient)?;
        return Ok(Export { text: written.text, notes: written.notes });
    }
    let mut written = print(facts.machine)?;
    if source.shown_states().len() < facts.automaton().state_count() {
        written.notes.push("Labels of several symbols are spelled out, with states between them.".into());
    }
    Ok(Export { text: written.text, notes: written.notes })
}
