use nerode_automata::{Budget, Nfa, StateId};
use proptest::prelude::*;

use crate::plain::{accepts, accepts_from, dfas, ends, nfas, seeded, words};

/// Tries every word that could be the shortest into a state, or out of it.
fn on_accepting_runs(nfa: &Nfa) -> Vec<StateId> {
    let words = words(nfa.symbol_count(), nfa.state_count() - 1);
    let is_reached = |state: &StateId| words.iter().any(|word| ends(nfa, nfa.starts(), word).contains(state));
    let is_live = |state: &StateId| words.iter().any(|word| accepts_from(nfa, &[*state], word));
    nfa.states().filter(is_reached).filter(is_live).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn trimming_keeps_just_the_states_of_accepting_runs(nfa in nfas(6)) {
        let kept = on_accepting_runs(&nfa);
        prop_assert_eq!(&nfa.useful_states(), &kept);

        let trimmed = nfa.trim();
        prop_assert_eq!((trimmed.state_count(), trimmed.symbol_count()), (kept.len(), nfa.symbol_count()));
        let old = |state: StateId| kept[state.index()];
        let edges = trimmed.all_edges().map(|(source, symbol, target)| (old(source), symbol, old(target)));
        let inner = nfa.all_edges().filter(|(source, _, target)| kept.contains(source) && kept.contains(target));
        prop_assert!(edges.eq(inner));
        for word in words(nfa.symbol_count(), 5) {
            prop_assert_eq!(accepts(&trimmed, &word), accepts(&nfa, &word));
        }
    }

    /// An empty language leaves no state at all, which the other algorithms must bear.
    #[test]
    fn a_trimmed_automaton_gives_the_same_answers(nfa in nfas(6)) {
        let trimmed = nfa.trim();
        let minimal = |nfa: &Nfa| nfa.determinize(&Budget::default()).unwrap().0.minimize();
        prop_assert_eq!(minimal(&trimmed), minimal(&nfa));
        prop_assert_eq!(trimmed.is_empty(), nfa.is_empty());
        prop_assert_eq!(trimmed.shortest_accepted(), nfa.shortest_accepted());
        prop_assert_eq!(trimmed.trim(), trimmed);
    }

    #[test]
    fn a_trimmed_dfa_keeps_a_start(dfa in dfas(5)) {
        let trimmed = dfa.trim();
        prop_assert!(trimmed.is_deterministic());
        prop_assert_eq!(trimmed.state_count(), on_accepting_runs(&dfa).len().max(1));
        for word in words(dfa.symbol_count(), 5) {
            prop_assert_eq!(accepts(&trimmed, &word), accepts(&dfa, &word));
        }
    }
}
