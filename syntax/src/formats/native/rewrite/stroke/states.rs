//! The strokes that add, rename, mark and remove a state.

use nerode_automata::StateId;

use super::Pen;
use crate::formats::native::Notation;
use crate::formats::native::line::Key;
use crate::formats::native::occurrences::Sort;
use crate::formats::native::positions::Positions;
use crate::formats::native::rewrite::directives;
use crate::formats::native::rewrite::states::edit_list;
use crate::formats::native::rewrite::trap::row_like_the_last;
use crate::reading::editing::Editing;
use crate::reading::stroke::removal;
use crate::reading::{Mention, Named, SourceMap};
use crate::text::quoting::quoted;

impl Pen {
    /// Gives a state, new or only mentioned so far, the row and the entry in `states:` that it lacks.
    pub(super) fn define(&mut self, name: &str) -> Option<()> {
        let text = self.source.text();
        let machine = &self.source.machine;
        let state = machine.find_state(name);
        let written = state.map(|state| &text[self.source.definitions[state.index()]]);
        let spelled = written.map_or_else(|| self.spell_state(name), String::from);
        let mut edits = Vec::new();
        if self.lists_states() && !self.is_listed(Key::States, |listed| listed == name) {
            edits.push(directives::extend(
                &self.layout,
                text,
                Key::States,
                &self.with_output(name, &spelled),
            )?);
        }
        let row = state.and_then(|state| self.editor(machine, state).with_row(|row| Some(row.span)));
        if self.layout.notation == Notation::Table && row.is_none() {
            edits.push(row_like_the_last(&self.layout, text, &spelled, "-", 0)?);
        }
        self.step(edits)
    }

    fn state(&self, name: &str) -> Option<StateId> {
        self.source.machine.find_state(name)
    }

    pub(super) fn rename(&mut self, old: &str, new: &str) -> Option<()> {
        if let Some(heir) = self.state(new) {
            return self.unite(old, heir);
        }
        self.define(old)?;
        let state = self.state(old)?;
        let mention = Mention { named: Named::State(state), span: self.source.definitions[state.index()] };
        self.step(self.layout.rename(&self.source, mention, &quoted(new), &|text| self.reread(text)).ok()?)?;
        if new.contains('=') {
            self.quote(Sort::State, |name| name == new)?;
        }
        Some(())
    }

    /// Writes the name of `heir` wherever `old` stands.
    fn unite(&mut self, old: &str, heir: StateId) -> Option<()> {
        let text = self.source.text();
        let machine = &self.source.machine;
        let spelled = &text[self.source.definitions[heir.index()]];
        let mut edits = Positions::of(text, machine).renamed(old, machine.state(heir));
        self.layout.occurrences(text, self.source.whole(), |sort, name, span| {
            if sort == Sort::State && name == old {
                edits.push(self.layout.replace_in_cell(text, span, spelled));
            }
        });
        self.step(edits)
    }

    pub(super) fn remove_state(&mut self, name: &str) -> Option<()> {
        let rewrite = removal(&self.source.machine, self.state(name)?);
        self.step(self.layout.rewrite(&self.source, &rewrite).ok()?)
    }

    pub(super) fn set_mark(&mut self, name: &str, key: Key, is_marked: bool) -> Option<()> {
        if is_marked {
            self.define(name)?;
        }
        let state = self.state(name)?;
        let automaton = &self.source.machine.automaton;
        let was_marked = if key == Key::Start {
            automaton.starts().contains(&state)
        } else {
            automaton.is_accepting(state)
        };
        if was_marked == is_marked {
            return Some(());
        }
        let editor = self.editor(&self.source.machine, state);
        self.step(if is_marked { editor.mark(key)? } else { editor.unmark(key) })
    }

    pub(super) fn move_start(&mut self, name: &str) -> Option<()> {
        self.define(name)?;
        self.free_start_line()?;
        let state = self.state(name)?;
        let mut edits = Vec::new();
        let mut lines = self.layout.lines(self.source.text());
        while let Some(line) = lines.next() {
            if directives::has_key(&line, Key::Start) {
                edits.extend(edit_list(&self.layout, &self.source, &line, line.tokens, &|_| Some(state)));
            }
        }
        self.step(edits)?;
        // The new mark comes first, so that it can look like the old one.
        self.set_mark(name, Key::Start, true)?;
        let machine = &self.source.machine;
        let others = machine.automaton.starts().iter().filter(|&&start| machine.state(start) != name);
        self.step(others.flat_map(|&start| self.editor(machine, start).unmark(Key::Start)).collect())
    }
}
