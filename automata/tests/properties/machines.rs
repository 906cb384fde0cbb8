//! Acceptors, Mealy and Moore machines as plain tables, and the slow, obvious answers about them.

use nerode_automata::behaviour::{Behaviour, Observation, OutputId, OutputKind, OutputTable};
use nerode_automata::{Dfa, SymbolId};
use proptest::prelude::*;

use crate::plain::dfa_from;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Acceptor,
    Mealy,
    Moore,
}

pub type Spot = Option<usize>;

#[derive(Clone, Debug)]
pub struct Row {
    /// An acceptor accepts where it is odd. A Mealy machine ignores it.
    pub value: u32,
    /// The target and, for a Mealy machine, the output.
    pub cells: Vec<Option<(usize, u32)>>,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub kind: Kind,
    pub rows: Vec<Row>,
}

pub fn kinds() -> impl Strategy<Value = Kind> {
    prop_oneof![Just(Kind::Acceptor), Just(Kind::Mealy), Just(Kind::Moore)]
}

/// With so few outputs that many states are equivalent.
pub fn tables(kind: Kind, most_states: usize, symbols: usize) -> impl Strategy<Value = Table> {
    let density = prop_oneof![Just(0.999_999), Just(0.8)];
    (1..=most_states, density, 0.05..0.6).prop_flat_map(move |(states, density, variety)| {
        let value = move || prop::option::weighted(variety, 1..3u32).prop_map(|value| value.unwrap_or(0));
        let cells = prop::collection::vec(prop::option::weighted(density, (0..states, value())), symbols);
        let row = (value(), cells).prop_map(|(value, cells)| Row { value, cells });
        prop::collection::vec(row, states).prop_map(move |rows| Table { kind, rows })
    })
}

pub fn any_table(most_states: usize) -> impl Strategy<Value = Table> {
    (kinds(), 1..=3usize).prop_flat_map(move |(kind, symbols)| tables(kind, most_states, symbols))
}

pub struct Built(Dfa, Option<OutputTable>);

impl Built {
    pub fn behaviour(&self) -> Behaviour<'_> {
        Behaviour { dfa: &self.0, outputs: self.1.as_ref() }
    }
}

impl Table {
    pub fn symbols(&self) -> usize {
        self.rows[0].cells.len()
    }

    pub fn build(&self) -> Built {
        let row = |row: &Row| {
            let targets = row.cells.iter().map(|cell| cell.map(|(target, _)| target as u32));
            (self.kind == Kind::Acceptor && row.value % 2 == 1, targets.collect())
        };
        let dfa = dfa_from(&self.rows.iter().map(row).collect::<Vec<_>>());
        let kind = match self.kind {
            Kind::Acceptor => return Built(dfa, None),
            Kind::Mealy => OutputKind::Mealy,
            Kind::Moore => OutputKind::Moore,
        };
        let table = OutputTable::new(kind, &dfa, |state, symbol| {
            let row = &self.rows[state.index()];
            OutputId(symbol.map_or(row.value, |symbol| row.cells[symbol.index()].unwrap().1))
        });
        Built(dfa, Some(table))
    }

    pub fn at(&self, spot: Spot) -> Option<Observation> {
        let value = spot.map(|state| self.rows[state].value);
        match self.kind {
            Kind::Acceptor if value.is_some_and(|value| value % 2 == 1) => Some(Observation::Accepts),
            Kind::Acceptor => Some(Observation::Rejects),
            Kind::Moore => {
                Some(value.map_or(Observation::Missing, |value| Observation::Output(OutputId(value))))
            }
            Kind::Mealy => None,
        }
    }

    pub fn step(&self, spot: Spot, symbol: usize) -> (Observation, Spot) {
        let cell = spot.and_then(|state| self.rows[state].cells[symbol]);
        let target = cell.map(|(target, _)| target);
        let output = cell.map_or(Observation::Missing, |(_, output)| Observation::Output(OutputId(output)));
        (self.at(target).unwrap_or(output), target)
    }

    pub fn shown(&self, mut spot: Spot, word: &[SymbolId]) -> Vec<Observation> {
        let mut shown = Vec::from_iter(self.at(spot));
        for symbol in word {
            let (observation, target) = self.step(spot, symbol.index());
            shown.push(observation);
            spot = target;
        }
        shown
    }
}

/// A word, and where the two are before its last symbol.
pub type Divergence = (Vec<SymbolId>, [Spot; 2]);

/// Layer by layer, with a list for the pairs that were seen.
pub fn divergences(tables: [&Table; 2], from: [Spot; 2]) -> Vec<Divergence> {
    if let [Some(one), Some(other)] = [0, 1].map(|side| tables[side].at(from[side]))
        && one != other
    {
        return vec![(Vec::new(), from)];
    }
    let mut reached = vec![(Vec::new(), from)];
    let mut found = Vec::new();
    let mut next = 0;
    while let Some((word, spots)) = reached.get(next).cloned() {
        next += 1;
        for symbol in 0..tables[0].symbols() {
            let word = [&word[..], &[SymbolId(symbol as u32)]].concat();
            let [one, other] = [0, 1].map(|side| tables[side].step(spots[side], symbol));
            if one.0 != other.0 {
                found.push((word, spots));
            } else if reached.iter().all(|(_, seen)| *seen != [one.1, other.1]) {
                reached.push((word, [one.1, other.1]));
            }
        }
    }
    found
}
