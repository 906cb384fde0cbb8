//! The subset construction's variants, and the half of a step that it does not keep.

pub use crate::determinize::Extent;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

/// Where `symbol` leads from `states` before any ε move, in order.
pub fn moved(nfa: &Nfa, states: &[StateId], symbol: SymbolId) -> Vec<StateId> {
    let edges = states.iter().flat_map(|&state| nfa.edges_on(state, symbol));
    let mut targets: Vec<StateId> = edges.map(|edge| edge.target).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}
