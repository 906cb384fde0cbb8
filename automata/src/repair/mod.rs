//! Where an automaton that should have another's language goes wrong, and the one change that would mend it.
//!
//! A counterexample must get the other verdict afterwards, so the change lies on its run. The search has a budget
//! of its own, and so finding no repair does not show that there is none.

mod deterministic;
mod fault;
mod nondeterministic;

pub use self::fault::{Fault, first_fault};
use crate::budget::{Budget, Stopped};
use crate::builder::NfaBuilder;
use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

/// The search gets the work that comes with this many states, about a tenth of a second.
const STATES_ALLOWED: usize = 100_000;
/// A large automaton brings enough to be compared a few times.
const STEPS_PER_TRANSITION: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// A transition is redirected; without `old` it is added, and without `new` it is removed.
    Transition {
        state: StateId,
        symbol: SymbolId,
        old: Option<StateId>,
        new: Option<StateId>,
    },
    Acceptance {
        state: StateId,
        accepts: bool,
    },
}

impl Repair {
    pub fn state(self) -> StateId {
        match self {
            Self::Transition { state, .. } | Self::Acceptance { state, .. } => state,
        }
    }

    /// The automaton afterwards, over `symbol_count` symbols.
    pub fn apply(self, nfa: &Nfa, symbol_count: usize) -> Nfa {
        let mut builder = NfaBuilder::new();
        for &start in nfa.starts() {
            builder.add_start(start);
        }
        for source in nfa.states() {
            let is_accepting = match self {
                Self::Acceptance { state, accepts } if state == source => accepts,
                _ => nfa.is_accepting(source),
            };
            if is_accepting {
                builder.add_accepting(source);
            }
        }
        let mut removed = None;
        if let Self::Transition { state, symbol, old, new } = self {
            removed = old.map(|old| (state, symbol, old));
            if let Some(new) = new {
                builder.add_edge(state, symbol, new);
            }
        }
        for (source, symbol, target) in nfa.all_edges().filter(|&edge| Some(edge) != removed) {
            builder.add_edge(source, symbol, target);
        }
        builder.build(nfa.state_count(), symbol_count)
    }
}

/// An automaton that is wrong, and what shows it.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub given: &'a Nfa,
    /// `given` again, if it is a DFA and must stay one.
    pub as_dfa: Option<&'a Dfa>,
    /// Only the first so many states may be named.
    pub named_states: usize,
    /// Its alphabet starts with that of `given`.
    pub reference: &'a Dfa,
    /// Exactly one of the two accepts it.
    pub counterexample: &'a [SymbolId],
}

/// One change after which the two automata have been compared again, and agree.
pub fn find_repair(case: Case, budget: &Budget) -> Option<Repair> {
    let work = budget.with_max_states(STATES_ALLOWED).shared();
    work.grant(STEPS_PER_TRANSITION.saturating_mul(case.given.edge_count() + case.reference.edge_count()));
    let found = match case.as_dfa {
        Some(dfa) => search_and_verify(dfa, case, &work, budget),
        None => nondeterministic::search(case, &work),
    };
    found.ok().flatten()
}

fn search_and_verify(
    dfa: &Dfa,
    case: Case,
    work: &Budget,
    budget: &Budget,
) -> Result<Option<Repair>, Stopped> {
    let Some(repair) = deterministic::search(dfa, case, work)? else { return Ok(None) };
    let Ok(repaired) = Dfa::try_from(repair.apply(dfa, case.reference.symbol_count())) else {
        return Ok(None);
    };
    // The search may have used up its work, and this takes nearly linear time.
    let difference =
        repaired.counterexample_within(case.reference, &budget.with_max_states(STATES_ALLOWED))?;
    Ok(difference.is_none().then_some(repair))
}
