//! A diagram with its geometry. Lengths are in pixels, and y grows downwards.

use std::collections::HashMap;

use nerode_syntax::Refusal;
use nerode_syntax::display::short;
use nerode_syntax::drawing::{self, Curve, Figure, Node, Point, Rect};
use serde::{Deserialize, Serialize};

use super::diagram::{as_understood, diagram};
use super::replies::Diagram;
use crate::analysis::Analysis;

const MOST_SCALE: f64 = 3.0;

/// Where a state's centre is.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Placed {
    pub state: String,
    pub x: f64,
    pub y: f64,
}

/// What is to be drawn.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default)]
#[cfg_attr(feature = "typescript", ts(optional_fields))]
pub struct PictureParams {
    /// The state whose neighbourhood is drawn, if not all can be.
    pub around: Option<String>,
    /// True for a DFA's quotient in place of the automaton.
    pub quotient: Option<bool>,
    /// True to leave out the dead states, apart from a start.
    pub hide_dead: Option<bool>,
    /// Where states were last shown. Each stays there, unless the file gives it a position.
    pub positions: Option<Vec<Placed>>,
    /// That of the last picture, so that it does not change with every edit.
    pub scale: Option<f64>,
}

/// A diagram, laid out. While the file has errors it shows what was understood.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Picture<'a> {
    pub diagram: Diagram<'a>,
    /// One for each of the diagram's states, in their order.
    pub shapes: Vec<Shape>,
    /// One for each of the diagram's edges, in their order.
    pub lines: Vec<Line>,
    pub notes: Vec<Note>,
    /// Of everything, with no margin.
    pub bounds: Bounds,
    /// What the file's positions were multiplied by, to make room for the names. A gesture's are the file's.
    pub scale: f64,
    /// Whether the file gives any state a position.
    pub has_positions: bool,
    /// The number of dead states that are left out.
    pub hidden: usize,
    /// Why gestures are refused. Null if they are taken.
    pub read_only: Option<String>,
}

/// A circle, pulled apart sideways for a long name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Shape {
    pub x: f64,
    pub y: f64,
    pub radius: f64,
    /// How far the centres of its two ends lie from its own.
    pub stretch: f64,
    /// The arrow into a start state.
    pub start: Option<Line>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Line {
    /// A cubic Bézier curve, as far as the head.
    pub curve: [[f64; 2]; 4],
    /// A triangle.
    pub head: [[f64; 2]; 3],
    pub label: Option<Bounds>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Note {
    pub text: String,
    pub bounds: Bounds,
}

/// From the top left corner.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Bounds {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl From<Rect> for Bounds {
    fn from(rect: Rect) -> Self {
        Self { x: rect.min.x, y: rect.min.y, width: rect.size().x, height: rect.size().y }
    }
}

impl Line {
    fn new(curve: Curve, head: [Point; 3], label: Option<Rect>) -> Self {
        let pair = |point: Point| [point.x, point.y];
        Self { curve: curve.shaft().0.map(pair), head: head.map(pair), label: label.map(Bounds::from) }
    }
}

pub fn picture<'a>(analysis: &'a Analysis, params: &PictureParams) -> Result<Picture<'a>, Refusal> {
    let source = &analysis.source;
    let around = params.around.as_deref();
    let is_quotient = params.quotient == Some(true);
    let mut diagram = if is_quotient {
        let facts = analysis.facts().ok_or_else(|| Refusal("the file has errors".into()))?;
        diagram(analysis, facts, around, true)?
    } else {
        as_understood(analysis, around)?
    };
    let hidden = if params.hide_dead == Some(true) { hide_dead(&mut diagram) } else { 0 };
    let mut figure = figure_of(&diagram);
    // The states of a neighbourhood may lie far apart in the whole.
    let sketch = if diagram.around.is_none() { source.sketch() } else { Default::default() };
    for (node, state) in figure.nodes.iter_mut().zip(&diagram.states) {
        node.position = source.machine.find_state(state.name).and_then(|state| sketch.position(state));
    }
    figure.notes = if is_quotient { Vec::new() } else { sketch.notes };
    let has_positions = figure.nodes.iter().any(|node| node.position.is_some());
    let given_scale = params.scale.filter(|scale| has_positions && (1.0..=MOST_SCALE).contains(scale));
    let scale = given_scale.unwrap_or_else(|| figure.fitting_scale());
    let mut figure = figure.scaled(scale);
    let shown = params.positions.iter().flatten();
    let shown: HashMap<&str, Point> = shown.map(|it| (it.state.as_str(), Point::new(it.x, it.y))).collect();
    for (node, state) in figure.nodes.iter_mut().zip(&diagram.states) {
        node.position = node.position.or(shown.get(state.name).copied());
    }
    let drawn = drawing::draw(&figure)?;
    let shape = |state: &drawing::DrawnState| Shape {
        x: state.shape.centre.x,
        y: state.shape.centre.y,
        radius: state.shape.radius,
        stretch: state.shape.stretch,
        start: state.start.as_ref().map(|start| Line::new(start.curve, start.head, None)),
    };
    let line =
        |arrow: &drawing::DrawnArrow| Line::new(arrow.curve, arrow.head, arrow.label.map(|it| it.bounds));
    let notes = figure.notes.into_iter().zip(&drawn.notes);
    Ok(Picture {
        shapes: drawn.states.iter().map(shape).collect(),
        lines: drawn.arrows.iter().map(line).collect(),
        notes: notes.map(|(note, &bounds)| Note { text: note.text, bounds: bounds.into() }).collect(),
        bounds: drawn.bounds.into(),
        scale,
        has_positions,
        hidden,
        read_only: if is_quotient {
            Some("The quotient follows the automaton.".into())
        } else {
            why_read_only(analysis)
        },
        diagram,
    })
}

fn why_read_only(analysis: &Analysis) -> Option<String> {
    let source = &analysis.source;
    if !source.can_draw() {
        let format = source.format.name();
        return Some(format!(
            "Drawing edits Nerode's own language, JFLAP and DOT, and this is in the {format} format."
        ));
    }
    (!source.is_understood())
        .then(|| "A line of the file is not understood. Mend that in the text to draw on.".into())
}

/// Returns how many states it takes away.
fn hide_dead(diagram: &mut Diagram) -> usize {
    let dead = diagram.states.iter().filter(|state| state.dead && state.reachable && !state.start);
    let dead: Vec<&str> = dead.map(|state| state.name).collect();
    diagram.states.retain(|state| !dead.contains(&state.name));
    diagram.edges.retain(|edge| !dead.contains(&edge.from) && !dead.contains(&edge.to));
    dead.len()
}

/// Without positions.
pub(super) fn figure_of(diagram: &Diagram) -> Figure {
    let mut figure = Figure::default();
    let mut indices = HashMap::new();
    for state in &diagram.states {
        indices.insert(state.name, figure.nodes.len());
        let name = if state.helper { String::new() } else { short(state.name).into() };
        figure.nodes.push(Node {
            name,
            is_accepting: state.accepting,
            is_start: state.start,
            position: None,
        });
    }
    for edge in &diagram.edges {
        figure.arrows.push(drawing::Arrow {
            from: indices[edge.from],
            to: indices[edge.to],
            label: edge.label.clone(),
        });
    }
    figure
}
