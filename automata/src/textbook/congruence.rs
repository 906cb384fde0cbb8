//! Judges a proposed partition of the states as a Myhill–Nerode relation (Kozen, lecture 15).
//!
//! Each state is compared with the first of its block, symbol by symbol: O(n · symbols), given the classes.

use crate::classes::Classes;
use crate::dfa::{Dfa, zip_rows};
use crate::ids::{StateId, SymbolId};

/// Each field is a counterexample, so `None` means yes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// Two states of one block that a symbol leads into different blocks.
    pub not_congruent: Option<(StateId, StateId, SymbolId)>,
    /// An accepting and a rejecting state of one block.
    pub mixes_acceptance: Option<(StateId, StateId)>,
    /// Two equivalent states in different blocks.
    pub too_fine: Option<(StateId, StateId)>,
    /// Two states of one block that are not equivalent.
    pub too_coarse: Option<(StateId, StateId)>,
}

/// `blocks` must be disjoint and not empty.
///
/// The words that run into a missing transition are a block of their own. They join a block of dead states
/// instead if the partition needs that and no transition leaves the block, as none leaves theirs.
pub fn judge(dfa: &Dfa, classes: &Classes, blocks: &[Vec<StateId>]) -> Verdict {
    let mut block_of = vec![None; dfa.state_count()];
    for (index, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| block_of[state.index()] = Some(index));
    }
    let pairs = || blocks.iter().flat_map(|block| block[1..].iter().map(|&state| (block[0], state)));
    let is_trap = |&block: &usize| {
        let stays = |state| dfa.edges(state).iter().all(|edge| block_of[edge.target.index()] == Some(block));
        blocks[block].iter().all(|&state| classes.is_dead(state) && stays(state))
    };
    let mut all_moves = pairs().flat_map(|(first, second)| zip_rows(dfa.edges(first), dfa.edges(second)));
    let target_beside_missing = all_moves.find_map(|(_, left, right)| left.xor(right));
    let dead_block = target_beside_missing.and_then(|target| block_of[target.index()]).filter(is_trap);
    // A state outside all blocks is a block of its own.
    let place = |state: Option<StateId>| match state {
        Some(state) => Some(block_of[state.index()].unwrap_or(blocks.len() + state.index())),
        None => dead_block,
    };
    let not_congruent = pairs().find_map(|(first, second)| {
        let mut moves = zip_rows(dfa.edges(first), dfa.edges(second));
        moves
            .find(|&(_, left, right)| place(left) != place(right))
            .map(|(symbol, ..)| (first, second, symbol))
    });
    let mixed = pairs().find(|&(first, second)| dfa.is_accepting(first) != dfa.is_accepting(second));
    let mut first_of_class = vec![None; classes.count()];
    let too_fine = blocks.iter().flatten().find_map(|&state| {
        let first = *first_of_class[classes.class_of(state).index()].get_or_insert(state);
        (place(Some(first)) != place(Some(state))).then_some((first, state))
    });
    Verdict {
        not_congruent,
        mixes_acceptance: mixed
            .map(|(one, other)| if dfa.is_accepting(one) { (one, other) } else { (other, one) }),
        too_fine,
        too_coarse: pairs().find(|&(first, second)| !classes.equivalent(first, second)),
    }
}
