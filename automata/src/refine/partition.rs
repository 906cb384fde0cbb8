//! A partition whose blocks split in time proportional to the marked states (Valmari and Lehtinen, 2008).

use std::ops::Range;

use crate::groups::{offsets_of, scatter};
use crate::ids::StateId;

#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    index: u32,
}

/// `states[start..end]`, of which those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

pub(super) struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    pub(super) fn new(block_of: &[u32], block_count: usize) -> Self {
        let mut offsets = offsets_of(block_of.iter().map(|&block| block as usize), block_count);
        let members = block_of.iter().zip(0..).map(|(&block, state)| (block as usize, StateId(state)));
        let states = scatter(&mut offsets, members);
        let mut places = vec![Place::default(); states.len()];
        for (state, index) in states.iter().zip(0..) {
            places[state.index()] = Place { block: block_of[state.index()], index };
        }
        let blocks = offsets.windows(2).map(|ends| Block { start: ends[0], unmarked: ends[0], end: ends[1] });
        Self { states, places, blocks: blocks.collect(), touched: Vec::new() }
    }

    pub(super) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Later splits only shuffle states within this range, so it goes on naming the same set.
    #[inline]
    pub(super) fn range(&self, block: usize) -> Range<u32> {
        self.blocks[block].start..self.blocks[block].end
    }

    #[inline]
    pub(super) fn states(&self, range: Range<u32>) -> &[StateId] {
        &self.states[range.start as usize..range.end as usize]
    }

    /// A state may be marked only once between splits, which determinism ensures.
    #[inline]
    pub(super) fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let front = block.unmarked;
        block.unmarked += 1;
        let displaced = std::mem::replace(&mut self.states[front as usize], state);
        self.states[place.index as usize] = displaced;
        self.places[displaced.index()].index = place.index;
        self.places[state.index()].index = front;
    }

    /// Parts the marked states from the others, and reports the old block for each new one.
    ///
    /// The smaller part gets the new number, except in block 0: its imagined state cannot be marked, so
    /// the marked states always leave. Each state does that once.
    #[inline]
    pub(super) fn split(&mut self, mut on_split: impl FnMut(u32)) {
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[old as usize];
            let mut leaving = start..unmarked;
            let mut staying = unmarked..end;
            if old != 0 && leaving.len() > staying.len() {
                std::mem::swap(&mut leaving, &mut staying);
            }
            self.blocks[old as usize] =
                Block { start: staying.start, unmarked: staying.start, end: staying.end };
            if leaving.is_empty() {
                continue;
            }
            let new = self.blocks.len() as u32;
            self.blocks.push(Block { start: leaving.start, unmarked: leaving.start, end: leaving.end });
            for index in leaving {
                self.places[self.states[index as usize].index()].block = new;
            }
            on_split(old);
        }
    }

    pub(super) fn into_block_of(self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }
}
