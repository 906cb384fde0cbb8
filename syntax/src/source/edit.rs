//! Edits that change the automaton. Each is read back and compared with what was intended.

use nerode_automata::StateId;
use nerode_automata::repair::Repair;

use super::Source;
use crate::formats::native::EDGES;
use crate::model::{Code, Fate, Machine, Names, Rewrite};
use crate::reading::{Format, ReadOptions};
use crate::text::{Refusal, TextEdit, apply_edits, line_break, tidy_edits};

/// Edits, and what they make of the text.
pub struct Edited {
    /// In order and apart.
    pub edits: Vec<TextEdit>,
    pub result: Source,
}

impl Source {
    pub fn rewrite(&self, rewrite: &Rewrite) -> Result<Edited, Refusal> {
        rewrite.check_room(&self.machine)?;
        let with_helpers = self.has_helpers().then(|| self.with_helpers_following(rewrite));
        let rewrite = with_helpers.as_ref().unwrap_or(rewrite);
        self.checked(self.map.rewrite(self, rewrite)?, &rewrite.apply(&self.machine))
    }

    pub(super) fn has_helpers(&self) -> bool {
        self.definitions.len() < self.machine.states.len()
    }

    /// Helper states spell out one label, in the order of their ids. They stay exactly if its edge does.
    fn with_helpers_following(&self, rewrite: &Rewrite) -> Rewrite {
        let automaton = &self.machine.automaton;
        let fate = |state| if self.is_shown(state) { rewrite.fate(state) } else { Fate::Kept };
        let mut fates: Vec<Fate> = automaton.states().map(fate).collect();
        for (source, _, target) in automaton.all_edges() {
            if !self.is_shown(target) && fates[source.index()] != Fate::Kept {
                fates[target.index()] = Fate::Removed;
            }
        }
        for helper in automaton.states().skip(self.definitions.len()).rev() {
            let is_gone = |state: StateId| matches!(fates[state.index()], Fate::Removed | Fate::Emptied);
            if automaton.edges(helper).iter().any(|edge| is_gone(edge.target)) {
                fates[helper.index()] = Fate::Removed;
            }
        }
        fates.into_iter().collect()
    }

    /// Leads every missing transition to `trap`, which is added if there is no such state.
    pub fn add_trap(&self, trap: &str) -> Result<Edited, Refusal> {
        self.checked(self.map.add_trap(self, trap)?, &self.machine.with_trap(trap))
    }

    /// `symbols` are this automaton's, followed by any that the repair brings.
    pub fn repair(&self, repair: Repair, symbols: Names) -> Result<Edited, Refusal> {
        let automaton = &self.machine.automaton;
        let automaton = automaton.like(repair.apply(automaton, symbols.len()));
        let repaired = Machine::acceptor(automaton, self.machine.states.clone(), symbols);
        let edits = self.map.repair(self, repair, &repaired);
        // A name such as `{s,t}` becomes a set when it loses its last edge, and then it takes more than a few edits.
        match edits
            .and_then(|edits| self.checked(edits, &repaired).ok())
            .filter(|edited| edited.result.is_sound())
        {
            Some(edited) => Ok(edited),
            None if self.format.has_drawing() => {
                Err(Refusal("the change cannot be made without laying the drawing out afresh".into()))
            }
            None => self.replace_alike(&repaired),
        }
    }

    /// This text with a scanner's kinds of token as its outputs, or without them. `None` unless it has a doubt
    /// about those that this settles.
    pub fn with_token_kinds(&self, are_kept: bool) -> Option<Self> {
        self.doubts().find(|doubt| doubt.code == Code::IgnoredTokenKinds)?;
        let options = ReadOptions { token_kinds: Some(are_kept), ..self.options().clone() };
        let other = self.successor(self.text().into(), options);
        (other.is_sound() && other.problems.count(Code::IgnoredTokenKinds) == 0).then_some(other)
    }

