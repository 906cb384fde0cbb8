//! Free places for the states that have no position, among those that have one.

use super::lattice::Cell;
use crate::drawing::figure::{Figure, Node};
use crate::drawing::geometry::{Point, Rect, Segment, Shape};
use crate::drawing::measure::shapes;

/// Between the places that are tried.
const STEP: f64 = 55.0;
/// Between two outlines.
const LEAST_GAP: f64 = 50.0;
/// How many free places are compared for one state.
const CHOICES: usize = 24;

pub(super) fn centres(figure: &Figure) -> Vec<Point> {
    let count = figure.nodes.len();
    let sizes = shapes(figure, &vec![Point::default(); count]);
    let at = |(node, size): (&Node, &Shape)| Some(Shape { centre: node.position?, ..*size });
    let mut board = Board { figure, placed: figure.nodes.iter().zip(&sizes).map(at).collect() };
    let mut neighbours = vec![Vec::new(); count];
    for arrow in &figure.arrows {
        neighbours[arrow.from].push(arrow.to);
        neighbours[arrow.to].push(arrow.from);
    }
    loop {
        let waiting = (0..count).rev().filter(|&node| board.placed[node].is_none());
        let anchors = |node: usize| neighbours[node].iter().filter_map(|&it| Some(board.placed[it]?.centre));
        let Some(node) = waiting.max_by_key(|&node| anchors(node).count()) else { break };
        let anchors: Vec<Point> = anchors(node).collect();
        board.placed[node] = Some(board.best_place(sizes[node], &anchors));
    }
    board.placed.into_iter().flatten().map(|shape| shape.centre).collect()
}

struct Board<'a> {
    figure: &'a Figure,
    placed: Vec<Option<Shape>>,
}

impl Board<'_> {
    /// `anchors` are the centres of the state's neighbours.
    fn best_place(&self, size: Shape, anchors: &[Point]) -> Shape {
        let others: Vec<Shape> = self.placed.iter().flatten().copied().collect();
        let notes: Vec<Rect> = self.figure.notes.iter().map(|note| note.bounds()).collect();
        let bounds = Rect::holding(self.figure.nodes.iter().filter_map(|node| node.position).map(Rect::at));
        let origin = match anchors {
            [] => Point::new(bounds.min.x, bounds.max.y),
            _ => anchors.iter().fold(Point::default(), |sum, &it| sum + it) * (1.0 / anchors.len() as f64),
        };
        let is_free = |shape: &Shape| {
            // JFLAP shows nothing above or to the left of its origin.
            let corner = shape.bounds().min;
            let is_visible = corner.x >= bounds.min.x.min(0.0) && corner.y >= bounds.min.y.min(0.0);
            is_visible
                && others.iter().all(|other| other.distance_to(*shape) >= LEAST_GAP)
                && notes.iter().all(|&note| shape.distance_to_rect(note) >= LEAST_GAP / 2.0)
        };
        let mut free = Vec::new();
        let mut ring = 0;
        while free.len() < CHOICES {
            // Far out the places are coarser, so that even a huge note is soon passed.
            let step = (STEP + size.stretch / 2.0) * 1.03_f64.powi((ring - 16).max(0));
            let shape = |cell: Cell| {
                let offset = Point::new(f64::from(cell.x), f64::from(cell.y)) * step;
                Shape {
                    centre: Point::new((origin.x + offset.x).round(), (origin.y + offset.y).round()),
                    ..size
                }
            };
            free.extend(Cell::ring(ring).map(shape).filter(is_free));
            ring += 1;
        }
        let ends = |from: usize, to: usize| Some(Segment(self.placed[from]?.centre, self.placed[to]?.centre));
        let lines: Vec<Segment> = self.figure.arrows.iter().filter_map(|it| ends(it.from, it.to)).collect();
        let costs = free.into_iter().map(|shape| (cost(shape, origin, anchors, &others, &lines), shape));
        costs.min_by(|first, second| first.0.total_cmp(&second.0)).map_or(size, |(_, shape)| shape)
    }
}

/// In pixels of arrow.
fn cost(shape: Shape, origin: Point, anchors: &[Point], others: &[Shape], lines: &[Segment]) -> f64 {
    let offset = shape.centre - origin;
    let mut cost = 0.2 * offset.length() - 0.1 * offset.x - 0.03 * offset.y;
    cost += 300.0 * lines.iter().filter(|&&line| shape.distance_to_segment(line) < 20.0).count() as f64;
    // A few of its arrows are enough to judge a place, and keep a hub from taking long.
    for &anchor in anchors.iter().take(6) {
        let arrow = Segment(anchor + (shape.centre - anchor).unit(), shape.centre);
        let passed = others.iter().filter(|it| it.centre != anchor && it.distance_to_segment(arrow) < 10.0);
        cost += (shape.centre - anchor).length() + 200.0 * passed.count() as f64;
        cost += 100.0 * lines.iter().filter(|line| line.crosses(arrow)).count() as f64;
    }
    cost
}
