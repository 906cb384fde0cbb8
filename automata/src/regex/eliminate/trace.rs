//! An elimination done again in the order that was found, with each label that it changes.

use super::{Elimination, Unprintable, eliminated};
use crate::ids::StateId;
use crate::nfa::Nfa;
use crate::regex::Regex;

/// A state of the automaton, or one of the two that are added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    Start,
    State(StateId),
    End,
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub source: Point,
    pub target: Point,
    pub label: Regex,
}

/// A path through a state that goes. The arrow's label is `before | entrance loop* exit`, simplified.
#[derive(Clone, Debug)]
pub struct Bypass {
    pub before: Option<Regex>,
    pub entrance: Regex,
    pub exit: Regex,
    pub arrow: Arrow,
}

#[derive(Clone, Debug)]
pub struct Removal {
    pub state: StateId,
    pub own_loop: Option<Regex>,
    pub bypasses: Vec<Bypass>,
}

#[derive(Clone, Debug)]
pub struct Trace {
    /// Before any state goes. Unreachable and dead states have none.
    pub arrows: Vec<Arrow>,
    pub removals: Vec<Removal>,
    pub regex: Regex,
}

/// The steps to the expression that [`eliminated`] gives. O(n³) labels are kept, so it is for small automata.
pub fn traced(nfa: &Nfa, max_size: usize, max_depth: usize) -> Result<Trace, Unprintable> {
    let (_, order) = eliminated(nfa, max_size, max_depth)?;
    let mut elimination = Elimination::new(nfa, max_size, max_depth)?;
    let mut arrows = Vec::new();
    for (vertex, source) in elimination.vertices.iter().zip(0..) {
        let targets = vertex.targets.keys().copied().chain([source]);
        arrows.extend(targets.filter_map(|target| elimination.arrow(source, target)));
    }
    arrows.sort_by_key(|arrow| (arrow.source, arrow.target));
    let mut removals = Vec::new();
    for state in order {
        removals.push(elimination.remove(state)?);
    }
    let (regex, _) = elimination.finish()?;
    Ok(Trace { arrows, removals, regex })
}

impl Elimination {
    fn point(&self, vertex: u32) -> Point {
        match self.ends() {
            (start, _) if vertex == start => Point::Start,
            (_, end) if vertex == end => Point::End,
            _ => Point::State(StateId(vertex)),
        }
    }

    fn label(&self, source: u32, target: u32) -> Option<Regex> {
        let vertex = &self.vertices[source as usize];
        if source == target { vertex.own_loop.clone() } else { vertex.targets.get(&target).cloned() }
    }

    fn arrow(&self, source: u32, target: u32) -> Option<Arrow> {
        let label = self.label(source, target)?;
        Some(Arrow { source: self.point(source), target: self.point(target), label })
    }

    fn remove(&mut self, state: StateId) -> Result<Removal, Unprintable> {
        let earlier = self.clone();
        self.eliminate(state.0)?;
        let vertex = &earlier.vertices[state.index()];
        let bypass = |source: u32, target: u32| {
            Some(Bypass {
                before: earlier.label(source, target),
                entrance: earlier.label(source, state.0)?,
                exit: earlier.label(state.0, target)?,
                arrow: self.arrow(source, target)?,
            })
        };
        let mut bypasses = Vec::new();
        for &source in &vertex.sources {
            bypasses.extend(vertex.targets.keys().filter_map(|&target| bypass(source, target)));
        }
        bypasses.sort_by_key(|bypass| (bypass.arrow.source, bypass.arrow.target));
        Ok(Removal { state, own_loop: vertex.own_loop.clone(), bypasses })
    }
}
