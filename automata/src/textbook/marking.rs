//! The table-filling algorithm (Kozen, Automata and Computability, lecture 14). O(n³ + n² · symbols), so
//! it is for explaining small automata.
//!
//! A pass uses only the marks of earlier passes, so pass k marks the pairs that k symbols first separate.
//! A [`Separator`] knows that pass beforehand, so each pair's transitions are searched only once.

use crate::budget::{Budget, Stopped};
use crate::dfa::{Dfa, accepts_at, row, zip_rows};
use crate::ids::{StateId, SymbolId, Word};
use crate::separator::Separator;

/// What looking up the pair that one symbol leads to costs a shared budget.
const STEPS_PER_SYMBOL: usize = 8;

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
    pub fn new(dfa: &Dfa, states: &[StateId], budget: &Budget) -> Result<Self, Stopped> {
        let mut places: Vec<Place> = states.iter().copied().map(Some).collect();
        if states.iter().any(|&state| dfa.edges(state).len() < dfa.symbol_count()) {
            places.push(None);
        }
        let separator = Separator::within(dfa, budget)?;
        let mut pairs_by_pass = vec![Vec::new()];
        let mut unmarked = Vec::new();
        for (index, &first) in places.iter().enumerate() {
            for &second in &places[index + 1..] {
                let Some(pass) = separator.round_of_parting(first, second) else {
                    unmarked.push((first, second));
                    continue;
                };
                pairs_by_pass.resize(pairs_by_pass.len().max(pass as usize + 1), Vec::new());
                pairs_by_pass[pass as usize].push((first, second));
            }
        }
        let first_pass = pairs_by_pass[0].iter().filter_map(|&pair| by_acceptance(dfa, pair));
        let mut passes: Vec<Vec<Mark>> = vec![first_pass.collect()];
        for pairs in &pairs_by_pass[1..] {
            let both_ways = passes[passes.len() - 1]
                .iter()
                .flat_map(|mark| [(mark.pair, mark), ((mark.pair.1, mark.pair.0), mark)]);
            let earlier: foldhash::HashMap<_, _> = both_ways.collect();
            let mut marks = Vec::new();
            for &pair in pairs {
                let mark = by_successors(dfa, pair, &earlier);
                let symbols_passed = mark.as_ref().map_or(0, |mark| mark.word[0].index());
                let edges = row(dfa, pair.0).len() + row(dfa, pair.1).len();
                budget.spend(STEPS_PER_SYMBOL * symbols_passed.min(edges))?;
                marks.extend(mark);
            }
            passes.push(marks);
        }
        Ok(Self { places, passes, unmarked })
    }
}

fn by_acceptance(dfa: &Dfa, pair: (Place, Place)) -> Option<Mark> {
    let accepted_from = match (accepts_at(dfa, pair.0), accepts_at(dfa, pair.1)) {
        (true, false) => pair.0?,
        (false, true) => pair.1?,
        _ => return None,
    };
    Some(Mark { pair, cause: None, word: Vec::new(), accepted_from })
}

fn by_successors(
    dfa: &Dfa,
    pair: (Place, Place),
    earlier: &foldhash::HashMap<(Place, Place), &Mark>,
) -> Option<Mark> {
    zip_rows(row(dfa, pair.0), row(dfa, pair.1)).find_map(|(symbol, left, right)| {
        let cause = earlier.get(&(left, right))?;
        let accepted_from = if left == Some(cause.accepted_from) { pair.0? } else { pair.1? };
        Some(Mark {
            pair,
            cause: Some((symbol, (left, right))),
            word: [&[symbol], cause.word.as_slice()].concat(),
            accepted_from,
        })
    })
}
