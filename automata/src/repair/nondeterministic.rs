//! The repair of an NFA: each change on the counterexample's runs is tried. Every change that fails leaves a word,
//! which rules out most of the others before their subsets are built.

use std::collections::BTreeSet;

use super::{Case, Repair};
use crate::budget::{Budget, Stopped};
use crate::ids::{StateId, SymbolId, Word};
use crate::runner::Runner;

/// What building a changed automaton costs, for each state and each transition.
const STEPS_PER_ENTRY: usize = 16;

pub(super) fn search(case: Case, work: &Budget) -> Result<Option<Repair>, Stopped> {
    let Case { given, reference, counterexample, .. } = case;
    let should_accept = reference.accepts(counterexample);
    let is_named = |state: &StateId| state.index() < case.named_states;
    let mut trial = Trial { case, words: vec![(counterexample.to_vec(), should_accept)], work };
    // In this order, ε comes after the symbols.
    let mut places: BTreeSet<(SymbolId, StateId)> = BTreeSet::new();
    let mut states = given.closure(given.starts().iter().copied());
    for &symbol in counterexample {
        work.spend(STEPS_PER_ENTRY * states.len() + given.state_count())?;
        places.extend(states.iter().flat_map(|&state| [(symbol, state), (SymbolId::EPSILON, state)]));
        states = given.step(&states, symbol);
    }
    places.extend(states.iter().map(|&state| (SymbolId::EPSILON, state)));
    for state in states.into_iter().filter(is_named) {
        let repair = Repair::Acceptance { state, accepts: should_accept };
        if given.is_accepting(state) != should_accept && trial.mends(repair)? {
            return Ok(Some(repair));
        }
    }
    for (symbol, state) in places.into_iter().filter(|(_, state)| is_named(state)) {
        let targets = given.edges_on(state, symbol).iter().map(|edge| edge.target).filter(is_named);
        for old in targets.map(Some).chain(should_accept.then_some(None)) {
            let removal = (!should_accept).then_some(None);
            for new in removal.into_iter().chain(given.states().take(case.named_states).map(Some)) {
                let repair = Repair::Transition { state, symbol, old, new };
                if new != old && trial.mends(repair)? {
                    return Ok(Some(repair));
                }
            }
        }
    }
    Ok(None)
}

struct Trial<'a> {
    case: Case<'a>,
    /// Each with the reference's verdict.
    words: Vec<(Word, bool)>,
    work: &'a Budget,
}

impl Trial<'_> {
    fn mends(&mut self, repair: Repair) -> Result<bool, Stopped> {
        let Case { given, reference, .. } = self.case;
        self.work.spend(STEPS_PER_ENTRY * (32 + given.state_count() + given.edge_count()))?;
        let changed = repair.apply(given, reference.symbol_count());
        let mut runner = Runner::of_nfa(&changed);
        for (word, should_accept) in &self.words {
            if runner.run(word, self.work)?.is_accepted != *should_accept {
                return Ok(false);
            }
        }
        let (subsets, _) = changed.determinize(self.work)?;
        let Some(word) = subsets.counterexample_within(reference, self.work)? else { return Ok(true) };
        let should_accept = reference.accepts(&word);
        self.words.push((word, should_accept));
        Ok(false)
    }
}
