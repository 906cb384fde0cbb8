//! The states of an NFA that accept the same words, and may take each other's place.
//!
//! A subset of the reversed automaton is the set of states that accept some one word (Brzozowski, 1962), so two
//! states accept the same words exactly if they lie in the same subsets. Those can be exponentially many. Past a
//! limit, only the states that are bisimilar are found.

use foldhash::HashMap;

use crate::budget::Budget;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

const MOST_EDGES_REVERSED: usize = 20_000;
const MOST_SUBSETS: usize = 5_000;
/// Counted in the states and edges of all rounds.
const MOST_COMPARED_FOR_BISIMILARITY: usize = 500_000;

impl Nfa {
    /// For each state, the one that it can be merged into: its own edges go, and those that enter it enter that one.
    /// Most states are their own. Any choice of these merges keeps the language. Only states that are `usable` take
    /// part, and a start is never merged away.
    #[doc(hidden)]
    pub fn heirs(&self, usable: impl Fn(StateId) -> bool) -> Vec<StateId> {
        let Some(blocks) = self.blocks_by_language().or_else(|| self.blocks_by_bisimilarity()) else {
            return self.states().collect();
        };
        let block = |state: StateId| blocks[state.index()];
        // One that leads to its like on ε may owe its words to that one.
        let stands_alone = |&state: &StateId| {
            let free = self.edges_on(state, SymbolId::EPSILON);
            usable(state)
                && free.iter().all(|edge| edge.target == state || block(edge.target) != block(state))
        };
        let mut by_block: HashMap<u32, StateId> = HashMap::default();
        for state in self.starts().iter().copied().chain(self.states()).filter(stands_alone) {
            by_block.entry(block(state)).or_insert(state);
        }
        let may_go = |state: StateId| usable(state) && self.starts().binary_search(&state).is_err();
        let heir = |state| by_block.get(&block(state)).copied().filter(|_| may_go(state)).unwrap_or(state);
        self.states().map(heir).collect()
    }

    fn blocks_by_language(&self) -> Option<Vec<u32>> {
        if self.edge_count().max(self.state_count()) > MOST_EDGES_REVERSED {
            return None;
        }
        let (dfa, subsets) = self.reversal().determinize(&Budget::new(MOST_SUBSETS)).ok()?;
        let mut blocks = vec![0u32; self.state_count()];
        // For each block, the last subset that split it, and the block that its members went to.
        let mut splits: Vec<Option<(StateId, u32)>> = vec![None];
        for subset in dfa.states() {
            for member in subsets.members(subset) {
                let block = &mut blocks[member.index()];
                let inside = match splits[*block as usize] {
                    Some((by, inside)) if by == subset => inside,
                    _ => {
                        splits.push(None);
                        splits.len() as u32 - 1
                    }
                };
                splits[*block as usize] = Some((subset, inside));
                *block = inside;
            }
        }
        Some(blocks)
    }

    /// Moore's rounds, with the set of blocks that each symbol leads to.
    fn blocks_by_bisimilarity(&self) -> Option<Vec<u32>> {
        let rounds = MOST_COMPARED_FOR_BISIMILARITY / (self.state_count() + self.edge_count()).max(1);
        let mut blocks: Vec<u32> = self.states().map(|state| u32::from(self.is_accepting(state))).collect();
        let mut count = 0;
        for _ in 0..rounds {
            let mut numbers: HashMap<(u32, Vec<(SymbolId, u32)>), u32> = HashMap::default();
            let mut finer = Vec::with_capacity(blocks.len());
            for state in self.states() {
                let mut moves: Vec<_> =
                    self.edges(state).iter().map(|edge| (edge.symbol, blocks[edge.target.index()])).collect();
                moves.sort_unstable();
                moves.dedup();
                let next = numbers.len() as u32;
                finer.push(*numbers.entry((blocks[state.index()], moves)).or_insert(next));
            }
            if numbers.len() == count {
                return Some(finer);
            }
            count = numbers.len();
            blocks = finer;
        }
        None
    }
}
