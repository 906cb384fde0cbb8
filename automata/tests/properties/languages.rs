use nerode_automata::words::{self as listing, FirstWords, WordCount};
use nerode_automata::{Budget, NfaBuilder, StateId, Stopped, SymbolId, Word};
use proptest::prelude::*;

use crate::plain::*;

fn images(count: usize, symbols: u32) -> impl Strategy<Value = Vec<Word>> {
    prop::collection::vec(prop::collection::vec((0..symbols).prop_map(SymbolId), 0..3), count)
}

fn apply(images: &[Word], word: &[SymbolId]) -> Word {
    word.iter().flat_map(|symbol| images[symbol.index()].clone()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_subset_is_where_the_word_can_end(nfa in nfas(6)) {
        let (dfa, subsets) = nfa.determinize(&Budget::default()).unwrap();
        prop_assert!(dfa.is_deterministic());
        for word in words(nfa.symbol_count(), 5) {
            let members = dfa.walk(dfa.start(), &word).map_or(&[][..], |end| subsets.members(end));
            prop_assert_eq!(members, Vec::from_iter(ends(&nfa, nfa.starts(), &word)));
            prop_assert_eq!(accepts(&dfa, &word), accepts(&nfa, &word));
            prop_assert_eq!(nfa.accepts(&word), accepts(&nfa, &word));
        }
    }

    #[test]
    fn boolean_operations_agree_word_by_word(left in dfas(4), right in dfas(4)) {
        let budget = Budget::default();
        let results = [
            left.union(&right, &budget),
            left.intersection(&right, &budget),
            left.difference(&right, &budget),
            left.symmetric_difference(&right, &budget),
            left.complement(&budget),
        ].map(Result::unwrap);
        for word in words(3, 4) {
            let a = accepts(&left, &word);
            let b = accepts(&right, &word);
            let is_spelled = word.iter().all(|symbol| symbol.index() < left.symbol_count());
            let found = results.each_ref().map(|result| accepts(result, &word));
            prop_assert_eq!(found, [a || b, a && b, a && !b, a != b, !a && is_spelled]);
        }
    }

    #[test]
    fn concatenation_star_and_reversal_agree_word_by_word(left in nfas(4), right in nfas(4)) {
        let joined = left.concatenation(&right);
        let starred = left.star();
        let reversed = left.reversal();
        for word in words(2, 5) {
            let splits = (0..=word.len()).any(|at| accepts(&left, &word[..at]) && accepts(&right, &word[at..]));
            prop_assert_eq!(accepts(&joined, &word), splits);
            let mut is_cut = vec![true];
            for end in 1..=word.len() {
                is_cut.push((0..end).any(|start| is_cut[start] && accepts(&left, &word[start..end])));
            }
            prop_assert_eq!(accepts(&starred, &word), is_cut[word.len()]);
            let backwards: Word = word.iter().rev().copied().collect();
            prop_assert_eq!(accepts(&reversed, &backwards), accepts(&left, &word));
        }
    }

    #[test]
    fn an_inverse_image_accepts_what_maps_into_the_language(dfa in dfas(4), images in images(2, 3)) {
        let inverse = dfa.inverse_image(&images, &Budget::default()).unwrap();
        for word in words(2, 5) {
            prop_assert_eq!(accepts(&inverse, &word), accepts(&dfa, &apply(&images, &word)));
        }
    }

    #[test]
    fn an_image_accepts_just_the_images(nfa in nfas(2), images in images(2, 2)) {
        let image = nfa.image(&images, 2, &Budget::default()).unwrap();
        // With two states, a shortest preimage of 3 symbols has at most 7: no erased stretch repeats a state.
        let expected: Vec<Word> =
            words(2, 7).iter().filter(|word| accepts(&nfa, word)).map(|word| apply(&images, word)).collect();
        for word in words(2, 3) {
            prop_assert_eq!(accepts(&image, &word), expected.contains(&word));
        }
    }

    #[test]
    fn a_counterexample_is_the_first_there_is(left in dfas(3), right in dfas(3)) {
        let symbols = left.symbol_count().max(right.symbol_count());
        let first = words(symbols, 6).into_iter().find(|word| accepts(&left, word) != accepts(&right, word));
        prop_assert_eq!(left.counterexample(&right), first);
        prop_assert_eq!(left.counterexample(&left.minimize()), None);
    }

    #[test]
    fn renumbering_is_an_isomorphism_and_shrinking_is_none(dfa in dfas(6), shift in 0..6u32) {
        let moved = |state: StateId| StateId((state.0 + shift) % dfa.state_count() as u32);
        let mut builder = NfaBuilder::from(&*dfa);
        builder.renumber_states(moved);
        let other = builder.build(dfa.state_count(), dfa.symbol_count()).try_into().unwrap();
        let pairs = dfa.isomorphism(&other).unwrap();
        prop_assert!(pairs.iter().all(|&(state, image)| moved(state) == image));
        if dfa.minimize().state_count() < pairs.len() {
            prop_assert_eq!(dfa.isomorphism(&dfa.minimize()), None);
            prop_assert_eq!(dfa.minimize().isomorphism(&dfa), None);
        }
    }

    #[test]
    fn words_are_listed_in_order_and_counted(dfa in dfas(3)) {
        let words = words(dfa.symbol_count(), 6);
        let short = |found: Vec<Word>| found.into_iter().filter(|word| word.len() <= 6).collect::<Vec<_>>();
        let accepted: Vec<Word> = words.iter().filter(|word| accepts(&dfa, word)).cloned().collect();
        prop_assert_eq!(short(listing::first_accepted(&dfa, dfa.start(), 4)), &accepted[..accepted.len().min(4)]);
        let is_even = |word: &&Word| ends(&dfa, dfa.starts(), word).iter().any(|state| state.0 % 2 == 0);
        let even: Vec<Word> = words.iter().filter(is_even).take(4).cloned().collect();
        let first_words = FirstWords::new(&dfa, 4, 3, |end| end.map_or(2, |state| state.index() % 2));
        prop_assert_eq!(short(first_words.of(0)), even);
        let stuck: Vec<Word> = words.iter().filter(|word| ends(&dfa, dfa.starts(), word).is_empty()).take(4).cloned().collect();
        prop_assert_eq!(short(first_words.of(2)), stuck);
        let pumps = accepted.iter().any(|word| word.len() >= 3);
        let expected = if pumps { WordCount::Infinite } else { WordCount::Exactly(accepted.len().into()) };
        prop_assert_eq!(listing::count(&dfa.minimize()), expected);
    }
}

#[test]
fn a_count_past_the_cut_is_vast() {
    let all_of_length = |length: u32| {
        let rows: Vec<_> =
            (0..=length).map(|at| (at == length, vec![(at < length).then_some(at + 1); 2])).collect();
        listing::count(&dfa_from(&rows))
    };
    assert_eq!(all_of_length(100), WordCount::Exactly((1u128 << 100).into()));
    assert_eq!(all_of_length(400), WordCount::Vast);
}

#[test]
fn the_subset_construction_stops_at_its_limit() {
    // The 30th symbol from the end is the first of the two.
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId(0));
    builder.add_edge(StateId(0), SymbolId(0), StateId(1));
    for (state, symbol) in (0..30).flat_map(|state| [(state, 0), (state, 1)]) {
        builder.add_edge(StateId(state), SymbolId(symbol), StateId(if state == 0 { 0 } else { state + 1 }));
    }
    let stopped = builder.build(31, 2).determinize(&Budget::new(1000)).unwrap_err();
    assert_eq!(stopped, Stopped::TooManyStates(1000));
}
