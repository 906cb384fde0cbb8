//! For each class, a few words that tell it from all the others.
//!
//! They come from a splitting tree. Each node has a shortest word that parts some of its classes, and a child for
//! each answer to it. A class's words are those on its way from the root, so any two classes share the word that
//! parts them: the identifiers are harmonized (Luo, Petrenko and von Bochmann, 1995).

use crate::behaviour::{Behaviour, Observation, Place};
use crate::budget::{Budget, Stopped};
use crate::ids::{NONE, Word};
use crate::separator::Separator;

struct Node {
    parent: u32,
    word: Word,
}

pub(super) struct Identifiers {
    nodes: Vec<Node>,
    /// For each of the places, the node that parts it from the last of the others.
    lowest: Vec<u32>,
}

impl Identifiers {
    /// No two of `places` may be equivalent.
    pub fn new(behaviour: Behaviour, places: &[Place], budget: &Budget) -> Result<Self, Stopped> {
        let separator = Separator::of(behaviour, budget)?;
        let mut tree = Self { nodes: Vec::new(), lowest: vec![NONE; places.len()] };
        let mut blocks: Vec<Vec<usize>> = vec![(0..places.len()).collect()];
        let mut steps = 0usize;
        while let Some(block) = blocks.pop() {
            let first = places[block[0]];
            // If any two members part in some round, one of them parts from the first by then.
            let others = block[1..].iter().map(|&member| places[member]);
            let Some(other) = others.min_by_key(|&other| separator.round_of_parting(first, other)) else {
                continue;
            };
            let word = separator.word_between(behaviour, first, other);
            steps = steps.saturating_add(block.len().saturating_mul(word.len() + 1));
            budget.check_size(0, steps)?;
            let mut answers: Vec<_> =
                block.iter().map(|&member| (answer(behaviour, places[member], &word), member)).collect();
            answers.sort_unstable();
            for same in answers.chunk_by(|one, other| one.0 == other.0) {
                blocks.push(same.iter().map(|&(_, member)| member).collect());
            }
            let mut parent = tree.lowest[block[0]];
            // The outputs on a word include those on its beginning.
            let adds_nothing = |node: &&Node| behaviour.outputs.is_some() && word.starts_with(&node.word);
            while let Some(node) = tree.nodes.get(parent as usize).filter(adds_nothing) {
                parent = node.parent;
            }
            for member in block {
                tree.lowest[member] = tree.nodes.len() as u32;
            }
            tree.nodes.push(Node { parent, word });
        }
        Ok(tree)
    }

    /// The words of the place that has this index.
    pub fn of(&self, index: usize) -> impl Iterator<Item = &Word> {
        let lowest = self.nodes.get(self.lowest[index] as usize);
        std::iter::successors(lowest, |node| self.nodes.get(node.parent as usize)).map(|node| &node.word)
    }
}

/// What a test sees of a word: every output, but of an acceptor only the verdict.
fn answer(behaviour: Behaviour, place: Place, word: &Word) -> Vec<Observation> {
    match behaviour.outputs {
        Some(_) => behaviour.trace(place, word),
        None => Vec::from_iter(behaviour.after(place, word)),
    }
}
