//! An automaton as sets of names, and the slow, obvious answers about it.

use std::collections::{BTreeSet, VecDeque};

use nerode_syntax::Machine;

pub type Set = BTreeSet<String>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub states: Vec<String>,
    pub symbols: Vec<String>,
    pub starts: Set,
    pub accepting: Set,
    /// A symbol of `None` is ε.
    pub edges: BTreeSet<(String, Option<String>, String)>,
}

impl Model {
    pub fn of(machine: &Machine) -> Self {
        let automaton = &machine.automaton;
        let name = |state| machine.state(state).to_owned();
        let symbol = |symbol: nerode_automata::SymbolId| {
            (symbol.index() < machine.symbols.len()).then(|| machine.symbol(symbol).into())
        };
        Self {
            states: machine.states.iter().map(Into::into).collect(),
            symbols: machine.symbols.iter().map(Into::into).collect(),
            starts: automaton.starts().iter().copied().map(name).collect(),
            accepting: automaton.accepting_states().map(name).collect(),
            edges: automaton
                .all_edges()
                .map(|(source, read, target)| (name(source), symbol(read), name(target)))
                .collect(),
        }
    }

    pub fn targets(&self, from: &Set, symbol: Option<&str>) -> Set {
        let edges = self.edges.iter().filter(|edge| from.contains(&edge.0) && edge.1.as_deref() == symbol);
        edges.map(|edge| edge.2.clone()).collect()
    }

    fn closed(&self, mut states: Set) -> Set {
        for _ in &self.states {
            states.extend(self.targets(&states, None));
        }
        states
    }

    pub fn after(&self, from: &Set, word: &[String]) -> Set {
        word.iter().fold(self.closed(from.clone()), |states, symbol| {
            self.closed(self.targets(&states, Some(symbol)))
        })
    }

    pub fn accepts(&self, states: &Set) -> bool {
        !states.is_disjoint(&self.accepting)
    }

    /// The first word, breadth first, after which the two runs pass the test.
    pub fn search(runs: [(&Model, &Set); 2], is_found: impl Fn(&Set, &Set) -> bool) -> Option<Vec<String>> {
        let [(left, left_from), (right, right_from)] = runs;
        let start = (left.after(left_from, &[]), right.after(right_from, &[]));
        let mut seen = BTreeSet::from([start.clone()]);
        let mut queue = VecDeque::from([(start, Vec::new())]);
        while let Some(((one, other), word)) = queue.pop_front() {
            if is_found(&one, &other) {
                return Some(word);
            }
            for symbol in left.symbols.iter().chain(&right.symbols).map(std::slice::from_ref) {
                let next = (left.after(&one, symbol), right.after(&other, symbol));
                if seen.insert(next.clone()) {
                    queue.push_back((next, [&word, symbol].concat()));
                }
            }
        }
        None
    }

    pub fn access(&self, state: &str) -> Option<Vec<String>> {
        Self::search([(self, &self.starts); 2], |states, _| states.contains(state))
    }

    pub fn first_accepted(&self, state: &str) -> Option<Vec<String>> {
        Self::search([(self, &only(state)); 2], |states, _| self.accepts(states))
    }

    pub fn separator(&self, first: &str, second: &str) -> Option<Vec<String>> {
        Self::search([(self, &only(first)), (self, &only(second))], |one, other| {
            self.accepts(one) != self.accepts(other)
        })
    }

    pub fn difference(&self, other: &Model) -> Option<Vec<String>> {
        Self::search([(self, &self.starts), (other, &other.starts)], |one, two| {
            self.accepts(one) != other.accepts(two)
        })
    }

    pub fn is_complete(&self) -> bool {
        let is_full = |state: &String| {
            self.symbols.iter().all(|symbol| !self.targets(&only(state), Some(symbol)).is_empty())
        };
        self.states.iter().filter(|state| self.access(state).is_some()).all(is_full)
    }

    /// The pairs that the textbook's marking algorithm leaves unmarked. The empty set is the missing state.
    pub fn unmarked_pairs(&self) -> BTreeSet<(Set, Set)> {
        let places: Vec<Set> = self.states.iter().map(|state| only(state)).chain([Set::new()]).collect();
        let pairs =
            places.iter().flat_map(|one| places.iter().map(move |other| (one.clone(), other.clone())));
        let mut unmarked: BTreeSet<_> =
            pairs.filter(|(one, other)| self.accepts(one) == self.accepts(other)).collect();
        loop {
            let before = unmarked.clone();
            let stays = |(one, other): &&'_ (Set, Set)| {
                self.symbols.iter().all(|symbol| {
                    before.contains(&(self.targets(one, Some(symbol)), self.targets(other, Some(symbol))))
                })
            };
            unmarked = before.iter().filter(stays).cloned().collect();
            if unmarked == before {
                return unmarked;
            }
        }
    }
}

pub fn only(state: &str) -> Set {
    Set::from([state.to_owned()])
}
