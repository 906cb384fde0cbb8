//! Improves layouts by moving and swapping states at random, taking a change for the worse ever more rarely.

use super::Arrows;
use super::cost::Costs;
use super::graph::Graph;
use super::lattice::Cell;
use super::seeds::seeds;

/// How often a link may be compared with another or with a state, for each state of the figure.
const COMPARISONS_PER_STATE: usize = 300_000;
/// A smaller figure may take as long as one of this many states, though most need far less.
const FEWEST_STATES_FOR_EFFORT: usize = 50;
const MOST_RUNS: usize = 8;
/// A run with fewer moves for each state cannot rebuild a layout, so it only mends one.
const MOVES_TO_REBUILD: usize = 150;
const HOT: f32 = 2.0;
const WARM: f32 = 0.5;
/// More than the rounding errors in a sum of costs.
const GAIN: f32 = 0.01;

/// `all_states` counts those of the whole figure.
pub(super) fn best_layout(graph: &Graph, arrows: Arrows, all_states: usize) -> Vec<Cell> {
    let count = graph.len();
    if count == 1 {
        return vec![Cell::default()];
    }
    let costs = Costs::new(graph, arrows);
    let mut seeds: Vec<Layout> =
        seeds(graph).into_iter().map(|cells| Layout { cost: costs.total(&cells), cells }).collect();
    seeds.sort_by(|first, second| first.cost.total_cmp(&second.cost));

    let links = graph.links.len();
    let comparisons = COMPARISONS_PER_STATE * count * (FEWEST_STATES_FOR_EFFORT / all_states).max(1);
    let per_move = (2 * links / count + 1) * (links + count) * 2;
    let moves = (comparisons / per_move).min(200 * count * count);
    let runs = (moves / (2 * MOVES_TO_REBUILD * count)).clamp(1, MOST_RUNS);
    let can_rebuild = moves >= MOVES_TO_REBUILD * count && !graph.needs_folding();
    let mut search = Search { graph, costs, random: 0x9e37_79b9_7f4a_7c15 };
    let mut best = seeds[0].clone();
    for seed in seeds.iter().cycle().take(runs) {
        let layout = search.run(seed.clone(), moves / runs, if can_rebuild { HOT } else { WARM });
        if layout.cost < best.cost - GAIN {
            best = layout;
        }
    }
    upright(graph, best.cells)
}

/// Mirrored if need be, so that the states that are defined first tend to be on top.
fn upright(graph: &Graph, mut cells: Vec<Cell>) -> Vec<Cell> {
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&state| graph.nodes[state]);
    let middle = cells.len() as i64 - 1;
    let slope: i64 = order.iter().zip(0..).map(|(&it, rank)| (2 * rank - middle) * i64::from(cells[it].y)).sum();
    if slope < 0 {
        for cell in &mut cells {
            cell.y = -cell.y;
        }
    }
    cells
}

#[derive(Clone)]
struct Layout {
    cells: Vec<Cell>,
    cost: f32,
}

struct Search<'a> {
    graph: &'a Graph,
    costs: Costs<'a>,
    /// The state of a xorshift generator.
    random: u64,
}

impl Search<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 7;
        self.random ^= self.random << 17;
        (self.random >> 33) as usize % bound
    }

    fn run(&mut self, mut layout: Layout, moves: usize, heat: f32) -> Layout {
        let mut best = layout.clone();
        for done in 0..moves {
            let left = 1.0 - done as f32 / moves as f32;
            let luck = self.below(1000) as f32 / 1000.0;
            let tolerance = 3.0 * heat * left * left * luck * luck;
            if self.below(2 * self.graph.len()) == 0 {
                self.try_shift(&mut layout, tolerance);
            } else {
                self.try_move(&mut layout, tolerance);
            }
            if layout.cost < best.cost - GAIN {
                best.clone_from(&layout);
            }
        }
        Layout { cost: self.costs.total(&best.cells), ..best }
    }

    /// Moves a state a little, or next to a neighbour. If another is in the way, the two swap.
    fn try_move(&mut self, layout: &mut Layout, tolerance: f32) {
        let cells = &mut layout.cells;
        let state = self.below(cells.len());
        let links = &self.graph.links_at[state];
        let (anchor, reach) = match self.below(3) {
            0 => (state, 1),
            1 => (state, 2),
            _ => (self.graph.neighbour(state, links[self.below(links.len())]), 2),
        };
        let x = self.below(2 * reach + 1) as i32 - reach as i32;
        let y = self.below(2 * reach + 1) as i32 - reach as i32;
        let old = cells[state];
        let wanted = cells[anchor] + Cell { x, y };
        if wanted == old {
            return;
        }
        let other = (0..cells.len()).find(|&other| other != state && cells[other].crowds(wanted));
        if other.is_some() && self.below(3) > 0 {
            return;
        }
        let new = other.map_or(wanted, |other| cells[other]);
        let mut change = self.moved(cells, state, new, if other.is_some() { f32::INFINITY } else { tolerance });
        if let Some(other) = other {
            change += self.moved(cells, other, old, tolerance - change);
        }
        if change <= tolerance {
            layout.cost += change;
        } else {
            cells[other.unwrap_or(state)] = new;
            cells[state] = old;
        }
    }

    /// The change in cost, or something more than `tolerance` if it is more.
    fn moved(&self, cells: &mut [Cell], state: usize, to: Cell, tolerance: f32) -> f32 {
        let before = self.costs.around(cells, state, f32::INFINITY);
        cells[state] = to;
        self.costs.around(cells, state, before + tolerance + GAIN) - before
    }

    /// Moves all the states to the right of a column or below a row, which closes gaps and straightens rows.
    fn try_shift(&mut self, layout: &mut Layout, tolerance: f32) {
        let corner = layout.cells[self.below(layout.cells.len())];
        let is_by_column = self.below(3) > 0;
        let step = [(-1, 0), (1, 0), (0, -1), (0, 1)].map(|(x, y)| Cell { x, y })[self.below(4)];
        let is_beyond = |cell: Cell| if is_by_column { cell.x >= corner.x } else { cell.y >= corner.y };
        let cells: Vec<Cell> = layout.cells.iter().map(|&it| if is_beyond(it) { it + step } else { it }).collect();
        if (0..cells.len()).any(|state| cells[..state].iter().any(|cell| cell.crowds(cells[state]))) {
            return;
        }
        let cost = self.costs.total(&cells);
        if cost <= layout.cost + tolerance {
            *layout = Layout { cells, cost };
        }
    }
}
