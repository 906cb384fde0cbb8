//! A layout in which distances are like those in the graph, by stress majorization. It finds the shape of a large one.

use std::collections::{BTreeSet, VecDeque};

use super::graph::Graph;
use super::lattice::Cell;
use crate::drawing::geometry::{Point, Rect};

const ROUNDS: usize = 30;
/// In cells: the length of a link, and the least area for a state.
const LINK_LENGTH: f64 = 2.4;
const ROOM: f64 = 9.0;

pub(super) fn relaxed(graph: &Graph, seed: &[Cell]) -> Vec<Cell> {
    let distances: Vec<Vec<f64>> = (0..graph.len()).map(|state| distances_from(graph, state)).collect();
    // States in one line would never leave it.
    let nudged = |(state, cell): (usize, &Cell)| {
        Point::new(f64::from(cell.x), f64::from(cell.y) + (state * 7 % 11) as f64 / 20.0)
    };
    let mut points: Vec<Point> = seed.iter().enumerate().map(nudged).collect();
    for _ in 0..ROUNDS {
        for (state, distances) in distances.iter().enumerate() {
            let mut sum = Point::default();
            let mut weights = 0.0;
            for (&other, &distance) in points.iter().zip(distances).filter(|(_, distance)| **distance > 0.0) {
                let weight = 1.0 / (distance * distance);
                sum = sum + (other + (points[state] - other).unit() * distance) * weight;
                weights += weight;
            }
            points[state] = sum * (1.0 / weights);
        }
    }
    snapped(&with_first_at_left(&points))
}

fn distances_from(graph: &Graph, first: usize) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; graph.len()];
    distances[first] = 0.0;
    let mut queue = VecDeque::from([first]);
    while let Some(state) = queue.pop_front() {
        for &link in &graph.links_at[state] {
            let neighbour = graph.neighbour(state, link);
            if distances[neighbour].is_infinite() {
                distances[neighbour] = distances[state] + LINK_LENGTH;
                queue.push_back(neighbour);
            }
        }
    }
    distances
}

fn with_first_at_left(points: &[Point]) -> Vec<Point> {
    let ahead = points.iter().fold(Point::default(), |sum, &point| sum + point - points[0]).unit();
    let turned = |offset: Point| Point::new(offset.dot(ahead), -offset.dot(ahead.left()));
    points.iter().map(|&point| turned(point - points[0])).collect()
}

/// Each point on the nearest cell that is still free.
fn snapped(points: &[Point]) -> Vec<Cell> {
    let size = Rect::holding(points.iter().copied().map(Rect::at)).grown(1.0).size();
    let scale = (ROOM * points.len() as f64 / (size.x * size.y)).sqrt().max(1.0);
    let mut cells = Vec::new();
    let mut crowded = BTreeSet::new();
    for point in points {
        let wanted = Cell { x: (point.x * scale).round() as i32, y: (point.y * scale).round() as i32 };
        let nearest_free = |distance| {
            let free = Cell::ring(distance).filter(|&offset| !crowded.contains(&(wanted + offset)));
            free.min_by_key(|offset| offset.dot(*offset))
        };
        let cell = wanted + (0..).find_map(nearest_free).unwrap_or_default();
        crowded.extend(Cell::ring(0).chain(Cell::ring(1)).map(|offset| cell + offset));
        cells.push(cell);
    }
    cells
}
