//! The Myhill–Nerode classes of a DFA's states.
//!
//! Partition refinement finds them in O(m log n), by Hopcroft's algorithm at worst; `refine` has the faster
//! ways that are tried first. Here they only get their numbers.

use crate::behaviour::Behaviour;
use crate::budget::{Budget, Stopped, uncancelled};
use crate::dfa::Dfa;
use crate::ids::{ClassId, NONE, StateId};
use crate::refine::{self, Blocks};

/// Which states accept the same words. It covers every state, reachable or not.
///
/// Classes are numbered from 1 in the order of their first members; 0 is [`ClassId::DEAD`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    class_of: Vec<u32>,
    count: usize,
}

impl Classes {
    /// Finds the classes in O(m log n).
    pub fn new(dfa: &Dfa) -> Self {
        uncancelled(|budget| Self::within(dfa, budget))
    }

    /// Like [`Classes::new`], but stops when the budget's flag is raised.
    pub fn within(dfa: &Dfa, budget: &Budget) -> Result<Self, Stopped> {
        Self::of(dfa.into(), budget)
    }

    /// Which states show the same on every word. With outputs, none is dead.
    #[doc(hidden)]
    pub fn of(behaviour: Behaviour, budget: &Budget) -> Result<Self, Stopped> {
        refine::coarsest(behaviour, budget).map(Self::renumbered)
    }

    /// Makes the numbers independent of how the blocks were found.
    fn renumbered(Blocks { block_of: mut class_of, count: block_count }: Blocks) -> Self {
        let mut numbers = vec![NONE; block_count];
        numbers[0] = 0;
        let mut count = 1;
        for class in &mut class_of {
            let number = &mut numbers[*class as usize];
            if *number == NONE {
                *number = count;
                count += 1;
            }
            *class = *number;
        }
        Self { class_of, count: count as usize }
    }

    /// The class of `state`.
    #[inline]
    pub fn class_of(&self, state: StateId) -> ClassId {
        ClassId(self.class_of[state.index()])
    }

    /// The number of classes, counting [`ClassId::DEAD`] whether or not it has a member.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether the two states accept the same words.
    pub fn equivalent(&self, first: StateId, second: StateId) -> bool {
        self.class_of(first) == self.class_of(second)
    }

    /// Whether `state` accepts no word.
    #[inline]
    pub fn is_dead(&self, state: StateId) -> bool {
        self.class_of(state) == ClassId::DEAD
    }
}
