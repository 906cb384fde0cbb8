//! The limit on constructions, and how a refusal names it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use nerode_automata::{Budget, Stopped};
use nerode_syntax::Refusal;
use nerode_syntax::display::number;

pub const MAX_STATES: usize = 2_000_000;
pub const MAX_STATES_WHILE_TYPING: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Limits {
    pub budget: Budget,
    raised_by: &'static str,
}

impl Limits {
    pub fn on_command_line(max_states: usize) -> Self {
        Self { budget: Budget::new(max_states), raised_by: "`--max-states`" }
    }

    pub fn while_typing(max_states: usize, cancelled: Arc<AtomicBool>) -> Self {
        Self {
            budget: Budget::new(max_states).cancelled_by(cancelled),
            raised_by: "the setting `nerode.limits.maxStates`",
        }
    }

    /// Runs a construction within the limit.
    pub fn run<T>(&self, construct: impl FnOnce(&Budget) -> Result<T, Stopped>) -> Result<T, Refusal> {
        construct(&self.budget).map_err(|stopped| {
            let (passes, most) = match stopped {
                Stopped::TooManyStates(most) => ("passes", most),
                Stopped::TooLarge(most) => ("needs more room or work than comes with", most),
                other => return Refusal(other.to_string()),
            };
            Refusal(format!(
                "the construction {passes} the limit of {} states; {} raises it",
                number(most),
                self.raised_by
            ))
        })
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::on_command_line(MAX_STATES)
    }
}

/// A refusal as a sentence of its own.
pub fn sentence(refusal: &Refusal) -> String {
    let mut characters = refusal.0.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).chain(['.']).collect()
}
