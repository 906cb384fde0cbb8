//! The table-filling algorithm (Kozen, Automata and Computability, lecture 14). O(n³ · symbols), so it is
//! for explaining small automata.
//!
//! A pass uses only the marks of earlier passes, so pass k marks the pairs that k symbols first separate.

use crate::dfa::{accepts_at, row, zip_rows};
use crate::{Dfa, StateId, SymbolId, Word};

/// A state, or `None` for where a missing transition leads.
pub type Place = Option<StateId>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub pair: (Place, Place),
    /// The symbol, and the marked pair that it leads to. `None` in pass 0, where just one state accepts.
    pub cause: Option<(SymbolId, (Place, Place))>,
    /// Its length is the pass.
    pub word: Word,
    pub accepted_from: StateId,
}

#[derive(Clone, Debug)]
pub struct MarkingTable {
    /// The given states, and last `None` if one of them lacks a transition.
    pub places: Vec<Place>,
    /// Each pass that marked something, after pass 0, which is always there.
    pub passes: Vec<Vec<Mark>>,
    pub unmarked: Vec<(Place, Place)>,
}

impl MarkingTable {
    /// `states` must be sorted, and hold the target of each of their edges.
    pub fn new(dfa: &Dfa, states: &[StateId]) -> Self {
        let mut places: Vec<Place> = states.iter().copied().map(Some).collect();
        if states.iter().any(|&state| dfa.edges(state).len() < dfa.symbol_count()) {
            places.push(None);
        }
        let mut unmarked: Vec<(Place, Place)> = (0..places.len())
            .flat_map(|first| (first + 1..places.len()).map(move |second| (first, second)))
            .map(|(first, second)| (places[first], places[second]))
            .collect();
        let mut passes: Vec<Vec<Mark>> = Vec::new();
        loop {
            let earlier = passes.last().map(|marks| {
                let both_ways =
                    marks.iter().flat_map(|mark| [(mark.pair, mark), ((mark.pair.1, mark.pair.0), mark)]);
                both_ways.collect::<foldhash::HashMap<_, _>>()
            });
            let mut marks = Vec::new();
            unmarked.retain(|&pair| {
                let mark = match &earlier {
                    None => by_acceptance(dfa, pair),
                    Some(earlier) => by_successors(dfa, pair, earlier),
                };
                mark.map(|mark| marks.push(mark)).is_none()
            });
            if marks.is_empty() && !passes.is_empty() {
                return Self { places, passes, unmarked };
            }
            passes.push(marks);
        }
    }
}

fn by_acceptance(dfa: &Dfa, pair: (Place, Place)) -> Option<Mark> {
    let accepted_from = match (accepts_at(dfa, pair.0), accepts_at(dfa, pair.1)) {
        (true, false) => pair.0,
        (false, true) => pair.1,
        _ => None,
    }?;
    Some(Mark { pair, cause: None, word: Vec::new(), accepted_from })
}

fn by_successors(
    dfa: &Dfa,
    pair: (Place, Place),
    earlier: &foldhash::HashMap<(Place, Place), &Mark>,
) -> Option<Mark> {
    zip_rows(row(dfa, pair.0), row(dfa, pair.1)).find_map(|(symbol, left, right)| {
        let cause = earlier.get(&(left, right))?;
        Some(Mark {
            pair,
            cause: Some((symbol, (left, right))),
            word: [&[symbol], cause.word.as_slice()].concat(),
            accepted_from: if left == Some(cause.accepted_from) { pair.0 } else { pair.1 }?,
        })
    })
}
