//! The outputs of a Moore machine's states, which may stand at any mention of them.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::Pen;
use crate::formats::native::line::{Key, Line};
use crate::formats::native::rewrite::{Columns, directives};
use crate::formats::native::spelling::{self, name};
use crate::model::Machine;
use crate::text::{Span, TextEdit};

/// What follows the name of `state`. Empty unless it has an output.
pub(super) fn suffix(machine: &Machine, state: StateId) -> String {
    machine.output(state, None).map(|output| format!("/{}", spelling::output(output))).unwrap_or_default()
}

impl Pen {
    pub(super) fn is_moore(&self) -> bool {
        self.layout.output_kind() == Some(OutputKind::Moore)
    }

    /// `spelled`, and in a Moore machine the output of the state `name`, which may be new.
    pub(super) fn with_output(&self, name: &str, spelled: &str) -> String {
        let machine = &self.source.machine;
        match machine.find_state(name) {
            None if self.is_moore() => format!("{spelled}/\"\""),
            None => spelled.into(),
            Some(state) => [spelled, &suffix(machine, state)].concat(),
        }
    }

    pub(super) fn set_output(&mut self, state: &str, output: &str) -> Option<()> {
        self.define(state)?;
        let text = self.source.text();
        let spelled = spelling::output(output);
        let mut edits = Vec::new();
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            let mut columns = Columns::new(text, &line);
            let own = line.outputs.iter().filter(|output| name(text, output.of) == state);
            edits.extend(own.map(|output| columns.replace(output.token.span, &spelled)));
        }
        if edits.is_empty() {
            let definition = self.source.definitions[self.source.machine.find_state(state)?.index()];
            edits.push(TextEdit::insert(definition.end, format!("/{spelled}")));
        }
        self.step(edits)
    }

    /// Sees to it that the output of `state` stands on some line that does not `change`.
    pub(super) fn hold_output(&mut self, state: &str, changes: impl Fn(&Self, &Line) -> bool) -> Option<()> {
        let text = self.source.text();
        let mut mention = None;
        let mut is_held = false;
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            if changes(self, &line) {
                continue;
            }
            let (first, _, others) = self.layout.parts(&line);
            for &token in first.iter().chain(others).filter(|&&it| name(text, it) == state) {
                is_held |= line.output_of(token).is_some();
                mention = mention.or(Some(token.span));
            }
        }
        match mention {
            _ if is_held => Some(()),
            Some(mention) => self.step(vec![TextEdit::insert(mention.end, self.with_output(state, ""))]),
            None => self.list_states(&self.source.machine.clone()),
        }
    }

    /// Moves an output that stands in `start:` elsewhere, since that line is to name another state.
    pub(super) fn free_start_line(&mut self) -> Option<()> {
        let written = |pen: &Self| {
            let first = |line: &Line| line.outputs.first().copied();
            directives::with_last(&pen.layout, pen.source.text(), Key::Start, first)
        };
        let Some(output) = written(self) else { return Some(()) };
        let state = name(self.source.text(), output.of).into_owned();
        self.hold_output(&state, |_, line| directives::has_key(line, Key::Start))?;
        let output = written(self)?;
        self.step(vec![TextEdit::delete(Span { start: output.of.span.end, end: output.token.span.end })])
    }
}
