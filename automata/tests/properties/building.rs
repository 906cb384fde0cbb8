use std::collections::BTreeSet;

use nerode_automata::{BuildError, NfaBuilder, StateId, SymbolId};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::plain::seeded;

fn states() -> impl Strategy<Value = StateId> {
    (0..5u32).prop_map(StateId)
}

fn symbols() -> impl Strategy<Value = SymbolId> {
    prop_oneof![3 => (0..3u32).prop_map(SymbolId), 1 => Just(SymbolId::EPSILON)]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn building_keeps_every_part_or_names_one_out_of_range(
        starts in vec(states(), 0..3),
        accepting in vec(states(), 0..3),
        edges in vec((states(), symbols(), states()), 0..6),
        state_count in 0..8usize,
        symbol_count in 0..5usize,
    ) {
        let mut builder = NfaBuilder::new();
        starts.iter().for_each(|&state| builder.add_start(state));
        accepting.iter().for_each(|&state| builder.add_accepting(state));
        let mut named = [starts.clone(), accepting.clone()].concat();
        let mut faults = Vec::new();
        for &(source, symbol, target) in &edges {
            builder.add_edge(source, symbol, target);
            named.extend([source, target]);
            if symbol != SymbolId::EPSILON && symbol.index() >= symbol_count {
                faults.push(BuildError::UnknownSymbol(symbol));
            }
        }
        faults.extend(named.into_iter().filter(|state| state.index() >= state_count).map(BuildError::UnknownState));

        match builder.clone().try_build(state_count, symbol_count) {
            Err(error) => prop_assert!(faults.contains(&error), "{error}"),
            Ok(nfa) => {
                prop_assert_eq!(faults, []);
                prop_assert_eq!((nfa.state_count(), nfa.symbol_count()), (state_count, symbol_count));
                prop_assert!(nfa.starts().iter().copied().eq(BTreeSet::from_iter(starts)));
                prop_assert!(nfa.accepting_states().eq(BTreeSet::from_iter(accepting)));
                prop_assert!(nfa.all_edges().eq(BTreeSet::from_iter(edges)));
                prop_assert_eq!(nfa, builder.build(state_count, symbol_count));
            }
        }
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn counts_past_32_bits_are_refused_before_anything_is_allocated() {
    assert_eq!(NfaBuilder::new().try_build(usize::MAX, 1), Err(BuildError::TooManyStates));
    assert_eq!(NfaBuilder::new().try_build(1, 1 << 32), Err(BuildError::TooManySymbols));
}

#[test]
#[should_panic = "state 7 is out of range"]
fn build_panics_with_the_error() {
    let mut builder = NfaBuilder::new();
    builder.add_accepting(StateId(7));
    builder.build(7, 1);
}
