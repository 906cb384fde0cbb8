//! Improves layouts by moving and swapping states at random, taking a change for the worse ever more rarely.

use super::Arrows;
use super::cost::Costs;
use super::graph::Graph;
use super::lattice::Cell;
use super::seeds::{as_tree, ring, seeds};

/// How often a link may be compared with another or with a state, for each state of the figure.
const COMPARISONS_PER_STATE: usize = 240_000;
/// A smaller figure may take as long as one of this many states, though most need far less.
const FEWEST_STATES_FOR_EFFORT: usize = 50;
const MOST_RUNS: usize = 8;
const FINALISTS: usize = 4;
const HANDICAP_OF_A_RING: f32 = 4.0;
/// A run with fewer moves for each state cannot rebuild a layout, so it only mends one.
const MOVES_TO_REBUILD: usize = 150;
const HOT: f32 = 2.0;
const WARM: f32 = 0.4;
const COLD: f32 = 0.05;
/// More than the rounding errors in a sum of costs.
const GAIN: f32 = 0.01;

/// At least one, the best first. `all_states` counts those of the whole figure.
pub(super) fn layouts(graph: &Graph, arrows: Arrows, all_states: usize) -> Vec<Layout> {
    let count = graph.len();
    if let Some(cells) = as_tree(graph) {
        return vec![Layout { cells, cost: 0.0 }];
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
    let mut search = Search { graph, costs, random: 0x9e37_79b9_7f4a_7c15, spent: 0 };
    let mut layouts = Vec::new();
    for (run, seed) in seeds.iter().cycle().take(runs).enumerate() {
        // Some runs keep the shape of their seed, which a hot one forgets.
        let heat = if can_rebuild && run % 3 != 1 {
            HOT
        } else if graph.is_sparse() {
            COLD
        } else {
            WARM
        };
        layouts.push(search.run(seed.clone(), moves / runs, heat));
    }
    layouts.sort_by_key(|layout| (layout.cost / GAIN).round() as u64);
    layouts.dedup_by(|layout, earlier| layout.cost - earlier.cost < GAIN);
    layouts.truncate(FINALISTS);
    // The costs overrate its crossings, so it competes only by how well it is routed.
    let least = layouts[0].cost;
    layouts.extend(ring(graph).map(|cells| Layout { cells, cost: least + HANDICAP_OF_A_RING }));
    for layout in &mut layouts {
        turn_upright(graph, &mut layout.cells);
    }
    layouts
}

/// Mirrors a layout if that brings the start, or else the states that are defined first, nearer the top.
fn turn_upright(graph: &Graph, cells: &mut [Cell]) {
    let rows = || cells.iter().map(|cell| cell.y - cells[0].y);
    let below_start = i64::from(rows().min().unwrap_or(0) + rows().max().unwrap_or(0));
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&state| graph.nodes[state]);
    let last = cells.len() as i64 - 1;
    let slope: i64 =
        order.iter().zip(0..).map(|(&it, rank)| (2 * rank - last) * i64::from(cells[it].y)).sum();
    if (below_start / 2, slope) < (0, 0) {
        for cell in cells {
            cell.y = -cell.y;
        }
    }
}

#[derive(Clone)]
pub(super) struct Layout {
    pub cells: Vec<Cell>,
    pub cost: f32,
}

struct Search<'a> {
    graph: &'a Graph,
    costs: Costs<'a>,
    /// The state of a xorshift generator.
    random: u64,
    /// In this run: one for each try, and one for each link that has moved.
    spent: usize,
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
        // A move takes as long as its states have links, and a hub may be in many moves.
        let effort = moves * (2 * self.graph.links.len() / self.graph.len() + 1);
        self.spent = 0;
        while self.spent < effort {
            self.spent += 1;
            let left = 1.0 - self.spent as f32 / effort as f32;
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
        let mut change =
            self.moved(cells, state, new, if other.is_some() { f32::INFINITY } else { tolerance });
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
    fn moved(&mut self, cells: &mut [Cell], state: usize, to: Cell, tolerance: f32) -> f32 {
        self.spent += self.graph.links_at[state].len();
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
        let cells: Vec<Cell> =
            layout.cells.iter().map(|&it| if is_beyond(it) { it + step } else { it }).collect();
        if (0..cells.len()).any(|state| cells[..state].iter().any(|cell| cell.crowds(cells[state]))) {
            return;
        }
        let cost = self.costs.total(&cells);
        if cost <= layout.cost + tolerance {
            *layout = Layout { cells, cost };
        }
    }
}
