//! The table-filling algorithm (Kozen, Automata and Computability, lecture 14). O(n³ + n² · symbols), so
//! it is for explaining small automata.
//!
//! A pass uses only the marks of earlier passes, so pass k marks the pairs that k symbols first separate.
//! A [`Separator`] knows that pass beforehand, so each pair's transitions are searched only once.

pub use crate::behaviour::Place;
use crate::behaviour::{Behaviour, Observation};
use crate::budget::{Budget, Stopped};
use crate::dfa::{Dfa, row, zip_rows};
use crate::ids::{StateId, SymbolId, Word};
use crate::separator::Separator;

/// What looking up the pair that one symbol leads to costs a shared budget.
const STEPS_PER_SYMBOL: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub pair: (Place, Place),
    /// The symbol, and the marked pair that it leads to. `None` in pass 0, where the two show different things themselves.
    pub cause: Option<(SymbolId, (Place, Place))>,
    /// Its length is the pass, and in a Mealy machine one more.
    pub word: Word,
    /// What the word shows last from each of the two.
    pub observations: [Observation; 2],
}

impl Mark {
    /// `None` in a machine with outputs.
    pub fn accepted_from(&self) -> Option<StateId> {
        match self.observations {
            [Observation::Accepts, _] => self.pair.0,
            [_, Observation::Accepts] => self.pair.1,
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct MarkingTable {
    /// The given states, and last `None` if one of them lacks a transition. A Mealy machine shows that on
    /// the transition itself.
    pub places: Vec<Place>,
    /// Each pass that marked something, after pass 0, which is always there.
    pub passes: Vec<Vec<Mark>>,
    pub unmarked: Vec<(Place, Place)>,
}

impl MarkingTable {
    /// `states` must be sorted, and hold the target of each of their edges.
    pub fn new(behaviour: Behaviour, states: &[StateId], budget: &Budget) -> Result<Self, Stopped> {
        let dfa = behaviour.dfa;
        let mut places: Vec<Place> = states.iter().copied().map(Some).collect();
        if !behaviour.is_mealy() && states.iter().any(|&state| dfa.edges(state).len() < dfa.symbol_count()) {
            places.push(None);
        }
        let separator = Separator::of(behaviour, budget)?;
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
        let first_pass = pairs_by_pass[0].iter().filter_map(|&pair| by_themselves(behaviour, pair));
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

    /// Each marked pair, with its pass.
    pub fn passes_by_pair(&self) -> impl Iterator<Item = ((Place, Place), usize)> {
        self.passes
            .iter()
            .enumerate()
            .flat_map(|(pass, marks)| marks.iter().map(move |mark| (mark.pair, pass)))
    }
}

fn by_themselves(behaviour: Behaviour, pair: (Place, Place)) -> Option<Mark> {
    let mut word = Word::new();
    if behaviour.is_mealy() {
        word.extend(behaviour.first_telling_symbol(pair.0, pair.1));
    }
    let observations = [behaviour.after(pair.0, &word)?, behaviour.after(pair.1, &word)?];
    Some(Mark { pair, cause: None, word, observations })
}

fn by_successors(
    dfa: &Dfa,
    pair: (Place, Place),
    earlier: &foldhash::HashMap<(Place, Place), &Mark>,
) -> Option<Mark> {
    zip_rows(row(dfa, pair.0), row(dfa, pair.1)).find_map(|(symbol, left, right)| {
        let cause = earlier.get(&(left, right))?;
        let mut observations = cause.observations;
        if cause.pair.0 != left {
            observations.reverse();
        }
        Some(Mark {
            pair,
            cause: Some((symbol, (left, right))),
            word: [&[symbol], cause.word.as_slice()].concat(),
            observations,
        })
    })
}
