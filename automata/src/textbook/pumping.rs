//! An accepting run, and the loop that the pumping lemma finds in a long one.
//!
//! The word is run forwards on sets of states, and one run is traced back through those: each symbol looks at
//! up to all n states and m edges. The loop is at the first state that the run repeats.

use std::collections::hash_map;

use crate::budget::{Budget, Stopped};
use crate::graph::{self, Entry};
use crate::groups::Groups;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;
use crate::runner::{Runner, STEPS_PER_MEMBER};

/// A run is in `state` after `read` symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    pub read: usize,
    pub state: StateId,
}

/// Every state of one run from a start state to an accepting one, those that ε moves pass included. `None`
/// if the word is rejected.
pub fn accepting_run(nfa: &Nfa, word: &[SymbolId], budget: &Budget) -> Result<Option<Vec<Visit>>, Stopped> {
    let mut sets: Vec<Vec<StateId>> = Vec::new();
    let mut members = 0;
    let keep = |states: &[StateId]| {
        members += states.len();
        sets.push(states.to_vec());
        budget.check_size(0, members)
    };
    if !Runner::of_nfa(nfa).trace(word, budget, keep)?.is_accepted {
        return Ok(None);
    }
    let incoming = graph::incoming(nfa);
    let mut run = Vec::new();
    let mut end = sets[word.len()].iter().copied().find(|&state| nfa.is_accepting(state));
    for read in (0..=word.len()).rev() {
        let Some(last) = end else { break };
        let way = WayBack { nfa, incoming: &incoming, sets: &sets, word, read };
        let (passed, source) = way.search(last, budget)?;
        run.extend(passed.into_iter().rev().map(|state| Visit { read, state }));
        end = source;
    }
    run.reverse();
    Ok(Some(run))
}

/// The search for how a run came to a state after `read` symbols.
struct WayBack<'a> {
    nfa: &'a Nfa,
    incoming: &'a Groups<Entry>,
    /// Where the automaton can be after each prefix of the word.
    sets: &'a [Vec<StateId>],
    word: &'a [SymbolId],
    read: usize,
}

impl WayBack<'_> {
    /// The states that ε moves pass on the way to `last`, and the one that read the symbol before them.
    fn search(&self, last: StateId, budget: &Budget) -> Result<(Vec<StateId>, Option<StateId>), Stopped> {
        let mut successors = foldhash::HashMap::from_iter([(last, None)]);
        let mut waiting = vec![last];
        while let Some(state) = waiting.pop() {
            let entries = self.incoming.get(state.index());
            let reader = entries.iter().position(|entry| self.reads_last_symbol(entry));
            budget.spend(STEPS_PER_MEMBER * reader.unwrap_or(entries.len()))?;
            if reader.is_some() || (self.read == 0 && self.nfa.starts().binary_search(&state).is_ok()) {
                let passed = std::iter::successors(Some(state), |state| successors[state]);
                return Ok((passed.collect(), reader.map(|index| entries[index].source)));
            }
            for entry in entries {
                if entry.symbol == SymbolId::EPSILON
                    && self.sets[self.read].binary_search(&entry.source).is_ok()
                    && let hash_map::Entry::Vacant(slot) = successors.entry(entry.source)
                {
                    slot.insert(Some(state));
                    waiting.push(entry.source);
                }
            }
        }
        Ok((Vec::new(), None))
    }

    fn reads_last_symbol(&self, entry: &Entry) -> bool {
        let Some(before) = self.read.checked_sub(1) else { return false };
        entry.symbol == self.word[before] && self.sets[before].binary_search(&entry.source).is_ok()
    }
}

/// The first two visits of one state that have symbols between them, once `from` symbols are read.
pub fn first_loop(run: &[Visit], from: usize) -> Option<[Visit; 2]> {
    let mut first_visits = foldhash::HashMap::default();
    for &visit in run.iter().filter(|visit| visit.read >= from) {
        let first = *first_visits.entry(visit.state).or_insert(visit);
        if first.read < visit.read {
            return Some([first, visit]);
        }
    }
    None
}
