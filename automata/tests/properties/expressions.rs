use nerode_automata::regex::{Node, Regex, Unprintable, expression_of};
use nerode_automata::{Budget, Stopped, SymbolId};
use proptest::prelude::*;

use crate::plain::*;

/// Matches by trying every way to cut the word.
fn matches(regex: &Regex, word: &[SymbolId]) -> bool {
    fn in_a_row(parts: &[Regex], word: &[SymbolId]) -> bool {
        let Some((first, rest)) = parts.split_first() else { return word.is_empty() };
        (0..=word.len()).any(|at| matches(first, &word[..at]) && in_a_row(rest, &word[at..]))
    }
    fn repeated(body: &Regex, min: u32, max: u32, word: &[SymbolId]) -> bool {
        if word.is_empty() {
            return min == 0 || matches(body, word);
        }
        let min = if matches(body, &[]) { 0 } else { min.saturating_sub(1) };
        max > 0
            && (1..=word.len())
                .any(|at| matches(body, &word[..at]) && repeated(body, min, max - 1, &word[at..]))
    }
    match regex.node() {
        Node::Symbols(symbols) => word.len() == 1 && symbols.contains(&word[0]),
        Node::Concat(parts) => in_a_row(parts, word),
        Node::Union(parts) => parts.iter().any(|part| matches(part, word)),
        Node::Repeat { body, min, max } => repeated(body, *min, max.unwrap_or(u32::MAX), word),
    }
}

fn regexes() -> impl Strategy<Value = Regex> {
    let leaf = prop::sample::subsequence(vec![SymbolId(0), SymbolId(1)], 0..=2).prop_map(Node::Symbols);
    leaf.prop_map(Regex::new).prop_recursive(4, 16, 3, |inner| {
        let repeat = (inner.clone(), 0..3u32, prop::option::of(0..3u32))
            .prop_map(|(body, min, more)| Node::Repeat { body, min, max: more.map(|more| min + more) });
        let parts = || prop::collection::vec(inner.clone(), 0..4);
        prop_oneof![parts().prop_map(Node::Concat), parts().prop_map(Node::Union), repeat]
            .prop_map(Regex::new)
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn an_expression_and_its_automaton_agree(regex in regexes()) {
        let nfa = regex.to_nfa(2, &Budget::default()).unwrap();
        for word in words(2, 4) {
            prop_assert_eq!(accepts(&nfa, &word), matches(&regex, &word), "{:?}", word);
        }
    }

    #[test]
    fn the_round_trip_keeps_the_language(nfa in prop_oneof![
        nfas(6),
        dfas(6).prop_map(Into::into),
        regexes().prop_map(|regex| regex.to_nfa(2, &Budget::default()).unwrap()),
    ]) {
        let budget = Budget::default();
        let regex = expression_of(&nfa, 1 << 20, 256).unwrap();
        for word in words(nfa.symbol_count(), 3) {
            prop_assert_eq!(matches(&regex, &word), accepts(&nfa, &word), "{:?}", word);
        }
        let (back, _) = regex.to_nfa(nfa.symbol_count(), &budget).unwrap().determinize(&budget).unwrap();
        prop_assert_eq!(back.counterexample(&nfa.determinize(&budget).unwrap().0), None);
    }
}

#[test]
fn nested_counts_stop_at_the_limit() {
    let times = |body| Regex::new(Node::Repeat { body, min: 1_000_000, max: Some(1_000_000) });
    let regex = times(times(Regex::epsilon()));
    assert_eq!(regex.to_nfa(0, &Budget::new(100)), Err(Stopped::TooManyStates(100)));
}

#[test]
fn a_counter_of_brackets_nests_too_deep() {
    let rows: Vec<_> =
        (0..200u32).map(|at| (at == 0, vec![(at < 199).then_some(at + 1), at.checked_sub(1)])).collect();
    assert_eq!(expression_of(&dfa_from(&rows), 1 << 20, 8), Err(Unprintable::TooDeep));
}
