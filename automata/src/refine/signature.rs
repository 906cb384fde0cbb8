//! A state's signature is the block that each symbol leads it to. Comparing signatures is exact: this is
//! where a partition that was guessed from hashes is confirmed, or mended. These are Moore's rounds, cut off
//! after O(n + m) work.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use super::Blocks;
use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::ids::{NONE, StateId};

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
    index: HashTable<Entry>,
    seed: Seed,
}

/// Random, so that no file can be made to collide.
struct Seed(u64);

impl Default for Seed {
    fn default() -> Self {
        Self(foldhash::fast::RandomState::default().hash_one(0))
    }
}

/// The hash is kept, so that growing the table and most comparisons read no signature.
struct Entry {
    hash: u32,
    start: u32,
    end: u32,
    number: u32,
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
        let stir = |hash: u64, word: u64| {
            let wide = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            wide as u64 ^ (wide >> 64) as u64
        };
        let hash = moves.fold(stir(self.seed.0, tag.into()), |hash, (symbol, block)| {
            self.words.extend([symbol, block]);
            stir(hash, u64::from(symbol) << 32 | u64::from(block))
        }) as u32;
        let words = &self.words;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |entry: &Entry| {
            entry.hash == hash && words[entry.start as usize..entry.end as usize].iter().eq(&words[start..])
        };
        if let Some(&Entry { number, .. }) = self.index.find(widen(hash), is_same) {
            self.words.truncate(start);
            return number;
        }
        let number = self.index.len() as u32;
        let entry = Entry { hash, start: start as u32, end: words.len() as u32, number };
        self.index.insert_unique(widen(hash), entry, |entry| widen(entry.hash));
        number
    }
}

/// Runs Moore's rounds on the states that share a block, for as long as that is cheap. Returns whether the
/// partition is stable. `blocks` must agree with the colours, and keep equivalent states together.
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
        let block_of = &blocks.block_of;
        let mut signatures = Signatures::default();
        let mut leavers = Vec::new();
        let mut work = 0;
        for &state in &followers {
            let block = block_of[state.index()];
            let mut own = moves(dfa, state, block_of);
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
            if block == models.len() {
                models.push(state.0);
            }
        }
        blocks.count = models.len();
        followers.retain(|state| models[blocks.block_of[state.index()] as usize] != state.0);
    }
    Ok(false)
}
