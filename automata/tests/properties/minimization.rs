use nerode_automata::{AcceptedSuffixes, AccessWords, Budget, Classes, Separator, Stopped, Word, graph};
use proptest::prelude::*;

use crate::plain::*;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn classes_and_lengths_are_those_of_the_marking_algorithm(dfa in dfas(24)) {
        let classes = Classes::new(&dfa);
        let separator = Separator::new(&dfa);
        let passes = passes(&dfa);
        for p in dfa.states() {
            prop_assert_eq!(classes.is_dead(p), passes[p.index()][dfa.state_count()].is_none());
            for q in dfa.states() {
                let pass = passes[p.index()][q.index()];
                prop_assert_eq!(classes.equivalent(p, q), pass.is_none());
                prop_assert_eq!(separator.length(p, q), pass);
                if let Some(word) = separator.word(p, q) {
                    prop_assert_eq!(Some(word.len()), pass);
                    prop_assert_ne!(accepts_from(&dfa, &[p], &word), accepts_from(&dfa, &[q], &word));
                }
            }
        }
    }

    #[test]
    fn a_separating_word_is_the_first_there_is(dfa in dfas(4)) {
        let separator = Separator::new(&dfa);
        let words = words(dfa.symbol_count(), 4);
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            let first = words.iter().find(|word| accepts_from(&dfa, &[p], word) != accepts_from(&dfa, &[q], word));
            prop_assert_eq!(separator.word(p, q), first.cloned());
        }
    }

    #[test]
    fn access_words_and_suffixes_are_the_first_there_are(
        nfa in prop_oneof![nfas(6), dfas(5).prop_map(Into::into)],
    ) {
        let access = AccessWords::new(&nfa);
        let suffixes = AcceptedSuffixes::new(&nfa);
        let words = words(nfa.symbol_count(), nfa.state_count() - 1);
        for state in nfa.states() {
            let first = words.iter().find(|word| ends(&nfa, nfa.starts(), word).contains(&state));
            prop_assert_eq!(access.word(state), first.cloned());
            let head = first.map(|word| word[..word.len().min(2)].to_vec());
            prop_assert_eq!(access.head(&access.heads(2), state), head);
            prop_assert_eq!(access.length(state), first.map(Vec::len));
            prop_assert_eq!(graph::reachable(&nfa)[state.index()], first.is_some());
            let first = words.iter().find(|word| accepts_from(&nfa, &[state], word));
            prop_assert_eq!(suffixes.word(&nfa, &[state]).map(Word::from_iter), first.cloned());
            prop_assert_eq!(suffixes.length(state), first.map(Vec::len));
            prop_assert_eq!(graph::live(&nfa)[state.index()], first.is_some());
        }
    }

    #[test]
    fn the_quotient_keeps_the_language_and_has_no_further_quotient(dfa in dfas(8)) {
        let minimal = dfa.minimize();
        let complete = minimal.complete(&Budget::default()).unwrap();
        for word in words(dfa.symbol_count(), 5) {
            prop_assert_eq!(accepts(&minimal, &word), accepts(&dfa, &word));
            prop_assert_eq!(accepts(&complete, &word), accepts(&dfa, &word));
        }
        prop_assert_eq!(complete.edge_count(), complete.state_count() * complete.symbol_count());
        let passes = passes(&complete);
        for p in complete.states() {
            prop_assert!(complete.states().all(|q| passes[p.index()][q.index()].is_some() == (p != q)));
        }
        prop_assert_eq!(complete.minimize(), minimal);
    }
}

#[test]
fn a_raised_flag_stops_refinement() {
    let dfa = dfa_from(&[(false, vec![Some(1)]), (true, vec![Some(0)])]);
    let budget = Budget::default().cancelled_by(std::sync::Arc::new(true.into()));
    assert_eq!(Classes::within(&dfa, &budget), Err(Stopped::Cancelled));
}
