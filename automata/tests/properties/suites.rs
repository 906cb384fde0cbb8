//! A suite kills every mutant within its bound.

use nerode_automata::suite::Suite;
use nerode_automata::{Budget, Stopped};
use proptest::prelude::*;

use crate::machines::{Kind, Row, Table, divergences, kinds, tables};
use crate::plain::seeded;

/// Of an acceptor, a test sees only the verdict.
fn passes(mutant: &Table, specification: &Table, suite: &Suite) -> bool {
    suite.words.iter().all(|word| {
        let [found, expected] = [mutant, specification].map(|table| table.shown(Some(0), word));
        if mutant.kind == Kind::Acceptor { found.last() == expected.last() } else { found == expected }
    })
}

fn is_equivalent(mutant: &Table, specification: &Table) -> bool {
    divergences([mutant, specification], [Some(0); 2]).is_empty()
}

/// Every machine of this kind and size, with two symbols and the outputs 0 and 1.
fn all_machines(kind: Kind, states: usize) -> Vec<Table> {
    let outputs = if kind == Kind::Mealy { 0..2 } else { 0..1 };
    let values = if kind == Kind::Mealy { 0..1 } else { 0..2 };
    let filled = (0..states).flat_map(|target| outputs.clone().map(move |output| Some((target, output))));
    let cells: Vec<_> = filled.chain([None]).collect();
    let mut rows = Vec::new();
    for value in values {
        for &first in &cells {
            rows.extend(cells.iter().map(|&second| Row { value, cells: vec![first, second] }));
        }
    }
    let mut machines = vec![Vec::new()];
    for _ in 0..states {
        let longer = |machine: &Vec<Row>| {
            Vec::from_iter(rows.iter().map(|row| [&machine[..], std::slice::from_ref(row)].concat()))
        };
        machines = machines.iter().flat_map(longer).collect();
    }
    machines.into_iter().map(|rows| Table { kind, rows }).collect()
}

#[test]
fn no_machine_of_two_states_passes_the_suite_of_another() {
    for kind in [Kind::Acceptor, Kind::Mealy, Kind::Moore] {
        let machines = all_machines(kind, 2);
        for specification in machines.iter().step_by(3) {
            let built = specification.build();
            let states = Suite::new(built.behaviour(), 0, &Budget::default()).unwrap().states;
            let suite = Suite::new(built.behaviour(), 2 - states, &Budget::default()).unwrap();
            for mutant in &machines {
                assert_eq!(
                    passes(mutant, specification, &suite),
                    is_equivalent(mutant, specification),
                    "{specification:?} {mutant:?}"
                );
            }
        }
    }
}

/// Each machine that one change of a target, an output or a value makes of `table`.
fn single_faults(table: &Table) -> Vec<Table> {
    let mut mutants = Vec::new();
    let mut change = |state: usize, edit: &dyn Fn(&mut Row)| {
        let mut mutant = table.clone();
        edit(&mut mutant.rows[state]);
        mutants.push(mutant);
    };
    for state in 0..table.rows.len() {
        change(state, &|row| row.value += 1);
        for symbol in 0..table.symbols() {
            change(state, &|row| row.cells[symbol] = None);
            change(state, &|row| {
                row.cells[symbol] = row.cells[symbol].map(|(target, output)| (target, output + 1))
            });
            for target in 0..table.rows.len() {
                change(state, &|row| {
                    row.cells[symbol] = Some((target, row.cells[symbol].map_or(0, |cell| cell.1)))
                });
            }
        }
    }
    mutants
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The extra states are copies of a run of states, so that a fault in the last lies as deep as the bound allows.
    #[test]
    fn a_fault_behind_extra_states_is_caught(
        specification in kinds().prop_flat_map(|kind| tables(kind, 5, 2)),
        first in 0..5usize,
        path in prop::collection::vec(0..2usize, 0..=2),
    ) {
        let mut grown = specification.clone();
        let mut state = first % grown.rows.len();
        for symbol in path {
            let Some((target, output)) = grown.rows[state].cells[symbol] else { break };
            grown.rows.push(grown.rows[target].clone());
            let copy = grown.rows.len() - 1;
            grown.rows[state].cells[symbol] = Some((copy, output));
            state = copy;
        }
        let built = specification.build();
        let states = Suite::new(built.behaviour(), 0, &Budget::default()).unwrap().states;
        let suite = Suite::new(built.behaviour(), grown.rows.len() - states, &Budget::default()).unwrap();
        prop_assert!(suite.words.is_sorted_by(|one, other| (one.len(), one) < (other.len(), other)));
        for mutant in single_faults(&grown) {
            prop_assert_eq!(passes(&mutant, &specification, &suite), is_equivalent(&mutant, &specification), "{:?}", mutant);
        }
    }
}

#[test]
fn a_suite_stops_at_its_limit() {
    let loops =
        Table { kind: Kind::Mealy, rows: vec![Row { value: 0, cells: vec![Some((0, 0)); 2] }] }.build();
    assert_eq!(Suite::new(loops.behaviour(), 3, &Budget::new(100)).unwrap().words.len(), 16);
    assert_eq!(
        Suite::new(loops.behaviour(), 60_000, &Budget::new(100)).err(),
        Some(Stopped::TooManyStates(100))
    );
}
