//! Taking a text's drawing over to an automaton that is printed afresh.

use super::ReadText;
use crate::drawing::{Point, Sketch};
use crate::model::Machine;

/// No picture reaches farther, so a position beyond is left behind.
const FARTHEST: f64 = 1e5;

impl ReadText {
    /// This text's positions for the states of `machine` that have the same names. Notes stand by the states, so
    /// they come along only if some of those do.
    pub fn sketch_for(&self, machine: &Machine) -> Sketch {
        let mut own = self.map.sketch(self);
        if own.positions.iter().all(Option::is_none) {
            return Sketch::default();
        }
        let is_near = |point: &Point| point.x.abs().max(point.y.abs()) <= FARTHEST;
        let position = |name| own.position(self.machine.find_state(name)?).filter(is_near);
        let positions: Vec<Option<Point>> = machine.states.iter().map(position).collect();
        if positions.iter().all(Option::is_none) {
            return Sketch::default();
        }
        own.notes.retain(|note| is_near(&note.position));
        Sketch { positions, notes: own.notes }
    }
}