    /// A scanner that was taken for a Moore machine, as the acceptor that it is too. `None` for any other text.
    pub fn with_language(&self) -> Option<Self> {
        if self.machine.outputs.is_none()
            || !self.format.has_token_kinds()
            || self.options().token_kinds.is_some()
        {
            return None;
        }
        let options = ReadOptions { token_kinds: Some(false), ..self.options().clone() };
        Some(self.successor(self.text().into(), options))
    }

    pub fn can_add_trap(&self) -> bool {
        self.map.can_add_trap()
    }

    /// Puts `machine` in the place of this automaton, written in `format`. Within our own language, comments
    /// and assertions stay. Otherwise the text is printed afresh below its comments, unless that would lose any.
    pub fn replace(&self, machine: &Machine, format: Format) -> Result<Edited, Refusal> {
        let options = ReadOptions { format: self.options().format.map(|_| format), ..self.options().clone() };
        if let Some(edits) = self.map.editing().and_then(|editing| editing.replace(self, machine, format)) {
            return self.checked_as(edits?, machine, options);
        }
        if let Some(region) = &self.region {
            let Edited { edits, result } = region.inner.replace(machine, format)?;
            return self.checked(region.outer_edits(edits), &result.machine);
        }
        let printed = self.reprint(machine, format)?;
        if !printed.keeps_annotations {
            return Err(Refusal("printing the automaton afresh would lose the file's comments".into()));
        }
        let text = printed.written.text.replace('\n', line_break(self.text()));
        let edits = vec![TextEdit::replace(self.whole(), &text)];
        let result = Source::read(text, options.expecting(machine));
        if printed.written.is_held_by(machine, &result) {
            Ok(Edited { edits, result })
        } else {
            Err(misread())
        }
    }

    /// [`Source::replace`] in this text's own format, or as edges if it is a table and `machine` has no symbols.
    pub fn replace_alike(&self, machine: &Machine) -> Result<Edited, Refusal> {
        self.replace(machine, if self.format.fits(machine) { self.format } else { EDGES })
    }

    fn checked(&self, edits: Vec<TextEdit>, expected: &Machine) -> Result<Edited, Refusal> {
        let renamed = self.map.renamed(&expected.states).map(|states| Machine { states, ..expected.clone() });
        self.checked_as(edits, renamed.as_ref().unwrap_or(expected), self.options().clone())
    }

    /// Reads the edited text back. An edit that changes the language is the worst fault we can have, so each
    /// is checked before anyone sees it.
    fn checked_as(
        &self,
        edits: Vec<TextEdit>,
        expected: &Machine,
        options: ReadOptions,
    ) -> Result<Edited, Refusal> {
        let edits = tidy_edits(edits).ok_or_else(misread)?;
        let result = self.successor(apply_edits(self.text(), &edits), options.expecting(expected));
        // The names that we make up, for helpers and for repeated ones, shift when other states go.
        let has_made_up_names = self.has_helpers() || self.format.invents_names();
        let renamed = (has_made_up_names && expected.states.len() == result.machine.states.len())
            .then(|| Machine { states: result.machine.states.clone(), ..expected.clone() });
        // Without a transition, YAML or header lines may be a text of our own language, but have no alphabet.
        let may_lose_symbols = !result.format.holds_unused_symbols()
            || (!self.format.holds_unused_symbols() && expected.automaton.edge_count() == 0);
        let is_kept = !result.problems.hide_the_automaton()
            && result.assertions.len() == self.assertions.len()
            && result.place().map(|place| place.number) == self.place().map(|place| place.number)
            && renamed.as_ref().unwrap_or(expected).is_kept_by(&result.machine, may_lose_symbols);
        if is_kept { Ok(Edited { edits, result }) } else { Err(misread()) }
    }
}

pub(super) fn misread() -> Refusal {
    Refusal("the edited text would not read back as the intended automaton, so nothing was changed".into())
}
