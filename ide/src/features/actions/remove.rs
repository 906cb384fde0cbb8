//! Remove: one unreachable or dead state with what must go along, or all of them.

use nerode_automata::{StateId, graph};
use nerode_syntax::display::{code, count, number};
use nerode_syntax::{Fate, Rewrite};

use super::{Action, Context, Offer};
use crate::analysis::Facts;
use crate::analysis::facts::Flaw;

/// Counting what goes along searches the automaton, which in a large one can wait until the action is chosen.
const MOST_EDGES_SEARCHED_FOR_A_TITLE: usize = 20_000;

pub(super) fn offers(context: &Context, facts: Facts) -> Vec<Offer> {
    let shown = || context.analysis.source.shown_states();
    let mut singles = Vec::new();
    let mut wholesale = Vec::new();
    for &state in &context.states {
        let Some(flaw) = removable(facts, state) else { continue };
        let (adjective, all, along) = match flaw {
            Flaw::Unreachable => ("unreachable", Action::RemoveUnreachable, "leading to it"),
            _ => ("dead", Action::RemoveDead, "behind it"),
        };
        let mends: Vec<_> = context.warning(facts, state).into_iter().collect();
        let mut title = format!("Remove {adjective} state {}", code(facts.machine.state(state)));
        let is_small = facts.automaton().edge_count() <= MOST_EDGES_SEARCHED_FOR_A_TITLE;
        let removed = is_small
            .then(|| one(facts, state))
            .flatten()
            .map(|rewrite| shown().filter(|&other| !rewrite.keeps(other)).count());
        match removed {
            Some(1) => {}
            Some(removed) => title += &format!(" and {} {along}", count(removed - 1, "state")),
            None => title += &format!(" and any {along}"),
        }
        singles.push(Offer::quick_fix(title, Action::Remove(state.0), mends.clone()));
        let total = shown().filter(|&other| removable(facts, other) == Some(flaw)).count();
        if total > removed.unwrap_or(1) {
            wholesale.push(Offer::quick_fix(
                format!("Remove all {} {adjective} states", number(total)),
                all,
                mends,
            ));
        }
    }
    [singles, wholesale].concat()
}

/// The start always stays.
fn removable(facts: Facts, state: StateId) -> Option<Flaw> {
    let is_start = facts.automaton().starts().binary_search(&state).is_ok();
    facts.flaw(state).filter(|flaw| matches!(flaw, Flaw::Unreachable | Flaw::Dead) && !is_start)
}

fn removing(facts: Facts, goes: impl Fn(StateId) -> bool) -> Rewrite {
    facts.automaton().states().map(|state| if goes(state) { Fate::Removed } else { Fate::Kept }).collect()
}

/// An unreachable state takes along those that lead to it, whose edges would dangle. A dead one takes those
/// that only it leads to, which would become unreachable.
pub(super) fn one(facts: Facts, state: StateId) -> Option<Rewrite> {
    let automaton = facts.automaton();
    let count = facts.automaton().state_count();
    if removable(facts, state)? == Flaw::Unreachable {
        let incoming = graph::incoming(automaton);
        let leads_here = graph::flood(count, [state], |target| {
            incoming.get(target.index()).iter().map(|entry| entry.source)
        });
        return Some(removing(facts, |other| leads_here[other.index()]));
    }
    let targets =
        |source| automaton.edges(source).iter().map(|edge| edge.target).filter(|&target| target != state);
    let stays_reachable = graph::flood(count, automaton.starts().iter().copied(), targets);
    Some(removing(facts, |other| facts.is_reachable(other) && !stays_reachable[other.index()]))
}

pub(super) fn all_unreachable(facts: Facts) -> Rewrite {
    removing(facts, |state| !facts.is_reachable(state))
}

pub(super) fn all_dead(facts: Facts) -> Rewrite {
    removing(facts, |state| removable(facts, state) == Some(Flaw::Dead))
}
