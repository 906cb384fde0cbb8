//! Groups the differences that one change may explain.
//!
//! A difference has a few possible causes, and goes with the one that explains the most.

use std::collections::HashMap;

use nerode_automata::behaviour::{Observation, Place};
use nerode_automata::differences::Difference;
use nerode_automata::{StateId, SymbolId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shared {
    /// The two answer a symbol in these ways, wherever they are.
    Answers(Option<SymbolId>, [Observation; 2]),
    /// The two have got into states that do not match.
    States([Place; 2]),
    /// This side enters a state that shows something else than the other side does.
    Target { side: usize, state: StateId },
}

pub(super) struct Cause {
    pub shared: Shared,
    /// Places in the list of differences, in order.
    pub members: Vec<usize>,
}

/// `is_on_transitions` says that a side is a Mealy machine, whose targets show nothing.
pub(super) fn of(differences: &[Difference], is_on_transitions: bool) -> Vec<Cause> {
    let mut counts: HashMap<Shared, usize> = HashMap::new();
    for shared in differences.iter().flat_map(|difference| candidates(difference, is_on_transitions)) {
        *counts.entry(shared).or_default() += 1;
    }
    let mut causes: Vec<Cause> = Vec::new();
    let mut places = HashMap::new();
    for (index, difference) in differences.iter().enumerate() {
        let Some(shared) = candidates(difference, is_on_transitions).max_by_key(|shared| counts[shared])
        else {
            continue;
        };
        let place = *places.entry(shared).or_insert(causes.len());
        if place == causes.len() {
            causes.push(Cause { shared, members: Vec::new() });
        }
        causes[place].members.push(index);
    }
    causes
}

/// Of two that explain as much, the later is taken.
fn candidates(difference: &Difference, is_on_transitions: bool) -> impl Iterator<Item = Shared> {
    let target = |side: usize| {
        let state = difference.targets[side].filter(|_| !is_on_transitions)?;
        Some(Shared::Target { side, state })
    };
    let answers = Shared::Answers(difference.symbol, difference.observations);
    // Any two acceptors that differ on a symbol answer it in one of two ways, which explains nothing.
    let has_outputs = !difference.observations.contains(&Observation::Accepts);
    [Some(Shared::States(difference.places)), has_outputs.then_some(answers), target(0), target(1)]
        .into_iter()
        .flatten()
}
