//! Where the states go.
//!
//! A fresh layout lies on a lattice, as a figure in a textbook does. Each connected [`graph`] starts from a few
//! [`seeds`], which [`anneal`] improves by their [`cost`]. The best is turned into [`pixels`]. If any state has a
//! position, the others are put [`among`] those instead.

mod among;
mod anneal;
mod cost;
mod graph;
mod lattice;
mod pixels;
mod seeds;
mod stress;

use self::graph::Graph;
use super::figure::Figure;
use super::geometry::{Point, Rect, Shape};
use super::measure::shapes;
use super::routing;

/// Around each connected part, for its loops and its start arrow.
const MARGIN: f64 = 50.0;
/// Parts stand side by side up to this width, or that of the widest.
const SHELF_WIDTH: f64 = 500.0;
const MOST_ARROWS_TO_COMPARE: usize = 80;
const WEIGHT_OF_ROUTING: f64 = 0.2;

/// How the arrows will be drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrows {
    Curved,
    Straight,
}

pub(super) fn centres(figure: &Figure, arrows: Arrows) -> Vec<Point> {
    if figure.nodes.iter().any(|node| node.position.is_some()) {
        return among::centres(figure);
    }
    let mut centres = vec![Point::default(); figure.nodes.len()];
    let shapes = shapes(figure, &centres);
    let mut parts = Vec::new();
    for graph in Graph::components(figure) {
        let placed = best_shapes(figure, &shapes, &graph, arrows);
        let bounds = Rect::holding(placed.iter().map(|shape| shape.bounds())).grown(MARGIN);
        parts.push((graph.nodes, placed, bounds));
    }
    let area: f64 = parts.iter().map(|(_, _, bounds)| bounds.size().x * bounds.size().y).sum();
    let widths = parts.iter().map(|(_, _, bounds)| bounds.size().x);
    let width = widths.fold(SHELF_WIDTH.max(1.3 * area.sqrt()), f64::max);
    let mut bottom = figure.notes.iter().map(|note| note.bounds().max.y).fold(0.0, f64::max);
    let mut corner = Point::new(0.0, bottom);
    for (nodes, placed, bounds) in parts {
        if corner.x + bounds.size().x > width {
            corner = Point::new(0.0, bottom);
        }
        let shift = rounded(corner - bounds.min + Point::new(10.0, 10.0));
        for (node, shape) in nodes.into_iter().zip(placed) {
            centres[node] = shape.centre + shift;
        }
        bottom = bottom.max(corner.y + bounds.size().y);
        corner.x += bounds.size().x;
    }
    centres
}

/// The lattice only guesses how the arrows will bend, so the best few layouts of a small graph are routed to compare.
fn best_shapes(figure: &Figure, shapes: &[Shape], graph: &Graph, arrows: Arrows) -> Vec<Shape> {
    let part = figure.restricted(&graph.nodes);
    let sizes: Vec<Shape> = graph.nodes.iter().map(|&node| shapes[node]).collect();
    let layouts = anneal::layouts(graph, arrows, figure.nodes.len());
    let is_compared =
        arrows == Arrows::Curved && layouts.len() > 1 && part.arrows.len() <= MOST_ARROWS_TO_COMPARE;
    if !is_compared {
        return pixels::shapes_at(&part, &sizes, &layouts[0].cells);
    }
    let judged = layouts.iter().map(|layout| {
        let placed = pixels::shapes_at(&part, &sizes, &layout.cells);
        let centres: Vec<Point> = placed.iter().map(|shape| shape.centre).collect();
        (f64::from(layout.cost) + WEIGHT_OF_ROUTING * routing::trouble(&part, &centres), placed)
    });
    judged.min_by(|first, second| first.0.total_cmp(&second.0)).map_or(sizes.clone(), |(_, placed)| placed)
}

/// To tenths of a centimetre in TikZ.
pub(super) fn rounded(point: Point) -> Point {
    Point::new((point.x / 4.0).round(), (point.y / 4.0).round()) * 4.0
}
