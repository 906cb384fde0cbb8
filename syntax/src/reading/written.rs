//! What a writer returns.

use super::{Format, ReadText};
use crate::model::{Code, Machine};
use crate::text::Refusal;

#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub text: String,
    /// What the format could not hold. None of it changes the language.
    pub notes: Vec<String>,
    pub(crate) holds: Holds,
}

/// What a written text must read back as.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Holds {
    /// The automaton that the writer was given.
    Given,
    /// That automaton, with the changes that the notes tell.
    Adapted(Box<Machine>),
    /// The writer has read it back itself.
    Checked,
    /// No automaton at all: the format's reader declines this kind of machine, and must not take it for another.
    Declined,
}

impl From<String> for Written {
    fn from(text: String) -> Self {
        Self { text, notes: Vec::new(), holds: Holds::Given }
    }
}

impl Written {
    /// Whether `result` is what this text was meant to say of `machine`.
    pub(crate) fn is_held_by(&self, machine: &Machine, result: &ReadText) -> bool {
        let expected = match &self.holds {
            Holds::Given => Some(machine),
            Holds::Adapted(adapted) => Some(&**adapted),
            Holds::Checked => None,
            Holds::Declined => return result.problems.count(Code::Unsupported) > 0,
        };
        let may_lack_symbols = !result.format.holds_unused_symbols();
        result.is_sound()
            && expected.is_none_or(|expected| expected.is_kept_by(&result.machine, may_lack_symbols))
    }
}

pub(crate) fn unreadable(format: Format) -> Refusal {
    let name = format.name();
    Refusal(format!(
        "in the {name} format this automaton would not read back as itself, so nothing was written"
    ))
}
