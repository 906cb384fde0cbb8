use nerode_automata::textbook::marking::{MarkingTable, Place};
use nerode_automata::textbook::observation::{Observations, observe};
use nerode_automata::textbook::{congruence, pumping};
use nerode_automata::{Budget, Classes, StateId, SymbolId, Word};
use proptest::prelude::*;

use crate::plain::*;

fn observed(symbols: usize, depth: usize, language: impl Fn(&[SymbolId]) -> bool) -> Observations {
    let found =
        observe(symbols, depth, |words| Ok::<_, ()>(words.iter().map(|word| language(word)).collect()))
            .unwrap();
    let row = |prefix: &Word| {
        found.separators.iter().map(|suffix| language(&[&prefix[..], suffix].concat())).collect()
    };
    let rows: Vec<Vec<bool>> = found.representatives.iter().map(row).collect();
    assert_eq!(rows, found.answers);
    assert_eq!(
        std::collections::BTreeSet::from_iter(&rows).len(),
        rows.len(),
        "two classes are not told apart"
    );
    found
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_mark_is_in_its_pass_and_its_word_separates(dfa in dfas(8)) {
        let table = MarkingTable::new((&dfa).into(), &Vec::from_iter(dfa.states()), &Budget::default()).unwrap();
        let expected = passes(&dfa);
        let index = |place: Place| place.map_or(dfa.state_count(), StateId::index);
        for (pass, mark) in table.passes.iter().enumerate().flat_map(|(pass, marks)| marks.iter().map(move |mark| (pass, mark))) {
            prop_assert_eq!(expected[index(mark.pair.0)][index(mark.pair.1)], Some(pass));
            prop_assert_eq!(mark.word.len(), pass);
            for place in [mark.pair.0, mark.pair.1] {
                prop_assert_eq!(accepts_from(&dfa, place.as_slice(), &mark.word), place == mark.accepted_from());
            }
        }
        let listed = table.passes.iter().flatten().count() + table.unmarked.len();
        prop_assert_eq!(listed, table.places.len() * (table.places.len() - 1) / 2);
        prop_assert!(table.unmarked.iter().all(|&(p, q)| expected[index(p)][index(q)].is_none()));
    }

    #[test]
    fn a_partition_passes_every_test_just_if_it_is_the_nerode_relation(
        dfa in dfas(4),
        labels in prop::collection::vec(0..3u8, 4),
    ) {
        let blocks: Vec<Vec<StateId>> = (0..3)
            .map(|label| dfa.states().filter(|state| labels[state.index()] == label).collect::<Vec<_>>())
            .filter(|block| !block.is_empty())
            .collect();
        let verdict = congruence::judge(&dfa, &Classes::new(&dfa), &blocks);
        let passes = passes(&dfa);
        let together = |p: StateId, q: StateId| labels[p.index()] == labels[q.index()];
        let equivalent = |p: StateId, q: StateId| passes[p.index()][q.index()].is_none();
        let pairs = || dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q)));
        prop_assert_eq!(verdict.too_fine.is_some(), pairs().any(|(p, q)| equivalent(p, q) && !together(p, q)));
        prop_assert_eq!(verdict.too_coarse.is_some(), pairs().any(|(p, q)| together(p, q) && !equivalent(p, q)));
        prop_assert_eq!(
            verdict.not_congruent.is_none() && verdict.mixes_acceptance.is_none() && verdict.too_fine.is_none(),
            pairs().all(|(p, q)| together(p, q) == equivalent(p, q))
        );
        // The words that run into a missing transition may have a block of their own, or any of dead states.
        let is_dead = |label: u8| dfa.states().all(|p| labels[p.index()] != label || passes[p.index()][dfa.state_count()].is_none());
        let is_congruence_with = |missing: u8| {
            let label = |place: Place| place.map_or(missing, |p| labels[p.index()]);
            let places: Vec<Place> = dfa.states().map(Some).chain([None]).collect();
            let after = |place: Place| dfa.symbols().map(|symbol| label(place.and_then(|p| dfa.next(p, symbol)))).collect::<Vec<_>>();
            places.iter().all(|&p| places.iter().all(|&q| label(p) != label(q) || after(p) == after(q)))
        };
        prop_assert_eq!(verdict.not_congruent.is_none(), (0..4).any(|label| is_dead(label) && is_congruence_with(label)));
        if let Some((p, q, symbol)) = verdict.not_congruent {
            let targets = dfa.next(p, symbol).zip(dfa.next(q, symbol));
            prop_assert!(together(p, q) && targets.is_none_or(|(p, q)| !together(p, q)));
        }
    }

    #[test]
    fn a_long_accepted_word_pumps(nfa in nfas(4), from in 0..3usize) {
        for word in words(nfa.symbol_count(), 6) {
            let run = pumping::accepting_run(&nfa, &word, &Budget::default()).unwrap();
            prop_assert_eq!(run.is_some(), accepts(&nfa, &word));
            let Some(run) = run else { continue };
            let last = run[run.len() - 1];
            prop_assert!(run[0].read == 0 && nfa.starts().contains(&run[0].state));
            prop_assert!(last.read == word.len() && nfa.is_accepting(last.state));
            for step in run.windows(2) {
                let symbol = if step[0].read == step[1].read { SymbolId::EPSILON } else { word[step[0].read] };
                prop_assert!(nfa.all_edges().any(|edge| edge == (step[0].state, symbol, step[1].state)));
            }
            let found = pumping::first_loop(&run, from);
            prop_assert!(found.is_some() || word.len() < from + nfa.state_count());
            if let Some([first, again]) = found {
                let y = first.read..again.read;
                prop_assert!(from <= y.start && y.start < y.end && y.end <= from + nfa.state_count());
                for times in [0, 2, 3] {
                    let pumped = [&word[..y.start], &word[y.clone()].repeat(times), &word[y.end..]].concat();
                    prop_assert!(accepts(&nfa, &pumped));
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn observing_a_regular_language_finds_its_minimal_automaton(dfa in dfas(4)) {
        let found = observed(dfa.symbol_count(), 4, |word| dfa.walk(dfa.start(), word).is_some_and(|end| dfa.is_accepting(end)));
        let minimal = dfa.minimize().complete(&Budget::default()).unwrap();
        prop_assert!(found.automaton.unwrap().isomorphism(&minimal).is_some());
    }
}

#[test]
fn counting_languages_never_close() {
    let count = |word: &[SymbolId], symbol| word.iter().filter(|found| found.0 == symbol).count();
    let is_prime = |n: usize| n > 1 && (2..n).all(|divisor| !n.is_multiple_of(divisor));
    for depth in [1, 2, 3, 6, 11, 14] {
        let balanced = observed(2, depth, |word| count(word, 0) == count(word, 1));
        assert_eq!((balanced.representatives.len(), balanced.automaton), (2 * depth + 1, None));
        let nested = observed(2, depth, |word| word.is_sorted() && count(word, 0) == count(word, 1));
        assert_eq!((nested.representatives.len(), nested.automaton), (2 * depth + 1, None));
        let primes = observed(1, depth, |word| is_prime(word.len()));
        assert_eq!((primes.representatives.len(), primes.automaton), (depth + 1, None));
    }
}

#[test]
fn missing_transitions_do_not_join_a_dead_block_that_a_transition_leaves() {
    let rows = [[Some(2), Some(1)], [None, Some(1)], [Some(3), Some(3)], [Some(3), Some(3)]];
    let dfa = dfa_from(&rows.map(|row| (row[1] == Some(1), row.to_vec())));
    let blocks = [vec![StateId(0), StateId(1)], vec![StateId(2)], vec![StateId(3)]];
    let verdict = congruence::judge(&dfa, &Classes::new(&dfa), &blocks);
    assert_eq!(verdict.not_congruent, Some((StateId(0), StateId(1), SymbolId(0))));
}
