//! Edits in place. JFLAP looks up a point for every state and every joined pair, so those follow each edit.

use foldhash::HashSet;
use nerode_automata::StateId;
use quick_xml::escape::escape;

use super::strokes;
use super::write::{self, Point, SPELLING};
use crate::drawing::{self, Sketch};
use crate::formats::jff::editor::free_id;
use crate::model::Rewrite;
use crate::reading::source_map::{Cuts, ListMap};
use crate::reading::stroke::Stroke;
use crate::reading::{Mention, ReadText, SourceMap};
use crate::text::{Refusal, Span, TextEdit};

const ROW_HEIGHT: f64 = 120.0;

pub(super) struct Drawn {
    pub whole: Span,
    pub id: Span,
    pub name: Span,
    pub point: Option<(Span, Point)>,
}

pub(super) struct Arrow {
    pub source: StateId,
    pub target: StateId,
    pub target_name: Option<Span>,
    pub whole: Span,
}

/// The point through which the edges between two states run.
pub(super) struct Bend {
    pub source: StateId,
    pub target: StateId,
    pub target_id: Span,
    pub whole: Span,
}

#[derive(Default)]
pub(super) struct DrawingMap {
    pub lists: ListMap,
    pub states: Vec<Drawn>,
    pub arrows: Vec<Arrow>,
    pub bends: Vec<Bend>,
}

impl SourceMap for DrawingMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.lists.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let text = source.text();
        let mut cuts = Cuts::new(text, &self.lists.comments);
        for arrow in &self.arrows {
            let heir = rewrite.target(arrow.source, arrow.target).filter(|&it| it != arrow.target);
            if let Some((heir, span)) = heir.zip(arrow.target_name) {
                cuts.edit(TextEdit::replace(span, &text[self.states[heir.index()].name]));
            }
        }
        for (state, drawn) in source.shown_states().zip(&self.states) {
            if let Some((span, _)) = drawn.point.filter(|_| !rewrite.keeps(state)) {
                cuts.cut(span);
            }
        }
        let mut joined: HashSet<_> = self.bends.iter().map(|bend| (bend.source, bend.target)).collect();
        for bend in &self.bends {
            match rewrite.target(bend.source, bend.target) {
                Some(target) if target == bend.target => {}
                Some(heir) if joined.insert((bend.source, heir)) => {
                    cuts.edit(TextEdit::replace(bend.target_id, &text[self.states[heir.index()].id]));
                }
                _ => cuts.cut(bend.whole),
            }
        }
        Ok([self.lists.rewrite(source, rewrite)?, cuts.finish()].concat())
    }

    /// A new state goes below all others in the drawing.
    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let (Some(last_state), Some(last_arrow)) = (self.states.last(), self.arrows.last()) else {
            return Err(source.no_trap_in_place());
        };
        let text = source.text();
        let machine = &source.machine;
        let point_of = |drawn: &Drawn| drawn.point.map_or((0.0, 0.0), |(_, point)| point);
        let mut ends: Vec<_> =
            self.states.iter().map(|it| (&text[it.name], &text[it.id], point_of(it))).collect();
        let id = free_id(ends.iter().map(|&(_, id, _)| id));
        let name = escape(trap);
        let mut edits = Vec::new();
        let known = machine.find_state(trap).map(StateId::index).filter(|&index| index < ends.len());
        if known.is_none() {
            let x = ends.iter().map(|(_, _, (x, _))| *x).fold(f64::INFINITY, f64::min);
            let y = ends.iter().map(|(_, _, (_, y))| *y).fold(0.0, f64::max) + ROW_HEIGHT;
            ends.push((&name, &id, (x, y)));
            edits.push(self.lists.insert_below(
                text,
                last_state.whole.end,
                &write::state("state", &name, &id),
            ));
            if let Some(last) = self.states.iter().filter_map(|drawn| Some(drawn.point?.0.end)).max() {
                edits.push(self.lists.insert_below(text, last, &write::state_point(&id, (x, y))));
            }
        }
        let target = known.unwrap_or(ends.len() - 1);
        let (target_name, target_id, target_point) = ends[target];
        let symbols = SPELLING.symbols_spelled_by(machine, |name| Some(escape(name).into()))?;
        let joined: HashSet<_> =
            self.bends.iter().map(|bend| (bend.source.index(), bend.target.index())).collect();
        let mut transitions = String::new();
        let mut bends = String::new();
        for (index, &(name, id, point)) in ends.iter().enumerate() {
            let is_new = index == self.states.len();
            let is_missing =
                |symbol: &_| is_new || machine.automaton.edges_on(StateId(index as u32), *symbol).is_empty();
            let before = transitions.len();
            for symbol in machine.automaton.symbols().filter(is_missing) {
                transitions +=
                    &write::transition((name, id), &symbols[symbol.index()], (target_name, target_id));
            }
            if transitions.len() > before && !joined.contains(&(index, target)) {
                bends += &write::control_point((id, point), (target_id, target_point));
            }
        }
        edits.push(self.lists.insert_below(text, last_arrow.whole.end, &transitions));
        edits.extend(self.bends.last().map(|last| self.lists.insert_below(text, last.whole.end, &bends)));
        Ok(edits)
    }

    /// New transitions go below the last one.
    fn can_add_trap(&self) -> bool {
        !self.arrows.is_empty()
    }

    fn sketch(&self, source: &ReadText) -> Sketch {
        let centre = |drawn: &Drawn| drawn.point.map(|(_, (x, y))| drawing::Point::new(x, y));
        strokes::with_notes(source, self.states.iter().map(centre).collect())
    }

    fn can_draw(&self) -> bool {
        true
    }

    fn stroke(&self, source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        strokes::edits(source, stroke)
    }

    fn remarks(&self) -> &[String] {
        self.lists.remarks()
    }
}
