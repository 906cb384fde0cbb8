//! The first word that reaches each state, by breadth-first search.
//!
//! In an NFA one word reaches several states at once. Those form one node of the search tree and are
//! expanded together, since expanding them one by one would not try the symbols in order.
//! O(m) for a DFA, O(m log m) otherwise.

use crate::ids::{NONE, StateId, SymbolId, Word};
use crate::nfa::{Edge, Nfa};

/// Words that share prefixes: each node is its parent's word and one more symbol. Node 0 is the empty word.
#[derive(Clone, Debug)]
pub(crate) struct WordTree(Vec<(u32, SymbolId)>);

impl WordTree {
    pub(crate) fn with_capacity(nodes: usize) -> Self {
        let mut tree = Vec::with_capacity(nodes);
        tree.push((NONE, SymbolId::EPSILON));
        Self(tree)
    }

    #[inline]
    pub(crate) fn extend(&mut self, parent: u32, symbol: SymbolId) -> u32 {
        self.0.push((parent, symbol));
        self.0.len() as u32 - 1
    }

    fn backwards(&self, mut node: u32) -> impl Iterator<Item = SymbolId> {
        std::iter::from_fn(move || {
            if node == 0 {
                return None;
            }
            let (parent, symbol) = self.0[node as usize];
            node = parent;
            Some(symbol)
        })
    }

    pub(crate) fn word(&self, node: u32) -> Word {
        let mut word: Word = self.backwards(node).collect();
        word.reverse();
        word
    }
}

/// For each state, the shortest word that reaches it.
#[derive(Clone, Debug)]
pub struct AccessWords {
    tree: WordTree,
    node_of: Vec<u32>,
    order: Vec<StateId>,
    /// The first node of each word length.
    layers: Vec<u32>,
}

impl AccessWords {
    /// Searches `nfa` from its start states.
    pub fn new(nfa: &Nfa) -> Self {
        let mut search = Self {
            tree: WordTree::with_capacity(nfa.state_count()),
            node_of: vec![NONE; nfa.state_count()],
            order: Vec::with_capacity(nfa.state_count()),
            layers: vec![0],
        };
        if nfa.is_deterministic() {
            search.explore_states(nfa);
        } else {
            search.explore_sets(nfa);
        }
        search
    }

    /// Each node is one state, so a state's place in `order` is its node.
    ///
    /// Edges are fetched a batch at a time and tested against a set of bits. In a large automaton that lets
    /// the processor wait for many cache misses at once, and not for one after another.
    fn explore_states(&mut self, dfa: &Nfa) {
        const BATCH: usize = 256;
        let mut seen = vec![0u64; dfa.state_count().div_ceil(64)];
        let mut is_new = |state: StateId| {
            let word = &mut seen[state.index() / 64];
            let bit = 1 << (state.0 % 64);
            let was_unseen = *word & bit == 0;
            *word |= bit;
            was_unseen
        };
        self.order.extend(dfa.starts.iter().filter(|&&start| is_new(start)));
        let mut first = 0;
        let mut rows = Vec::new();
        let mut edges = Vec::new();
        while first < self.order.len() {
            self.begin_layer_at(first as u32);
            let end = (first + BATCH).min(self.layers[self.layers.len() - 1] as usize);
            rows.extend(self.order[first..end].iter().map(|&state| dfa.edges(state)));
            for (row, node) in rows.drain(..).zip(first as u32..) {
                edges.extend(row.iter().map(|&edge| (node, edge)));
            }
            for (node, edge) in edges.drain(..).filter(|(_, edge)| is_new(edge.target)) {
                self.tree.extend(node, edge.symbol);
                self.order.push(edge.target);
            }
            first = end;
        }
        self.order.iter().zip(0..).for_each(|(state, node)| self.node_of[state.index()] = node);
    }

    fn explore_sets(&mut self, nfa: &Nfa) {
        self.admit(nfa, nfa.starts().iter().copied(), 0);
        let mut head = 0;
        let mut edges: Vec<Edge> = Vec::new();
        while let Some(first) = self.order.get(head) {
            let node = self.node_of[first.index()];
            self.begin_layer_at(node);
            edges.clear();
            while let Some(&state) = self.order.get(head).filter(|state| self.node_of[state.index()] == node)
            {
                edges.extend(nfa.edges(state));
                head += 1;
            }
            edges.sort_unstable();
            for same in edges.chunk_by(|left, right| left.symbol == right.symbol) {
                if same.iter().any(|edge| self.node_of[edge.target.index()] == NONE) {
                    let child = self.tree.extend(node, same[0].symbol);
                    self.admit(nfa, same.iter().map(|edge| edge.target), child);
                }
            }
        }
    }

    /// When the first node of a layer is expanded, the next layer begins with the next node made.
    #[inline]
    fn begin_layer_at(&mut self, node: u32) {
        if self.layers.last() == Some(&node) {
            self.layers.push(self.tree.0.len() as u32);
        }
    }

    fn admit(&mut self, nfa: &Nfa, states: impl Iterator<Item = StateId>, node: u32) {
        let from = self.order.len();
        let mut is_new = |state: StateId| {
            let slot = &mut self.node_of[state.index()];
            if *slot != NONE {
                return false;
            }
            *slot = node;
            true
        };
        self.order.extend(states.filter(|&state| is_new(state)));
        nfa.follow_epsilon(&mut self.order, from, is_new);
    }

    /// Whether some word reaches `state`.
    #[inline]
    pub fn reaches(&self, state: StateId) -> bool {
        self.node_of[state.index()] != NONE
    }

    /// The reachable states, in the order of their words.
    pub fn reachable(&self) -> &[StateId] {
        &self.order
    }

    /// The length of the word that reaches `state`, in O(log n).
    pub fn length(&self, state: StateId) -> Option<usize> {
        let node = self.node_of[state.index()];
        if node == NONE {
            return None;
        }
        Some(self.layers.partition_point(|&first| first <= node) - 1)
    }

    /// The word that reaches `state`.
    pub fn word(&self, state: StateId) -> Option<Word> {
        self.reaches(state).then(|| self.tree.word(self.node_of[state.index()]))
    }

    /// [`Nfa::shortest_accepted`], for a caller that has searched already. `nfa` is the one given to `new`.
    #[doc(hidden)]
    pub fn shortest_accepted(&self, nfa: &Nfa) -> Option<Word> {
        let first = self.order.iter().find(|&&state| nfa.is_accepting(state))?;
        self.word(*first)
    }

    /// Prepares, in O(n), to give the first `length` symbols of many long words without walking each.
    #[doc(hidden)]
    pub fn heads(&self, length: usize) -> Heads {
        let first_longer = self.layers.get(length + 1).map_or(usize::MAX, |&node| node as usize);
        let mut heads: Vec<u32> = Vec::with_capacity(self.tree.0.len());
        for (node, &(parent, _)) in self.tree.0.iter().enumerate() {
            heads.push(if node < first_longer { node as u32 } else { heads[parent as usize] });
        }
        Heads(heads)
    }

    /// The start of the word that reaches `state`, as long as `heads` was prepared for.
    #[doc(hidden)]
    pub fn head(&self, heads: &Heads, state: StateId) -> Option<Word> {
        self.reaches(state).then(|| self.tree.word(heads.0[self.node_of[state.index()] as usize]))
    }
}

/// For each node of the search, its ancestor at some depth.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Heads(Vec<u32>);
