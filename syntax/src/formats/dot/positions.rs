//! The attribute `pos`. Graphviz's y grows upwards, and its unit depends on who wrote the graph.

use super::edit::DotMap;
use super::lex::value;
use super::lists::setting;
use crate::drawing::{Point, Sketch};
use crate::reading::source_map::Cuts;
use crate::text::TextEdit;

const POINTS_PER_INCH: f64 = 72.0;
/// Makes `neato` take positions as points, which `neato -n` does anyway.
pub(super) const IN_POINTS: &str = "inputscale=72";
/// A state is this many points wide, so positions that all lie closer to the origin are inches.
const MOST_INCHES: f64 = 36.0;

/// The value of `pos` that pins a node at `centre`, where one unit is `unit` pixels.
pub(super) fn spelled(centre: Point, unit: f64) -> String {
    let precision = if unit > 1.0 { 10_000.0 } else { 10.0 };
    // Adding zero turns -0 into 0.
    let number = |pixels: f64| (pixels / unit * precision).round() / precision + 0.0;
    format!("\"{},{}!\"", number(centre.x), number(-centre.y))
}

fn parsed(spelled: &str) -> Option<Point> {
    let words = value(spelled);
    let mut numbers = words.trim().trim_end_matches('!').split(',').map(|it| it.trim().parse::<f64>().ok());
    let point = Point::new(numbers.next()??, -numbers.next()??);
    (point.x.is_finite() && point.y.is_finite()).then_some(point)
}

fn guessed_unit(written: &[Option<Point>]) -> f64 {
    let are_inches = written.iter().flatten().all(|it| it.x.abs().max(it.y.abs()) <= MOST_INCHES);
    if are_inches { POINTS_PER_INCH } else { 1.0 }
}

fn in_pixels(written: Point, unit: f64) -> Point {
    let rounded = |number: f64| (number * unit * 10.0).round() / 10.0 + 0.0;
    Point::new(rounded(written.x), rounded(written.y))
}

impl DotMap {
    /// For each node, in the graph's own unit.
    fn written_positions(&self, text: &str) -> Vec<Option<Point>> {
        let mut positions = vec![None; self.graph.nodes.len()];
        for statement in self.graph.statements.iter().filter(|statement| statement.ends.len() == 1) {
            let Some(pos) = setting(text, statement, "pos") else { continue };
            for place in self.sides(statement)[0] {
                positions[place.node as usize] = parsed(&text[pos]);
            }
        }
        positions
    }

    /// The pixels in one unit, if the graph tells.
    fn stated_unit(&self, text: &str) -> Option<f64> {
        if self.graph.is_laid_out {
            return Some(1.0);
        }
        let scale: f64 = value(&text[self.graph.input_scale?]).trim().parse().ok()?;
        // To Graphviz, a scale of 0 is one of 72.
        Some(if scale.is_normal() && scale > 0.0 { POINTS_PER_INCH / scale } else { 1.0 })
    }

    pub fn positions(&self, text: &str) -> Sketch {
        let written = self.written_positions(text);
        let unit = self.stated_unit(text).unwrap_or_else(|| guessed_unit(&written));
        let mut positions = vec![None; self.states.iter().flatten().count()];
        for (state, position) in self.states.iter().zip(written) {
            if let Some(state) = state {
                positions[state.index()] = position.map(|position| in_pixels(position, unit));
            }
        }
        Sketch { positions, notes: Vec::new() }
    }

    /// Moves nodes, and states the unit if that could not be told afterwards.
    pub fn placed(&self, text: &str, places: &[(usize, Point)]) -> Vec<TextEdit> {
        let mut written = self.written_positions(text);
        let stated = self.stated_unit(text);
        let guessed = written.iter().any(Option::is_some).then(|| guessed_unit(&written));
        let unit = stated.or(guessed).unwrap_or(1.0);
        let mut settings = Vec::new();
        for &(node, centre) in places {
            if written[node].map(|old| in_pixels(old, unit)) != Some(in_pixels(centre, 1.0)) {
                written[node] = Some(centre * unit.recip());
                settings.push((node, spelled(centre, unit)));
            }
        }
        let mut edits = self.set_on_nodes(text, "pos", &settings);
        if stated.is_none() && !settings.is_empty() && guessed != Some(guessed_unit(&written)) {
            edits.push(self.add_setting(text, if unit > 1.0 { "inputscale=1" } else { IN_POINTS }));
        }
        edits
    }

    pub fn unplaced(&self, text: &str) -> Vec<TextEdit> {
        let mut cuts = Cuts::new(text, &self.lists.comments);
        for statement in self.graph.statements.iter().filter(|statement| statement.ends.len() == 1) {
            self.unset(text, statement, "pos", &mut cuts);
        }
        [cuts.finish(), self.without_setting(text, "inputscale")].concat()
    }
}
