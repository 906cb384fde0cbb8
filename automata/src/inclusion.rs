//! Whether one DFA accepts only words that another does.
//!
//! A breadth-first search of Rabin and Scott's product, which ends at the first pair that accepts on the left
//! alone. Inclusion is not symmetric, so pairs cannot be merged as they are for equivalence: up to
//! n₁ · (n₂ + 1) are met, each at the cost of its left state's edges. No transition of the product is stored.

use std::collections::VecDeque;

use crate::access::WordTree;
use crate::budget::{Budget, Stopped};
use crate::dfa::{Dfa, accepts_at};
use crate::ids::Word;

impl Dfa {
    /// Whether the other accepts every word that this one does.
    ///
    /// # Errors
    /// As for [`Dfa::subset_counterexample`], which also has an example.
    #[doc(alias = "inclusion")]
    pub fn is_subset(&self, other: &Dfa, budget: &Budget) -> Result<bool, Stopped> {
        Ok(self.subset_counterexample(other, budget)?.is_none())
    }

    /// A shortest word that this one accepts and the other does not, or `None` if there is no such word.
    ///
    /// The alphabets may differ in size; equal numbers are the same symbol. Determinize an NFA first.
    ///
    /// # Errors
    /// If the budget runs out before the answer is known. Each pair of states that is met counts as a state.
    ///
    /// # Examples
    /// ```
    /// use nerode_automata::{Budget, Dfa, NfaBuilder, StateId, SymbolId};
    ///
    /// let a = SymbolId(0);
    /// // The one word that has `length` symbols, or all words with at most that many.
    /// let line = |length: u32, accepts_shorter: bool| {
    ///     let mut builder = NfaBuilder::new();
    ///     builder.add_start(StateId(0));
    ///     builder.add_accepting(StateId(length));
    ///     for state in 0..length {
    ///         builder.add_edge(StateId(state), a, StateId(state + 1));
    ///         if accepts_shorter {
    ///             builder.add_accepting(StateId(state));
    ///         }
    ///     }
    ///     Dfa::try_from(builder.build(length as usize + 1, 1)).expect("it is deterministic")
    /// };
    /// let budget = Budget::default();
    ///
    /// assert!(line(2, false).is_subset(&line(3, true), &budget)?);
    /// assert_eq!(line(5, true).subset_counterexample(&line(3, true), &budget)?, Some(vec![a; 4]));
    /// # Ok::<(), nerode_automata::Stopped>(())
    /// ```
    pub fn subset_counterexample(&self, other: &Dfa, budget: &Budget) -> Result<Option<Word>, Stopped> {
        let is_counterexample = |(left, right)| self.is_accepting(left) && !accepts_at(other, right);
        // The right side is `None` once it has run out of transitions.
        let start = (self.start(), Some(other.start()));
        if is_counterexample(start) {
            return Ok(Some(Word::new()));
        }
        let mut seen = foldhash::HashSet::from_iter([start]);
        let mut tree = WordTree::with_capacity(0);
        let mut queue = VecDeque::from([(start, 0)]);
        let mut transitions = 0;
        while let Some(((left, right), node)) = queue.pop_front() {
            for edge in self.edges(left) {
                let pair = (edge.target, right.and_then(|state| other.next(state, edge.symbol)));
                if !seen.insert(pair) {
                    continue;
                }
                let child = tree.extend(node, edge.symbol);
                if is_counterexample(pair) {
                    return Ok(Some(tree.word(child)));
                }
                queue.push_back((pair, child));
            }
            // Transitions count as if they were stored, so that this takes no longer than a product may.
            transitions += self.edges(left).len();
            budget.check_size(seen.len(), transitions)?;
        }
        Ok(None)
    }
}
