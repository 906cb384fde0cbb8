use nerode_automata::density::Density;
use nerode_automata::{Budget, Dfa, StateId};
use proptest::prelude::*;

use crate::plain::*;

/// So fine that no two of the shares that occur here round alike.
const WHOLE: u64 = 1_000_000_000_000;

fn share(reference: &Dfa, answer: &Dfa) -> u64 {
    let budget = Budget::default();
    let misjudged = answer.symmetric_difference(reference, &budget).unwrap();
    Density::of(reference, &budget).unwrap().share(&misjudged).unwrap().of(WHOLE)
}

/// The classes of the places that words reach, by the marking table.
fn minimal_complete_states(dfa: &Dfa) -> usize {
    let nowhere = dfa.state_count();
    let place =
        |word: &Vec<_>| ends(dfa, dfa.starts(), word).first().map_or(nowhere, |it: &StateId| it.index());
    let table = passes(dfa);
    let mut classes: Vec<usize> = Vec::new();
    for place in words(dfa.symbol_count(), nowhere).iter().map(place) {
        if classes.iter().all(|&known| table[known][place].is_some()) {
            classes.push(place);
        }
    }
    classes.len()
}

fn share_by_listing(reference: &Dfa, answer: &Dfa) -> u64 {
    let longest = 2 * minimal_complete_states(reference);
    let mut sizes = vec![0u128; longest + 1];
    let mut misjudged = vec![0u128; longest + 1];
    for word in words(reference.symbol_count().max(answer.symbol_count()), longest) {
        let is_wanted = accepts(reference, &word);
        sizes[word.len()] += u128::from(is_wanted);
        misjudged[word.len()] += u128::from(is_wanted != accepts(answer, &word));
    }
    let common: u128 = sizes.iter().map(|&size| size.max(1)).product();
    let lost: u128 = misjudged.iter().zip(&sizes).map(|(wrong, &size)| wrong * common / size.max(1)).sum();
    let all = common * (longest as u128 + 1);
    ((2 * u128::from(WHOLE) * all.saturating_sub(lost) + all) / (2 * all)) as u64
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The two have alphabets of their own, so the answer often has a symbol that the reference lacks.
    #[test]
    fn the_share_is_that_of_listing_every_word(reference in dfas(3), answer in dfas(4)) {
        prop_assert_eq!(share(&reference, &answer), share_by_listing(&reference, &answer));
    }

    /// Unrelated automata mostly get nothing, and those that share words with the reference get a part.
    #[test]
    fn so_is_that_of_a_near_answer(reference in dfas(3), other in dfas(4)) {
        let answer = reference.difference(&other, &Budget::default()).unwrap();
        prop_assert_eq!(share(&reference, &answer), share_by_listing(&reference, &answer));
    }
}

/// The words over two symbols whose length is a multiple of `period`. With `is_halved`, only those that start with the first.
fn multiples(period: u32, is_halved: bool) -> Dfa {
    let mut rows = vec![(true, vec![Some(1), (!is_halved).then_some(1)])];
    rows.extend((1..=period).map(|state| (state == period, vec![Some(state % period + 1); 2])));
    dfa_from(&rows)
}

#[test]
fn counts_past_the_range_of_a_float_are_exact() {
    // Of the 1,201 lengths, 600 and 1,200 each lose a half.
    let expected = (WHOLE * 1200 + 1201 / 2) / 1201;
    assert_eq!(share(&multiples(600, false), &multiples(600, true)), expected);
}

#[test]
fn too_much_counting_is_refused() {
    let budget = Budget::default();
    assert!(Density::of(&multiples(5_000, false), &budget).is_none());
    let density = Density::of(&multiples(600, false), &budget).unwrap();
    assert!(density.share(&multiples(100_000, false)).is_none());
}
