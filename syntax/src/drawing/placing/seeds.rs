//! Layouts to start from. No state crowds another in any of them.

use super::graph::Graph;
use super::lattice::Cell;
use super::stress;

pub(super) fn seeds(graph: &Graph) -> Vec<Vec<Cell>> {
    let layers = graph.layer_count();
    let mut seeds = Vec::new();
    if graph.needs_folding() {
        let columns = 8.max(graph.len().isqrt() * 3 / 2);
        let bands = layers.div_ceil(columns);
        seeds.push(folded(graph, layers.div_ceil(bands)));
        seeds.extend(round_trip(graph, bands.next_multiple_of(2)));
    } else {
        seeds.push(folded(graph, layers));
        seeds.push(tree(graph));
    }
    seeds.push(folded(graph, layers.div_ceil(2)));
    seeds.push(stress::relaxed(graph, &seeds[0]));
    seeds
}

/// A column for each distance from the start. After so many `columns` they go on below, in the other direction.
fn folded(graph: &Graph, columns: usize) -> Vec<Cell> {
    let mut layers = vec![Vec::new(); graph.layer_count()];
    for (state, &depth) in graph.depths.iter().enumerate() {
        layers[depth].push(state);
    }
    let mut cells = vec![Cell::default(); graph.len()];
    let mut top = 0;
    for (band, layers) in layers.chunks(columns).enumerate() {
        let height = layers.iter().map(Vec::len).max().unwrap_or(0);
        for (index, layer) in layers.iter().enumerate() {
            let column = if band % 2 == 0 { index } else { columns - 1 - index };
            for (row, &state) in layer.iter().enumerate() {
                cells[state] = Cell { x: 2 * column as i32, y: (top + height - layer.len() + 2 * row) as i32 };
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
fn tree(graph: &Graph) -> Vec<Cell> {
    let mut leaves = vec![0; graph.len()];
    for state in (0..graph.len()).rev() {
        leaves[state] = leaves[state].max(1);
        if let Some(parent) = graph.parents[state] {
            leaves[parent] += leaves[state];
        }
    }
    let mut next_rows = vec![0; graph.len()];
    let mut next_root_row = 0;
    let mut cells = Vec::new();
    for state in 0..graph.len() {
        let next = graph.parents[state].map_or(&mut next_root_row, |parent| &mut next_rows[parent]);
        let first = *next;
        *next += leaves[state];
        next_rows[state] = first;
        cells.push(Cell { x: 2 * graph.depths[state] as i32, y: 2 * first + leaves[state] - 1 });
    }
    cells
}
