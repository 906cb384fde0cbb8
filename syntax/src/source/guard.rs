//! Refuses the edits that are right only if a guess is.
//!
//! Most doubts are about what a symbol stands for. Merging equivalent states and removing useless ones keeps
//! the language whatever is put in a symbol's place, so those edits go ahead.

use nerode_automata::{StateId, graph};

use super::Source;
use crate::model::{Code, Fate, Problem, Rewrite};
use crate::text::Refusal;
use crate::text::display::code;

/// What an edit does to a text.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    /// It merges or removes states, and leaves the rest as it is written.
    Rewrite(&'a Rewrite),
    /// It prints the automaton afresh, which writes every guess down as a fact.
    Reprint,
}

impl Source {
    /// The doubts that the file does not silence, in the order in which they were raised.
    pub fn doubts(&self) -> impl Iterator<Item = &Problem> {
        let listed = self.problems.listed().iter();
        listed.filter(|problem| problem.code.is_doubt() && !self.allowed.contains(&problem.code))
    }

    /// Refuses a change that would destroy what the reader ignored, or what only a guess made useless.
    pub fn guard(&self, change: Change) -> Result<(), Refusal> {
        let loss = match change {
            Change::Rewrite(rewrite) if rewrite.changes_nothing() => None,
            Change::Rewrite(rewrite) => {
                self.doubts().find_map(|doubt| Some((self.loss(doubt, rewrite)?, doubt)))
            }
            Change::Reprint => self
                .doubts()
                .next()
                .map(|doubt| ("printing the file afresh would lose what is in doubt".into(), doubt)),
        };
        if let Some((loss, doubt)) = loss {
            let line = self.line_number(doubt.span);
            return Err(Refusal(format!("{loss} (see the doubt `{}` on line {line})", doubt.code.name())));
        }
        let may_show_acceptance_otherwise = self.format.has_drawing() || self.doubts().next().is_some();
        let accepts_nowhere = self.machine.automaton.accepting_states().next().is_none();
        if may_show_acceptance_otherwise && accepts_nowhere && self.drops_a_reachable_state(change) {
            return Err(Refusal(
                "no state was seen to accept, so the edit would discard the states as useless".into(),
            ));
        }
        Ok(())
    }

    /// What the rewrite destroys if `doubt` was decided wrongly.
    fn loss(&self, doubt: &Problem, rewrite: &Rewrite) -> Option<String> {
        let name = |state| code(self.machine.state(state));
        match doubt.code {
            Code::AmbiguousText => Some("the edit is right only if the text was read as it is meant".into()),
            Code::AssumedStart => {
                let is_live = graph::live(&self.machine.automaton);
                let is_cut_off =
                    |state: &StateId| is_live[state.index()] && rewrite.fate(*state) == Fate::Removed;
                let lost =
                    self.shown_states().find(is_cut_off).or_else(|| self.first_unlike_its_heir(rewrite))?;
                Some(format!(
                    "the edit would remove {}, which matters if the start is another state",
                    name(lost)
                ))
            }
            Code::IgnoredWeights => {
                let lost = self.first_unlike_its_heir(rewrite)?;
                Some(format!("the edit would lose the weights at {}", name(lost)))
            }
            Code::IgnoredOutputs => {
                let lost = self.first_unlike_its_heir(rewrite)?;
                Some(format!("the edit would lose the outputs at {}", name(lost)))
            }
            Code::IgnoredTokenKinds => {
                let lost = self.first_unlike_its_heir(rewrite)?;
                Some(format!("the edit would lose the token kinds that {} tells apart", name(lost)))
            }
            _ => None,
        }
    }

    /// A merged state that differs from the one that takes its place in what the reader ignored, now or after
    /// a symbol.
    fn first_unlike_its_heir(&self, rewrite: &Rewrite) -> Option<StateId> {
        let ignored = self.ignored_traits()?;
        let automaton = &self.machine.automaton;
        let afterwards = |state: StateId| match rewrite.fate(state) {
            Fate::Kept => Some(state),
            Fate::MergedInto(heir) => Some(heir),
            Fate::Removed | Fate::Emptied => None,
        };
        let moves = |state| {
            automaton.edges(state).iter().filter_map(|edge| Some((edge.symbol, afterwards(edge.target)?)))
        };
        self.shown_states().find(|&state| match rewrite.fate(state) {
            Fate::MergedInto(heir) => {
                ignored[state.index()] != ignored[heir.index()] || !moves(state).eq(moves(heir))
            }
            _ => false,
        })
    }

    fn drops_a_reachable_state(&self, change: Change) -> bool {
        let Change::Rewrite(rewrite) = change else { return self.definitions.len() > 1 };
        let is_reachable = graph::reachable(&self.machine.automaton);
        self.shown_states().any(|state| is_reachable[state.index()] && rewrite.fate(state) != Fate::Kept)
    }
}
