//! Whether two DFAs accept the same words, or are the same up to the numbers of their states.
//!
//! Equivalence is Hopcroft and Karp's union–find (1971), taken breadth first: nearly linear, with no product
//! built. Isomorphism is one search of both automata in step, O(n + m).

use std::collections::VecDeque;

use crate::access::WordTree;
use crate::budget::{Budget, Stopped, uncancelled};
use crate::dfa::{Dfa, accepts_at, row, zip_rows};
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
        let missing = (self.state_count() + other.state_count()) as u32;
        budget.spend(missing as usize)?;
        let element =
            |state: Option<StateId>, base: usize| state.map_or(missing, |state| state.0 + base as u32);
        let mut sets = DisjointSets::new(missing + 1);
        let mut tree = WordTree::with_capacity(0);
        let mut queue = VecDeque::from([(Some(self.start()), Some(other.start()), 0)]);
        sets.join(self.start().0, element(Some(other.start()), self.state_count()));
        if self.is_accepting(self.start()) != other.is_accepting(other.start()) {
            return Ok(Some(Word::new()));
        }
        while let Some((left, right, node)) = queue.pop_front() {
            let mut symbols = 0;
            for (symbol, left, right) in zip_rows(row(self, left), row(other, right)) {
                symbols += 1;
                if !sets.join(element(left, 0), element(right, self.state_count())) {
                    continue;
                }
                let child = tree.extend(node, symbol);
                // Testing a pair when it is met, and not when its turn comes, saves the rest of a wide row.
                if accepts_at(self, left) != accepts_at(other, right) {
                    budget.spend(STEPS_PER_SYMBOL * symbols)?;
                    return Ok(Some(tree.word(child)));
                }
                queue.push_back((left, right, child));
            }
            budget.spend(STEPS_PER_SYMBOL * symbols)?;
        }
        Ok(None)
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
