//! What the worked steps rest on.

use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::regex::trace::{Point, traced};
use nerode_automata::regex::{Node, Regex, eliminated};
use nerode_automata::textbook::marking::{MarkingTable, Place};
use nerode_automata::textbook::partitions;
use nerode_automata::textbook::subsets::{Extent, moved};
use nerode_automata::{Budget, Nfa, StateId, SymbolId, Word};
use proptest::prelude::*;

use crate::plain::*;

fn short_words(nfa: &Nfa, longest: usize) -> Vec<Word> {
    words(nfa.symbol_count(), longest).into_iter().filter(|word| accepts(nfa, word)).collect()
}

fn short_words_of(regex: &Regex, symbols: usize) -> Vec<Word> {
    short_words(&regex.to_nfa(symbols, &Budget::default()).unwrap(), 4)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_first_words_are_those_of_trying_every_word(nfa in nfas(6), most in 0..20usize) {
        let found = nfa.first_words(most, &Budget::default()).unwrap();
        let expected = short_words(&nfa, 7);
        let short: Vec<Word> = found.iter().filter(|word| word.len() <= 7).cloned().collect();
        prop_assert_eq!(&short[..], &expected[..expected.len().min(most)]);
        prop_assert!(found.iter().all(|word| accepts(&nfa, word)));
        prop_assert!(found.is_sorted_by(|left, right| (left.len(), left) < (right.len(), right)));
        // An infinite language has a word with between n and 2n - 1 symbols.
        if found.len() < most {
            prop_assert!(found.iter().all(|word| word.len() < nfa.state_count()));
            prop_assert_eq!(found, short_words(&nfa, 2 * nfa.state_count() - 1));
        }
    }

    #[test]
    fn without_epsilon_each_state_accepts_the_same_words(nfa in nfas(6)) {
        let result = nfa.without_epsilon(&Budget::default()).unwrap();
        prop_assert!(result.all_edges().all(|(_, symbol, _)| symbol != SymbolId::EPSILON));
        prop_assert_eq!(result.starts(), nfa.starts());
        for word in words(nfa.symbol_count(), 4) {
            for state in nfa.states() {
                prop_assert_eq!(accepts_from(&result, &[state], &word), accepts_from(&nfa, &[state], &word));
            }
        }
    }

    #[test]
    fn each_extent_has_its_subsets_and_each_cell_is_right(nfa in nfas(5)) {
        let budget = Budget::default();
        let mut sets = Vec::new();
        for extent in [Extent::Reachable, Extent::Complete, Extent::All] {
            let (dfa, subsets) = nfa.subset_automaton(extent, &budget).unwrap();
            prop_assert_eq!(subsets.members(dfa.start()), Vec::from_iter(ends(&nfa, nfa.starts(), &[])));
            for subset in dfa.states() {
                let members = subsets.members(subset);
                prop_assert_eq!(dfa.is_accepting(subset), members.iter().any(|&member| nfa.is_accepting(member)));
                for symbol in nfa.symbols() {
                    let edges = nfa.all_edges().filter(|(source, read, _)| members.contains(source) && *read == symbol);
                    let reached = Vec::from_iter(BTreeSet::from_iter(edges.map(|(_, _, target)| target)));
                    prop_assert_eq!(&moved(&nfa, members, symbol), &reached);
                    let closed = Vec::from_iter(ends(&nfa, &reached, &[]));
                    let expected = Some(closed).filter(|closed| extent != Extent::Reachable || !closed.is_empty());
                    prop_assert_eq!(dfa.next(subset, symbol).map(|next| subsets.members(next).to_vec()), expected);
                }
            }
            let distinct = BTreeSet::from_iter(dfa.states().map(|subset| subsets.members(subset).to_vec()));
            prop_assert_eq!(distinct.len(), dfa.state_count());
            sets.push(distinct);
        }
        let (plain, _) = nfa.determinize(&budget).unwrap();
        prop_assert_eq!(&nfa.subset_automaton(Extent::Reachable, &budget).unwrap().0, &plain);
        if plain.edge_count() < plain.state_count() * plain.symbol_count() {
            sets[0].insert(Vec::new());
        }
        prop_assert_eq!(&sets[0], &sets[1]);
        prop_assert_eq!(sets[2].len(), 1 << nfa.state_count());
    }

    #[test]
    fn round_k_joins_the_states_that_no_word_of_k_symbols_separates(dfa in dfas(6)) {
        let table = MarkingTable::new((&dfa).into(), &Vec::from_iter(dfa.states()), &Budget::default()).unwrap();
        let blocks_for = |longest: usize| {
            let suffixes = words(dfa.symbol_count(), longest);
            let mut blocks: BTreeMap<Vec<bool>, Vec<Place>> = BTreeMap::new();
            for &place in &table.places {
                let answers = suffixes.iter().map(|word| accepts_from(&dfa, place.as_slice(), word));
                blocks.entry(answers.collect()).or_default().push(place);
            }
            BTreeSet::from_iter(blocks.into_values())
        };
        let rounds = partitions::rounds(&table);
        for (round, blocks) in rounds.iter().enumerate() {
            prop_assert_eq!(BTreeSet::from_iter(blocks.clone()), blocks_for(round));
        }
        prop_assert_eq!(blocks_for(rounds.len()), blocks_for(rounds.len() - 1));
    }

    #[test]
    fn each_bypass_follows_from_the_labels_before_it(nfa in nfas(5)) {
        let trace = traced(&nfa, 10_000, 200).unwrap();
        let symbols = nfa.symbol_count();
        let mut labels = BTreeMap::new();
        for arrow in &trace.arrows {
            labels.insert((arrow.source, arrow.target), arrow.label.clone());
        }
        for removal in &trace.removals {
            let gone = Point::State(removal.state);
            prop_assert_eq!(&labels.remove(&(gone, gone)), &removal.own_loop);
            let ins = labels.keys().filter(|(_, target)| *target == gone).count();
            let outs = labels.keys().filter(|(source, _)| *source == gone).count();
            prop_assert_eq!(removal.bypasses.len(), ins * outs);
            let body = removal.own_loop.clone().unwrap_or_else(Regex::nothing);
            let around = Regex::new(Node::Repeat { body, min: 0, max: None });
            for bypass in &removal.bypasses {
                let arrow = &bypass.arrow;
                prop_assert_eq!(&labels[&(arrow.source, gone)], &bypass.entrance);
                prop_assert_eq!(&labels[&(gone, arrow.target)], &bypass.exit);
                prop_assert_eq!(&labels.insert((arrow.source, arrow.target), arrow.label.clone()), &bypass.before);
                let through = Regex::new(Node::Concat(vec![bypass.entrance.clone(), around.clone(), bypass.exit.clone()]));
                let by_rule = Regex::new(Node::Union(bypass.before.iter().cloned().chain([through]).collect()));
                prop_assert_eq!(short_words_of(&arrow.label, symbols), short_words_of(&by_rule, symbols));
            }
            labels.retain(|&(source, target), _| source != gone && target != gone);
        }
        prop_assert_eq!(&labels.remove(&(Point::Start, Point::End)).unwrap_or_else(Regex::nothing), &trace.regex);
        prop_assert!(labels.is_empty());
        prop_assert_eq!(short_words_of(&trace.regex, symbols), short_words(&nfa, 4));
        prop_assert_eq!(trace.regex, eliminated(&nfa, 10_000, 200).unwrap().0);
    }
}

#[test]
fn every_subset_of_many_states_is_refused_at_once() {
    for states in [21, 32, 64, 1000] {
        let rows = vec![(true, vec![Some(0)]); states];
        assert!(dfa_from(&rows).subset_automaton(Extent::All, &Budget::default()).is_err());
    }
    let (dfa, subsets) =
        dfa_from(&vec![(true, vec![None]); 3]).subset_automaton(Extent::All, &Budget::default()).unwrap();
    assert_eq!(subsets.members(dfa.start()), [StateId(0)]);
    assert_eq!(subsets.members(StateId(4)), [StateId(0), StateId(1)]);
}
