//! What the editor shows among the text without being asked: the code lens and the inlay hints.

mod lens;
#[cfg(test)]
mod tests;

use nerode_automata::{ClassId, StateId};
use nerode_syntax::Span;
use nerode_syntax::display::short;

pub use self::lens::{Lens, lens};
use super::navigation::line_of;
use crate::analysis::classes::Class;
use crate::analysis::witness::Witness;
use crate::analysis::{Analysis, Facts};

const MOST_HINTS: usize = 1_000;
/// A name and two words of this length, with what stands between them, fit the 43 characters that VS Code shows.
const LONGEST_PART: usize = 10;

pub struct InlayHint {
    pub offset: u32,
    pub label: String,
}

/// The class and access word of each state, at the end of the line that defines it, where no column is pushed
/// aside. In a list of states each hint stands behind its name.
pub fn inlay_hints(analysis: &Analysis, within: Span) -> Vec<InlayHint> {
    let has_written_states = !analysis.source.format.keeps_only_the_language();
    let Some(facts) = analysis.facts().filter(|_| has_written_states) else { return Vec::new() };
    let mut line = None;
    let place = |state: StateId| {
        let definition = analysis.definition(state);
        let line = line_of(analysis, definition, &mut line);
        let is_list = analysis.states_defined_in(line).nth(2).is_some();
        let offset = if is_list { definition.end } else { line.end };
        within.touches(Span::empty_at(offset)).then_some((state, offset, is_list))
    };
    let classes = classes_by_id(facts);
    let hint = |(state, offset, is_list)| {
        let name = if is_list { String::new() } else { cut(&short(facts.machine.state(state))) + " " };
        InlayHint { offset, label: name + &describe(facts, &classes, state) }
    };
    let states = analysis.states_defined_in(within.whole_lines(analysis.source.text()));
    states.filter_map(place).take(MOST_HINTS).map(hint).collect()
}

/// Each class with what gives it its name, as in a hover.
fn classes_by_id(facts: Facts) -> Vec<Class> {
    let Some(classes) = facts.classes() else { return Vec::new() };
    let mut by_id = vec![Class { id: ClassId::DEAD, first_reached: None }; classes.raw().count()];
    for class in classes.in_order() {
        by_id[class.id.index()] = class;
    }
    by_id
}

fn describe(facts: Facts, classes_by_id: &[Class], state: StateId) -> String {
    let spell = |word: Witness| cut(&word.bare(facts.words));
    let Some(access) = facts.access(state).map(spell) else { return "unreachable".into() };
    let Some(classes) = facts.classes() else { return format!("via {access}") };
    let class = classes_by_id[classes.raw().class_of(state).index()];
    if class.first_reached == Some(state) {
        return format!("∈ [{access}]");
    }
    format!("∈ [{}], via {access}", classes.first_word(class).map(spell).unwrap_or_default())
}

fn cut(part: &str) -> String {
    match part.chars().nth(LONGEST_PART) {
        Some(_) => part.chars().take(LONGEST_PART - 1).chain(['…']).collect(),
        None => part.into(),
    }
}
