//! Drops the states that lie on no accepting run.
//!
//! A state is useful if a search forwards from the starts and one backwards from the accepting states both
//! find it. O(n + m).

use crate::dfa::Dfa;
use crate::graph;
use crate::ids::StateId;
use crate::nfa::Nfa;

impl Nfa {
    /// The states that some word reaches and from which some word is accepted, in order.
    ///
    /// The state at index `i` is state `i` after [`Nfa::trim`], so this carries names over to the result.
    pub fn useful_states(&self) -> Vec<StateId> {
        let is_reachable = graph::reachable(self);
        let is_live = graph::live(self);
        self.states().filter(|state| is_reachable[state.index()] && is_live[state.index()]).collect()
    }

    /// The same language and alphabet, with only the [useful states](Nfa::useful_states), in their order.
    /// If the language is empty, no state is left.
    ///
    /// ```
    /// use nerode_automata::{NfaBuilder, StateId, SymbolId};
    ///
    /// let [start, dead, lost, end] = [0, 1, 2, 3].map(StateId);
    /// let a = SymbolId(0);
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(start);
    /// builder.add_edge(start, a, dead);
    /// builder.add_edge(start, a, end);
    /// builder.add_edge(lost, a, end);
    /// builder.add_accepting(end);
    /// let nfa = builder.build(4, 1);
    ///
    /// assert_eq!(nfa.useful_states(), [start, end]);
    /// assert_eq!(Vec::from_iter(nfa.trim().all_edges()), [(StateId(0), a, StateId(1))]);
    /// ```
    #[must_use]
    pub fn trim(&self) -> Nfa {
        let mut new_ids = vec![None; self.state_count()];
        for (state, number) in self.useful_states().into_iter().zip(0..) {
            new_ids[state.index()] = Some(StateId(number));
        }
        let new_id = |state: StateId| new_ids[state.index()];
        let starts = self.starts().iter().filter_map(|&start| new_id(start)).collect();
        self.restricted(starts, |state| new_id(state).is_some(), |_, target| new_id(target))
    }
}

impl Dfa {
    /// Like [`Nfa::trim`], but a DFA needs its start: an empty language leaves one state, with no transition.
    /// Unlike [`Dfa::minimize`], it merges nothing.
    ///
    /// ```
    /// use nerode_automata::{Dfa, NfaBuilder, StateId, SymbolId};
    ///
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(StateId(0));
    /// builder.add_edge(StateId(0), SymbolId(0), StateId(1));
    /// let nothing = Dfa::try_from(builder.build(2, 1)).expect("it is deterministic").trim();
    ///
    /// assert_eq!((nothing.state_count(), nothing.edge_count()), (1, 0));
    /// ```
    #[must_use]
    pub fn trim(&self) -> Dfa {
        let mut trimmed = self.0.trim();
        if trimmed.state_count() == 0 {
            trimmed.starts.push(StateId(0));
            trimmed.finish_state(false);
        }
        Dfa(trimmed)
    }
}
