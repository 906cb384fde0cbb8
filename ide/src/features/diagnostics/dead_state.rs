//! `dead-state`: in a partial automaton, nothing is accepted from a state.

use nerode_automata::StateId;
use nerode_syntax::display::code;
use nerode_syntax::{Code, Nearest};
use serde::Serialize;

use super::{Diagnostic, List, access};
use crate::analysis::facts::Flaw;
use crate::analysis::{Analysis, Facts};

#[derive(Serialize)]
struct Data<'a> {
    state: &'a str,
    access: Option<Vec<&'a str>>,
}

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    if facts.is_complete() {
        return;
    }
    let mut nearest = Nearest::default();
    let is_dead = |&state: &StateId| facts.is_dead(state) && facts.flaw(state) == Some(Flaw::Dead);
    for state in analysis.source.shown_states().filter(is_dead) {
        list.add(Code::DeadState, |kind| {
            let name = facts.machine.state(state);
            let (word, access) = access(facts, state);
            let hint = Nearest::hint(meant_instead_of(analysis, facts, state, &mut nearest));
            let message = format!("{word} reaches {}, and nothing is accepted from there.{hint}", code(name));
            Diagnostic::new(kind, analysis.definition(state), message).with_data(Data { state: name, access })
        });
    }
}

/// A dead state that no edge leaves may be a typing slip for one that is alive. Where states are declared or
/// numbered, it is none.
fn meant_instead_of<'a>(
    analysis: &Analysis,
    facts: Facts<'a>,
    state: StateId,
    nearest: &mut Nearest,
) -> Option<&'a str> {
    if !analysis.source.format.names_states_by_use() || !facts.automaton().edges(state).is_empty() {
        return None;
    }
    let live = facts.automaton().states().filter(|&other| !facts.is_dead(other));
    nearest.find(facts.machine.state(state), live.map(|other| facts.machine.state(other)))
}
