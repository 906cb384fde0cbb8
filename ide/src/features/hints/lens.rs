//! The line above an automaton. It is always there, since one that came and went would make the text jump.

use nerode_syntax::display::{count, number};

use crate::analysis::Analysis;
use crate::features::actions::Action;
use crate::features::actions::quotient::quotients;

pub struct Lens {
    /// It stands above this line: the first of the file, or of the fence, table or picture.
    pub offset: u32,
    pub title: String,
    /// What a click does, if anything.
    pub action: Option<Action>,
}

pub fn lens(analysis: &Analysis) -> Lens {
    let (title, action) = summary(analysis);
    Lens { offset: analysis.source.place().map_or(0, |place| place.start), title, action }
}

fn summary(analysis: &Analysis) -> (String, Option<Action>) {
    let source = &analysis.source;
    let Some(facts) = analysis.facts() else {
        let is_blank = source.is_understood() && source.machine.states.is_empty();
        let title = if is_blank { "No states yet" } else { "Not analysed until the errors are mended" };
        return (title.into(), None);
    };
    if source.format.keeps_only_the_language() {
        return (format!("Expression over {}", count(source.machine.symbols.len(), "symbol")), None);
    }
    let Some(quotient) = quotients(analysis, facts).into_iter().next() else {
        return (format!("NFA with {}", count(source.definitions.len(), "state")), None);
    };
    let states = facts.automaton().state_count();
    // Every drawing passes through this, and one click should not wipe it. The quick fix is still there.
    if !facts.has_outputs() && facts.automaton().accepting_states().next().is_none() {
        return (format!("{}, none accepting", count(states, "state")), None);
    }
    if quotient.states < states {
        let needed = number(quotient.states);
        let title =
            format!("{}, {needed} needed: replace with quotient{}", count(states, "state"), quotient.effect);
        return (title, Some(quotient.action));
    }
    let condition = if quotient.effect.is_empty() { "" } else { " for its token kinds" };
    (format!("{}, minimal{condition}", count(states, "state")), None)
}
