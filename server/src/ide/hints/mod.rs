//! What the editor shows among the text without being asked: the code lens and the inlay hints.

#[cfg(test)]
mod tests;

use nerode_automata::StateId;
use nerode_syntax::Span;
use nerode_syntax::display::{count, number, short};

use super::actions::Action;
use super::navigation::line_of;
use super::{Analysis, Facts, transform};

const MOST_HINTS: usize = 1_000;
/// A name and two words of this length, with what stands between them, fit the 43 characters that VS Code shows.
const LONGEST_PART: usize = 10;

/// It stands above the first line.
pub struct Lens {
    pub title: String,
    pub action: Action,
}

pub fn lens(analysis: &Analysis) -> Option<Lens> {
    let facts = analysis.facts()?;
    let (states, needed) =
        (facts.automaton().state_count(), transform::quotient_size(facts, facts.classes()?));
    let title = format!("{}, {} needed: replace with quotient", count(states, "state"), number(needed));
    (needed < states).then_some(Lens { title, action: Action::Quotient })
}

pub struct InlayHint {
    pub offset: u32,
    pub label: String,
}

/// The class and access word of each state, at the end of the line that defines it, where no column is pushed
/// aside. In a list of states each hint stands behind its name.
pub fn inlay_hints(analysis: &Analysis, within: Span) -> Vec<InlayHint> {
    let Some(facts) = analysis.facts() else { return Vec::new() };
    let mut line = None;
    let place = |state: StateId| {
        let definition = analysis.definition(state);
        let line = line_of(analysis, definition, &mut line);
        let is_list = analysis.states_defined_in(line).nth(2).is_some();
        let offset = if is_list { definition.end } else { line.end };
        within.touches(Span::empty_at(offset)).then_some((state, offset, is_list))
    };
    let first_reached = first_reached(facts);
    let hint = |(state, offset, is_list)| {
        let name = if is_list { String::new() } else { cut(&short(facts.machine.state(state))) + " " };
        InlayHint { offset, label: name + &describe(facts, &first_reached, state) }
    };
    let states = analysis.states_defined_in(within.whole_lines(analysis.source.text()));
    states.filter_map(place).take(MOST_HINTS).map(hint).collect()
}

/// For each class the member that gives it its name, as in a hover.
fn first_reached(facts: Facts) -> Vec<StateId> {
    let Some(classes) = facts.classes() else { return Vec::new() };
    let mut first = vec![StateId(0); classes.raw().count()];
    classes.first_reached().for_each(|state| first[classes.raw().class_of(state).index()] = state);
    first
}

fn describe(facts: Facts, first_reached: &[StateId], state: StateId) -> String {
    let word = |state| facts.access(state).map(|word| cut(&word.bare(facts.words)));
    let Some(access) = word(state) else { return "unreachable".into() };
    match facts.classes().map(|classes| first_reached[classes.raw().class_of(state).index()]) {
        None => format!("via {access}"),
        Some(first) if first == state => format!("∈ [{access}]"),
        Some(first) => format!("∈ [{}], via {access}", word(first).unwrap_or_default()),
    }
}

fn cut(part: &str) -> String {
    match part.chars().nth(LONGEST_PART) {
        Some(_) => part.chars().take(LONGEST_PART - 1).chain(['…']).collect(),
        None => part.into(),
    }
}
