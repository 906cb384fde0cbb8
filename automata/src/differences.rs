//! Every place at which two machines first differ: a breadth-first search of their product that never goes on past
//! a difference. It takes a step for each symbol in each pair of states that it reaches.

use crate::access::WordTree;
use crate::behaviour::{Behaviour, Observation, Place};
use crate::budget::{Budget, Stopped};
use crate::dfa::{row, zip_rows};
use crate::ids::{SymbolId, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Where the two are, having shown the same so far.
    pub places: [Place; 2],
    /// `None` if they differ before the first symbol.
    pub symbol: Option<SymbolId>,
    /// Where the symbol leads them.
    pub targets: [Place; 2],
    pub observations: [Observation; 2],
    /// Of its word.
    pub length: usize,
    node: u32,
}

pub struct Differences {
    tree: WordTree,
    list: Vec<Difference>,
}

impl Differences {
    /// The two must number their symbols and their outputs alike.
    pub fn new(first: Behaviour, second: Behaviour, budget: &Budget) -> Result<Self, Stopped> {
        let mut found = Self { tree: WordTree::with_capacity(0), list: Vec::new() };
        // The product of two equivalent machines can be far larger than both.
        if first.counterexample(second, budget)?.is_none() {
            return Ok(found);
        }
        let starts = [Some(first.dfa.start()), Some(second.dfa.start())];
        if let Some(observations) = first.difference_at_start(second) {
            let difference = Difference {
                places: starts,
                symbol: None,
                targets: starts,
                observations,
                length: 0,
                node: 0,
            };
            found.list.push(difference);
            return Ok(found);
        }
        let mut seen = foldhash::HashSet::from_iter([starts]);
        let mut queue = std::collections::VecDeque::from([(starts, 0, 1)]);
        let mut steps = 0;
        while let Some((places, node, length)) = queue.pop_front() {
            for (symbol, one, other) in zip_rows(row(first.dfa, places[0]), row(second.dfa, places[1])) {
                steps += 1;
                let targets = [one, other];
                let observations =
                    [first.on_step(places[0], symbol, one), second.on_step(places[1], symbol, other)];
                if observations[0] != observations[1] {
                    found.list.push(Difference {
                        places,
                        symbol: Some(symbol),
                        targets,
                        observations,
                        length,
                        node,
                    });
                } else if seen.insert(targets) {
                    queue.push_back((targets, found.tree.extend(node, symbol), length + 1));
                }
            }
            budget.check_size(seen.len().max(found.list.len()), steps)?;
        }
        Ok(found)
    }

    /// Shortest word first, and then in the order of the symbols.
    pub fn all(&self) -> &[Difference] {
        &self.list
    }

    /// The first word that shows it.
    pub fn word(&self, difference: &Difference) -> Word {
        let mut word = self.tree.word(difference.node);
        word.extend(difference.symbol);
        word
    }
}
