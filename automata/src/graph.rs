//! An automaton as a plain graph: incoming edges, reachability by flooding, and Kahn's topological order.
//! Each is O(n + m).

pub use crate::groups::Groups;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

/// A transition, seen from its target.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub symbol: SymbolId,
    pub source: StateId,
}

/// For each state the edges that enter it, ordered by source.
pub fn incoming(nfa: &Nfa) -> Groups<Entry> {
    incoming_from(nfa, nfa.states())
}

pub(crate) fn incoming_from(nfa: &Nfa, sources: impl Iterator<Item = StateId> + Clone) -> Groups<Entry> {
    let entries = sources.flat_map(|source| {
        nfa.edges(source).iter().map(move |edge| (edge.target.index(), Entry { symbol: edge.symbol, source }))
    });
    Groups::new(nfa.state_count(), entries)
}

/// Which of `state_count` states can be reached from `roots` by following `neighbours`.
pub fn flood<I: Iterator<Item = StateId>>(
    state_count: usize,
    roots: impl IntoIterator<Item = StateId>,
    neighbours: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; state_count];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut queue: Vec<StateId> = roots.into_iter().filter(&mut is_new).collect();
    let mut head = 0;
    while let Some(&state) = queue.get(head) {
        head += 1;
        queue.extend(neighbours(state).filter(&mut is_new));
    }
    seen
}

/// Which states some word reaches.
///
/// The order of the search does not matter here. So once many states are waiting, they are taken in the order
/// in which they lie in memory, which on a large automaton is several times faster than following edges.
pub fn reachable(nfa: &Nfa) -> Vec<bool> {
    const UNSEEN: u8 = 0;
    const WAITING: u8 = 1;
    const DONE: u8 = 3;
    let mut marks = vec![UNSEEN; nfa.state_count()];
    let mut waiting = nfa.starts().to_vec();
    waiting.iter().for_each(|start| marks[start.index()] = WAITING);
    // A sweep costs O(n) and settles at least this many states, so there are at most 64.
    let many = nfa.state_count() / 64;
    while let Some(state) = waiting.pop() {
        if waiting.len() <= many {
            marks[state.index()] = DONE;
            for edge in nfa.edges(state) {
                if marks[edge.target.index()] == UNSEEN {
                    marks[edge.target.index()] = WAITING;
                    waiting.push(edge.target);
                }
            }
            continue;
        }
        let mut count = usize::MAX;
        while count > many {
            for state in nfa.states() {
                if marks[state.index()] == WAITING {
                    marks[state.index()] = DONE;
                    nfa.edges(state).iter().for_each(|edge| marks[edge.target.index()] |= WAITING);
                }
            }
            count = marks.iter().filter(|&&mark| mark == WAITING).count();
        }
        waiting.clear();
        waiting.extend(nfa.states().filter(|state| marks[state.index()] == WAITING));
    }
    marks.into_iter().map(|mark| mark == DONE).collect()
}

/// Which states accept some word.
pub fn live(nfa: &Nfa) -> Vec<bool> {
    let incoming = incoming(nfa);
    let accepting = nfa.states().filter(|&state| nfa.is_accepting(state));
    flood(nfa.state_count(), accepting, |state| incoming.get(state.index()).iter().map(|entry| entry.source))
}

/// The states that no cycle leads to, each before its targets (Kahn's algorithm): all, if there is no cycle.
pub(crate) fn topological_order(nfa: &Nfa) -> Vec<StateId> {
    let mut entering = vec![0u32; nfa.state_count()];
    for edge in &nfa.edges {
        entering[edge.target.index()] += 1;
    }
    let mut order: Vec<StateId> = nfa.states().filter(|state| entering[state.index()] == 0).collect();
    let mut head = 0;
    while let Some(&state) = order.get(head) {
        head += 1;
        for edge in nfa.edges(state) {
            entering[edge.target.index()] -= 1;
            if entering[edge.target.index()] == 0 {
                order.push(edge.target);
            }
        }
    }
    order
}
