//! The ways to find which states are equivalent. All are exact, and in all of them block 0 holds the dead
//! states, together with the imagined state that every missing transition leads to.
//!
//! [`layered`] alone would do, in O(m log n), but it jumps about in memory. The others are several times
//! faster on the automata that they suit, and cost at most a constant factor where they do not.

mod acyclic;
mod colours;
mod hashed;
pub(crate) mod layered;
mod partition;
mod runs;
mod signature;

pub(crate) use self::colours::colours;
use crate::behaviour::Behaviour;
use crate::budget::{Budget, Stopped};

/// Each state's block, and a bound on the blocks' numbers.
pub(crate) struct Blocks {
    pub block_of: Vec<u32>,
    pub count: usize,
}

pub(crate) fn coarsest(behaviour: Behaviour, budget: &Budget) -> Result<Blocks, Stopped> {
    let dfa = behaviour.dfa;
    let colours = colours(behaviour);
    if let Some(blocks) = acyclic::blocks(dfa, &colours.block_of) {
        return Ok(blocks);
    }
    let mut blocks = hashed::guess(dfa, colours, budget)?;
    if signature::settle(dfa, &mut blocks, budget)? {
        return Ok(blocks);
    }
    layered::refine(dfa, blocks, budget, |_, _| ())
}
