//! From an automaton to an expression, by eliminating states (Brzozowski and McCluskey, 1963).
//!
//! The state that adds the least text goes first (Delgado and Morais, 2004). In a small automaton the best few
//! orders are also followed side by side. The result can be exponentially long, so the work is bounded in
//! proportion to the size allowed.

pub mod trace;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::simplify::{concat, star, union};
use super::{Node, Regex};
use crate::graph;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

/// Why no expression was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unprintable {
    TooLong,
    TooDeep,
}

/// Simplification can shrink the labels again, so together they may pass the limit by this factor.
const SLACK: usize = 4;
/// Orders are compared up to this many states, and so many are followed at once.
const MOST_STATES_SEARCHED: usize = 10;
const ORDERS_FOLLOWED: usize = 8;
/// Nobody reads a longer expression closely enough to miss a shorter one.
const LONGEST_IMPROVED: usize = 1000;

/// The expression that eliminating the states of `nfa` gives, and the order in which they went.
pub fn eliminated(
    nfa: &Nfa,
    max_size: usize,
    max_depth: usize,
) -> Result<(Regex, Vec<StateId>), Unprintable> {
    let elimination = Elimination::new(nfa, max_size, max_depth)?;
    let small = (nfa.state_count() <= MOST_STATES_SEARCHED).then(|| elimination.clone());
    let greedy = elimination.run()?;
    let searched = small.filter(|_| greedy.0.size() <= LONGEST_IMPROVED).and_then(Elimination::search);
    Ok(searched.filter(|searched| searched.0.length() < greedy.0.length()).unwrap_or(greedy))
}

#[derive(Clone, Default)]
struct Vertex {
    /// Without the loop, as are `sources` and both sums.
    targets: BTreeMap<u32, Regex>,
    sources: BTreeSet<u32>,
    own_loop: Option<Regex>,
    size_in: usize,
    size_out: usize,
}

impl Vertex {
    /// What eliminating it adds, and then what it joins: small labels first keeps a chain from being quadratic.
    fn cost(&self) -> (usize, usize) {
        let ins = self.sources.len();
        let outs = self.targets.len();
        let looped = self.own_loop.as_ref().map_or(0, Regex::size);
        let added = (self.size_in.saturating_mul(outs.saturating_sub(1)))
            .saturating_add(self.size_out.saturating_mul(ins.saturating_sub(1)))
            .saturating_add(looped.saturating_mul(ins.saturating_mul(outs).saturating_sub(1)));
        (added, self.size_in + self.size_out)
    }
}

#[derive(Clone)]
struct Elimination {
    /// The automaton's states, then a new start and a new end.
    vertices: Vec<Vertex>,
    order: Vec<StateId>,
    total_size: usize,
    work: usize,
    max_size: usize,
    max_depth: usize,
}

impl Elimination {
    fn new(nfa: &Nfa, max_size: usize, max_depth: usize) -> Result<Self, Unprintable> {
        if nfa.edge_count().max(nfa.state_count()) > max_size.saturating_mul(SLACK) {
            return Err(Unprintable::TooLong);
        }
        let vertices = vec![Vertex::default(); nfa.state_count() + 2];
        let mut this = Self { vertices, order: Vec::new(), total_size: 0, work: 0, max_size, max_depth };
        let (start, end) = this.ends();
        let reachable = graph::reachable(nfa);
        let live = graph::live(nfa);
        for state in nfa.states().filter(|state| reachable[state.index()] && live[state.index()]) {
            let mut edges: Vec<_> =
                nfa.edges(state).iter().filter(|edge| live[edge.target.index()]).collect();
            edges.sort_by_key(|edge| edge.target);
            for same in edges.chunk_by(|left, right| left.target == right.target) {
                let mut symbols: Vec<SymbolId> = same.iter().map(|edge| edge.symbol).collect();
                let is_free = symbols.pop_if(|symbol| *symbol == SymbolId::EPSILON).is_some();
                let mut label = Regex::new(Node::Symbols(symbols));
                if is_free {
                    label = union(&label, &Regex::epsilon());
                }
                this.connect(state.0, label, same[0].target.0)?;
            }
            if nfa.is_accepting(state) {
                this.connect(state.0, Regex::epsilon(), end)?;
            }
        }
        for state in nfa.starts().iter().filter(|state| live[state.index()]) {
            this.connect(start, Regex::epsilon(), state.0)?;
        }
        Ok(this)
    }

    fn ends(&self) -> (u32, u32) {
        (self.vertices.len() as u32 - 2, self.vertices.len() as u32 - 1)
    }

