//! The first word that each state accepts: distances by a backward search, O(m), then a greedy descent.

use std::collections::VecDeque;

use crate::graph;
use crate::ids::{NONE, StateId, SymbolId};
use crate::nfa::Nfa;

/// For each state, the shortest word that is accepted from it.
#[derive(Clone, Debug)]
pub struct AcceptedSuffixes {
    distance: Vec<u32>,
}

impl AcceptedSuffixes {
    /// Searches `nfa` backwards from its accepting states.
    pub fn new(nfa: &Nfa) -> Self {
        let incoming = graph::incoming(nfa);
        let mut distance: Vec<u32> =
            nfa.accepting.iter().map(|&accepts| if accepts { 0 } else { NONE }).collect();
        let mut queue: VecDeque<StateId> = nfa.states().filter(|&state| nfa.is_accepting(state)).collect();
        while let Some(state) = queue.pop_front() {
            for entry in incoming.get(state.index()) {
                let is_free = entry.symbol == SymbolId::EPSILON;
                let through = distance[state.index()] + u32::from(!is_free);
                if through < distance[entry.source.index()] {
                    distance[entry.source.index()] = through;
                    if is_free { queue.push_front(entry.source) } else { queue.push_back(entry.source) }
                }
            }
        }
        Self { distance }
    }

    /// The length of the shortest word accepted from `state`, or `None` if the state is dead.
    pub fn length(&self, state: StateId) -> Option<usize> {
        match self.distance[state.index()] {
            NONE => None,
            length => Some(length as usize),
        }
    }

    /// The shortest word accepted from any of `states`, symbol by symbol. `nfa` is the one given to `new`.
    pub fn word<'a>(
        &'a self,
        nfa: &'a Nfa,
        states: &[StateId],
    ) -> Option<impl Iterator<Item = SymbolId> + use<'a>> {
        let mut left = states.iter().filter_map(|&state| self.length(state)).min()? as u32;
        let mut states = if left == 0 { Vec::new() } else { nfa.closure(states.iter().copied()) };
        Some(std::iter::from_fn(move || {
            left = left.checked_sub(1)?;
            let nearer = |state: &StateId| self.distance[state.index()] == left;
            let edges = states.iter().flat_map(|&state| nfa.edges(state));
            let symbol = edges.filter(|edge| nearer(&edge.target)).map(|edge| edge.symbol).min()?;
            if left == 0 {
                return Some(symbol);
            }
            // In a DFA there is one state and one edge to follow, and no set need be made.
            if let [state] = &mut states[..]
                && let [edge] = nfa.edges_on(*state, symbol)
                && nfa.edges(edge.target).last().is_none_or(|last| last.symbol != SymbolId::EPSILON)
            {
                *state = edge.target;
                return Some(symbol);
            }
            let targets =
                states.iter().flat_map(|&state| nfa.edges_on(state, symbol)).map(|edge| edge.target);
            // States that are no nearer are dropped as they are met, so each is expanded in one step only.
            let mut seen = foldhash::HashSet::default();
            let mut next: Vec<StateId> =
                targets.filter(|state| nearer(state) && seen.insert(*state)).collect();
            nfa.follow_epsilon(&mut next, 0, |state| nearer(&state) && seen.insert(state));
            states = next;
            Some(symbol)
        }))
    }
}
