//! Nerode's relation on words, maps between automata, and pumping, against a search through the words.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;

use nerode_automata::residuals::{Separation, separation};
use nerode_automata::textbook::asking::{Suffixes, residual, separations};
use nerode_automata::textbook::homomorphism::homomorphism;
use nerode_automata::textbook::pumping_game::play;
use nerode_automata::textbook::pumping_length::least_pumping_length;
use nerode_automata::{Budget, Dfa, Nfa, StateId, SymbolId, Word};
use proptest::prelude::*;

use crate::plain::{accepts, accepts_from, dfas, ends, nfas, seeded, words};

fn oracle(nfa: &Nfa) -> impl FnMut(&[Word]) -> Result<Vec<bool>, Infallible> {
    |asked| Ok(asked.iter().map(|word| nfa.accepts(word)).collect())
}

fn first_separation(nfa: &Nfa, sets: [&[StateId]; 2], longest: usize) -> Option<Separation> {
    words(nfa.symbol_count(), longest).into_iter().find_map(|word| {
        let [first, second] = sets.map(|set| accepts_from(nfa, set, &word));
        (first != second).then_some(Separation { word, accepter: usize::from(second) })
    })
}

fn end_of(nfa: &Nfa, word: &[SymbolId]) -> Vec<StateId> {
    ends(nfa, nfa.starts(), word).into_iter().collect()
}

/// The least power of the split that is rejected. The states after x yⁱ repeat within as many powers as states.
fn failing_power(dfa: &Dfa, word: &[SymbolId], start: usize, end: usize) -> Option<usize> {
    (0..=dfa.state_count() + 1).find(|&power| {
        let pumped = [&word[..start], &word[start..end].repeat(power), &word[end..]].concat();
        !dfa.walk(dfa.start(), &pumped).is_some_and(|state| dfa.is_accepting(state))
    })
}

fn refutes(dfa: &Dfa, word: &[SymbolId], length: usize) -> bool {
    let all_fail = |end| (0..end).all(|start| failing_power(dfa, word, start, end).is_some());
    word.len() >= length && (1..=length).all(all_fail) && accepts(dfa, word)
}

/// Where the words lead in both automata, as long as the first has a state for them or the second has.
fn pairs_reached(fine: &Dfa, coarse: &Dfa) -> BTreeSet<(Option<StateId>, Option<StateId>)> {
    let all = words(fine.symbol_count(), fine.state_count() + 1);
    let pairs = all.iter().map(|word| (fine.walk(fine.start(), word), coarse.walk(coarse.start(), word)));
    pairs.filter(|&pair| pair != (None, None)).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn two_sets_are_separated_by_the_first_word_that_can(nfa in nfas(5), masks in [0..32u32, 0..32u32]) {
        let sets = masks.map(|mask| Vec::from_iter(nfa.states().filter(|state| mask >> state.0 & 1 == 1)));
        let sets = [&sets[0][..], &sets[1][..]];
        let found = separation(&nfa, sets, &Budget::default()).unwrap();
        let longest = found.as_ref().map_or(7, |found| found.word.len());
        prop_assert_eq!(found, first_separation(&nfa, sets, longest));
    }

    #[test]
    fn an_oracle_gives_the_first_suffix_within_the_depth(nfa in nfas(4)) {
        let given = words(nfa.symbol_count(), 2);
        let mut suffixes = Suffixes::new(nfa.symbol_count(), Some(3), &given);
        suffixes.longer.clear();
        let Ok(found) = separations(&given, &suffixes, oracle(&nfa));
        for (word, row) in given.iter().zip(found) {
            let end = end_of(&nfa, word);
            for (earlier, found) in given.iter().zip(row) {
                prop_assert_eq!(found, first_separation(&nfa, [&end_of(&nfa, earlier), &end], 3));
            }
            let accepted = words(nfa.symbol_count(), 3).into_iter().filter(|rest| accepts_from(&nfa, &end, rest));
            prop_assert_eq!(residual(word, &suffixes, 4, oracle(&nfa)), Ok(accepted.take(4).collect()));
        }
    }

    #[test]
    fn there_is_a_map_just_if_one_state_decides_the_other(dfa in dfas(4), other in dfas(3)) {
        let minimal = dfa.minimize();
        prop_assert!(homomorphism(&dfa, &minimal).is_some() || dfa.is_empty());
        let candidates = [(&dfa, &minimal), (&minimal, &dfa), (&dfa, &other)];
        for (fine, coarse) in candidates.into_iter().filter(|(a, b)| a.symbol_count() == b.symbol_count()) {
            let pairs = pairs_reached(fine, coarse);
            let map: BTreeMap<_, _> = pairs.iter().filter_map(|&(state, image)| Some((state?, image))).collect();
            let keeps_acceptance = map.iter().all(|(&state, image)| {
                fine.is_accepting(state) == image.is_some_and(|image| coarse.is_accepting(image))
            });
            let expected = (map.len() == pairs.len() && keeps_acceptance).then_some(map);
            prop_assert_eq!(homomorphism(fine, coarse).map(BTreeMap::from_iter), expected);
        }
    }

    #[test]
    fn the_least_pumping_length_holds_and_one_less_does_not(dfa in dfas(6)) {
        let least = least_pumping_length(&dfa.minimize(), &Budget::default().shared()).unwrap();
        let longest = if dfa.symbol_count() == 3 { 6 } else { 9 };
        prop_assert!(!words(dfa.symbol_count(), longest).iter().any(|word| refutes(&dfa, word, least.length)));
        prop_assert_eq!(least.witness.is_some(), least.length > 1);
        prop_assert!(least.witness.is_none_or(|word| refutes(&dfa, &word, least.length - 1)));
    }

    #[test]
    fn the_game_finds_the_least_power_of_every_split(dfa in dfas(5), length in 1..=3usize) {
        let all = words(dfa.symbol_count(), 4);
        for word in all.iter().filter(|word| word.len() >= length && accepts(&dfa, word)).take(5) {
            let Ok(rounds) = play(word, length, 7, oracle(&dfa));
            let splits: BTreeSet<_> = rounds.iter().map(|round| (round.start, round.end)).collect();
            prop_assert_eq!(splits.len(), length * (length + 1) / 2);
            for round in rounds {
                prop_assert!(round.start < round.end && round.end <= length);
                prop_assert_eq!(round.power, failing_power(&dfa, word, round.start, round.end));
            }
        }
    }
}
