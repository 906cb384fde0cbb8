//! What the strokes of a drawing mean in a JFLAP file of any version. Each version has its own [`Pen`].

use nerode_automata::StateId;

use super::read::key;
use super::write::SPELLING;
use crate::drawing::Point;
use crate::reading::ReadText;
use crate::reading::stroke::{Stroke, Transitions, removal};
use crate::text::display::code;
use crate::text::{Refusal, TextEdit};

/// `None` is ε.
pub(super) type Symbol = Option<String>;

#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub from: StateId,
    pub to: StateId,
}

/// What becomes of the transitions that are taken off an arrow.
#[derive(Clone, Copy)]
pub(super) enum Taken<'a> {
    Gone,
    LedTo(StateId),
    /// They give way to transitions on these symbols.
    Relabelled(&'a [Symbol]),
}

/// Gathers the edits of one stroke.
pub(super) trait Pen {
    fn id(&self, state: StateId) -> &str;
    fn add_state(&mut self, spelled: &str, position: Point);
    /// The names are spelled. The transitions of a `removed` state go, so they must be left alone.
    fn rename(&mut self, names: &[(StateId, String)], removed: Option<StateId>);
    fn set_accepting(&mut self, state: StateId, accepts: bool);
    fn start_only(&mut self, state: StateId);
    /// For the start. If it `is_removed`, its own elements are cut already.
    fn stop_starting(&mut self, state: StateId, is_removed: bool);
    fn add(&mut self, ends: Ends, symbols: &[Symbol]) -> Result<(), Refusal>;
    fn take(&mut self, ends: Ends, symbols: &[Symbol], fate: Taken) -> Result<(), Refusal>;
    /// The arrows' control points go along.
    fn place(&mut self, places: &[(StateId, Point)]) -> Result<(), Refusal>;
    fn finish(self) -> Vec<TextEdit>;
}

pub(super) fn draw(source: &ReadText, stroke: &Stroke, mut pen: impl Pen) -> Result<Vec<TextEdit>, Refusal> {
    let find = |name: &str| find_state(source, name);
    let ends = |it: &Transitions| Ok::<_, Refusal>(Ends { from: find(&it.from)?, to: find(&it.to)? });
    let starts = source.machine.automaton.starts();
    let mut removals = Vec::new();
    match stroke {
        Stroke::AddState { name, position } => pen.add_state(&spelled_state(name)?, *position),
        Stroke::Rename { state, name } => {
            let state = find(state)?;
            let mut names = namesakes(source, &pen, state)?;
            names.push((state, spelled_state(name)?));
            pen.rename(&names, None);
        }
        Stroke::Caption { .. } => return Err(Refusal("JFLAP draws a state with its name".into())),
        Stroke::SetOutput { .. } | Stroke::Respond { .. } => {
            return Err(Refusal("a finite automaton has no outputs".into()));
        }
        Stroke::SetAccepting { state, accepts } => pen.set_accepting(find(state)?, *accepts),
        Stroke::MoveStart { state } => pen.start_only(find(state)?),
        Stroke::SetStart { state, starts: true } => {
            let state = find(state)?;
            if let Some(&other) = starts.iter().find(|&&start| start != state) {
                let other = code(source.machine.state(other));
                return Err(Refusal(format!("JFLAP has one start state, and that is {other}")));
            }
            pen.start_only(state);
        }
        Stroke::SetStart { state, starts: false } => {
            let state = find(state)?;
            if starts.contains(&state) {
                pen.stop_starting(state, false);
            }
        }
        Stroke::RemoveState { state } => {
            let state = find(state)?;
            removals = source.map.rewrite(source, &removal(&source.machine, state))?;
            pen.rename(&namesakes(source, &pen, state)?, Some(state));
            if starts.contains(&state) {
                pen.stop_starting(state, true);
            }
        }
        Stroke::Add(transitions) => pen.add(ends(transitions)?, &transitions.symbols)?,
        Stroke::Remove(transitions) => pen.take(ends(transitions)?, &transitions.symbols, Taken::Gone)?,
        Stroke::Relabel { transitions, symbols } => {
            pen.take(ends(transitions)?, &transitions.symbols, Taken::Relabelled(symbols))?;
        }
        Stroke::Redirect { transitions, target } => {
            pen.take(ends(transitions)?, &transitions.symbols, Taken::LedTo(find(target)?))?;
        }
        Stroke::DeclareNfa | Stroke::DropAlphabet => {}
        Stroke::Place(places) | Stroke::Unplace(places) => {
            let found = places.iter().map(|(name, point)| Ok((find(name)?, *point)));
            pen.place(&found.collect::<Result<Vec<_>, Refusal>>()?)?;
        }
    }
    Ok([removals, pen.finish()].concat())
}

pub(super) fn find_state(source: &ReadText, name: &str) -> Result<StateId, Refusal> {
    let state = source.machine.find_state(name).filter(|&state| source.is_shown(state));
    state.ok_or_else(|| Refusal(format!("there is no state {}", code(name))))
}

/// The names that were made up to tell other states from `state`. They would shift unless they are written down.
fn namesakes(source: &ReadText, pen: &impl Pen, state: StateId) -> Result<Vec<(StateId, String)>, Refusal> {
    let machine = &source.machine;
    let stem = format!("{}_", machine.state(state));
    let is_made_up = |&other: &StateId| machine.state(other).strip_prefix(&stem) == Some(&key(pen.id(other)));
    let others = source.shown_states().filter(is_made_up);
    others.map(|other| Ok((other, spelled_state(machine.state(other))?))).collect()
}

pub(super) fn spelled_state(name: &str) -> Result<String, Refusal> {
    (SPELLING.state)(name).ok_or_else(|| Refusal(format!("JFLAP cannot hold the name {}", code(name))))
}

pub(super) fn unfit_symbol(name: &str) -> Refusal {
    let why = if name.chars().count() > 1 { ": it reads a label a character at a time" } else { "" };
    Refusal(format!("JFLAP cannot hold the symbol {}{why}", code(name)))
}

/// The states that move, by the keys of their ids.
pub(super) struct Moves(foldhash::HashMap<String, Point>);

impl Moves {
    pub fn of(pen: &impl Pen, places: &[(StateId, Point)]) -> Self {
        Self(places.iter().map(|&(state, point)| (key(pen.id(state)).into(), point)).collect())
    }

    /// Where the control point of an arrow goes. It stays as far along the line between the two states, and as far
    /// beside it. `None` if neither of them moves. `centre` tells where the state with an id's key was.
    pub fn carry(
        &self,
        control: Point,
        ids: [&str; 2],
        centre: impl Fn(&str) -> Option<Point>,
    ) -> Option<Point> {
        let keys = ids.map(key);
        let old = [centre(&keys[0])?, centre(&keys[1])?];
        let new = [0, 1].map(|end| self.0.get(&*keys[end]).copied().unwrap_or(old[end]));
        if new == old {
            return None;
        }
        let offset = control - old[0];
        let old_line = old[1] - old[0];
        let new_line = new[1] - new[0];
        if old_line.length() < 1.0 {
            return Some(new[0] + new_line * 0.5 + offset);
        }
        let share = offset.dot(old_line) / old_line.dot(old_line);
        Some(new[0] + new_line * share + new_line.unit().left() * offset.dot(old_line.unit().left()))
    }
}
