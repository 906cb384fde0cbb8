//! What an editor asks of a text in our own language. A text in another format gets no answer.

mod folds;
mod format;
mod lexemes;
mod rename;
mod slot;

pub use self::folds::{Fold, folds};
pub use self::format::format;
pub use self::lexemes::{Role, lexemes};
pub use self::rename::{rename, rename_placeholder};
pub use self::slot::{Expected, Slot, Word, slot};
use crate::{Code, Source};

/// Whether an edited text reads as the same automaton, state for state, with the same faults. Unlike
/// [`Source::checked`], this can judge a text that has errors. Names are for the caller to compare.
fn reads_alike(before: &Source, after: &Source) -> bool {
    before.format == after.format
        && before.machine.automaton == after.machine.automaton
        && before.assertions.len() == after.assertions.len()
        && before.allowed == after.allowed
        && Code::ALL
            .iter()
            .all(|&code| code.is_doubt() || before.problems.count(code) == after.problems.count(code))
}
