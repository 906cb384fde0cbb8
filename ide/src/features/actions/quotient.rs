//! Replace with quotient.

use nerode_syntax::Rewrite;
use nerode_syntax::display::{count, number};

use super::{Action, Context, Offer};
use crate::analysis::Facts;
use crate::constructions::minimization;

pub(super) fn offer(context: &Context, facts: Facts) -> Option<Offer> {
    let before = facts.automaton().state_count();
    let after = minimization::quotient_size(facts, facts.classes()?);
    let title = format!("Replace with quotient automaton ({} → {})", number(before), count(after, "state"));
    let mends = context.states.iter().filter_map(|&state| context.warning(facts, state)).collect();
    (after < before).then(|| Offer::new(title, Action::Quotient, mends))
}

pub(super) fn rewrite(facts: Facts) -> Option<Rewrite> {
    Some(minimization::quotient(facts, facts.classes()?, false))
}
