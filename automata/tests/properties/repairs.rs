use nerode_automata::repair::{Case, Fault, Repair, find_repair, first_fault};
use nerode_automata::{Budget, Dfa, Nfa, StateId, SymbolId};
use proptest::prelude::*;

use crate::plain::*;

fn subsets(nfa: &Nfa) -> Dfa {
    nfa.determinize(&Budget::default()).unwrap().0
}

/// Every change of one transition, or of one state's acceptance.
fn changes(nfa: &Nfa, is_dfa: bool) -> Vec<Repair> {
    let mut changes = Vec::new();
    for state in nfa.states() {
        changes.push(Repair::Acceptance { state, accepts: !nfa.is_accepting(state) });
        for symbol in nfa.symbols().chain((!is_dfa).then_some(SymbolId::EPSILON)) {
            let edges = nfa.edges_on(state, symbol);
            let addition = (!is_dfa || edges.is_empty()).then_some(None);
            for old in edges.iter().map(|edge| Some(edge.target)).chain(addition) {
                let others = nfa.states().map(Some).chain([None]).filter(|&new| new != old);
                changes.extend(others.map(|new| Repair::Transition { state, symbol, old, new }));
            }
        }
    }
    changes
}

/// The outer `None` says that the two agree.
fn repair_of(given: &Nfa, is_dfa: bool, reference: &Dfa) -> Option<Option<Repair>> {
    let word = subsets(given).counterexample(reference)?;
    let dfa = is_dfa.then(|| Dfa::try_from(given.clone()).unwrap());
    let case = Case {
        given,
        as_dfa: dfa.as_ref(),
        named_states: given.state_count(),
        reference,
        counterexample: &word,
    };
    let repair = find_repair(case, &Budget::default());
    if let Some(repair) = repair {
        assert!(changes(given, is_dfa).contains(&repair), "{repair:?}");
        let repaired = repair.apply(given, reference.symbol_count());
        assert!(
            words(reference.symbol_count(), 4)
                .iter()
                .all(|word| accepts(&repaired, word) == accepts(reference, word))
        );
    }
    Some(repair)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_mutation_of_a_dfa_is_repaired(dfa in dfas(6)) {
        let reference = dfa.minimize();
        for change in changes(&dfa, true) {
            let mutant = change.apply(&dfa, dfa.symbol_count());
            prop_assert_ne!(repair_of(&mutant, true, &reference), Some(None), "{:?}", change);
        }
    }

    #[test]
    fn every_mutation_of_an_nfa_is_repaired(nfa in nfas(4)) {
        let reference = subsets(&nfa);
        for change in changes(&nfa, false) {
            let mutant = change.apply(&nfa, nfa.symbol_count());
            prop_assert_ne!(repair_of(&mutant, false, &reference), Some(None), "{:?}", change);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_repair_is_found_exactly_if_there_is_one(given in dfas(3), reference in dfas(3)) {
        if given.symbol_count() == reference.symbol_count() && let Some(found) = repair_of(&given, true, &reference) {
            let mends = |change: &Repair| subsets(&change.apply(&given, given.symbol_count())).counterexample(&reference).is_none();
            prop_assert_eq!(found.is_some(), changes(&given, true).iter().any(mends));
        }
    }

    #[test]
    fn a_fault_is_what_it_says(given in dfas(5), reference in dfas(5)) {
        let Some(word) = given.counterexample(&reference) else { return Ok(()) };
        let case = Case { given: &given, as_dfa: Some(&given), named_states: given.state_count(), reference: &reference, counterexample: &word };
        let end = |word: &[SymbolId]| ends(&given, given.starts(), word).into_iter().collect::<Vec<StateId>>();
        match first_fault(case, &Budget::default()).unwrap().unwrap() {
            Fault::Confusion { from, state, prefix, earlier, suffix } => {
                prop_assert_eq!(end(&prefix[..prefix.len() - 1]), [from]);
                prop_assert!(word.starts_with(&prefix) && end(&prefix) == [state] && end(&earlier) == [state]);
                let [first, second] = [prefix, earlier].map(|word| accepts(&reference, &[word, suffix.clone()].concat()));
                prop_assert_ne!(first, second);
            }
            Fault::Missing { state, symbol } => {
                let is_stuck = |at: usize| word[at] == symbol && end(&word[..at]) == [state] && end(&word[..=at]).is_empty();
                prop_assert!((0..word.len()).any(is_stuck));
            }
            Fault::Verdict { state } => prop_assert_eq!(end(&word), [state]),
        }
    }
}
