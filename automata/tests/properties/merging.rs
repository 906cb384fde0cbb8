use nerode_automata::{Budget, Dfa, Nfa, NfaBuilder, StateId, SymbolId};
use proptest::prelude::*;

use crate::plain::*;

fn language_from(nfa: &Nfa, starts: &[StateId]) -> Dfa {
    nfa.determinize_from(starts, &Budget::default()).unwrap().0
}

fn merged(nfa: &Nfa, heir: impl Fn(StateId) -> StateId) -> Nfa {
    let mut builder = NfaBuilder::new();
    for &start in nfa.starts() {
        builder.add_start(start);
    }
    for state in nfa.accepting_states().filter(|&state| heir(state) == state) {
        builder.add_accepting(state);
    }
    for (source, symbol, target) in nfa.all_edges().filter(|edge| heir(edge.0) == edge.0) {
        builder.add_edge(source, symbol, heir(target));
    }
    builder.build(nfa.state_count(), nfa.symbol_count())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_choice_of_the_merges_keeps_every_word(nfa in nfas(6), chosen: u8) {
        let heirs = nfa.heirs(|_| true);
        let smaller = merged(&nfa, |state| if chosen >> state.0 & 1 == 1 { heirs[state.index()] } else { state });
        for word in words(nfa.symbol_count(), 5) {
            prop_assert_eq!(accepts(&smaller, &word), accepts(&nfa, &word));
            for state in nfa.states() {
                prop_assert_eq!(accepts_from(&nfa, &[state], &word), accepts_from(&nfa, &[heirs[state.index()]], &word));
            }
        }
    }

    #[test]
    fn without_epsilon_all_states_with_the_same_words_are_found(nfa in nfas(6)) {
        let mut builder = NfaBuilder::new();
        for state in nfa.accepting_states() {
            builder.add_accepting(state);
        }
        for (source, symbol, target) in nfa.all_edges().filter(|edge| edge.1 != SymbolId::EPSILON) {
            builder.add_edge(source, symbol, target);
        }
        let nfa = builder.build(nfa.state_count(), nfa.symbol_count());
        let heirs = nfa.heirs(|_| true);
        for state in nfa.states() {
            let is_alike = |other: &StateId| language_from(&nfa, &[state]).counterexample(&language_from(&nfa, &[*other])).is_none();
            prop_assert_eq!(Some(heirs[state.index()]), nfa.states().find(is_alike));
        }
    }
}

#[test]
fn twins_are_found_where_the_subsets_are_too_many() {
    // The 20th symbol is the first one, and the last state has a twin.
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId(0));
    for symbol in [SymbolId(0), SymbolId(1)] {
        for state in 0..19 {
            builder.add_edge(StateId(state), symbol, StateId(state + 1));
        }
        builder.add_edge(StateId(20), symbol, StateId(21));
        builder.add_edge(StateId(21), symbol, StateId(21));
    }
    builder.add_edge(StateId(19), SymbolId(0), StateId(20));
    builder.add_accepting(StateId(20));
    builder.add_accepting(StateId(21));
    let expected: Vec<StateId> = (0..=20).chain([20]).map(StateId).collect();
    assert_eq!(builder.build(22, 2).heirs(|_| true), expected);
}
