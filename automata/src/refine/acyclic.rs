//! An acyclic automaton in one pass, from the leaves up: two states are equivalent if they have the same
//! signature (Revuz, 1992). O(m), and several times faster than refinement on a dictionary.

use super::Blocks;
use super::signature::Signatures;
use crate::dfa::Dfa;
use crate::graph;
use crate::ids::StateId;

/// `None` if there is a cycle.
pub(super) fn blocks(dfa: &Dfa, colours: &[u32]) -> Option<Blocks> {
    // Generated tries usually number a state after its parent, which saves sorting them.
    if dfa.all_edges().all(|(source, _, target)| source < target) {
        return Some(in_order(dfa, colours, dfa.states().rev()));
    }
    let has_leaf = dfa.states().any(|state| dfa.edges(state).is_empty());
    if !has_leaf {
        return None;
    }
    let order = graph::topological_order(dfa);
    if order.len() < dfa.state_count() {
        return None;
    }
    Some(in_order(dfa, colours, order.into_iter().rev()))
}

fn in_order(dfa: &Dfa, colours: &[u32], targets_first: impl Iterator<Item = StateId>) -> Blocks {
    let mut block_of = vec![0; dfa.state_count()];
    let mut signatures = Signatures::default();
    let dead = signatures.number_of(0, [].into_iter());
    debug_assert_eq!(dead, 0);
    for state in targets_first {
        block_of[state.index()] = signatures.number(dfa, state, colours[state.index()], &block_of);
    }
    Blocks { block_of, count: signatures.count() }
}
