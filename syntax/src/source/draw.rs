//! Edits that come from drawing. Each stroke is read back before the next, and all go to the editor as one edit.

use super::edit::misread;
use super::{Edited, Source};
use crate::drawing::Sketch;
use crate::model::{Code, Machine};
use crate::reading::stroke::Stroke;
use crate::text::display::code;
use crate::text::{Refusal, TextEdit, apply_edits, compose_edits, tidy_edits};

const OTHER_ERRORS: [Code; 5] =
    [Code::Syntax, Code::UndefinedSymbol, Code::DuplicateState, Code::Unsupported, Code::Limit];

impl Source {
    pub fn sketch(&self) -> Sketch {
        self.map.sketch(self)
    }

    pub fn can_draw(&self) -> bool {
        self.map.can_draw()
    }

    pub fn draw(&self, strokes: &[Stroke]) -> Result<Edited, Refusal> {
        if !self.is_understood() {
            return Err(Refusal(
                "a line of the file is not understood, so mend that in the text first".into(),
            ));
        }
        let mut done: Option<Edited> = None;
        for stroke in strokes {
            let before = done.as_ref().map_or(self, |done| &done.result);
            let Edited { edits, result } = before.after(stroke)?;
            let edits = match &done {
                Some(done) => compose_edits(&done.edits, before.text(), &edits),
                None => edits,
            };
            done = Some(Edited { edits, result });
        }
        done.ok_or_else(|| Refusal("that changes nothing".into()))
    }

    fn after(&self, stroke: &Stroke) -> Result<Edited, Refusal> {
        // A name that is only mentioned so far can get its row, but no other state can take it.
        if let Stroke::AddState { name, .. } | Stroke::Rename { name, .. } = stroke
            && let Some(state) = self.machine.find_state(name)
            && (self.defines(state) || matches!(stroke, Stroke::Rename { .. }))
        {
            return Err(Refusal(format!("there is a state {} already", code(name))));
        }
        let expected = stroke.apply(&self.machine).ok_or_else(|| Refusal("there is no such state".into()))?;
        self.drawn(stroke, self.map.stroke(self, stroke)?, &expected)
            .or_else(|| self.drawn(stroke, self.map.stroke_afresh(self, stroke)?, &expected))
            .ok_or_else(misread)
    }

    /// `None` unless the edited text reads back as `expected`.
    fn drawn(&self, stroke: &Stroke, edits: Vec<TextEdit>, expected: &Machine) -> Option<Edited> {
        let edits = tidy_edits(edits)?;
        let result = self.successor(apply_edits(self.text(), &edits), self.options().clone());
        let is_kept = result.is_understood()
            && OTHER_ERRORS.iter().all(|&code| result.problems.count(code) <= self.problems.count(code))
            && result.can_draw()
            && result.assertions.len() == self.assertions.len()
            && result.place().map(|place| place.number) == self.place().map(|place| place.number)
            && self.is_drawn_in_words(stroke, &result).unwrap_or_else(|| is_drawn(self, expected, &result));
        is_kept.then_some(Edited { edits, result })
    }
}

/// Whether `result` is `expected`, name for name, and has lost no state but one that had no row.
fn is_drawn(before: &Source, expected: &Machine, result: &Source) -> bool {
    if result.definitions.len() == result.machine.states.len() {
        return before.is_followed_by(result, expected);
    }
    // The names of helper states shift with every edit.
    has_same_words_between_shown_states(expected, result)
}

/// Whether the same words lead from each written state to each other one, through helper states alone.
fn has_same_words_between_shown_states(expected: &Machine, result: &Source) -> bool {
    let is_shown = |name: &str| result.machine.find_state(name).is_some_and(|state| result.is_shown(state));
    let arrows = |machine: &Machine| {
        let automaton = &machine.automaton;
        let mut arrows = Vec::new();
        for source in automaton.states().filter(|&state| is_shown(machine.state(state))) {
            let marks = [automaton.starts().contains(&source), automaton.is_accepting(source)];
            arrows.push(vec![format!("{marks:?}"), machine.state(source).to_owned()]);
            for first in automaton.edges(source) {
                let mut arrow = vec![machine.state(source).to_owned()];
                let mut edge = Some(first);
                while let Some(next) = edge.filter(|_| arrow.len() <= automaton.state_count()) {
                    arrow.push(machine.symbol(next.symbol).into());
                    let target = machine.state(next.target);
                    edge = automaton.edges(next.target).first().filter(|_| !is_shown(target));
                    arrow.extend(is_shown(target).then(|| target.to_owned()));
                }
                arrows.push(arrow);
            }
        }
        arrows.sort_unstable();
        arrows
    };
    arrows(expected) == arrows(&result.machine)
}
