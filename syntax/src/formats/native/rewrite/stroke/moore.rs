//! The outputs of a Moore machine's states, which may stand at any mention of them.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::Pen;
use crate::formats::native::rewrite::Columns;
use crate::formats::native::spelling::{self, name};
use crate::model::Machine;
use crate::reading::handover::Handover;
use crate::text::TextEdit;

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

    /// Writes the output of `state` where it stays, whatever becomes of the arrow.
    pub(super) fn hold_output(&mut self, state: &str, handover: &Handover) -> Option<()> {
        let text = self.source.text();
        let mut mention = None;
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next().filter(|_| mention.is_none()) {
            let (first, _, others) = self.layout.parts(&line);
            let is_on_arrow = first.is_some_and(|it| name(text, it) == handover.from)
                && others.iter().any(|&it| name(text, it) == handover.to);
            mention = first.iter().chain(others).copied().find(|&it| !is_on_arrow && name(text, it) == state);
        }
        match mention {
            Some(mention) => self.step(vec![TextEdit::insert(mention.span.end, self.with_output(state, ""))]),
            None => self.list_states(&self.source.machine.clone()),
        }
    }
}
