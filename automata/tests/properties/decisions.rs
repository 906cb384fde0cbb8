use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use nerode_automata::{Budget, Dfa, Stopped, SymbolId};
use proptest::prelude::*;

use crate::plain::{accepts, dfa_from, dfas, nfas, seeded, words};

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_shortest_accepted_word_is_the_first_there_is(nfa in nfas(7)) {
        // A shortest run repeats no state.
        let first = words(nfa.symbol_count(), nfa.state_count()).into_iter().find(|word| accepts(&nfa, word));
        prop_assert_eq!(nfa.is_empty(), first.is_none());
        prop_assert_eq!(nfa.shortest_accepted(), first);
    }

    #[test]
    fn a_counterexample_to_inclusion_is_the_first_there_is(one in dfas(3), other in dfas(2)) {
        let budget = Budget::default();
        for (left, right) in [(&one, &other), (&other, &one)] {
            // A shortest one repeats no pair of states, where the right may also have run out.
            let longest = left.state_count() * (right.state_count() + 1) - 1;
            let mut candidates = words(left.symbol_count(), longest).into_iter();
            let first = candidates.find(|word| accepts(left, word) && !accepts(right, word));
            prop_assert_eq!(left.is_subset(right, &budget), Ok(first.is_none()));
            prop_assert_eq!(left.subset_counterexample(right, &budget), Ok(first));
        }
    }

    #[test]
    fn inclusion_agrees_with_the_difference(left in dfas(20), right in dfas(20)) {
        let budget = Budget::default();
        let first = left.difference(&right, &budget).unwrap().shortest_accepted();
        prop_assert_eq!(left.subset_counterexample(&right, &budget), Ok(first));
        prop_assert_eq!(left.is_subset(&left.union(&right, &budget).unwrap(), &budget), Ok(true));
    }
}

/// A cycle over one symbol.
fn cycle(length: u32, is_accepting: impl Fn(u32) -> bool) -> Dfa {
    let rows: Vec<_> = (0..length).map(|at| (is_accepting(at), vec![Some((at + 1) % length)])).collect();
    dfa_from(&rows)
}

#[test]
fn inclusion_stops_at_its_limit_unless_the_answer_comes_first() {
    let left = cycle(31, |_| true);
    let everything = cycle(37, |_| true);
    assert_eq!(left.is_subset(&everything, &Budget::new(31 * 37)), Ok(true));
    assert_eq!(left.is_subset(&everything, &Budget::new(31 * 37 - 1)), Err(Stopped::TooManyStates(1146)));

    let found = left.subset_counterexample(&cycle(37, |at| at != 5), &Budget::new(10));
    assert_eq!(found, Ok(Some(vec![SymbolId(0); 5])));
}

#[test]
fn inclusion_can_be_cancelled() {
    let everything = cycle(3, |_| true);
    let budget = Budget::default().cancelled_by(Arc::new(AtomicBool::new(true)));
    assert_eq!(everything.is_subset(&everything, &budget), Err(Stopped::Cancelled));
}
