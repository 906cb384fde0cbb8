//! Whether an automaton accepts any word, and the first that it does.
//!
//! A language is empty just if no accepting state is reachable (Rabin and Scott, 1959): one search, O(n + m).
//! The word comes from a breadth-first search, which is O(m log m) unless the automaton is deterministic.

use crate::access::AccessWords;
use crate::graph;
use crate::ids::Word;
use crate::nfa::Nfa;

impl Nfa {
    /// Whether it accepts no word at all. It may still have states, even accepting ones.
    ///
    /// ```
    /// use nerode_automata::{NfaBuilder, StateId, SymbolId};
    ///
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(StateId(0));
    /// builder.add_accepting(StateId(1));
    /// assert!(builder.clone().build(2, 1).is_empty());
    ///
    /// builder.add_edge(StateId(0), SymbolId(0), StateId(1));
    /// assert!(!builder.build(2, 1).is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        let is_reachable = graph::reachable(self);
        !self.accepting_states().any(|state| is_reachable[state.index()])
    }

    /// A shortest word that it accepts, or `None` if the language is empty.
    ///
    /// ```
    /// use nerode_automata::{NfaBuilder, StateId, SymbolId};
    ///
    /// // The words `aa` and `b`.
    /// let [p, q, r] = [0, 1, 2].map(StateId);
    /// let [a, b] = [0, 1].map(SymbolId);
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(p);
    /// builder.add_edge(p, a, q);
    /// builder.add_edge(q, a, r);
    /// builder.add_edge(p, b, r);
    /// builder.add_accepting(r);
    ///
    /// assert_eq!(builder.build(3, 2).shortest_accepted(), Some(vec![b]));
    /// ```
    pub fn shortest_accepted(&self) -> Option<Word> {
        AccessWords::new(self).shortest_accepted(self)
    }
}
