//! The map from one DFA's states onto those of another for the same language, where the first's refine the other's.

use nerode_automata::textbook::homomorphism::homomorphism;
use nerode_automata::textbook::marking::Place;
use nerode_automata::{Dfa, StateId};
use nerode_syntax::Machine;
use nerode_syntax::display::short;
use serde::{Serialize, Serializer};

use super::MOST_PAIRS_SHOWN;
use super::json::Side;
use crate::reports::cut;

#[derive(Serialize)]
pub(super) struct Refinement<'a> {
    /// The side whose states are mapped.
    from: Side,
    map: Map<'a>,
    /// That side's label, and then the other's.
    #[serde(skip)]
    labels: [&'a str; 2],
}

/// A dead state may map to null, which is where a missing transition leads.
struct Map<'a> {
    fine: &'a Machine,
    coarse: &'a Machine,
    pairs: Vec<(StateId, Place)>,
}

impl Map<'_> {
    fn names(&self) -> impl ExactSizeIterator<Item = (&str, Option<&str>)> {
        let image = |place: Place| place.map(|state| self.coarse.state(state));
        self.pairs.iter().map(move |&(state, place)| (self.fine.state(state), image(place)))
    }
}

impl Serialize for Map<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.names())
    }
}

impl<'a> Refinement<'a> {
    /// `dfas` are the sides' automata over one alphabet.
    pub(super) fn find(sides: [(&'a str, &'a Machine); 2], dfas: [&Dfa; 2]) -> Option<Self> {
        [(Side::First, 0, 1), (Side::Second, 1, 0)].into_iter().find_map(|(from, fine, coarse)| {
            let pairs = homomorphism(dfas[fine], dfas[coarse])?;
            let map = Map { fine: sides[fine].1, coarse: sides[coarse].1, pairs };
            Some(Self { from, map, labels: [sides[fine].0, sides[coarse].0] })
        })
    }

    /// Many states may map to one long name.
    pub(super) fn bytes(&self) -> usize {
        self.map.names().filter_map(|(_, image)| image).map(str::len).sum()
    }

    pub(super) fn sentence(&self) -> String {
        let [fine, coarse] = self.labels;
        let is_whole = self.map.pairs.len() == self.map.fine.states.len();
        let which = if is_whole { "states" } else { "reachable states" };
        let pair = |(state, image): (&str, Option<&str>)| {
            format!("{} ↦ {}", short(state), image.map_or("(no state)".into(), short))
        };
        let pairs = cut(self.map.names().map(pair), MOST_PAIRS_SHOWN, ", ");
        format!("The {which} of {fine} refine those of {coarse}: {pairs}")
    }
}
