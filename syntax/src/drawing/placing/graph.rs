//! One connected part of a figure, as placing sees it: without loops, and with one link for a pair of states.

use std::collections::{BTreeMap, BTreeSet};

use crate::drawing::figure::Figure;

pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub flow: Flow,
    pub is_two_way: bool,
}

/// How much a link should point to the right.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Free,
    /// Its arrow leads one step further from the start.
    Onward,
    /// No path leads back.
    Final,
}

/// Its states are numbered in the order of a breadth-first search, so the first is a start if any is.
pub(super) struct Graph {
    /// The index of each in the figure.
    pub nodes: Vec<usize>,
    pub is_start: Vec<bool>,
    pub parents: Vec<Option<usize>>,
    pub depths: Vec<usize>,
    pub links: Vec<Link>,
    /// By state, the indices of its links.
    pub links_at: Vec<Vec<usize>>,
}

/// By node of the figure.
struct Adjacency {
    targets: Vec<BTreeSet<usize>>,
    neighbours: Vec<BTreeSet<usize>>,
    /// Whether a path leads from one to another.
    reaches: Vec<Vec<bool>>,
}

/// By node: whether following `successors` from `first` leads to it.
fn reached(successors: &[BTreeSet<usize>], first: usize) -> Vec<bool> {
    let mut is_reached = vec![false; successors.len()];
    let mut waiting = vec![first];
    while let Some(node) = waiting.pop() {
        if !is_reached[node] {
            is_reached[node] = true;
            waiting.extend(&successors[node]);
        }
    }
    is_reached
}

impl Graph {
    /// Those with a start come first.
    pub fn components(figure: &Figure) -> Vec<Self> {
        let count = figure.nodes.len();
        let mut targets = vec![BTreeSet::new(); count];
        let mut neighbours = vec![BTreeSet::new(); count];
        let mut is_target = vec![false; count];
        for arrow in figure.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            targets[arrow.from].insert(arrow.to);
            neighbours[arrow.from].insert(arrow.to);
            neighbours[arrow.to].insert(arrow.from);
            is_target[arrow.to] = true;
        }
        let reaches = (0..count).map(|node| reached(&targets, node)).collect();
        let adjacency = Adjacency { targets, neighbours, reaches };
        let mut roots: Vec<usize> = (0..count).collect();
        roots.sort_by_key(|&node| {
            (!figure.nodes[node].is_start, adjacency.neighbours[node].is_empty(), is_target[node])
        });
        let mut is_seen = vec![false; count];
        let mut graphs = Vec::new();
        for root in roots {
            if is_seen[root] {
                continue;
            }
            let is_member = reached(&adjacency.neighbours, root);
            let firsts = (0..count).filter(|&it| is_member[it] && (it == root || figure.nodes[it].is_start));
            graphs.push(Self::searched(figure, &adjacency, firsts.collect()));
            for node in 0..count {
                is_seen[node] |= is_member[node];
            }
        }
        graphs
    }

    fn searched(figure: &Figure, adjacency: &Adjacency, mut nodes: Vec<usize>) -> Self {
        let firsts = nodes.clone();
        let mut numbers: BTreeMap<usize, usize> = nodes.iter().copied().zip(0..).collect();
        let mut parents = vec![None; nodes.len()];
        let mut depths = vec![0; nodes.len()];
        // The second search finds the states that no word reaches.
        for successors in [&adjacency.targets, &adjacency.neighbours] {
            let mut next = 0;
            while let Some(&node) = nodes.get(next) {
                for &successor in &successors[node] {
                    numbers.entry(successor).or_insert_with(|| {
                        nodes.push(successor);
                        parents.push(Some(next));
                        depths.push(depths[next] + 1);
                        nodes.len() - 1
                    });
                }
                next += 1;
            }
        }
        let has_arrow = |from: usize, to: usize| adjacency.targets[nodes[from]].contains(&nodes[to]);
        let mut links = Vec::new();
        let mut links_at = vec![Vec::new(); nodes.len()];
        for (state, &node) in nodes.iter().enumerate() {
            let others = adjacency.neighbours[node].iter().map(|neighbour| numbers[neighbour]);
            for other in others.filter(|&other| other > state) {
                links_at[state].push(links.len());
                links_at[other].push(links.len());
                let [from, to] = if has_arrow(state, other) { [state, other] } else { [other, state] };
                let is_reachable = firsts.iter().any(|&first| adjacency.reaches[first][nodes[from]]);
                let flow = if !is_reachable || parents[to].is_none() {
                    Flow::Free
                } else if !adjacency.reaches[nodes[to]][nodes[from]] {
                    Flow::Final
                } else if depths[to] > depths[from] {
                    Flow::Onward
                } else {
                    Flow::Free
                };
                links.push(Link { from, to, flow, is_two_way: has_arrow(to, from) });
            }
        }
        let is_start = nodes.iter().map(|&node| figure.nodes[node].is_start).collect();
        Self { nodes, is_start, parents, depths, links, links_at }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn layer_count(&self) -> usize {
        self.depths.iter().max().map_or(0, |deepest| deepest + 1)
    }

    /// How many states may stand in a row.
    pub fn most_columns(&self) -> usize {
        (5 * self.len().isqrt()).min(self.len() * 2 / 5).max(12)
    }

    /// Whether it is one path with arrows that lead back, like the automaton that looks for a word.
    pub fn is_path_with_returns(&self) -> bool {
        let is_cycle = self.links_at.iter().all(|links| links.len() == 2);
        let has_two_way = self.links.iter().any(|link| link.is_two_way);
        self.layer_count() == self.len() && self.links.len() < 2 * self.len() && (has_two_way || !is_cycle)
    }

    /// Whether it is nearly a tree.
    pub fn is_sparse(&self) -> bool {
        10 * self.links.len() < 11 * self.len()
    }

    /// Whether it is too long to run from left to right.
    pub fn needs_folding(&self) -> bool {
        self.layer_count() > self.most_columns()
    }

    /// By state, the most links that point to the right on a way to it. Those links form no cycle.
    pub fn ranks(&self) -> Vec<usize> {
        let mut ranks = self.depths.clone();
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for link in self.links.iter().filter(|link| link.flow != Flow::Free) {
                has_grown |= ranks[link.to] <= ranks[link.from];
                ranks[link.to] = ranks[link.to].max(ranks[link.from] + 1);
            }
        }
        ranks
    }

    pub fn neighbour(&self, state: usize, link: usize) -> usize {
        self.links[link].from + self.links[link].to - state
    }
}
