//! Where new states are drawn, in a file whose states have positions.

use super::changes::Changes;
use super::pen::Pen;
use crate::formats::data::keys;
use crate::formats::data::plan::{Row, Table};
use crate::formats::data::tree::Node;

const SPACING: f64 = 150.0;

/// The numbers that are a state's `x` and `y`, beside its name or under a key such as `position`.
fn coordinates<'t>(row: &Row<'t>) -> Option<[(&'t Node<'t>, f64); 2]> {
    let under = |object: &'t Node<'t>, words: &str| {
        let entry = object.entries().iter().find(|entry| keys::is_one_of(words, entry.name()))?;
        let is_arrow = row.arrows.iter().any(|arrow| std::ptr::eq(arrow.entry, entry));
        Some(&entry.value).filter(|_| !is_arrow)
    };
    let object = &row.entry.value;
    let holder = under(object, "pos position coords coordinates layout");
    let [x, y] = match holder.filter(|it| it.is_list()).map(Node::entries) {
        Some([x, y]) => [&x.value, &y.value],
        _ => [under(holder.unwrap_or(object), "x cx left")?, under(holder.unwrap_or(object), "y cy top")?],
    };
    let with_value =
        |node: &'t Node<'t>| Some((node, node.text()?.parse().ok().filter(|it: &f64| it.is_finite())?));
    Some([with_value(x)?, with_value(y)?])
}

/// A grid for the states from `first` on. It lies below the states before that, which stay where they are.
pub struct Spots {
    first: usize,
    columns: usize,
    corner: [f64; 2],
}

impl Spots {
    /// `None` if no row of `table` has a position.
    pub fn new(table: &Table, first: usize, states: usize) -> Option<Self> {
        let taken: Vec<[f64; 2]> =
            table.rows.iter().filter_map(coordinates).map(|[(_, x), (_, y)]| [x, y]).collect();
        let left = taken.iter().map(|[x, _]| *x).reduce(f64::min)?;
        let heights = taken.iter().map(|[_, y]| *y);
        let top = if first == 0 { heights.reduce(f64::min)? } else { heights.reduce(f64::max)? + SPACING };
        Some(Self { first, columns: states.isqrt() + 1, corner: [left, top] })
    }

    /// Moves the copy of `model` that stands for `state` to its spot.
    pub fn place(&self, changes: &mut Changes, pen: &Pen, model: &Row, state: usize) {
        let (Some(index), Some(nodes)) = (state.checked_sub(self.first), coordinates(model)) else { return };
        let steps = [index % self.columns, index / self.columns];
        for (axis, (node, _)) in nodes.into_iter().enumerate() {
            let value = (self.corner[axis] + SPACING * steps[axis] as f64).to_string();
            changes.replace(node, if node.bare().is_some() { value } else { pen.scalar(&value, node) });
        }
    }
}
