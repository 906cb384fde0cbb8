//! `Classes` takes a different way for each shape of automaton. Each is held against Moore's algorithm, at
//! sizes where the hashed rounds give up, follow whole runs, or use two threads.

use std::collections::HashMap;

use nerode_automata::{Classes, Dfa, Separator, StateId};
use proptest::prelude::*;

use crate::plain::*;

type Rows = Vec<(bool, Vec<Option<u32>>)>;

/// Moore's algorithm, numbered as `Classes` promises. The last row is the missing state.
fn moore(rows: &Rows) -> Vec<u32> {
    let mut rows = rows.clone();
    rows.push((false, vec![None; rows[0].1.len()]));
    let missing = rows.len() - 1;
    let mut classes = vec![0; rows.len()];
    loop {
        let signature = |state: usize| {
            let targets =
                rows[state].1.iter().map(|target| classes[target.map_or(missing, |target| target as usize)]);
            (rows[state].0, targets.collect::<Vec<u32>>())
        };
        let mut numbers = HashMap::from([(signature(missing), 0)]);
        let number = |state| {
            let next = numbers.len() as u32;
            *numbers.entry(signature(state)).or_insert(next)
        };
        let refined: Vec<u32> = (0..rows.len()).map(number).collect();
        if refined == classes {
            return refined[..missing].to_vec();
        }
        classes = refined;
    }
}

struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as u32 % sides
    }
}

/// A base automaton of the given shape, in several copies whose edges lead to any copy, with a few slips.
fn shaped(shape: u32, size: u32, copies: u32, dice: &mut Dice) -> Rows {
    let symbols = 1 + dice.roll(3);
    let rarity = [2, 2, 20, size][dice.roll(4) as usize];
    let mut target = |state: u32, symbol: u32| match shape {
        0 => Some(dice.roll(size)),
        1 => (dice.roll(3) > 0).then(|| dice.roll(size)),
        // Acyclic.
        2 => (dice.roll(3) > 0).then(|| state + 1 + dice.roll(9)).filter(|&target| target < size),
        // A cycle, a chain that ends nowhere, and a chain whose symbol keeps changing.
        3 => Some(if symbol == 0 { (state + 1) % size } else { state }),
        4 => Some(if symbol == 0 { state + 1 } else { 0 }).filter(|&target| target < size),
        _ => (symbol == state % symbols).then_some((state + 1).min(size - 1)),
    };
    let base: Vec<Vec<_>> =
        (0..size).map(|state| (0..symbols).map(|symbol| target(state, symbol)).collect()).collect();
    let accepting: Vec<bool> = (0..size).map(|state| dice.roll(rarity) == 0 || state == size - 1).collect();
    let mut rows: Rows = Vec::new();
    for state in (0..copies).flat_map(|_| 0..size as usize) {
        let targets = base[state].iter().map(|target| target.map(|target| target + size * dice.roll(copies)));
        rows.push((accepting[state], targets.collect()));
    }
    for _ in 0..dice.roll(3) {
        rows[dice.roll(size * copies) as usize].0 ^= true;
    }
    rows
}

fn numbers(dfa: &Dfa) -> Vec<u32> {
    let classes = Classes::new(dfa);
    dfa.states().map(|state| classes.class_of(state).0).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_shape_has_moores_classes(shape in 0..6u32, size in 1..120u32, copies in 1..4u32, seed: u64) {
        let rows = shaped(shape, size, copies, &mut Dice(seed));
        prop_assert_eq!(numbers(&dfa_from(&rows)), moore(&rows));
    }
}

/// Moore's algorithm would take hours here. The separator's refinement uses no hash, and is itself held
/// against the marking algorithm.
#[test]
fn large_automata_have_the_classes_of_plain_refinement() {
    for shape in 0..6 {
        let dfa = dfa_from(&shaped(shape, 80_000, 2, &mut Dice(shape.into())));
        let classes = numbers(&dfa);
        let separator = Separator::new(&dfa);
        let mut firsts = HashMap::new();
        for state in dfa.states() {
            assert_eq!(separator.length(*firsts.entry(classes[state.index()]).or_insert(state), state), None);
            let twin = StateId((state.0 + 80_000) % 160_000);
            assert_eq!(
                separator.length(state, twin).is_none(),
                classes[state.index()] == classes[twin.index()]
            );
        }
    }
}
