//! A diagram with its geometry. Lengths are in pixels, and y grows downwards.

use std::collections::{HashMap, HashSet};

use nerode_syntax::display::short;
use nerode_syntax::drawing::{self, Curve, Figure, LARGEST_SCALE, Node, Point, Rect};
use nerode_syntax::{Refusal, Source};
use serde::{Deserialize, Serialize};

use super::diagram::{as_understood, diagram};
use super::replies::Diagram;
use crate::analysis::Analysis;

/// Where a state's centre is.
#[derive(Clone, Debug, Deserialize, Serialize)]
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
    /// The states that `hide_dead` leaves in.
    pub keep: Option<Vec<String>>,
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
    /// While the file has no positions, a place for each of those, to be written with the others.
    pub hidden_positions: Vec<Placed>,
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
    /// What is drawn in it in the place of the state's name: a DOT node's label.
    pub caption: Option<String>,
    /// What follows that and a slash, in a Moore machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub output: Option<String>,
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
    let mut captions =
        if is_quotient { vec![None; diagram.states.len()] } else { captions_of(source, &diagram) };
    let mut whole = figure_of(&diagram, &captions);
    // The states of a neighbourhood may lie far apart in the whole.
    let sketch = if diagram.around.is_none() { source.sketch() } else { Default::default() };
    for (node, state) in whole.nodes.iter_mut().zip(&diagram.states) {
        node.position = source.machine.find_state(state.name).and_then(|state| sketch.position(state));
    }
    whole.notes = if is_quotient { Vec::new() } else { sketch.notes };
    let has_positions = whole.nodes.iter().any(|node| node.position.is_some());
    let given_scale = params.scale.filter(|scale| has_positions && (1.0..=LARGEST_SCALE).contains(scale));
    let scale = given_scale.unwrap_or_else(|| whole.fitting_scale());
    let mut whole = whole.scaled(scale);
    let last = params.positions.iter().flatten();
    let last: HashMap<&str, Point> = last.map(|it| (it.state.as_str(), Point::new(it.x, it.y))).collect();
    for (node, state) in whole.nodes.iter_mut().zip(&diagram.states) {
        node.position = node.position.or(last.get(state.name).copied());
    }

    let (hidden, shown) = hidden_and_shown(&diagram, params);
    let figure = Figure { notes: whole.notes.clone(), ..whole.restricted(&shown) };
    let drawn = drawing::draw(&figure)?;
    let mut hidden_positions = Vec::new();
    if !has_positions && !hidden.is_empty() {
        for (&index, state) in shown.iter().zip(&drawn.states) {
            whole.nodes[index].position = Some(state.shape.centre);
        }
        let centres = drawing::centres(&whole)?;
        for &index in hidden.iter().filter(|&&index| !diagram.states[index].helper) {
            let Point { x, y } = centres[index];
            hidden_positions.push(Placed { state: diagram.states[index].name.into(), x, y });
        }
    }
    leave_out(&mut diagram, &hidden);

    let shape = |(&index, state): (&usize, &drawing::DrawnState)| Shape {
        caption: captions[index].take(),
        output: whole.nodes[index].output.clone(),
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
        shapes: shown.iter().zip(&drawn.states).map(shape).collect(),
        lines: drawn.arrows.iter().map(line).collect(),
        notes: notes.map(|(note, &bounds)| Note { text: note.text, bounds: bounds.into() }).collect(),
        bounds: drawn.bounds.into(),
        scale,
        has_positions,
        hidden: hidden.len(),
        hidden_positions,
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

/// The indices of the diagram's states.
fn hidden_and_shown(diagram: &Diagram, params: &PictureParams) -> (Vec<usize>, Vec<usize>) {
    let kept: HashSet<&str> = params.keep.iter().flatten().map(String::as_str).collect();
    (0..diagram.states.len()).partition(|&index| {
        let state = &diagram.states[index];
        params.hide_dead == Some(true)
            && state.dead
            && state.reachable
            && !state.start
            && !kept.contains(state.name)
    })
}

fn leave_out(diagram: &mut Diagram, states: &[usize]) {
    let names: HashSet<&str> = states.iter().map(|&index| diagram.states[index].name).collect();
    diagram.states.retain(|state| !names.contains(state.name));
    diagram.edges.retain(|edge| !names.contains(edge.from) && !names.contains(edge.to));
}

/// One for each state of a diagram of the file's own automaton.
pub(super) fn captions_of(source: &Source, diagram: &Diagram) -> Vec<Option<String>> {
    let states: Vec<_> =
        diagram.states.iter().filter_map(|state| source.machine.find_state(state.name)).collect();
    source.captions(&states)
}

/// Without positions.
pub(super) fn figure_of(diagram: &Diagram, captions: &[Option<String>]) -> Figure {
    let mut figure = Figure::default();
    let mut indices = HashMap::new();
    for (state, caption) in diagram.states.iter().zip(captions) {
        indices.insert(state.name, figure.nodes.len());
        let name =
            if state.helper { String::new() } else { short(caption.as_deref().unwrap_or(state.name)).into() };
        figure.nodes.push(Node {
            name,
            output: state.output.map(drawing::outputs::of_state),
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
            whole_label: None,
        });
    }
    figure
}
