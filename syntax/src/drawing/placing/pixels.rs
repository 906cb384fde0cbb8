//! From the lattice to pixels. Columns and rows move apart where a long name or label needs the room.

use super::lattice::Cell;
use crate::drawing::figure::Figure;
use crate::drawing::geometry::{Point, Shape};
use crate::drawing::measure::text_size;

/// Between the outlines of two neighbours in a row, and in a column.
const GAP: Point = Point::new(64.0, 56.0);

/// That the second of two columns or rows be so many pixels past the first.
struct Need(i32, i32, f64);

/// The `shapes` of the figure's states, moved to their `cells`.
pub(super) fn shapes_at(figure: &Figure, shapes: &[Shape], cells: &[Cell]) -> Vec<Shape> {
    let diameter = 2.0 * shapes[0].radius;
    let mut across = Vec::new();
    let mut down = Vec::new();
    let widths = |first: usize, second: usize| shapes[first].half_width() + shapes[second].half_width();
    for (first, cell) in cells.iter().enumerate().filter(|&(state, _)| shapes[state].stretch > 0.0) {
        for (second, other) in cells.iter().enumerate().filter(|(_, other)| (other.y - cell.y).abs() < 2) {
            across.push(Need(cell.x, other.x, widths(first, second) + GAP.x * 0.8));
        }
    }
    for arrow in &figure.arrows {
        let from = cells[arrow.from];
        let to = cells[arrow.to];
        let size = text_size(&arrow.label);
        if from == to {
            across.push(Need(from.x - 2, from.x + 2, 2.0 * size.x + 40.0));
        } else if (from.y - to.y).abs() <= (from.x - to.x).abs() {
            across.push(Need(from.x, to.x, widths(arrow.from, arrow.to) + size.x + 32.0));
        } else {
            down.push(Need(from.y, to.y, diameter + size.y + 36.0));
            across.push(Need(from.x - 2, from.x + 2, 2.0 * size.x + 70.0));
        }
    }
    let xs = coordinates(cells.iter().map(|cell| cell.x).collect(), (diameter + GAP.x) / 2.0, across);
    let ys = coordinates(cells.iter().map(|cell| cell.y).collect(), (diameter + GAP.y) / 2.0, down);
    let centres = xs.into_iter().zip(ys).map(|(x, y)| Point::new(x, y));
    shapes.iter().zip(centres).map(|(&shape, centre)| Shape { centre, ..shape }).collect()
}

/// The pixel of each of `lines`, which are all columns or all rows.
fn coordinates(lines: Vec<i32>, least_step: f64, mut needs: Vec<Need>) -> Vec<f64> {
    let first = lines.iter().min().map_or(0, |least| least - 2);
    let last = lines.iter().max().map_or(0, |most| most + 2);
    let index = |line: i32| (line - first) as usize;
    let mut steps = vec![least_step; index(last)];
    // What the short spans get may be enough for the long ones.
    needs.sort_by_key(|need| need.0.abs_diff(need.1));
    for Need(from, to, pixels) in needs {
        let span = &mut steps[index(from.min(to))..index(from.max(to))];
        let lack = (pixels - span.iter().sum::<f64>()).max(0.0) / span.len().max(1) as f64;
        for step in span {
            *step += lack;
        }
    }
    let pixel = |line: i32| steps[..index(line)].iter().map(|step| (step / 4.0).round() * 4.0).sum();
    lines.into_iter().map(pixel).collect()
}
