//! Whether two deterministic machines show the same on every word, or are the same up to the numbers of their states.
//!
//! Equivalence is Hopcroft and Karp's union–find (1971), taken breadth first: nearly linear, with no product
//! built. Isomorphism is one search of both automata in step, O(n + m).

use std::collections::VecDeque;

use crate::access::WordTree;
use crate::behaviour::{Behaviour, Observation, Place};
use crate::budget::{Budget, Stopped, uncancelled};
use crate::dfa::{Dfa, row, zip_rows};
use crate::ids::{StateId, Word};

/// What comparing two states on one symbol costs a shared budget.
const STEPS_PER_SYMBOL: usize = 12;

impl Dfa {
    /// A shortest word that exactly one of the two accepts, or `None` if their languages are equal.
    ///
    /// It takes nearly linear time.
    pub fn counterexample(&self, other: &Dfa) -> Option<Word> {
        uncancelled(|budget| self.counterexample_within(other, budget))
    }

    /// Like [`Dfa::counterexample`], but stops when the budget's flag is raised or its shared work runs out.
    #[doc(hidden)]
    pub fn counterexample_within(&self, other: &Dfa, budget: &Budget) -> Result<Option<Word>, Stopped> {
        Behaviour::from(self).counterexample(other.into(), budget)
    }

    /// The pairs that match this automaton's reachable states with the other's, breadth first, if those two
    /// parts differ only in their numbers.
    pub fn isomorphism(&self, other: &Dfa) -> Option<Vec<(StateId, StateId)>> {
        let mut images = vec![None; self.state_count()];
        let mut is_image = vec![false; other.state_count()];
        let mut pairs = vec![(self.start(), other.start())];
        images[self.start().index()] = Some(other.start());
        is_image[other.start().index()] = true;
        let mut head = 0;
        while let Some(&(left, right)) = pairs.get(head) {
            head += 1;
            if self.is_accepting(left) != other.is_accepting(right) {
                return None;
            }
            for (_, left, right) in zip_rows(self.edges(left), other.edges(right)) {
                let (Some(left), Some(right)) = (left, right) else { return None };
                match images[left.index()] {
                    Some(image) if image == right => {}
                    None if !is_image[right.index()] => {
                        images[left.index()] = Some(right);
                        is_image[right.index()] = true;
                        pairs.push((left, right));
                    }
                    _ => return None,
                }
            }
        }
        Some(pairs)
    }
}

impl Behaviour<'_> {
    /// A shortest word on which the two show different things. They must number their symbols and outputs alike.
    pub fn counterexample(self, other: Behaviour, budget: &Budget) -> Result<Option<Word>, Stopped> {
        let base = self.dfa.state_count();
        let missing = (base + other.dfa.state_count()) as u32;
        budget.spend(missing as usize)?;
        if self.difference_at_start(other).is_some() {
            return Ok(Some(Word::new()));
        }
        let element = |place: Place, base: usize| place.map_or(missing, |state| state.0 + base as u32);
        let mut sets = DisjointSets::new(missing + 1);
        let mut tree = WordTree::with_capacity(0);
        let mut queue = VecDeque::from([(Some(self.dfa.start()), Some(other.dfa.start()), 0)]);
        sets.join(self.dfa.start().0, element(Some(other.dfa.start()), base));
        // Targets that are joined already show the same. The transitions to them need not.
        let has_mealy = self.is_mealy() || other.is_mealy();
        while let Some((ours, theirs, node)) = queue.pop_front() {
            let mut symbols = 0;
            for (symbol, left, right) in zip_rows(row(self.dfa, ours), row(other.dfa, theirs)) {
                symbols += 1;
                let is_new = sets.join(element(left, 0), element(right, base));
                // Testing a pair when it is met, and not when its turn comes, saves the rest of a wide row.
                if (is_new || has_mealy)
                    && self.on_step(ours, symbol, left) != other.on_step(theirs, symbol, right)
                {
                    budget.spend(STEPS_PER_SYMBOL * symbols)?;
                    let child = tree.extend(node, symbol);
                    return Ok(Some(tree.word(child)));
                }
                if is_new {
                    queue.push_back((left, right, tree.extend(node, symbol)));
                }
            }
            budget.spend(STEPS_PER_SYMBOL * symbols)?;
        }
        Ok(None)
    }

    /// What the two show before any symbol, if both show something and it differs.
    pub(crate) fn difference_at_start(self, other: Behaviour) -> Option<[Observation; 2]> {
        let ours = self.at(Some(self.dfa.start()))?;
        let theirs = other.at(Some(other.dfa.start()))?;
        (ours != theirs).then_some([ours, theirs])
    }
}

/// Union by rank, with path halving.
pub(crate) struct DisjointSets {
    parents: Vec<u32>,
    ranks: Vec<u8>,
}

impl DisjointSets {
    pub(crate) fn new(count: u32) -> Self {
        Self { parents: (0..count).collect(), ranks: vec![0; count as usize] }
    }

    /// Adds elements, each in a set of its own, until there are `count`.
    pub(crate) fn grow_to(&mut self, count: usize) {
        self.parents.extend(self.parents.len() as u32..count as u32);
        self.ranks.resize(count, 0);
    }

    fn root(&mut self, element: u32) -> usize {
        let mut element = element as usize;
        while self.parents[element] as usize != element {
            self.parents[element] = self.parents[self.parents[element] as usize];
            element = self.parents[element] as usize;
        }
        element
    }

    /// Whether the two were apart until now.
    pub(crate) fn join(&mut self, first: u32, second: u32) -> bool {
        let mut high = self.root(first);
        let mut low = self.root(second);
        if high == low {
            return false;
        }
        if self.ranks[high] < self.ranks[low] {
            std::mem::swap(&mut high, &mut low);
        }
        self.parents[low] = high as u32;
        self.ranks[high] += u8::from(self.ranks[low] == self.ranks[high]);
        true
    }
}
