//! Guesses the classes by Moore's rounds on hashes, which read memory in order and need no reversed edges.
//!
//! A state's hash depends only on what it shows on each word, and is zero if it rejects all. So equivalent
//! states are never parted: a collision, or too few rounds, can only leave blocks that are still to be split.
//!
//! Most automata fall apart within a few rounds. Counters and long cycles take a round for each state, so
//! there the hashes are taken along whole runs of one symbol at once. A round is O(n + m), and their number
//! is bounded.

use hashbrown::HashTable;

use super::{Blocks, runs};
use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId};

const MOST_ROUNDS: usize = 48;
/// Rounds that add less than a quarter to the number of blocks, and hardly more than the round before.
const MOST_SLOW_ROUNDS: usize = 5;
/// With two bits for each state, distinct hashes set 787 bits for every 1,000 states. At this many, the few
/// states that still share a hash are cheaper to compare than another round is.
const NEARLY_ALL_PER_MILLE: usize = 770;
/// Below this, starting a thread for each round costs more than it saves.
const FEWEST_EDGES_FOR_TWO_THREADS: usize = 150_000;

/// Scrambles a sum, keeping zero at zero.
#[inline]
fn mix(value: u64) -> u32 {
    ((value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// An odd multiplier for each symbol.
fn weights(dfa: &Dfa) -> Vec<u64> {
    let weight = |symbol: SymbolId| {
        u64::from(mix(u64::from(symbol.0) + 1)) << 32 | u64::from(mix(!u64::from(symbol.0))) | 1
    };
    dfa.symbols().map(weight).collect()
}

pub(super) fn guess(dfa: &Dfa, colours: Blocks, budget: &Budget) -> Result<Blocks, Stopped> {
    let weights = weights(dfa);
    let mut hashes = colours.block_of.clone();
    let mut earlier = vec![0; hashes.len()];
    let mut census = Census::new(hashes.len(), 2);
    let sum = |state: StateId, hashes: &[u32]| {
        let terms = dfa
            .edges(state)
            .iter()
            .map(|edge| weights[edge.symbol.index()].wrapping_mul(hashes[edge.target.index()].into()));
        terms.fold(hashes[state.index()].into(), u64::wrapping_add)
    };
    let round = |hashes: &mut Vec<u32>, earlier: &mut Vec<u32>| {
        fill(earlier, dfa.edge_count(), |state| mix(sum(state, hashes)));
        std::mem::swap(hashes, earlier);
    };
    // With one symbol, a state's run is all there is to know about it.
    let mut follows_runs = dfa.symbol_count() == 1;
    let mut distinct = 1;
    let mut growth = usize::MAX;
    let mut slow_rounds = 0;
    let most_rounds = if follows_runs { 0 } else { MOST_ROUNDS };
    for _ in 0..most_rounds {
        budget.check_cancelled()?;
        round(&mut hashes, &mut earlier);
        let before = distinct;
        let last_growth = growth;
        distinct = census.count(&hashes);
        growth = distinct.saturating_sub(before);
        // Less than one part in 256 may be noise from collisions. It may also be one difference that is starting
        // to spread, as after an edit, so it must happen twice.
        if growth.max(last_growth) <= before / 256 || distinct * 1000 >= hashes.len() * NEARLY_ALL_PER_MILLE {
            break;
        }
        let is_spreading = growth > last_growth.saturating_add(last_growth / 4);
        if growth <= (before / 4).max(1) && !is_spreading {
            slow_rounds += 1;
        }
        if slow_rounds > MOST_SLOW_ROUNDS {
            follows_runs = distinct < hashes.len() / 4;
            break;
        }
    }
    if follows_runs {
        runs::hash_along(dfa, &mut hashes);
        round(&mut hashes, &mut earlier);
    }
    let repeats = Census::new(hashes.len(), 8).repeats(&hashes);
    // A key is the last two hashes, since among a million states 32 bits would collide.
    Ok(group(colours, &hashes, &earlier, &repeats))
}

/// Sets each state's entry, on two threads if there is enough `work` and a thread can be had.
fn fill(entries: &mut [u32], work: usize, entry: impl Fn(StateId) -> u32 + Sync) {
    let fill_from = |part: &mut [u32], first: usize| {
        part.iter_mut().zip(first as u32..).for_each(|(slot, state)| *slot = entry(StateId(state)));
    };
    let middle = entries.len() / 2;
    let (low, high) = entries.split_at_mut(middle);
    let is_shared = std::thread::scope(|scope| {
        let is_shared = work >= FEWEST_EDGES_FOR_TWO_THREADS
            && std::thread::Builder::new().spawn_scoped(scope, || fill_from(high, middle)).is_ok();
        fill_from(low, 0);
        is_shared
    });
    if !is_shared {
        fill_from(&mut entries[middle..], middle);
    }
}

/// A bit for each range of hashes: small enough to stay in the cache, where a table of them would not.
#[derive(Clone)]
struct Census(Vec<u64>);

impl Census {
    fn new(hash_count: usize, bits_for_each: usize) -> Self {
        Self(vec![0; (hash_count * bits_for_each).div_ceil(64).max(64)])
    }

    #[inline]
    fn place(&self, hash: u32) -> (usize, u64) {
        let word = (u64::from(hash) * self.0.len() as u64) >> 32;
        (word as usize, 1 << (hash % 64))
    }

    /// Grows with the number of distinct hashes.
    fn count(&mut self, hashes: &[u32]) -> usize {
        self.0.fill(0);
        for &hash in hashes {
            let (word, bit) = self.place(hash);
            self.0[word] |= bit;
        }
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The ranges that more than one of `hashes` falls into.
    fn repeats(&mut self, hashes: &[u32]) -> Self {
        let mut repeats = self.clone();
        for &hash in hashes {
            let (word, bit) = self.place(hash);
            repeats.0[word] |= self.0[word] & bit;
            self.0[word] |= bit;
        }
        repeats
    }

    #[inline]
    fn has(&self, hash: u32) -> bool {
        let (word, bit) = self.place(hash);
        self.0[word] & bit != 0
    }
}

/// A block for each key. The colour is part of the key itself, so that no collision can mix it.
fn group(mut colours: Blocks, high: &[u32], low: &[u32], repeats: &Census) -> Blocks {
    let mut table: HashTable<([u32; 2], u32)> = HashTable::new();
    let spread = |[high, low]: [u32; 2]| {
        (u64::from(low) << 32 | u64::from(high)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26)
    };
    let mut count = 1;
    let colour_bits = colours.count.next_power_of_two().ilog2();
    let mut block = |high: u32, low: u32, colour: u32| {
        let key = [high, (u64::from(low) << colour_bits) as u32 | colour];
        if key == [0, 0] {
            return 0;
        }
        let mut block = count;
        if repeats.has(high) {
            let entry = table.entry(spread(key), |entry| entry.0 == key, |entry| spread(entry.0));
            block = entry.or_insert((key, count)).get().1;
        }
        count += u32::from(block == count);
        block
    };
    for ((&high, &low), colour) in high.iter().zip(low).zip(&mut colours.block_of) {
        *colour = block(high, low, *colour);
    }
    Blocks { block_of: colours.block_of, count: count as usize }
}
