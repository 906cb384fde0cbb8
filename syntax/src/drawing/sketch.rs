//! The figure of a machine.

use nerode_automata::{Nfa, StateId};

use super::figure::{Arrow, Figure, Node, Note, check_size};
use super::geometry::Point;
use super::labels::{self, Part};
use super::placing::{self, Arrows};
use crate::model::Machine;
use crate::text::Refusal;
use crate::text::display::short;
use crate::text::notation::is_natural_range;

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
        Ok(Self::with_parts(machine, sketch)?.0)
    }

    /// Also what each arrow's label is made of, for a format that spells labels in its own way.
    pub(crate) fn with_parts(machine: &Machine, sketch: &Sketch) -> Result<(Self, Vec<Vec<Part>>), Refusal> {
        let automaton = &machine.automaton;
        check_size(automaton.state_count(), 0)?;
        let mut figure = Self { notes: sketch.notes.clone(), ..Self::default() };
        let mut all_parts = Vec::new();
        for state in automaton.states() {
            figure.nodes.push(Node {
                name: short(machine.state(state)).into(),
                is_accepting: automaton.is_accepting(state),
                is_start: automaton.starts().contains(&state),
                position: sketch.position(state),
            });
            let mut edges = automaton.edges(state).to_vec();
            edges.sort_by_key(|edge| edge.target);
            for bundle in edges.chunk_by(|edge, next| edge.target == next.target) {
                let symbols = bundle.iter().map(|edge| edge.symbol).collect();
                let parts = labels::parts(machine, symbols, is_natural_range);
                let label = labels::text(machine, &parts);
                figure.arrows.push(Arrow { from: state.index(), to: bundle[0].target.index(), label });
                all_parts.push(parts);
            }
            check_size(0, figure.arrows.len())?;
        }
        figure.check()?;
        Ok((figure, all_parts))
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
