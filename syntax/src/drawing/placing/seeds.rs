//! Layouts to start from. No state crowds another in any of them.

use super::graph::{Flow, Graph};
use super::lattice::Cell;
use super::stress;
use crate::drawing::geometry::Point;

/// A tree with more leaves would be too tall.
const MOST_LEAVES: usize = 32;
const MOST_ON_A_RING: usize = 12;

/// The layout of a tree that grows from the start, which no search would better.
pub(super) fn as_tree(graph: &Graph) -> Option<Vec<Cell>> {
    let is_tree = graph.links.len() < graph.len() && graph.links.iter().all(|link| link.flow != Flow::Free);
    if !is_tree || leaves(graph) > MOST_LEAVES {
        return None;
    }
    if !graph.needs_folding() {
        return Some(tree(graph, &graph.ranks()));
    }
    let is_chain = graph.layer_count() == graph.len();
    is_chain.then(|| folded(&graph.depths, graph.len().div_ceil(bands(graph))))
}

/// How many times a graph that needs folding runs across the page.
fn bands(graph: &Graph) -> usize {
    let columns = 8.max(graph.len().isqrt() * 3 / 2);
    graph.layer_count().div_ceil(columns)
}

fn leaves(graph: &Graph) -> usize {
    graph.links_at.iter().filter(|links| links.len() == 1).count()
}

pub(super) fn seeds(graph: &Graph) -> Vec<Vec<Cell>> {
    let layers = graph.layer_count();
    let mut seeds = Vec::new();
    if graph.needs_folding() {
        let bands = bands(graph);
        seeds.push(folded(&graph.depths, layers.div_ceil(bands)));
        seeds.extend(round_trip(graph, bands.next_multiple_of(2)));
    } else {
        let ranks = graph.ranks();
        // The long chains of a large lexer read best in straight rows, though the other seeds cost less.
        if graph.len() > MOST_LEAVES && graph.is_sparse() && leaves(graph) <= MOST_LEAVES {
            return vec![tree(graph, &ranks)];
        }
        seeds.push(folded(&ranks, graph.most_columns()));
        seeds.push(tree(graph, &ranks));
    }
    if layers <= 2 * graph.most_columns() {
        seeds.push(folded(&graph.depths, layers.div_ceil(2)));
    }
    seeds.push(stress::relaxed(graph, &seeds[0]));
    seeds
}

/// For a small graph in which most states are linked: on a circle, no link runs through a state.
pub(super) fn ring(graph: &Graph) -> Option<Vec<Cell>> {
    let count = graph.len();
    if !(4..=MOST_ON_A_RING).contains(&count) || 3 * graph.links.len() < count * (count - 1) {
        return None;
    }
    let cell = |state: usize| {
        let point = Point::towards(180.0 - 360.0 * state as f64 / count as f64) * (0.6 * count as f64);
        Cell { x: point.x.round() as i32, y: point.y.round() as i32 }
    };
    Some((0..count).map(cell).collect())
}

/// A column for each of the `ranks`. After so many `columns` they go on below, in the other direction.
fn folded(ranks: &[usize], columns: usize) -> Vec<Cell> {
    let mut layers = vec![Vec::new(); ranks.iter().max().map_or(0, |highest| highest + 1)];
    for (state, &rank) in ranks.iter().enumerate() {
        layers[rank].push(state);
    }
    let mut cells = vec![Cell::default(); ranks.len()];
    let mut top = 0;
    for (band, layers) in layers.chunks(columns).enumerate() {
        let height = layers.iter().map(Vec::len).max().unwrap_or(0);
        for (index, layer) in layers.iter().enumerate() {
            let column = if band % 2 == 0 { index } else { columns - 1 - index };
            for (row, &state) in layer.iter().enumerate() {
                cells[state] =
                    Cell { x: 2 * column as i32, y: (top + height - layer.len() + 2 * row) as i32 };
            }
        }
        top += 2 * height;
    }
    cells
}

/// For a long cycle: an even number of rows that leave the first column free for the way back.
fn round_trip(graph: &Graph, rows: usize) -> Option<Vec<Cell>> {
    let count = graph.len();
    if graph.layer_count() < count {
        return None;
    }
    let columns = (count - 2) / rows;
    if columns < 2 {
        return None;
    }
    let mut cells = vec![Cell::default()];
    for row in 0..rows {
        for index in 0..columns {
            let column = if row % 2 == 0 { index + 1 } else { columns - index };
            cells.push(Cell { x: 2 * column as i32, y: 2 * row as i32 });
        }
    }
    let way_back = (1..rows).rev().map(|row| Cell { x: 0, y: 2 * row as i32 });
    cells.extend(way_back.take(count - cells.len()));
    (cells.len() == count).then_some(cells)
}

/// The tree of the search, with a row for each leaf and each parent amid its children.
fn tree(graph: &Graph, ranks: &[usize]) -> Vec<Cell> {
    let mut leaves = vec![0; graph.len()];
    for state in (0..graph.len()).rev() {
        leaves[state] = leaves[state].max(1);
        if let Some(parent) = graph.parents[state] {
            leaves[parent] += leaves[state];
        }
    }
    let mut next_rows = vec![0; graph.len()];
    let mut next_root_row = 0;
    let mut cells: Vec<Cell> = Vec::new();
    for state in 0..graph.len() {
        let next = graph.parents[state].map_or(&mut next_root_row, |parent| &mut next_rows[parent]);
        let first = *next;
        *next += leaves[state];
        next_rows[state] = first;
        // A state that no word reaches may rank no higher than its parent.
        let x = graph.parents[state].map_or(0, |parent| cells[parent].x + 2).max(2 * ranks[state] as i32);
        cells.push(Cell { x, y: 2 * first + leaves[state] - 1 });
    }
    cells
}
