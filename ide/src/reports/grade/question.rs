//! What a question asks for.

use nerode_automata::density::Density;
use nerode_automata::{Budget, Dfa};
use nerode_syntax::{Automaton, Machine, Names, Refusal};

use super::Points;
use crate::analysis::limits::Limits;

pub struct Question {
    pub name: String,
    pub points: Points,
    pub language: Language,
    pub requirement: Option<Requirement>,
    pub max_states: Option<usize>,
    pub partial: Partial,
    pub shows_mistake: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    Dfa,
    CompleteDfa,
    MinimalDfa,
    Nfa,
    Regex,
}

/// What a wrong answer gets.
pub enum Partial {
    Nothing,
    Density(Density),
    /// This share, if one change mends it.
    Repair(f64),
}

/// A minimal DFA with numbered states and sorted symbols, which is the same however the reference was written.
pub struct Language(Machine);

impl Question {
    /// What a wrong answer that accepts nothing would get, if that is more than a third of the points.
    pub fn high_score_for_nothing(&self) -> Option<Points> {
        const THIRD: u64 = 1 << 40;
        let Partial::Density(density) = &self.partial else { return None };
        // It misjudges just the reference's words.
        let reference = self.language.minimal();
        let share = density.share(reference)?;
        let is_wrong = reference.states().any(|state| reference.is_accepting(state));
        (is_wrong && share.of(3 * THIRD) > THIRD).then(|| self.points.part(|whole| share.of(whole)))
    }
}

impl Requirement {
    pub fn is_deterministic(self) -> bool {
        matches!(self, Self::Dfa | Self::CompleteDfa | Self::MinimalDfa)
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Dfa => "a DFA",
            Self::CompleteDfa => "a complete DFA",
            Self::MinimalDfa => "a minimal DFA",
            Self::Nfa => "an NFA",
            Self::Regex => "a regular expression",
        }
    }
}

impl Language {
    /// Over the symbols of `reference` and the `added` ones.
    pub fn of(reference: &Machine, added: &Names, limits: &Limits) -> Result<Self, Refusal> {
        reference.require_language("grading")?;
        let mut symbols: Vec<&str> = reference.symbols.iter().chain(added.iter()).collect();
        symbols.sort_unstable();
        let alphabet: Names = symbols.into_iter().collect();
        let automaton = reference.over(&alphabet);
        let minimal = limits.run(|budget| automaton.deterministic(budget))?.minimize();
        Ok(Self(Machine::numbered(Automaton::Dfa(minimal), alphabet)))
    }

    pub fn alphabet(&self) -> &Names {
        &self.0.symbols
    }

    /// `None` if it is too large to be counted.
    pub fn density(&self, budget: &Budget) -> Option<Density> {
        Density::of(self.minimal(), budget)
    }

    /// The states of the smallest DFA that meets `requirement`. `None` if other kinds of answer meet it too.
    pub fn fewest_states(&self, requirement: Requirement, budget: &Budget) -> Option<usize> {
        if requirement == Requirement::CompleteDfa {
            return Some(self.minimal().complete(budget).ok()?.state_count());
        }
        requirement.is_deterministic().then(|| self.minimal().state_count())
    }

    /// `alphabet` must hold its own.
    pub(super) fn over(&self, alphabet: &Names) -> Dfa {
        self.0.over(alphabet).as_dfa().expect("more symbols leave it deterministic").clone()
    }

    fn minimal(&self) -> &Dfa {
        self.0.automaton.as_dfa().expect("it was built as one")
    }
}
