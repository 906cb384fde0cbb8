//! The blocks that a partition's spelling names.

use nerode_automata::StateId;
use nerode_syntax::display::{code, list};
use nerode_syntax::{Refusal, partition_blocks};

use crate::analysis::Facts;
use crate::reports::find_state;

/// The blocks of `spelled`. They must hold every reachable state.
pub(super) fn blocks(facts: Facts, spelled: &str) -> Result<Vec<Vec<StateId>>, Refusal> {
    let machine = facts.machine;
    let mut is_placed = vec![false; machine.states.len()];
    let mut blocks = Vec::new();
    for block in partition_blocks(spelled, &machine.states)? {
        let mut states = Vec::new();
        for name in block {
            let state = find_state(machine, &name)?;
            if std::mem::replace(&mut is_placed[state.index()], true) {
                return Err(Refusal(format!("the partition has {} twice", code(&name))));
            }
            states.push(state);
        }
        blocks.push(states);
    }
    let left_out: Vec<StateId> = facts
        .automaton()
        .states()
        .filter(|&state| facts.is_reachable(state) && !is_placed[state.index()])
        .collect();
    match left_out.as_slice() {
        [] => Ok(blocks),
        _ => Err(Refusal(format!(
            "the partition leaves out {}",
            list(left_out.iter().map(|&state| code(machine.state(state))), 8)
        ))),
    }
}
