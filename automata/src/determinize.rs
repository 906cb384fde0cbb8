//! The subset construction, over the reachable subsets only (Rabin and Scott, 1959).
//!
//! A subset costs a sort of the edges that leave its members. There can be 2ⁿ subsets, hence the budget.

use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::ids::{NONE, StateId, SymbolId};
use crate::nfa::{Edge, Nfa};
use crate::subsets::{SubsetTable, Subsets};

/// What a subset and a transition cost a shared budget, besides the members that are looked at.
const STEPS_PER_SUBSET: usize = 256;
const STEPS_PER_TRANSITION: usize = 16;

/// Which subsets become states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Those that a word reaches, breadth first. The empty set is left out unless it is the start.
    Reachable,
    /// The same with the empty set, if a word reaches it.
    Complete,
    /// Every subset, by size, closed under ε moves or not. A transition still leads to a closed one.
    All,
}

impl Nfa {
    /// A DFA for the same language, numbered breadth first. The empty set is left out unless it is the start.
    ///
    /// ```
    /// use nerode_automata::{Budget, NfaBuilder, StateId, SymbolId};
    ///
    /// // The words that end in `a`.
    /// let [p, q] = [0, 1].map(StateId);
    /// let [a, b] = [0, 1].map(SymbolId);
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(p);
    /// builder.add_accepting(q);
    /// for (symbol, target) in [(a, p), (b, p), (a, q)] {
    ///     builder.add_edge(p, symbol, target);
    /// }
    /// let (dfa, subsets) = builder.build(2, 2).determinize(&Budget::default())?;
    ///
    /// let end = dfa.walk(dfa.start(), &[b, a]).expect("no transition is missing");
    /// assert_eq!(subsets.members(end), [p, q]);
    /// # Ok::<(), nerode_automata::Stopped>(())
    /// ```
    pub fn determinize(&self, budget: &Budget) -> Result<(Dfa, Subsets), Stopped> {
        self.determinize_from(self.starts(), budget)
    }

    /// Like [`Nfa::determinize`], for the words accepted from `starts`.
    pub fn determinize_from(&self, starts: &[StateId], budget: &Budget) -> Result<(Dfa, Subsets), Stopped> {
        let mut table = SubsetTable::new(self);
        let start = table.intern(starts.iter().copied());
        self.fill_rows(table, start, false, budget)
    }

    /// Like [`Nfa::determinize`], with a choice of subsets.
    #[doc(hidden)]
    pub fn subset_automaton(&self, extent: Extent, budget: &Budget) -> Result<(Dfa, Subsets), Stopped> {
        let mut table = SubsetTable::new(self);
        if extent == Extent::All {
            table.add_every_subset(budget)?;
        }
        let start = table.intern(self.starts().iter().copied());
        self.fill_rows(table, start, extent != Extent::Reachable, budget)
    }

    /// Gives a row to each subset of `table`, and to each new one that a row leads to.
    fn fill_rows(
        &self,
        mut table: SubsetTable,
        start: StateId,
        is_complete: bool,
        budget: &Budget,
    ) -> Result<(Dfa, Subsets), Stopped> {
        let mut dfa = Nfa::by_rows(self.symbol_count());
        dfa.starts = vec![start];
        let mut edges: Vec<Edge> = Vec::new();
        let mut steps_spent = 0;
        while dfa.state_count() < table.subsets.count() {
            let members = table.subsets.members(StateId(dfa.state_count() as u32));
            let accepting = members.iter().any(|&member| self.is_accepting(member));
            edges.clear();
            let leaving = members.iter().flat_map(|&member| self.edges(member));
            edges.extend(leaving.filter(|edge| edge.symbol != SymbolId::EPSILON));
            if is_complete {
                // Each symbol gets a run of edges, if only this one, which leads to no member.
                edges.extend(self.symbols().map(|symbol| Edge { symbol, target: StateId(NONE) }));
            }
            edges.sort_unstable_by_key(|edge| edge.symbol);
            for same in edges.chunk_by(|left, right| left.symbol == right.symbol) {
                let target =
                    table.intern(same.iter().map(|edge| edge.target).filter(|target| target.0 != NONE));
                dfa.push_edge(same[0].symbol, target);
                let entries = table.subsets.members_in_all() + 2 * dfa.edge_count();
                budget.check_size(table.subsets.count(), entries)?;
                budget.check_steps(table.steps)?;
            }
            dfa.finish_state(accepting);
            let steps = table.steps
                + STEPS_PER_SUBSET * table.subsets.count()
                + STEPS_PER_TRANSITION * dfa.edge_count();
            budget.spend(steps - steps_spent)?;
            steps_spent = steps;
        }
        Ok((Dfa(dfa), table.subsets))
    }
}
