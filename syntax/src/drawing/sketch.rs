//! The figure of a machine.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{Nfa, StateId};

use super::figure::{Arrow, Figure, Node, Note, check_size};
use super::geometry::Point;
use super::labels;
use super::outputs::{self, Group, Label};
use super::placing::{self, Arrows};
use crate::model::Machine;
use crate::text::Refusal;
use crate::text::display::short;

/// What someone has said about how a machine is drawn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    /// The centres, by state. The states past its end have none.
    pub positions: Vec<Option<Point>>,
    pub notes: Vec<Note>,
}

impl Sketch {
    pub fn position(&self, state: StateId) -> Option<Point> {
        self.positions.get(state.index()).copied().flatten()
    }
}

impl Figure {
    /// A node for each state, in their order, and an arrow for each pair of states that has transitions.
    pub fn of(machine: &Machine, sketch: &Sketch) -> Result<Self, Refusal> {
        Ok(Self::with_groups(machine, sketch)?.0)
    }

    /// Also what each arrow's label is made of, for a format that spells labels in its own way.
    pub(crate) fn with_groups<'a>(
        machine: &'a Machine,
        sketch: &Sketch,
    ) -> Result<(Self, Vec<Vec<Group<'a>>>), Refusal> {
        let automaton = &machine.automaton;
        check_size(automaton.state_count(), 0)?;
        let mut figure = Self { notes: sketch.notes.clone(), kind: machine.output_kind(), ..Self::default() };
        let mut all_groups = Vec::new();
        for state in automaton.states() {
            figure.nodes.push(Node {
                name: short(machine.state(state)).into(),
                output: machine.output(state, None).map(outputs::of_state),
                is_accepting: automaton.is_accepting(state),
                is_start: automaton.starts().contains(&state),
                position: sketch.position(state),
            });
            let mut edges = automaton.edges(state).to_vec();
            edges.sort_by_key(|edge| edge.target);
            for bundle in edges.chunk_by(|edge, next| edge.target == next.target) {
                let symbols = bundle.iter().map(|edge| edge.symbol).collect();
                let groups = outputs::groups(machine, state, symbols);
                let Label { shown, whole } = match figure.kind {
                    Some(OutputKind::Mealy) => outputs::label(machine, &groups),
                    _ => Label { shown: labels::text(machine, &groups[0].parts(machine)), whole: None },
                };
                let to = bundle[0].target.index();
                figure.arrows.push(Arrow { from: state.index(), to, label: shown, whole_label: whole });
                all_groups.push(groups);
            }
            check_size(0, figure.arrows.len())?;
        }
        figure.check()?;
        Ok((figure, all_groups))
    }
}

/// Places for a tool that draws the arrows itself, and straight. An automaton too large for a picture gets rows.
pub(crate) fn centres_for_straight_arrows(machine: &Machine, sketch: &Sketch) -> Vec<Point> {
    match Figure::of(machine, sketch) {
        Ok(figure) => placing::centres(&figure, Arrows::Straight),
        Err(_) => in_rows(&machine.automaton, sketch),
    }
}

/// A square of the states that have no position, below those that have one.
pub(crate) fn in_rows(automaton: &Nfa, sketch: &Sketch) -> Vec<Point> {
    const STEP: f64 = 120.0;
    let top = sketch.positions.iter().flatten().fold(0.0, |lowest, it| it.y.max(lowest)) + STEP;
    let columns = automaton.state_count().isqrt().max(1);
    let centre = |state: StateId| {
        let column = state.index() % columns;
        // Every other column is lower, so that an arrow that skips one does not run through its state.
        let row = (state.index() / columns) as f64 + (column % 2) as f64 / 2.0;
        sketch.position(state).unwrap_or(Point::new((column + 1) as f64 * STEP, top + row * STEP))
    };
    automaton.states().map(centre).collect()
}
