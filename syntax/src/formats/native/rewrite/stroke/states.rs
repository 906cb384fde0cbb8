//! The strokes that add, rename, mark and remove a state.

use nerode_automata::StateId;

use super::Pen;
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Line, Lines, Shape};
use crate::formats::native::occurrences::Sort;
use crate::formats::native::rewrite::states::edit_list;
use crate::formats::native::rewrite::trap::row_like_the_last;
use crate::formats::native::rewrite::{delete_line, directives};
use crate::model::Machine;
use crate::reading::editing::Editing;
use crate::reading::stroke::removal;
use crate::reading::{Mention, Named, SourceMap};
use crate::text::quoting::quoted;

/// Whether a state has no edge and no mark, so that among edges only `states:` can name it.
pub(super) fn has_loose_state(machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    let mut is_named: Vec<bool> = automaton.states().map(|state| automaton.is_accepting(state)).collect();
    for start in automaton.starts() {
        is_named[start.index()] = true;
    }
    for (source, _, target) in automaton.all_edges() {
        is_named[source.index()] = true;
        is_named[target.index()] = true;
    }
    is_named.contains(&false)
}

impl Pen {
    /// Sees to it that an edge list still names each state of `expected` once that has lost its edges.
    pub(super) fn hold_states(&mut self, expected: &Machine) -> Option<()> {
        if self.layout.notation == Notation::Table {
            return Some(());
        }
        // `{s,t}` is a name only while some edge leaves it.
        let mut set_like = self.layout.set_like_names.clone();
        set_like.retain(|name| {
            expected.find_state(name).is_some_and(|it| expected.automaton.edges(it).is_empty())
        });
        if !set_like.is_empty() {
            self.quote(Sort::State, |name| set_like.contains(name))?;
        }
        if self.lists_states() || !has_loose_state(expected) {
            return Some(());
        }
        let machine = &self.source.machine;
        let text = self.source.text();
        let old = self.source.definitions.iter().map(|&name| text[name].to_owned());
        let new = expected.states.iter().filter(|name| machine.find_state(name).is_none());
        let list = old.chain(new.map(|name| self.spell_state(name))).collect::<Vec<_>>().join(" ");
        let is_freehand = |line: &Line| line.statement;
        let edit = match directives::with_last(&self.layout, text, Key::States, is_freehand) {
            Some(_) if self.source.definitions.is_empty() => {
                directives::extend(&self.layout, text, Key::States, &list)?
            }
            _ => directives::add(&self.layout, &self.source, Key::States, &list),
        };
        self.step(vec![edit])
    }

    fn lists_states(&self) -> bool {
        self.is_listed(Key::States, |_| true)
    }

    fn is_listed(&self, key: Key, is_wanted: impl Fn(&str) -> bool) -> bool {
        let text = self.source.text();
        let search = |line: &Line| {
            let mut found = None;
            for &token in line.tokens {
                self.layout.each_state(text, token, &mut |name, span| {
                    if is_wanted(name) {
                        found = Some(span);
                    }
                });
            }
            found
        };
        directives::with_last(&self.layout, text, key, search).is_some()
    }

    /// Takes away the `states:` that [`Pen::hold_states`] wrote. It is the last directive, and has no comment.
    pub(super) fn drop_own_listing(&mut self) -> Option<()> {
        let text = self.source.text();
        let mut listing = None;
        let mut listings = 0;
        let mut others = 0;
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            if directives::has_key(&line, Key::States) {
                listings += 1;
                let is_plain = line.comment.is_none() && !text[line.span].contains(',');
                if is_plain && line.statement.is_none() && text[line.span].starts_with("states: ") {
                    listing = Some(delete_line(&line));
                }
            } else if matches!(line.shape, Shape::Directive { key, .. } if key != Some(Key::Allow)) {
                others += 1;
                listing = listing.filter(|_| line.statement.is_some());
            }
        }
        let is_own =
            listings == 1 && self.layout.notation == Notation::Edges && self.layout.undefined.is_empty();
        let Some(mut edit) = listing.filter(|_| is_own) else { return Some(()) };
        // The blank line below the directives goes with the last of them.
        if let Some(below) = Lines::from(text, edit.span.end as usize).next()
            && others == 0
            && below.span.range().is_empty()
        {
            edit.span.end = below.next;
        }
        self.step(vec![edit])
    }

    /// Gives a state, new or only mentioned so far, the row and the entry in `states:` that it lacks.
    pub(super) fn define(&mut self, name: &str) -> Option<()> {
        let text = self.source.text();
        let machine = &self.source.machine;
        let state = machine.find_state(name);
        let written = state.map(|state| &text[self.source.definitions[state.index()]]);
        let spelled = written.map_or_else(|| self.spell_state(name), String::from);
        let mut edits = Vec::new();
        if self.lists_states() && !self.is_listed(Key::States, |listed| listed == name) {
            edits.push(directives::extend(&self.layout, text, Key::States, &spelled)?);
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
        self.define(old)?;
        let state = self.state(old)?;
        let mention = Mention { named: Named::State(state), span: self.source.definitions[state.index()] };
        self.step(self.layout.rename(&self.source, mention, &quoted(new), &|text| self.reread(text)).ok()?)?;
        if new.contains('=') {
            self.quote(Sort::State, |name| name == new)?;
        }
        Some(())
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
