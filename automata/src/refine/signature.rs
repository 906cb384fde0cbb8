//! A state's signature is the block that each symbol leads it to. Comparing signatures is exact: this is
//! where a partition that was guessed from hashes is confirmed, or mended.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use super::Blocks;
use crate::ids::NONE;
use crate::{Budget, Dfa, StateId, Stopped};

/// How often the whole automaton may be compared before Hopcroft's algorithm is the better bet.
const MOST_SWEEPS: usize = 2;
/// Each round also reads a list of candidates, so their number is bounded too.
const MOST_ROUNDS: usize = 64;

/// Each symbol with the block it leads to, except block 0, since that is also where no edge leads.
#[inline]
fn moves<'a>(dfa: &'a Dfa, state: StateId, block_of: &'a [u32]) -> impl Iterator<Item = (u32, u32)> + 'a {
    dfa.edges(state)
        .iter()
        .map(|edge| (edge.symbol.0, block_of[edge.target.index()]))
        .filter(|&(_, block)| block != 0)
}

/// Numbers signatures in the order in which they are first seen.
#[derive(Default)]
pub(super) struct Signatures {
    /// Each is a tag, and then symbols and blocks in turn.
    words: Vec<u32>,
    /// The start and end in `words`, and the number.
    index: HashTable<[u32; 3]>,
    hasher: foldhash::fast::RandomState,
}

impl Signatures {
    pub(super) fn count(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub(super) fn number(&mut self, dfa: &Dfa, state: StateId, tag: u32, block_of: &[u32]) -> u32 {
        self.number_of(tag, moves(dfa, state, block_of))
    }

    #[inline]
    pub(super) fn number_of(&mut self, tag: u32, moves: impl Iterator<Item = (u32, u32)>) -> u32 {
        let start = self.words.len();
        self.words.push(tag);
        moves.for_each(|(symbol, block)| self.words.extend([symbol, block]));
        let (words, new) = (&self.words, &self.words[start..]);
        let spelled = |&[start, end, _]: &[u32; 3]| &words[start as usize..end as usize];
        let hash = self.hasher.hash_one(new);
        if let Some(&[.., number]) = self.index.find(hash, |entry| spelled(entry).iter().eq(new)) {
            self.words.truncate(start);
            return number;
        }
        let entry = [start, words.len(), self.index.len()].map(|value| value as u32);
        self.index.insert_unique(hash, entry, |entry| self.hasher.hash_one(spelled(entry)));
        entry[2]
    }
}

/// Runs Moore's rounds on the states that share a block, for as long as that is cheap. Returns whether the
/// partition is stable. `blocks` must agree with acceptance, and keep equivalent states together.
pub(super) fn settle(dfa: &Dfa, blocks: &mut Blocks, budget: &Budget) -> Result<bool, Stopped> {
    // A block's first member is its model. Block 0 has the imagined state, with no moves.
    let mut models = vec![NONE; blocks.count];
    let is_follower = |state: &StateId| match blocks.block_of[state.index()] as usize {
        0 => true,
        block if models[block] == NONE => {
            models[block] = state.0;
            false
        }
        _ => true,
    };
    let mut followers: Vec<StateId> = dfa.states().filter(is_follower).collect();
    let mut allowance = MOST_SWEEPS * (dfa.state_count() + dfa.edge_count());
    for _ in 0..MOST_ROUNDS {
        budget.check_cancelled()?;
        let (block_of, mut signatures, mut leavers, mut work) =
            (&blocks.block_of, Signatures::default(), Vec::new(), 0);
        for &state in &followers {
            let (block, mut own) = (block_of[state.index()], moves(dfa, state, block_of));
            work += 1 + dfa.edges(state).len();
            let model = StateId(models[block as usize]);
            let is_alike = if block == 0 {
                own.next().is_none()
            } else {
                work += dfa.edges(model).len().saturating_sub(dfa.edges(state).len());
                own.eq(moves(dfa, model, block_of))
            };
            if !is_alike {
                leavers.push((state, signatures.number(dfa, state, block, block_of)));
            }
            if work > allowance {
                return Ok(false);
            }
        }
        if leavers.is_empty() {
            return Ok(true);
        }
        allowance -= work;
        for (state, number) in leavers {
            let block = blocks.count + number as usize;
            blocks.block_of[state.index()] = block as u32;
            models.extend((block == models.len()).then_some(state.0));
        }
        blocks.count = models.len();
        followers.retain(|state| models[blocks.block_of[state.index()] as usize] != state.0);
    }
    Ok(false)
}
