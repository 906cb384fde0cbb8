//! An automaton as it is drawn: which states show, and where their arrows end.

use std::collections::{BTreeMap, HashSet};

use nerode_automata::{Edge, Nfa, StateId, SymbolId, Word, graph};
use nerode_syntax::Automaton;

/// A neighbourhood is laid out again at each move of the cursor, and should be legible without zooming.
const MOST_NEIGHBOURS: usize = 20;
const MOST_ARROWS_AMONG_NEIGHBOURS: usize = 60;

/// An automaton whose helper states, which spell out a long label, are folded into their arrows.
#[derive(Clone, Copy)]
pub(super) struct Drawing<'a> {
    pub automaton: &'a Nfa,
    /// States from this one on are helpers.
    pub written: usize,
}

impl Drawing<'_> {
    /// A grammar's rule that names no variable ends in a helper, and its arrow needs somewhere to point.
    pub fn has(self, state: StateId) -> bool {
        state.index() < self.written || self.automaton.edges(state).is_empty()
    }

    /// The transitions that are drawn as one with `first`. A helper has just one.
    fn chain(self, first: Edge) -> impl Iterator<Item = Edge> {
        let next = move |edge: &Edge| (!self.has(edge.target)).then(|| self.automaton.edges(edge.target)[0]);
        std::iter::successors(Some(first), next)
    }

    pub fn end(self, first: Edge) -> StateId {
        self.chain(first).last().unwrap_or(first).target
    }

    pub fn targets(self, state: StateId) -> impl Iterator<Item = StateId> {
        self.automaton.edges(state).iter().map(move |&edge| self.end(edge))
    }

    pub fn states(self) -> impl Iterator<Item = StateId> + Clone {
        self.automaton.states().filter(move |&state| self.has(state))
    }

    pub fn arrows_among(self, states: &[StateId]) -> BTreeMap<(StateId, StateId), Vec<Word>> {
        let is_included: HashSet<_> = states.iter().collect();
        let mut arrows: BTreeMap<_, Vec<Word>> = BTreeMap::new();
        for &source in states {
            for &edge in self.automaton.edges(source) {
                let target = self.end(edge);
                if is_included.contains(&target) {
                    let word = self.chain(edge).map(|edge| edge.symbol).collect();
                    arrows.entry((source, target)).or_default().push(word);
                }
            }
        }
        arrows
    }

    /// The states nearest to `centre`, along arrows in either direction.
    pub fn neighbourhood(self, centre: StateId) -> Vec<StateId> {
        let incoming = graph::incoming(self.automaton);
        let origin = |state| {
            let before = |helper: &StateId| incoming.get(helper.index()).first().map(|entry| entry.source);
            std::iter::successors(Some(state), before).find(|&state| self.has(state))
        };
        let mut found = vec![centre];
        let mut head = 0;
        while let Some(&state) = found.get(head).filter(|_| found.len() < MOST_NEIGHBOURS) {
            head += 1;
            let sources = incoming.get(state.index()).iter().filter_map(|entry| origin(entry.source));
            for neighbour in self.targets(state).chain(sources) {
                if found.len() < MOST_NEIGHBOURS && !found.contains(&neighbour) {
                    found.push(neighbour);
                }
            }
        }
        while self.arrows_among(&found).len() > MOST_ARROWS_AMONG_NEIGHBOURS {
            found.pop();
        }
        found.sort_unstable();
        found
    }
}

/// Whether it is a DFA, or will be one when it has a start.
pub(super) fn is_drawn_as_dfa(automaton: &Automaton) -> bool {
    let has_one_way = |state| {
        let edges = automaton.edges(state);
        edges.iter().all(|edge| edge.symbol != SymbolId::EPSILON)
            && edges.windows(2).all(|pair| pair[0].symbol != pair[1].symbol)
    };
    automaton.as_dfa().is_some() || (automaton.starts().is_empty() && automaton.states().all(has_one_way))
}
