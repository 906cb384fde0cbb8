//! Merge: collapses one class into its representative.

use nerode_automata::StateId;
use nerode_syntax::display::{code, list};
use nerode_syntax::{Fate, Rewrite};

use super::{Action, Context, Offer};
use crate::analysis::Facts;
use crate::analysis::facts::Flaw;

pub(super) fn offers<'a>(context: &'a Context, facts: Facts<'a>) -> impl Iterator<Item = Offer> {
    context.states.iter().filter_map(move |&state| {
        let name = |state| code(facts.machine.state(state));
        if matches!(facts.flaw(state), Some(Flaw::Unreachable | Flaw::Dead)) {
            return None;
        }
        let representative = facts.heir(state)?;
        let mut others: Vec<StateId> = match facts.classes() {
            Some(classes) => classes.members(state).to_vec(),
            None => facts
                .automaton()
                .states()
                .filter(|&other| facts.heir(other) == Some(representative))
                .collect(),
        };
        others.retain(|&member| member != representative);
        let title = format!(
            "Merge {} into {}",
            list(others.iter().map(|&other| name(other)), 3),
            name(representative)
        );
        let mends = context.warning(facts, state).into_iter().collect();
        (!others.is_empty()).then(|| Offer::quick_fix(title, Action::Merge(representative.0), mends))
    })
}

pub(super) fn rewrite(facts: Facts, member: StateId) -> Option<Rewrite> {
    let representative = facts.heir(member)?;
    let is_merged = |state| facts.flaw(state) == Some(Flaw::EquivalentTo(representative));
    let fate = |state| if is_merged(state) { Fate::MergedInto(representative) } else { Fate::Kept };
    Some(facts.automaton().states().map(fate).collect())
}
