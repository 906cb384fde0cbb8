//! How bad a layout on the lattice is. The unit is about the cost of a link between neighbours.

use super::Arrows;
use super::graph::{Flow, Graph, Link};
use super::lattice::Cell;

const CROSSING: f32 = 3.0;
/// A link ends on another. That one will bend, and may cross it or not.
const TOUCHING: f32 = 1.0;
const POINTING_BACK: f32 = 1.3;
const POINTING_ASIDE: f32 = 0.6;
/// A path turns at a state that has no other link.
const TURNING: f32 = 0.2;
const LEFT_OF_START: f32 = 5.0;

pub(super) struct Costs<'a> {
    graph: &'a Graph,
    arrows: Arrows,
    flows: bool,
    likes_arcs: bool,
    width: i32,
    /// By link. Those of a hub, such as a trap state, cannot all be short, and must not bend the rest out of shape.
    weights: Vec<f32>,
}

impl<'a> Costs<'a> {
    pub fn new(graph: &'a Graph, arrows: Arrows) -> Self {
        let weight = |link: &Link| {
            let degree = graph.links_at[link.from].len().max(graph.links_at[link.to].len());
            (4.0 / degree as f32).min(1.0)
        };
        let weights = graph.links.iter().map(weight).collect();
        let flows = !graph.needs_folding();
        let likes_arcs = flows && arrows == Arrows::Curved && graph.is_path_with_returns();
        Self { graph, arrows, flows, likes_arcs, width: 2 * graph.most_columns() as i32, weights }
    }

    pub fn total(&self, cells: &[Cell]) -> f32 {
        let mut total: f32 =
            (0..cells.len()).map(|it| self.standing(cells, it) + self.turning(cells, it)).sum();
        for (index, link) in self.graph.links.iter().enumerate() {
            total +=
                self.shape(cells, index) + self.passings(cells, link) + self.crossings(cells, link) / 2.0;
        }
        total
    }

    /// All of the total that changes when `state` moves. It stops counting once that passes `enough`.
    pub fn around(&self, cells: &[Cell], state: usize, enough: f32) -> f32 {
        let own = &self.graph.links_at[state];
        let mut cost: f32 = own.iter().map(|&link| self.shape(cells, link)).sum();
        let standing = if state == 0 { 0..cells.len() } else { state..state + 1 };
        cost += standing.map(|state| self.standing(cells, state)).sum::<f32>();
        let neighbours = own.iter().map(|&link| self.graph.neighbour(state, link));
        cost += neighbours.chain([state]).map(|state| self.turning(cells, state)).sum::<f32>();
        for link in own.iter().map(|&link| &self.graph.links[link]) {
            if cost > enough {
                return cost;
            }
            cost += self.crossings(cells, link) + self.passings(cells, link);
        }
        for link in &self.graph.links {
            cost += self.passing(cells[link.from], cells[link.to], cells[state], link);
        }
        cost
    }

    /// For where a state is, seen from the first.
    fn standing(&self, cells: &[Cell], state: usize) -> f32 {
        let x = cells[state].x - cells[0].x;
        if self.graph.is_start[state] {
            return x.abs() as f32;
        }
        match x {
            ..0 => LEFT_OF_START - 0.1 * x as f32,
            0 if self.flows => 0.2,
            _ => (x - self.width).max(0) as f32,
        }
    }

    fn turning(&self, cells: &[Cell], state: usize) -> f32 {
        let [first, second] = self.graph.links_at[state][..] else { return 0.0 };
        let before = cells[state] - cells[self.graph.neighbour(state, first)];
        let after = cells[self.graph.neighbour(state, second)] - cells[state];
        if before.cross(after) == 0 && before.dot(after) > 0 { 0.0 } else { TURNING }
    }

    /// For the length and the direction of a link.
    fn shape(&self, cells: &[Cell], index: usize) -> f32 {
        let link = &self.graph.links[index];
        let step = cells[link.to] - cells[link.from];
        // Pages are wider than high, so a step down counts for more.
        let length = (step.dot(step) as f32 + 0.2 * (step.y * step.y) as f32).sqrt() / 2.0;
        if self.likes_arcs && link.flow == Flow::Free && step.y == 0 {
            return 0.6 * self.weights[index] * length;
        }
        let slant = match (step.x.abs(), step.y.abs()) {
            (0, _) | (_, 0) => 0.0,
            _ if link.is_two_way => 0.5,
            (x, y) if x == y || x + y == 3 => 0.15,
            _ => 0.35,
        };
        let direction = match step.x {
            _ if !self.flows || link.flow == Flow::Free => 0.0,
            ..0 => POINTING_BACK,
            0 if link.is_two_way => POINTING_ASIDE / 2.0,
            0 => POINTING_ASIDE,
            1 => POINTING_ASIDE * 0.7,
            _ => 0.0,
        };
        let weight = self.weights[index];
        let is_first_way = self.graph.parents[link.to] == Some(link.from);
        let urge = match link.flow {
            _ if self.likes_arcs => 2.0,
            Flow::Final => 1.5 * weight,
            _ if is_first_way => 1.0,
            _ => weight / 2.0,
        };
        weight * (length + 0.1 * length * length + slant) + urge * direction
    }

    fn crossings(&self, cells: &[Cell], link: &Link) -> f32 {
        let from = cells[link.from];
        let to = cells[link.to];
        let step = to - from;
        let mut cost = 0.0;
        for other in &self.graph.links {
            let first = cells[other.from];
            let last = cells[other.to];
            let sides = [step.cross(first - from).signum(), step.cross(last - from).signum()];
            if sides[0] == sides[1] {
                continue;
            }
            let along = last - first;
            let ends = [along.cross(from - first).signum(), along.cross(to - first).signum()];
            match (sides[0] * sides[1], ends[0] * ends[1]) {
                (-1, -1) => cost += CROSSING,
                (-1, 0) | (0, -1) => cost += TOUCHING,
                _ => {}
            }
        }
        cost
    }

    fn passings(&self, cells: &[Cell], link: &Link) -> f32 {
        let from = cells[link.from];
        let to = cells[link.to];
        cells.iter().map(|&cell| self.passing(from, to, cell, link)).sum()
    }

    /// For a link that runs through a state, or close by.
    #[inline]
    fn passing(&self, from: Cell, to: Cell, state: Cell, link: &Link) -> f32 {
        let step = to - from;
        let square = step.dot(step);
        let aside = step.cross(state - from) as f32;
        if aside * aside >= 0.85 * square as f32 || !(1..square).contains(&step.dot(state - from)) {
            return 0.0;
        }
        let is_through = aside * aside < 0.36 * square as f32;
        let cost = match self.arrows {
            _ if !is_through => 0.6,
            Arrows::Straight => 12.0,
            // An arc over a row of states is at home in any textbook.
            Arrows::Curved if step.y == 0 && self.likes_arcs => 0.1,
            Arrows::Curved if step.y == 0 => 0.6,
            Arrows::Curved => 2.2,
        };
        if link.is_two_way { 4.0 * cost } else { cost }
    }
}
