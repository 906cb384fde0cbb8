//! Random automata, and the slow, obvious answers about them.

use std::collections::BTreeSet;

use nerode_automata::{Dfa, Nfa, NfaBuilder, StateId, SymbolId, Word};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1958), failure_persistence: None, ..Default::default() }
}

pub fn dfa_from(rows: &[(bool, Vec<Option<u32>>)]) -> Dfa {
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId(0));
    for ((accepts, targets), state) in rows.iter().zip((0..).map(StateId)) {
        if *accepts {
            builder.add_accepting(state);
        }
        for (target, symbol) in targets.iter().zip((0..).map(SymbolId)) {
            if let Some(target) = target {
                builder.add_edge(state, symbol, StateId(*target));
            }
        }
    }
    builder.build(rows.len(), rows[0].1.len()).try_into().unwrap()
}

/// Complete and partial, with few or many accepting states.
pub fn dfas(most_states: u32) -> impl Strategy<Value = Dfa> {
    let density = prop_oneof![Just(0.999_999), Just(0.8), Just(0.5)];
    (1..=most_states, 1..=3usize, density, 0.1..0.9).prop_flat_map(|(states, symbols, density, accepting)| {
        let targets = prop::collection::vec(prop::option::weighted(density, 0..states), symbols);
        prop::collection::vec((prop::bool::weighted(accepting), targets), states as usize)
            .prop_map(|rows| dfa_from(&rows))
    })
}

pub fn nfas(most_states: u32) -> impl Strategy<Value = Nfa> {
    (1..=most_states, 1..=2u32).prop_flat_map(|(states, symbols)| {
        let some_states = || prop::collection::vec(0..states, 0..3);
        let edges = prop::collection::vec((0..states, 0..=symbols, 0..states), 0..4 * states as usize);
        (some_states(), some_states(), edges).prop_map(move |(starts, accepting, edges)| {
            let mut builder = NfaBuilder::new();
            starts.into_iter().for_each(|state| builder.add_start(StateId(state)));
            accepting.into_iter().for_each(|state| builder.add_accepting(StateId(state)));
            for (source, symbol, target) in edges {
                let symbol = if symbol == symbols { SymbolId::EPSILON } else { SymbolId(symbol) };
                builder.add_edge(StateId(source), symbol, StateId(target));
            }
            builder.build(states as usize, symbols as usize)
        })
    })
}

/// Shortest first, then in symbol order.
pub fn words(symbols: usize, longest: usize) -> Vec<Word> {
    let mut all = vec![vec![]];
    let mut layer = all.clone();
    for _ in 0..longest {
        let longer = |word: &Word| {
            (0..symbols as u32).map(|s| [&word[..], &[SymbolId(s)]].concat()).collect::<Vec<_>>()
        };
        layer = layer.iter().flat_map(longer).collect();
        all.extend(layer.clone());
    }
    all
}

pub fn ends(nfa: &Nfa, from: &[StateId], word: &[SymbolId]) -> BTreeSet<StateId> {
    let mut seen = BTreeSet::new();
    let mut stack: Vec<_> = from.iter().map(|&state| (state, 0)).collect();
    while let Some((state, read)) = stack.pop() {
        if seen.insert((state, read)) {
            for edge in nfa.edges(state) {
                if edge.symbol == SymbolId::EPSILON {
                    stack.push((edge.target, read));
                } else if word.get(read) == Some(&edge.symbol) {
                    stack.push((edge.target, read + 1));
                }
            }
        }
    }
    seen.into_iter().filter(|&(_, read)| read == word.len()).map(|(state, _)| state).collect()
}

pub fn accepts_from(nfa: &Nfa, from: &[StateId], word: &[SymbolId]) -> bool {
    ends(nfa, from, word).into_iter().any(|state| nfa.is_accepting(state))
}

pub fn accepts(nfa: &Nfa, word: &[SymbolId]) -> bool {
    accepts_from(nfa, nfa.starts(), word)
}

/// The marking algorithm: the pass in which each pair is marked. The last index is the missing state.
pub fn passes(dfa: &Dfa) -> Vec<Vec<Option<usize>>> {
    let n = dfa.state_count();
    let accepting = |p: usize| p < n && dfa.is_accepting(StateId(p as u32));
    let next = |p: usize, symbol| {
        let edges = if p < n { dfa.edges(StateId(p as u32)) } else { &[] };
        edges.iter().find(|edge| edge.symbol == symbol).map_or(n, |edge| edge.target.index())
    };
    let mut table: Vec<Vec<_>> =
        (0..=n).map(|p| (0..=n).map(|q| (accepting(p) != accepting(q)).then_some(0)).collect()).collect();
    for pass in 1.. {
        let before = table.clone();
        for (p, q) in (0..=n).flat_map(|p| (0..=n).map(move |q| (p, q))) {
            if before[p][q].is_none() && dfa.symbols().any(|s| before[next(p, s)][next(q, s)].is_some()) {
                table[p][q] = Some(pass);
            }
        }
        if table == before {
            break;
        }
    }
    table
}
