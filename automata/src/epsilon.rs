//! Removing ε moves: each state takes the transitions and the acceptance of its ε-closure.
//!
//! That is O(n · m) at worst, hence the budget.

use crate::budget::{Budget, Stopped};
use crate::builder::NfaBuilder;
use crate::ids::SymbolId;
use crate::nfa::Nfa;

impl Nfa {
    /// Whether any transition reads nothing.
    #[doc(hidden)]
    pub fn has_epsilon(&self) -> bool {
        self.edges.iter().any(|edge| edge.symbol == SymbolId::EPSILON)
    }

    /// The same states and starts with no ε move. Each state accepts the same words as before.
    #[doc(hidden)]
    pub fn without_epsilon(&self, budget: &Budget) -> Result<Nfa, Stopped> {
        let mut builder = NfaBuilder::new();
        let mut last_reached_from = vec![None; self.state_count()];
        let mut visited = 0;
        for &start in self.starts() {
            builder.add_start(start);
        }
        for state in self.states() {
            last_reached_from[state.index()] = Some(state);
            let mut closure = vec![state];
            while let Some(member) = closure.pop() {
                if self.is_accepting(member) {
                    builder.add_accepting(state);
                }
                visited += self.edges(member).len();
                for edge in self.edges(member) {
                    if edge.symbol != SymbolId::EPSILON {
                        builder.add_edge(state, edge.symbol, edge.target);
                    } else if last_reached_from[edge.target.index()].replace(state) != Some(state) {
                        closure.push(edge.target);
                    }
                }
            }
            budget.check_size(0, visited.saturating_sub(self.edge_count()))?;
        }
        Ok(builder.build(self.state_count(), self.symbol_count()))
    }
}
