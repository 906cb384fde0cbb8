//! What an editor asks of a format that people type: colours, folds, completions, alignment and renaming.

use std::borrow::Cow;

use nerode_automata::StateId;

use super::{Format, Mention, ReadText};
use crate::model::Machine;
use crate::text::{Refusal, Span, TextEdit, quoting};

/// Reads an edited text as the old one was read.
pub(crate) type Reread<'a> = &'a dyn Fn(String) -> ReadText;

/// Edits are in order and apart, unless a method says otherwise.
pub(crate) trait Editing {
    /// The pieces of the lines that touch `within`, in order.
    fn lexemes(&self, text: &str, within: Span) -> Vec<(Span, Role)>;

    /// The first `most`, in order.
    fn folds(&self, text: &str, most: usize) -> Vec<Fold>;

    /// `None` in a comment, and where nothing can be foreseen.
    fn slot(&self, source: &ReadText, cursor: u32) -> Option<Slot>;

    fn spell_state<'n>(&self, name: &'n str) -> Cow<'n, str>;

    fn spell_symbol<'n>(&self, name: &'n str) -> Cow<'n, str>;

    fn spell_output<'n>(&self, name: &'n str) -> Cow<'n, str>;

    /// Whether `state` is more than a name that an error is about.
    fn defines(&self, state: StateId) -> bool;

    /// Whether the symbols are declared, and not given by use.
    fn has_closed_alphabet(&self) -> bool;

    /// Changes the white space of the lines that touch `within`.
    fn align(&self, source: &ReadText, within: Span, reread: Reread) -> Result<Vec<TextEdit>, Refusal>;

    /// The name to show for editing, or why this mention cannot be renamed.
    fn rename_placeholder(&self, source: &ReadText, mention: Mention) -> Result<String, Refusal>;

    /// `typed` is the new name, with or without quotes.
    fn rename(
        &self,
        source: &ReadText,
        mention: Mention,
        typed: &str,
        reread: Reread,
    ) -> Result<Vec<TextEdit>, Refusal>;

    /// The edits, in any order, that put `machine` in the place of this automaton and keep all else. `None` if
    /// this text cannot be edited into `format`.
    fn replace(
        &self,
        source: &ReadText,
        machine: &Machine,
        format: Format,
    ) -> Option<Result<Vec<TextEdit>, Refusal>>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Comment,
    /// A directive, `assert`, a corner label, a marker or an arrow.
    Keyword,
    /// What follows `assert`.
    Claim,
    /// What follows `kind:` or `allow:`.
    Setting,
    /// The state that a row or an edge belongs to.
    Owner,
    State,
    /// Also a word in an assertion.
    Symbol,
    Range,
    Output,
    /// ε, or no transition.
    Nothing,
    Path,
}

/// Two or more whole lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    State,
    /// The name of a new row.
    StateWithoutRow,
    Symbol,
    SymbolOrEpsilon,
    Output,
    /// One of the slot's words, and no name.
    Word,
}

/// A word of the language itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub text: &'static str,
    pub meaning: &'static str,
    /// Whether more must follow it on the line.
    pub takes_more: bool,
}

/// What may be typed at a cursor.
pub struct Slot {
    /// What a completion replaces.
    pub span: Span,
    /// The start of a name, without its quote.
    pub typed: String,
    pub(crate) is_quoted: bool,
    pub expected: Expected,
    pub words: Vec<Word>,
}

impl Slot {
    /// `name` as it looks if the typing goes on, for editors that match it against the text.
    pub fn as_typed(&self, name: &str) -> String {
        if self.is_quoted { quoting::quoted(name) } else { name.to_owned() }
    }
}
