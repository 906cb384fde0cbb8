//! What an editor asks of a text in our own language.

mod align;
mod folds;
mod freehand_slot;
mod lexemes;
mod rename;
mod slot;

use std::borrow::Cow;

use nerode_automata::StateId;

use super::positions::Positions;
use super::{Layout, Notation, rewrite, spelling};
use crate::model::{Code, Machine};
use crate::reading::editing::{Editing, Fold, Reread, Role, Slot};
use crate::reading::{Format, Mention, ReadText};
use crate::text::{Refusal, Span, TextEdit, quoting};

impl Editing for Layout {
    fn lexemes(&self, text: &str, within: Span) -> Vec<(Span, Role)> {
        lexemes::lexemes(self, text, within)
    }

    fn folds(&self, text: &str, most: usize) -> Vec<Fold> {
        folds::folds(self, text, most)
    }

    fn slot(&self, source: &ReadText, cursor: u32) -> Option<Slot> {
        if freehand_slot::applies(self, source.text(), cursor) {
            return freehand_slot::slot(self, source.text(), cursor);
        }
        slot::slot(self, source, cursor)
    }

    fn spell_state<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.spell_name(name, self.set_like_names.contains(name))
    }

    fn spell_symbol<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.outputs.is_some() { spelling::input(name) } else { quoting::symbol(name) }
    }

    fn spell_output<'n>(&self, name: &'n str) -> Cow<'n, str> {
        spelling::output(name)
    }

    fn defines(&self, state: StateId) -> bool {
        self.is_defined(state)
    }

    fn has_closed_alphabet(&self) -> bool {
        self.has_closed_alphabet
    }

    fn align(&self, source: &ReadText, within: Span, reread: Reread) -> Result<Vec<TextEdit>, Refusal> {
        align::align(self, source, within, reread)
    }

    fn rename_placeholder(&self, source: &ReadText, mention: Mention) -> Result<String, Refusal> {
        rename::placeholder(source, mention)
    }

    fn rename(
        &self,
        source: &ReadText,
        mention: Mention,
        typed: &str,
        reread: Reread,
    ) -> Result<Vec<TextEdit>, Refusal> {
        rename::rename(self, source, mention, typed, reread)
    }

    fn replace(
        &self,
        source: &ReadText,
        machine: &Machine,
        format: Format,
    ) -> Option<Result<Vec<TextEdit>, Refusal>> {
        let edits = rewrite::replace::edits(self, source, machine, Notation::of(format)?);
        let positions = Positions::of(source.text(), &source.machine);
        let followed = positions.follow(|name| machine.find_state(name).map(|_| name));
        Some(edits.map(|edits| [edits, followed].concat()))
    }
}

/// Whether an edited text reads as the same automaton, state for state, with the same faults. Unlike the
/// read-back of a rewrite, this can judge a text that has errors. Names are for the caller to compare.
fn reads_alike(before: &ReadText, after: &ReadText) -> bool {
    before.format == after.format
        && before.machine.automaton == after.machine.automaton
        && before.machine.outputs == after.machine.outputs
        && before.assertions.len() == after.assertions.len()
        && before.allowed == after.allowed
        && Code::ALL
            .iter()
            .all(|&code| code.is_doubt() || before.problems.count(code) == after.problems.count(code))
}
