//! Classes, separating words, the marking table and the differences, for acceptors and machines with outputs alike.

use nerode_automata::behaviour::Place;
use nerode_automata::differences::Differences;
use nerode_automata::textbook::marking::MarkingTable;
use nerode_automata::{Budget, Classes, Separator, StateId};
use proptest::prelude::*;

use crate::machines::{Kind, Row, Spot, Table, any_table, divergences, kinds, tables};
use crate::plain::seeded;

fn spot(place: Place) -> Spot {
    place.map(StateId::index)
}

/// Two of one kind, or a Mealy and a Moore machine.
fn pairs() -> impl Strategy<Value = (Table, Table)> {
    let both_kinds =
        prop_oneof![4 => kinds().prop_map(|kind| (kind, kind)), 1 => Just((Kind::Mealy, Kind::Moore))];
    (both_kinds, 1..=3usize)
        .prop_flat_map(|((one, other), symbols)| (tables(one, 6, symbols), tables(other, 6, symbols)))
}

fn assert_classes_are_right(table: &Table) {
    let built = table.build();
    let behaviour = built.behaviour();
    let classes = Classes::of(behaviour, &Budget::default()).unwrap();
    let separator = Separator::of(behaviour, &Budget::default()).unwrap();
    for first in behaviour.dfa.states() {
        for second in behaviour.dfa.states().take(12) {
            let spots = [first, second].map(|state| Some(state.index()));
            let word = divergences([table, table], spots).into_iter().next().map(|(word, _)| word);
            assert_eq!(classes.equivalent(first, second), word.is_none());
            assert_eq!(
                separator.word_between(behaviour, Some(first), Some(second)),
                word.unwrap_or_default()
            );
        }
        assert!(table.kind == Kind::Acceptor || !classes.is_dead(first));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn states_are_equivalent_unless_a_word_parts_them_and_that_word_is_the_first(table in any_table(9)) {
        assert_classes_are_right(&table);
    }

    #[test]
    fn so_it_is_without_cycles(mut table in any_table(12)) {
        for (state, row) in table.rows.iter_mut().enumerate() {
            for cell in &mut row.cells {
                *cell = cell.filter(|&(target, _)| target > state);
            }
        }
        assert_classes_are_right(&table);
    }

    #[test]
    fn each_mark_has_the_first_word_and_what_it_shows(table in any_table(7)) {
        let built = table.build();
        let states = Vec::from_iter(built.behaviour().dfa.states());
        let marking = MarkingTable::new(built.behaviour(), &states, &Budget::default()).unwrap();
        for mark in marking.passes.iter().flatten() {
            let spots = [mark.pair.0, mark.pair.1].map(spot);
            prop_assert_eq!(&mark.word, &divergences([&table, &table], spots)[0].0);
            prop_assert_eq!(mark.observations, spots.map(|spot| table.shown(spot, &mark.word).pop().unwrap()));
        }
        for &(first, second) in &marking.unmarked {
            prop_assert!(divergences([&table, &table], [first, second].map(spot)).is_empty());
        }
        let places = marking.places.len();
        prop_assert_eq!(marking.passes_by_pair().count() + marking.unmarked.len(), places * (places - 1) / 2);
    }

    #[test]
    fn the_differences_are_those_of_the_whole_product((one, other) in pairs()) {
        let built = [one.build(), other.build()];
        let [first, second] = built.each_ref().map(|built| built.behaviour());
        let expected = divergences([&one, &other], [Some(0); 2]);
        let differences = Differences::new(first, second, &Budget::default()).unwrap();
        let found = differences.all().iter().map(|found| (differences.word(found), found.places.map(spot)));
        prop_assert_eq!(&found.collect::<Vec<_>>(), &expected);
        for (difference, (word, _)) in differences.all().iter().zip(&expected) {
            prop_assert_eq!(difference.observations, [&one, &other].map(|table| table.shown(Some(0), word).pop().unwrap()));
        }
        let counterexample = first.counterexample(second, &Budget::default()).unwrap();
        prop_assert_eq!(counterexample.as_ref(), expected.first().map(|(word, _)| word));
    }
}

#[test]
fn a_long_cycle_of_outputs_falls_into_its_period() {
    for kind in [Kind::Mealy, Kind::Moore] {
        let value = |state: usize| [0, 0, 2][state % 3] + u32::from(state.is_multiple_of(600));
        let row = |state| Row { value: value(state), cells: vec![Some(((state + 1) % 1800, value(state)))] };
        let built = Table { kind, rows: (0..1800).map(row).collect() }.build();
        assert_eq!(Classes::of(built.behaviour(), &Budget::default()).unwrap().count(), 601);
    }
}
