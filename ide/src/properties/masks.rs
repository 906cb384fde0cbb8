//! Small automata whose sets of states are bit masks, and the first words that lead anywhere in them.

use std::collections::BTreeMap;

use proptest::prelude::*;

pub const SYMBOLS: [char; 3] = ['a', 'b', 'c'];

/// A set of states. In a DFA, 0 is where a missing transition leads.
pub type Mask = u16;

#[derive(Clone, Debug)]
pub struct Masks {
    pub is_dfa: bool,
    pub start: usize,
    pub accepting: Mask,
    /// By state and symbol.
    pub targets: Vec<Vec<Mask>>,
    /// By state.
    pub epsilon: Vec<Mask>,
}

/// Complete and partial. Many have large classes, or more classes than a hover lists.
pub fn dfas() -> impl Strategy<Value = Masks> {
    let density = prop_oneof![Just(0.999_999), Just(0.9), Just(0.6)];
    (1..=14usize, 1..=3usize, density).prop_flat_map(|(states, symbols, density)| {
        let target = prop::option::weighted(density, 0..states).prop_map(|to| to.map_or(0, |to| 1 << to));
        let targets = prop::collection::vec(prop::collection::vec(target, symbols), states);
        let accepting = prop_oneof![any::<Mask>(), any::<Mask>(), Just(Mask::MAX), Just(1)];
        (0..states, accepting, targets).prop_map(move |(start, accepting, targets)| Masks {
            is_dfa: true,
            start,
            accepting,
            targets,
            epsilon: vec![0; states],
        })
    })
}

pub fn nfas() -> impl Strategy<Value = Masks> {
    (1..=5usize, 1..=2usize).prop_flat_map(|(states, symbols)| {
        let few = move || (0..(1 as Mask) << states, any::<Mask>()).prop_map(|(one, other)| one & other);
        let targets = prop::collection::vec(prop::collection::vec(few(), symbols), states);
        (0..states, few(), targets, prop::collection::vec(few(), states)).prop_map(
            |(start, accepting, targets, epsilon)| Masks {
                is_dfa: false,
                start,
                accepting,
                targets,
                epsilon,
            },
        )
    })
}

impl Masks {
    pub fn symbols(&self) -> &'static [char] {
        &SYMBOLS[..self.targets[0].len()]
    }

    pub fn members(&self, mask: Mask) -> Vec<usize> {
        (0..self.targets.len()).filter(|state| mask >> state & 1 == 1).collect()
    }

    /// As a table, whose rows define the states `q0`, `q1` and so on in order.
    pub fn text(&self) -> String {
        let cell = |mask: Mask| {
            let names: Vec<String> = self.members(mask).iter().map(|state| format!("q{state}")).collect();
            match names.as_slice() {
                [] => " -".into(),
                [name] => format!(" {name}"),
                _ => format!(" {{{}}}", names.join(",")),
            }
        };
        let mut text = if self.is_dfa { String::new() } else { "kind: nfa\n".into() };
        text.extend(self.symbols().iter().map(|symbol| format!(" {symbol}")));
        text += if self.is_dfa { "\n" } else { " ε\n" };
        for (state, row) in self.targets.iter().enumerate() {
            text += if state == self.start { "-> " } else { "" };
            text += if self.accepts(1 << state) { "* " } else { "" };
            text += &format!("q{state}");
            text.extend(row.iter().copied().map(cell));
            text += &if self.is_dfa { "\n".into() } else { cell(self.epsilon[state]) + "\n" };
        }
        text
    }

    pub fn accepts(&self, mask: Mask) -> bool {
        mask & self.accepting != 0
    }

    pub fn closure(&self, mask: Mask) -> Mask {
        let wider = self.members(mask).into_iter().fold(mask, |all, state| all | self.epsilon[state]);
        if wider == mask { mask } else { self.closure(wider) }
    }

    pub fn step(&self, mask: Mask, symbol: usize) -> Mask {
        self.closure(self.members(mask).into_iter().fold(0, |all, state| all | self.targets[state][symbol]))
    }

    pub fn after(&self, from: Mask, word: &str) -> Mask {
        word.bytes().fold(self.closure(from), |mask, letter| self.step(mask, usize::from(letter - b'a')))
    }

    /// The first `most` words that lead each of `from` somewhere, with where that is. Shorter words come first.
    pub fn first_words<const N: usize>(&self, from: [Mask; N], most: usize) -> Vec<(String, [Mask; N])> {
        let mut counts = BTreeMap::new();
        let mut found = Vec::new();
        let mut layer = vec![(String::new(), from.map(|mask| self.closure(mask)))];
        while !layer.is_empty() {
            let mut longer = Vec::new();
            for (word, ends) in layer {
                let count = counts.entry(ends).or_insert(0);
                *count += 1;
                if *count > most {
                    continue;
                }
                for (symbol, letter) in self.symbols().iter().enumerate() {
                    longer.push((format!("{word}{letter}"), ends.map(|mask| self.step(mask, symbol))));
                }
                found.push((word, ends));
            }
            layer = longer;
        }
        found
    }

    /// The first word that just one of the two accepts.
    pub fn separator(&self, one: Mask, other: Mask) -> Option<String> {
        let mut words = self.first_words([one, other], 1).into_iter();
        words.find(|&(_, [one, other])| self.accepts(one) != self.accepts(other)).map(|(word, _)| word)
    }
}
