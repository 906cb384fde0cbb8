//! One connected part of a figure, as placing sees it: without loops, and with one link for a pair of states.

use std::collections::{BTreeMap, BTreeSet};

use crate::drawing::figure::Figure;

pub(super) struct Link {
    /// The end that is fewer steps from the start.
    pub from: usize,
    pub to: usize,
    /// It has an arrow that leads one step further from the start, and so should point to the right.
    pub leads_on: bool,
    pub is_two_way: bool,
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
        let adjacency = Adjacency { targets, neighbours };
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
            let mut members = vec![root];
            is_seen[root] = true;
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                for &neighbour in &adjacency.neighbours[member] {
                    if !std::mem::replace(&mut is_seen[neighbour], true) {
                        members.push(neighbour);
                    }
                }
                next += 1;
            }
            members.retain(|&member| member == root || figure.nodes[member].is_start);
            graphs.push(Self::searched(figure, &adjacency, members));
        }
        graphs
    }

    fn searched(figure: &Figure, adjacency: &Adjacency, mut nodes: Vec<usize>) -> Self {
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
        for (from, &node) in nodes.iter().enumerate() {
            let others = adjacency.neighbours[node].iter().map(|neighbour| numbers[neighbour]);
            for to in others.filter(|&to| to > from) {
                links_at[from].push(links.len());
                links_at[to].push(links.len());
                let leads_on = has_arrow(from, to) && depths[to] > depths[from];
                links.push(Link { from, to, leads_on, is_two_way: has_arrow(from, to) && has_arrow(to, from) });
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
        12.max(2 * self.len().isqrt())
    }

    /// Whether it is too long to run from left to right.
    pub fn needs_folding(&self) -> bool {
        self.layer_count() > self.most_columns()
    }

    pub fn neighbour(&self, state: usize, link: usize) -> usize {
        self.links[link].from + self.links[link].to - state
    }
}
