//! Edits that come from drawing. Each stroke is read back before the next, and all go to the editor as one edit.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::edit::misread;
use super::{Edited, Source};
use crate::drawing::Sketch;
use crate::model::{Code, Machine, kind_noun};
use crate::reading::stroke::{Stroke, Transitions};
use crate::text::display::{code, is_unprintable};
use crate::text::{Refusal, TextEdit, apply_edits, compose_edits, tidy_edits};

const OTHER_ERRORS: [Code; 5] =
    [Code::Syntax, Code::UndefinedSymbol, Code::DuplicateState, Code::Unsupported, Code::Limit];

impl Source {
    pub fn sketch(&self) -> Sketch {
        self.map.sketch(self)
    }

    /// For each of `states`, the words that the text draws in the place of its name, if any.
    pub fn captions(&self, states: &[StateId]) -> Vec<Option<String>> {
        self.map.captions(self, states)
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
        let (first, others) = strokes.split_first().ok_or_else(|| Refusal("that changes nothing".into()))?;
        let mut done = self.after(first)?;
        for stroke in others {
            done = done.followed_by(stroke)?;
        }
        Ok(done)
    }

    fn after(&self, stroke: &Stroke) -> Result<Edited, Refusal> {
        if let Some(name) = self.name_taken_by(stroke) {
            return Err(Refusal(format!("there is a state {} already", code(name))));
        }
        check_kind(&self.machine, stroke)?;
        // The names of helper states shift with every edit, so they are left out of the comparison.
        let expected = if self.has_helpers() {
            stroke.apply(&self.with_words_as_symbols())
        } else {
            stroke.apply(&self.machine)
        };
        let expected = expected.ok_or_else(|| Refusal("there is no such state".into()))?;
        self.drawn(self.map.stroke(self, stroke)?, &expected)
            .or_else(|| self.drawn(self.map.stroke_afresh(self, stroke)?, &expected))
            .ok_or_else(misread)
    }

    /// A name that is only mentioned so far is free: it can get its row, or turn out to be a slip for another.
    fn name_taken_by<'a>(&self, stroke: &'a Stroke) -> Option<&'a str> {
        let is_defined = |name: &str| self.machine.find_state(name).is_some_and(|state| self.defines(state));
        match stroke {
            Stroke::AddState { name, .. } if is_defined(name) => Some(name),
            Stroke::Rename { state, name } if state == name || (is_defined(state) && is_defined(name)) => {
                Some(name)
            }
            _ => None,
        }
    }

    /// `None` unless the edited text reads back as `expected`.
    fn drawn(&self, edits: Vec<TextEdit>, expected: &Machine) -> Option<Edited> {
        let edits = tidy_edits(edits)?;
        let result = self.successor(apply_edits(self.text(), &edits), self.options().clone());
        let is_kept = result.is_understood()
            && OTHER_ERRORS.iter().all(|&code| result.problems.count(code) <= self.problems.count(code))
            && result.can_draw()
            && result.assertions.len() == self.assertions.len()
            && result.place().map(|place| place.number) == self.place().map(|place| place.number)
            && self.is_drawn_as(expected, &result);
        is_kept.then_some(Edited { edits, result })
    }

    fn is_drawn_as(&self, expected: &Machine, result: &Source) -> bool {
        if !self.has_helpers() {
            return self.is_followed_by(result, expected);
        }
        let drawn = result.with_words_as_symbols();
        expected.states.len() == drawn.states.len() && expected.is_kept_by(&drawn, true)
    }
}

/// Refuses what this kind of machine cannot have.
fn check_kind(machine: &Machine, stroke: &Stroke) -> Result<(), Refusal> {
    let kind = machine.output_kind();
    let noun = kind.map_or("finite automaton", kind_noun);
    let lack = match stroke {
        Stroke::SetOutput { .. } if kind != Some(OutputKind::Moore) => "has no outputs on its states",
        Stroke::Respond { .. } if kind != Some(OutputKind::Mealy) => "has no outputs on its arrows",
        Stroke::SetOutput { output, .. } => return check_output(output),
        Stroke::Respond { responses, .. } => {
            return responses.iter().try_for_each(|it| check_output(&it.output));
        }
        _ if kind.is_none() => return Ok(()),
        Stroke::Rename { state, name } => return check_union(machine, [state, name]),
        Stroke::SetAccepting { .. } => "has outputs instead of accepting states",
        Stroke::DeclareNfa => "has one start, and one transition on each input",
        Stroke::Add(Transitions { symbols, .. }) | Stroke::Relabel { symbols, .. }
            if symbols.contains(&None) =>
        {
            "has no ε moves"
        }
        _ => return Ok(()),
    };
    Err(Refusal(format!("a {noun} {lack}")))
}

/// Refuses to make one state of two that have different outputs.
fn check_union(machine: &Machine, names: [&String; 2]) -> Result<(), Refusal> {
    let output = |name: &String| machine.output(machine.find_state(name)?, None).filter(|it| !it.is_empty());
    match names.map(output) {
        [Some(one), Some(other)] if one != other => {
            Err(Refusal(format!("{} and {} have different outputs", code(names[0]), code(names[1]))))
        }
        _ => Ok(()),
    }
}

fn check_output(output: &str) -> Result<(), Refusal> {
    if output.contains(is_unprintable) {
        return Err(Refusal("an output cannot hold a line break or another control character".into()));
    }
    Ok(())
}

impl Edited {
    /// These edits and those of one more stroke, as one.
    pub fn followed_by(&self, stroke: &Stroke) -> Result<Self, Refusal> {
        let Edited { edits, result } = self.result.after(stroke)?;
        Ok(Self { edits: compose_edits(&self.edits, self.result.text(), &edits), result })
    }
}
