//! What is drawn: for each part the few numbers that were chosen, and the geometry that follows from them.

use super::curve::{Curve, Route, Spot};
use super::geometry::{Point, Rect, Shape};

/// The states, arrows and notes are in the order of the figure's.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub states: Vec<DrawnState>,
    pub arrows: Vec<DrawnArrow>,
    pub notes: Vec<Rect>,
    /// Of everything, with no margin.
    pub bounds: Rect,
    /// How many arrows touch another state or another's label, or have a label that does not stand clear.
    pub clashes: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrawnState {
    pub shape: Shape,
    pub start: Option<DrawnStart>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrawnStart {
    /// Where it comes from: 0, 90, 180 or 270 degrees anticlockwise from the right.
    pub direction: f64,
    pub curve: Curve,
    pub head: [Point; 3],
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrawnArrow {
    pub route: Route,
    pub curve: Curve,
    pub head: [Point; 3],
    pub label: Option<DrawnLabel>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DrawnLabel {
    pub spot: Spot,
    pub bounds: Rect,
}

impl Picture {
    pub(super) fn new(
        states: Vec<DrawnState>,
        arrows: Vec<DrawnArrow>,
        notes: Vec<Rect>,
        clashes: usize,
    ) -> Self {
        let starts = states.iter().filter_map(|state| state.start.as_ref());
        let curves = arrows.iter().map(|arrow| arrow.curve).chain(starts.map(|start| start.curve));
        let lines = curves.flat_map(|curve| curve.points()).map(|point| Rect::at(point).grown(2.0));
        let labels = arrows.iter().filter_map(|arrow| Some(arrow.label?.bounds));
        let outlines = states.iter().map(|state| state.shape.bounds());
        let bounds = Rect::holding(outlines.chain(lines).chain(labels).chain(notes.iter().copied()));
        Self { states, arrows, notes, bounds, clashes }
    }
}
