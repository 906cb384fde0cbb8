//! The minimal automaton of a language, and its completion.
//!
//! By the Myhill–Nerode theorem its states are the classes. Given those, a breadth-first search through one
//! member of each builds it in O(n + m). Completing is O(n · symbols) steps.

use crate::budget::{Budget, Stopped};
use crate::classes::Classes;
use crate::dfa::Dfa;
use crate::ids::{NONE, StateId};
use crate::nfa::Nfa;

impl Dfa {
    /// The smallest automaton for the same language, with no dead state except perhaps the start.
    ///
    /// States are numbered breadth first, so equal languages over one alphabet give equal values.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        self.quotient(&Classes::new(self))
    }

    /// Like [`Dfa::minimize`], given this automaton's classes.
    #[must_use]
    pub fn quotient(&self, classes: &Classes) -> Dfa {
        let mut quotient = Nfa::by_rows(self.symbol_count());
        let mut numbers = vec![NONE; classes.count()];
        numbers[classes.class_of(self.start()).index()] = 0;
        let mut members = vec![self.start()];
        while let Some(&member) = members.get(quotient.state_count()) {
            for edge in self.edges(member).iter().filter(|edge| !classes.is_dead(edge.target)) {
                let number = &mut numbers[classes.class_of(edge.target).index()];
                if *number == NONE {
                    *number = members.len() as u32;
                    members.push(edge.target);
                }
                quotient.push_edge(edge.symbol, StateId(*number));
            }
            quotient.finish_state(self.is_accepting(member));
        }
        Dfa(quotient)
    }

    /// The same automaton with a transition from every state on every symbol.
    ///
    /// Missing transitions lead to a new last state, unless the automaton is one rejecting state, which
    /// then loops. So completing a minimal automaton gives the minimal complete one.
    pub fn complete(&self, budget: &Budget) -> Result<Dfa, Stopped> {
        let full = self.state_count().saturating_mul(self.symbol_count());
        if self.edge_count() == full {
            return Ok(self.clone());
        }
        budget.check_size(0, full)?;
        let is_trap = self.state_count() == 1 && !self.is_accepting(self.start());
        let trap = if is_trap { self.start() } else { StateId(self.state_count() as u32) };
        let mut complete = Nfa::by_rows(self.symbol_count());
        complete.starts = vec![self.start()];
        for state in self.states() {
            self.symbols()
                .for_each(|symbol| complete.push_edge(symbol, self.next(state, symbol).unwrap_or(trap)));
            complete.finish_state(self.is_accepting(state));
        }
        if !is_trap {
            self.symbols().for_each(|symbol| complete.push_edge(symbol, trap));
            complete.finish_state(false);
        }
        Ok(Dfa(complete))
    }
}
