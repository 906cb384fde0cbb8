//! Add a trap state.

use nerode_syntax::display::count;
use nerode_syntax::{Change, Code, Refusal, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::{Analysis, Facts};
use crate::constructions::trap::{check_room_for_trap, trap_name};

/// Offered on a state that lacks a transition.
pub(super) fn offer(context: &Context, facts: Facts) -> Option<Offer> {
    facts
        .classes()
        .filter(|_| !facts.has_outputs() && !facts.is_complete() && context.analysis.source.can_add_trap())?;
    context
        .states
        .iter()
        .find(|&&state| facts.is_reachable(state) && facts.first_missing_symbol(state).is_some())?;
    let hinted = facts
        .first_missing_transition()
        .map(|(state, _)| (Code::MissingTransition, context.analysis.definition(state)));
    let title = format!("Add a trap state for {}", count(facts.missing_transitions(), "missing transition"));
    Some(Offer::quick_fix(title, Action::AddTrap, hinted.into_iter().collect()))
}

pub(super) fn edits(analysis: &Analysis, facts: Facts) -> Result<Vec<TextEdit>, Refusal> {
    facts.classes().ok_or_else(inapplicable)?;
    analysis.source.guard(Change::Completion)?;
    check_room_for_trap(facts.machine, &analysis.limits)?;
    Ok(analysis.source.add_trap(&trap_name(facts.machine, analysis.source.format))?.edits)
}