    fn run(mut self) -> Result<(Regex, Vec<StateId>), Unprintable> {
        let (start, _) = self.ends();
        // Among equals the later state goes first, which tends to put the start's loop in front.
        let entry = |this: &Self, state: u32| (Reverse(this.vertices[state as usize].cost()), state);
        let mut queue: BinaryHeap<_> = (0..start).map(|state| entry(&self, state)).collect();
        while let Some(popped @ (_, state)) = queue.pop() {
            if popped == entry(&self, state) {
                let neighbours = self.eliminate(state)?;
                queue.extend(
                    neighbours.into_iter().filter(|&other| other < start).map(|other| entry(&self, other)),
                );
            }
        }
        self.finish()
    }

    /// A beam search. Of two orders that have taken the same states, only the one with less text goes on.
    fn search(self) -> Option<(Regex, Vec<StateId>)> {
        let (states, _) = self.ends();
        let mut followed = vec![(0u32, self)];
        for _ in 0..states {
            let mut by_taken: BTreeMap<u32, Self> = BTreeMap::new();
            for (taken, elimination) in &followed {
                for state in (0..states).rev().filter(|state| taken & (1 << state) == 0) {
                    let mut next = elimination.clone();
                    let taken = taken | (1 << state);
                    if next.eliminate(state).is_ok()
                        && by_taken.get(&taken).is_none_or(|rival| next.total_size < rival.total_size)
                    {
                        by_taken.insert(taken, next);
                    }
                }
            }
            followed = by_taken.into_iter().collect();
            followed.sort_by_key(|(_, elimination)| elimination.total_size);
            followed.truncate(ORDERS_FOLLOWED);
        }
        followed.pop()?.1.finish().ok()
    }

    fn finish(mut self) -> Result<(Regex, Vec<StateId>), Unprintable> {
        let (start, end) = self.ends();
        let whole = self.disconnect(start, end).unwrap_or_else(Regex::nothing);
        if whole.size() > self.max_size { Err(Unprintable::TooLong) } else { Ok((whole, self.order)) }
    }

    /// Routes every path through `state` around it, and returns its neighbours.
    fn eliminate(&mut self, state: u32) -> Result<Vec<u32>, Unprintable> {
        let vertex = &self.vertices[state as usize];
        let sources: Vec<u32> = vertex.sources.iter().copied().collect();
        let targets: Vec<u32> = vertex.targets.keys().copied().collect();
        if !sources.is_empty() {
            self.order.push(StateId(state));
        }
        let around = self.disconnect(state, state).map_or_else(Regex::epsilon, |label| star(&label));
        let exits: Vec<Regex> = targets.iter().filter_map(|&target| self.disconnect(state, target)).collect();
        for &source in &sources {
            let entrance = self.disconnect(source, state).unwrap_or_else(Regex::nothing);
            for (&target, exit) in targets.iter().zip(&exits) {
                self.connect(source, concat([&entrance, &around, exit]), target)?;
            }
        }
        Ok([sources, targets].concat())
    }

    fn connect(&mut self, source: u32, label: Regex, target: u32) -> Result<(), Unprintable> {
        let label = match self.disconnect(source, target) {
            Some(old) => union(&old, &label),
            None => label,
        };
        self.total_size += label.size() + 1;
        // Building a label copies its list of parts. Bounding that work bounds the time.
        self.work += match label.node() {
            Node::Concat(parts) | Node::Union(parts) => parts.len() + 16,
            _ => 16,
        };
        if label.depth() > self.max_depth {
            return Err(Unprintable::TooDeep);
        }
        if self.total_size / SLACK > self.max_size || self.work / 32 > self.max_size {
            return Err(Unprintable::TooLong);
        }
        if source == target {
            self.vertices[source as usize].own_loop = Some(label);
        } else {
            self.vertices[target as usize].sources.insert(source);
            self.vertices[target as usize].size_in += label.size();
            self.vertices[source as usize].size_out += label.size();
            self.vertices[source as usize].targets.insert(target, label);
        }
        Ok(())
    }

    fn disconnect(&mut self, source: u32, target: u32) -> Option<Regex> {
        let label = if source == target {
            self.vertices[source as usize].own_loop.take()?
        } else {
            let label = self.vertices[source as usize].targets.remove(&target)?;
            self.vertices[source as usize].size_out -= label.size();
            self.vertices[target as usize].size_in -= label.size();
            self.vertices[target as usize].sources.remove(&source);
            label
        };
        self.total_size -= label.size() + 1;
        Some(label)
    }
}
