//! The `states:` line that holds a drawing's states until edges name them.

use super::Pen;
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Line, Lines, Shape};
use crate::formats::native::occurrences::Sort;
use crate::formats::native::rewrite::{delete_line, directives};
use crate::model::Machine;

/// Tells the line that a drawing wrote from one that a person did, which must stay.
const OWN_MARK: &str = "# until each has an arrow";

/// Whether a state has no edge and no mark, so that among edges only `states:` can name it.
fn has_loose_state(machine: &Machine) -> bool {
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
        self.list_states(expected)
    }

    /// Writes `states:`, with the text's states and those that `expected` has besides.
    pub(super) fn list_states(&mut self, expected: &Machine) -> Option<()> {
        let machine = &self.source.machine;
        let text = self.source.text();
        let old = machine.states.iter().zip(&self.source.definitions);
        let old = old.map(|(name, &spelled)| self.with_output(name, &text[spelled]));
        let new = expected.states.iter().filter(|name| machine.find_state(name).is_none());
        let new = new.map(|name| self.with_output(name, &self.spell_state(name)));
        let list = old.chain(new).collect::<Vec<_>>().join(" ");
        let is_freehand = |line: &Line| line.statement;
        let edit = match directives::with_last(&self.layout, text, Key::States, is_freehand) {
            Some(_) if self.source.definitions.is_empty() => {
                directives::extend(&self.layout, text, Key::States, &list)?
            }
            // That is where a Moore machine's outputs stay.
            _ if self.is_moore() => directives::add(&self.layout, &self.source, Key::States, &list),
            _ => directives::add(&self.layout, &self.source, Key::States, &format!("{list}  {OWN_MARK}")),
        };
        self.step(vec![edit])
    }

    pub(super) fn lists_states(&self) -> bool {
        self.is_listed(Key::States, |_| true)
    }

    pub(super) fn is_listed(&self, key: Key, is_wanted: impl Fn(&str) -> bool) -> bool {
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

    /// Takes away the line that [`Pen::hold_states`] wrote, or what is left of it, once no state needs it.
    pub(super) fn drop_own_listing(&mut self, expected: &Machine) -> Option<()> {
        let text = self.source.text();
        if !text.contains(OWN_MARK)
            || self.is_moore()
            || has_loose_state(expected)
            || !self.layout.undefined.is_empty()
        {
            return Some(());
        }
        let mut own = None;
        let mut has_other_listing = false;
        let mut has_other_directive = false;
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            let is_listing = directives::has_key(&line, Key::States);
            let is_marked = line.comment.is_some_and(|comment| text[comment].trim_end() == OWN_MARK);
            if is_marked && own.is_none() && !line.is_shared && (is_listing || line.shape == Shape::Blank) {
                own = Some(delete_line(&line));
            } else {
                has_other_listing |= is_listing;
                has_other_directive |=
                    matches!(line.shape, Shape::Directive { key, .. } if key != Some(Key::Allow));
            }
        }
        let Some(mut edit) = own.filter(|_| !has_other_listing) else { return Some(()) };
        // The blank line below the directives goes with the last of them.
        if let Some(below) = Lines::from(text, edit.span.end as usize).next()
            && !has_other_directive
            && below.span.range().is_empty()
        {
            edit.span.end = below.next;
        }
        self.step(vec![edit])
    }
}
