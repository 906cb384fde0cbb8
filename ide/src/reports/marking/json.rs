//! The marking table as JSON. Its words may have millions of symbols in all, so their names are not copied.

use nerode_automata::SymbolId;
use nerode_automata::textbook::marking::{Mark, Place};
use nerode_syntax::Machine;
use serde::{Serialize, Serializer};

use super::{Marking, names};
use crate::analysis::observed::Observed;

type Pair<'a> = [Option<&'a str>; 2];

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct Table<'a> {
    /// The table's states, and null if a transition is missing.
    states: Vec<Option<&'a str>>,
    /// The states that no word reaches. They are left out, unless all were asked for.
    unreachable: Vec<&'a str>,
    /// Up to the last that marks a pair.
    passes: Vec<Pass<'a>>,
    /// The equivalent pairs.
    unmarked: Vec<Pair<'a>>,
    /// The classes that have a state.
    classes: Vec<Vec<&'a str>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Pass<'a> {
    /// From 0. It is the length of its marks' words, which in a Mealy machine have one symbol more.
    pass: usize,
    /// The pairs that it tells apart.
    marks: Vec<NamedMark<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Mark"))]
struct NamedMark<'a> {
    /// The two that are told apart.
    pair: Pair<'a>,
    /// It leads to a pair of the pass before. Null in pass 0.
    symbol: Option<&'a str>,
    /// That pair.
    goes_to: Option<Pair<'a>>,
    /// The suffix that tells them apart.
    #[cfg_attr(feature = "typescript", ts(as = "Vec<String>"))]
    word: NamedWord<'a>,
    /// The one of the two that accepts it. Null in a machine with outputs.
    accepted_from: Option<&'a str>,
    /// The last that it gives from each. Left out for an acceptor.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    outputs: Option<[Observed<'a>; 2]>,
}

struct NamedWord<'a>(&'a Machine, &'a [SymbolId]);

impl Serialize for NamedWord<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|&symbol| self.0.symbol(symbol)))
    }
}

fn named_place(machine: &Machine, place: Place) -> Option<&str> {
    place.map(|state| machine.state(state))
}

fn named_pair(machine: &Machine, (first, second): (Place, Place)) -> Pair<'_> {
    [named_place(machine, first), named_place(machine, second)]
}

fn named_mark<'a>(marking: &Marking<'a>, mark: &'a Mark) -> NamedMark<'a> {
    let machine = marking.facts.machine;
    NamedMark {
        pair: named_pair(machine, mark.pair),
        symbol: mark.cause.map(|(symbol, _)| machine.symbol(symbol)),
        goes_to: mark.cause.map(|(_, pair)| named_pair(machine, pair)),
        word: NamedWord(machine, &mark.word),
        accepted_from: named_place(machine, mark.accepted_from()),
        outputs: marking.facts.has_outputs().then(|| marking.observed(mark)),
    }
}

impl Serialize for Marking<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let machine = self.facts.machine;
        let passes = self.table.passes.iter().enumerate().map(|(pass, marks)| Pass {
            pass,
            marks: marks.iter().map(|mark| named_mark(self, mark)).collect(),
        });
        let table = Table {
            states: self.table.places.iter().map(|&place| named_place(machine, place)).collect(),
            unreachable: names(machine, &self.unreachable),
            passes: passes.collect(),
            unmarked: self.table.unmarked.iter().map(|&pair| named_pair(machine, pair)).collect(),
            classes: self.blocks(),
        };
        table.serialize(serializer)
    }
}
