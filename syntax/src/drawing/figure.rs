//! What is to be drawn.

use nerode_automata::behaviour::OutputKind;

use super::geometry::{Point, Rect};
use super::measure::{shapes, text_size};
use crate::text::Refusal;
use crate::text::display::{code, number};

pub const MOST_STATES: usize = 500;
pub const MOST_ARROWS: usize = 2_000;
const FARTHEST: f64 = 1e6;
/// States that need more were put on top of each other, and no scale would help.
pub const LARGEST_SCALE: f64 = 3.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    pub notes: Vec<Note>,
    /// `None` for an acceptor.
    pub kind: Option<OutputKind>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    pub name: String,
    /// In a Moore machine, as it is shown.
    pub output: Option<String>,
    pub is_accepting: bool,
    pub is_start: bool,
    /// Of its centre.
    pub position: Option<Point>,
}

impl Node {
    /// What stands in it.
    pub fn text(&self) -> String {
        self.output.as_ref().map_or_else(|| self.name.clone(), |output| format!("{}/{output}", self.name))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrow {
    /// An index into the nodes, as is `to`.
    pub from: usize,
    pub to: usize,
    /// May have several lines, or none.
    pub label: String,
    /// For a tooltip, if the label is cut short.
    pub whole_label: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub text: String,
    /// Of its top left corner.
    pub position: Point,
}

impl Note {
    pub(super) fn bounds(&self) -> Rect {
        Rect { min: self.position, max: self.position + text_size(&self.text) }
    }
}

impl Figure {
    /// The least factor, from 1 to 3, by which the given positions leave room for the names and for the labels
    /// between them.
    pub fn fitting_scale(&self) -> f64 {
        if self.check().is_err() {
            return 1.0;
        }
        let shapes = shapes(self, &vec![Point::default(); self.nodes.len()]);
        let mut scale: f64 = 1.0;
        let mut make_room = |first: usize, second: usize, gap: f64, label: Point| {
            let (Some(from), Some(to)) = (self.nodes[first].position, self.nodes[second].position) else {
                return;
            };
            let direction = (to - from).unit();
            let inside = shapes[first].rim(direction).length() + shapes[second].rim(direction).length();
            let needed = inside + gap + label.x * direction.x.powi(2);
            let factor = needed / (to - from).length();
            if first != second && factor <= LARGEST_SCALE {
                scale = scale.max(factor);
            }
        };
        for first in 0..self.nodes.len() {
            for second in 0..first {
                make_room(first, second, 6.0, Point::default());
            }
        }
        for arrow in &self.arrows {
            make_room(arrow.from, arrow.to, 18.0, text_size(&arrow.label));
        }
        (scale * 20.0).ceil() / 20.0
    }

    /// With the positions of the states and the notes multiplied by `factor`.
    pub fn scaled(mut self, factor: f64) -> Self {
        for node in &mut self.nodes {
            node.position = node.position.map(|position| position * factor);
        }
        for note in &mut self.notes {
            note.position = note.position * factor;
        }
        self
    }

    /// Only these nodes, in this order, and the arrows between them.
    pub fn restricted(&self, nodes: &[usize]) -> Self {
        let mut indices = vec![None; self.nodes.len()];
        for (index, &node) in nodes.iter().enumerate() {
            indices[node] = Some(index);
        }
        let kept = |it: &Arrow| Some(Arrow { from: indices[it.from]?, to: indices[it.to]?, ..it.clone() });
        Self {
            nodes: nodes.iter().map(|&node| self.nodes[node].clone()).collect(),
            arrows: self.arrows.iter().filter_map(kept).collect(),
            notes: Vec::new(),
            kind: self.kind,
        }
    }

    pub(super) fn check(&self) -> Result<(), Refusal> {
        check_size(self.nodes.len(), self.arrows.len())?;
        if let Some(arrow) = self.arrows.iter().find(|it| it.from.max(it.to) >= self.nodes.len()) {
            return Err(Refusal(format!("the arrow {} joins a state that is not drawn", code(&arrow.label))));
        }
        let states = self.nodes.iter().filter_map(|node| Some((&node.name, node.position?)));
        let notes = self.notes.iter().map(|note| (&note.text, note.position));
        for (name, position) in states.chain(notes) {
            let is_near = position.x.abs() <= FARTHEST && position.y.abs() <= FARTHEST;
            if !is_near {
                let name = code(name);
                return Err(Refusal(format!("the position of {name} is not within a million pixels")));
            }
        }
        Ok(())
    }
}

pub(super) fn check_size(states: usize, arrows: usize) -> Result<(), Refusal> {
    for (count, most, things) in [(states, MOST_STATES, "states"), (arrows, MOST_ARROWS, "arrows")] {
        if count > most {
            let most = number(most);
            return Err(Refusal(format!(
                "the picture passes the limit of {most} {things}; write DOT instead"
            )));
        }
    }
    Ok(())
}
