//! The partition that refinement starts from: what a state shows by itself, before its targets matter.

use super::Blocks;
use super::signature::Signatures;
use crate::behaviour::{Behaviour, OutputKind};

/// Each state's colour. Only a rejecting state has 0, the colour of where a missing transition leads.
pub(crate) fn colours(Behaviour { dfa, outputs }: Behaviour) -> Blocks {
    let Some(outputs) = outputs else {
        return Blocks {
            block_of: dfa.accepting.iter().map(|&accepts| u32::from(accepts)).collect(),
            count: 2,
        };
    };
    let block_of: Vec<u32> = match outputs.kind() {
        OutputKind::Moore => outputs.all().iter().map(|output| output.0 + 1).collect(),
        OutputKind::Mealy => {
            let mut rows = Signatures::default();
            let colour = |state| {
                let row = dfa.edges(state).iter().zip(outputs.of_edges(dfa, state));
                rows.number_of(0, row.map(|(edge, output)| (edge.symbol.0, output.0))) + 1
            };
            dfa.states().map(colour).collect()
        }
    };
    let count = block_of.iter().max().map_or(0, |&highest| highest as usize) + 1;
    Blocks { block_of, count }
}
