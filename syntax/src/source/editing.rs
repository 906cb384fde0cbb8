//! What an editor asks of a text. The format's [`Editing`] answers, and these are the answers where it has none.

use std::borrow::Cow;

use nerode_automata::{StateId, SymbolId};

use super::Source;
use crate::reading::editing::{Editing, Fold, Role, Slot};
use crate::reading::{Mention, ReadText};
use crate::text::{Refusal, Span, TextEdit, quoting};

/// Each method is explained at [`Editing`].
impl Source {
    pub fn lexemes(&self, within: Span) -> Option<Vec<(Span, Role)>> {
        Some(self.map.editing()?.lexemes(self.text(), within))
    }

    pub fn folds(&self, most: usize) -> Vec<Fold> {
        self.map.editing().map_or_else(Vec::new, |editing| editing.folds(self.text(), most))
    }

    pub fn slot(&self, cursor: u32) -> Option<Slot> {
        self.map.editing()?.slot(self, cursor)
    }

    pub fn spell_state<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.map.editing().map_or_else(|| quoting::state(name), |editing| editing.spell_state(name))
    }

    pub fn spell_symbol<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.map.editing().map_or_else(|| quoting::symbol(name), |editing| editing.spell_symbol(name))
    }

    pub fn spell_output<'n>(&self, name: &'n str) -> Cow<'n, str> {
        self.map.editing().map_or_else(|| quoting::symbol(name), |editing| editing.spell_output(name))
    }

    pub fn defines(&self, state: StateId) -> bool {
        self.map.editing().is_none_or(|editing| editing.defines(state))
    }

    pub fn has_closed_alphabet(&self) -> bool {
        self.map.editing().is_some_and(Editing::has_closed_alphabet)
    }

    pub fn place_of_transition(
        &self,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        self.map.place_of_transition(self, state, symbol, target)
    }

    pub fn can_align(&self) -> bool {
        self.map.editing().is_some()
    }

    pub fn align(&self, within: Span) -> Result<Vec<TextEdit>, Refusal> {
        let Some(editing) = self.map.editing() else { return Ok(Vec::new()) };
        editing.align(self, within, &|text| self.reread(text))
    }

    pub fn rename_placeholder(&self, mention: Mention) -> Result<String, Refusal> {
        self.renaming()?.rename_placeholder(self, mention)
    }

    pub fn rename(&self, mention: Mention, typed: &str) -> Result<Vec<TextEdit>, Refusal> {
        self.renaming()?.rename(self, mention, typed, &|text| self.reread(text))
    }

    fn renaming(&self) -> Result<&dyn Editing, Refusal> {
        self.map.editing().ok_or_else(|| {
            let format = self.format.name();
            Refusal(format!("renaming works in tables and edge lists, and not in the {format} format"))
        })
    }

    fn reread(&self, text: String) -> ReadText {
        self.successor(text, self.options().clone()).read
    }
}
