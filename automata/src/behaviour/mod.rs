//! What can be seen of a deterministic machine from outside: acceptance, or the outputs of a Mealy or Moore machine.
//!
//! All three are observed alike. Each step shows one [`Observation`], and an acceptor or a Moore machine also shows
//! one before the first. The classes, the comparisons and the test suites are written for that alone.

mod outputs;

pub use self::outputs::{OutputId, OutputKind, OutputTable};
use crate::dfa::{Dfa, accepts_at, row, zip_rows};
use crate::ids::{StateId, SymbolId};

/// A state, or `None` for where a missing transition leads.
pub type Place = Option<StateId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Observation {
    Accepts,
    /// For an acceptor, a missing transition is this too.
    Rejects,
    Output(OutputId),
    /// A machine with outputs lacks the transition, and shows nothing after it.
    Missing,
}

/// A DFA, with its outputs if it has any. Its accepting states then mean nothing.
#[derive(Clone, Copy, Debug)]
pub struct Behaviour<'a> {
    pub dfa: &'a Dfa,
    pub outputs: Option<&'a OutputTable>,
}

impl<'a> From<&'a Dfa> for Behaviour<'a> {
    fn from(dfa: &'a Dfa) -> Self {
        Self { dfa, outputs: None }
    }
}

impl Behaviour<'_> {
    pub fn is_mealy(self) -> bool {
        self.outputs.is_some_and(|outputs| outputs.kind() == OutputKind::Mealy)
    }

    /// What shows before any symbol is read. A Mealy machine shows nothing then.
    #[inline]
    pub fn at(self, place: Place) -> Option<Observation> {
        let Some(outputs) = self.outputs else {
            return Some(self.acceptance(place));
        };
        match place {
            Some(state) => outputs.of_state(state).map(Observation::Output),
            None if self.is_mealy() => None,
            None => Some(Observation::Missing),
        }
    }

    /// What `symbol` shows, and where it leads.
    pub fn step(self, place: Place, symbol: SymbolId) -> (Observation, Place) {
        let target = place.and_then(|state| self.dfa.next(state, symbol));
        (self.on_step(place, symbol, target), target)
    }

    /// What the step shows, for a caller that knows its target.
    #[inline]
    pub(crate) fn on_step(self, place: Place, symbol: SymbolId, target: Place) -> Observation {
        let Some(outputs) = self.outputs else {
            return self.acceptance(target);
        };
        let output = place.and_then(|state| outputs.of_step(self.dfa, state, symbol));
        output.map_or(Observation::Missing, Observation::Output)
    }

    #[inline]
    fn acceptance(self, place: Place) -> Observation {
        if accepts_at(self.dfa, place) { Observation::Accepts } else { Observation::Rejects }
    }

    /// All that `word` shows from `place`. Nothing follows [`Observation::Missing`].
    pub fn trace(self, mut place: Place, word: &[SymbolId]) -> Vec<Observation> {
        let mut trace = Vec::from_iter(self.at(place));
        for &symbol in word {
            if trace.last() == Some(&Observation::Missing) {
                break;
            }
            let (observation, target) = self.step(place, symbol);
            trace.push(observation);
            place = target;
        }
        trace
    }

    /// The last thing that `word` shows from `place`.
    pub fn after(self, mut place: Place, word: &[SymbolId]) -> Option<Observation> {
        let mut last = self.at(place);
        for &symbol in word {
            let (observation, target) = self.step(place, symbol);
            last = Some(observation);
            place = target;
        }
        last
    }

    /// The first symbol on which the two show different things.
    pub(crate) fn first_telling_symbol(self, first: Place, second: Place) -> Option<SymbolId> {
        let mut moves = zip_rows(row(self.dfa, first), row(self.dfa, second));
        let telling = moves.find(|&(symbol, one, other)| {
            self.on_step(first, symbol, one) != self.on_step(second, symbol, other)
        });
        telling.map(|(symbol, _, _)| symbol)
    }
}
