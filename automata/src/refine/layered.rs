//! Hopcroft's refinement, in rounds: O(m log n), partial automata included.
//!
//! Round k splits by the blocks that were new in round k − 1, as they stood when that round ended. Starting
//! from the colours, it therefore parts exactly the states that k symbols first separate, as
//! Moore's algorithm does, but never looks at the larger half (Smetsers, Moerman and Jansen, 2016).

use super::Blocks;
use super::partition::Partition;
use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::graph::{self, Entry};
use crate::ids::{StateId, SymbolId};

/// Refines `blocks`, which must not mix colours, or have any but colour 0 in block 0, until they
/// are stable. `on_split(old, round)` is called for each new block, in the order of their numbers.
pub(crate) fn refine(
    dfa: &Dfa,
    Blocks { block_of, count: block_count }: Blocks,
    budget: &Budget,
    mut on_split: impl FnMut(u32, u32),
) -> Result<Blocks, Stopped> {
    let mut partition = Partition::new(&block_of, block_count);
    // A state that is alone in its block can never be split off, so its edges do not matter.
    let is_shared = |block: u32| block == 0 || partition.range(block as usize).len() > 1;
    let incoming = graph::incoming_from(dfa, dfa.states().filter(|state| is_shared(block_of[state.index()])));
    drop(block_of);
    let mut sources = SourcesBySymbol::new(dfa.symbol_count());
    let mut splitters = Vec::new();
    let mut first_new = 1;
    let mut round = 0;
    while first_new < partition.block_count() {
        round += 1;
        splitters.extend((first_new..partition.block_count()).map(|block| partition.range(block)));
        first_new = partition.block_count();
        for splitter in splitters.drain(..) {
            budget.check_cancelled()?;
            for state in partition.states(splitter) {
                incoming.get(state.index()).iter().for_each(|entry| sources.add(entry));
            }
            while let Some(symbol) = sources.symbols.pop() {
                sources.lists[symbol.index()].drain(..).for_each(|source| partition.mark(source));
                partition.split(|old| on_split(old, round));
            }
        }
    }
    Ok(Blocks { count: partition.block_count(), block_of: partition.into_block_of() })
}

/// Only the symbols that occur are visited, so a large alphabet costs nothing.
struct SourcesBySymbol {
    lists: Vec<Vec<StateId>>,
    symbols: Vec<SymbolId>,
}

impl SourcesBySymbol {
    fn new(symbol_count: usize) -> Self {
        Self { lists: vec![Vec::new(); symbol_count], symbols: Vec::new() }
    }

    #[inline]
    fn add(&mut self, entry: &Entry) {
        let list = &mut self.lists[entry.symbol.index()];
        if list.is_empty() {
            self.symbols.push(entry.symbol);
        }
        list.push(entry.source);
    }
}
