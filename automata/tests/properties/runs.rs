use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use nerode_automata::{Budget, Nfa, NfaBuilder, Runner, StateId, Stopped, SymbolId, Word};
use proptest::prelude::*;

use crate::plain::*;

fn check_runs(nfa: &Nfa, mut runner: Runner) {
    for word in words(nfa.symbol_count(), 4) {
        let after = |read: usize| Vec::from_iter(ends(nfa, nfa.starts(), &word[..read]));
        let read = (0..=word.len()).rfind(|&read| !after(read).is_empty()).unwrap_or(0);
        let end = runner.run(&word, &Budget::default()).unwrap();
        assert_eq!((end.read, end.states, end.is_accepted), (read, &after(read)[..], accepts(nfa, &word)));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_run_ends_where_a_plain_search_does(nfa in nfas(5), dfa in dfas(5)) {
        check_runs(&nfa, Runner::of_nfa(&nfa));
        check_runs(&dfa, Runner::of_dfa(&dfa));
    }
}

/// The words that have symbol 0 at `distance` from their end.
fn counting_back(distance: u32) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId(0));
    builder.add_accepting(StateId(distance));
    builder.add_edge(StateId(0), SymbolId(0), StateId(1));
    for symbol in [0, 1].map(SymbolId) {
        builder.add_edge(StateId(0), symbol, StateId(0));
        (1..distance).for_each(|at| builder.add_edge(StateId(at), symbol, StateId(at + 1)));
    }
    builder.build(distance as usize + 1, 2)
}

/// Its stretches do not repeat, so neither do the sets of [`counting_back`].
fn irregular_word(length: u64) -> Word {
    (0..length).map(|at| SymbolId((at * at).wrapping_mul(0x9e37_79b9_7f4a_7c15).count_ones() % 2)).collect()
}

#[test]
fn a_run_outlasts_what_is_remembered() {
    let nfa = counting_back(1000);
    let word = irregular_word(12_000);
    let expected = (0..=1000).filter(|&back| back == 0 || word[word.len() - back] == SymbolId(0));
    let expected: Vec<StateId> = expected.map(|back| StateId(back as u32)).collect();
    let mut runner = Runner::of_nfa(&nfa);
    assert_eq!(runner.run(&word, &Budget::default()).unwrap().states, expected);
    assert_eq!(runner.run(&[], &Budget::default()).unwrap().states, [StateId(0)]);
}

#[test]
fn only_new_moves_cost_shared_work() {
    let nfa = counting_back(1000);
    let budget = Budget::new(10).shared();
    let mut runner = Runner::of_nfa(&nfa);
    assert!(runner.run(&vec![SymbolId(0); 1_000_000], &budget).unwrap().is_accepted);
    assert_eq!(runner.run(&irregular_word(100_000), &budget).unwrap_err(), Stopped::TooLarge(10));
    assert_eq!(counting_back(2).determinize(&budget).unwrap_err(), Stopped::TooLarge(10));
    budget.grant(1_000_000);
    assert!(counting_back(2).determinize(&budget).is_ok());
}

#[test]
fn the_flag_stops_a_run_midway() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().cancelled_by(flag.clone());
    let mut visits = 0;
    let raise_at_the_third = |_: &[StateId]| {
        visits += 1;
        flag.store(visits >= 3, Ordering::Relaxed);
        Ok(())
    };
    let nfa = counting_back(5);
    let stopped = Runner::of_nfa(&nfa).trace(&irregular_word(100), &budget, raise_at_the_third).unwrap_err();
    assert_eq!((stopped, visits), (Stopped::Cancelled, 3));
}
