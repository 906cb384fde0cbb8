//! Sets of an NFA's states, each stored once and known by its number.
//!
//! The sets lie sorted in one array, under a hash table. Looking one of k members up is O(k log k), plus the ε
//! moves that close it.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::budget::{Budget, Stopped};
use crate::ids::StateId;
use crate::nfa::Nfa;

/// The set of NFA states that each state of a determinized automaton stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    offsets: Vec<u32>,
    members: Vec<StateId>,
}

impl Subsets {
    /// The members of `state`, in order and closed under ε moves.
    pub fn members(&self, state: StateId) -> &[StateId] {
        &self.members[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }

    pub(crate) fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn members_in_all(&self) -> usize {
        self.members.len()
    }
}

pub(crate) struct SubsetTable<'a> {
    nfa: &'a Nfa,
    pub subsets: Subsets,
    /// The low half of each subset's hash, so that growing the table reads no subset again.
    index: HashTable<(u32, StateId)>,
    hasher: foldhash::fast::RandomState,
    is_member: Vec<bool>,
    /// The states and ε moves that it has looked at.
    pub steps: usize,
}

impl<'a> SubsetTable<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            subsets: Subsets { offsets: vec![0], members: Vec::new() },
            index: HashTable::new(),
            hasher: foldhash::fast::RandomState::default(),
            is_member: vec![false; nfa.state_count()],
            steps: 0,
        }
    }

    /// Forgets every set.
    pub fn clear(&mut self) {
        self.subsets.offsets.truncate(1);
        self.subsets.members.clear();
        self.index.clear();
    }

    /// The number of the ε-closure of `states`. It is built in place, and taken back if it is not new.
    pub fn intern(&mut self, states: impl Iterator<Item = StateId>) -> StateId {
        let members = &mut self.subsets.members;
        let from = members.len();
        let mut is_new = |state: StateId| !std::mem::replace(&mut self.is_member[state.index()], true);
        for state in states {
            self.steps += 1;
            if is_new(state) {
                members.push(state);
            }
        }
        self.steps += self.nfa.follow_epsilon(members, from, is_new);
        members[from..].sort_unstable();
        members[from..].iter().for_each(|member| self.is_member[member.index()] = false);
        self.number_last(from)
    }

    /// Adds every set of states as it is, by size and then by its members.
    pub fn add_every_subset(&mut self, budget: &Budget) -> Result<(), Stopped> {
        let states = self.nfa.state_count();
        let count = 2usize.saturating_pow(states as u32);
        budget.check_size(count, (count / 2).saturating_mul(states))?;
        let mut masks: Vec<u32> = (0..count as u32).collect();
        masks.sort_unstable_by_key(|mask| (mask.count_ones(), !mask.reverse_bits()));
        for mask in masks {
            let from = self.subsets.members.len();
            self.subsets.members.extend(self.nfa.states().filter(|state| mask & (1 << state.0) != 0));
            self.number_last(from);
        }
        Ok(())
    }

    /// The number of the set whose members were stored last, from `from` on.
    #[inline]
    fn number_last(&mut self, from: usize) -> StateId {
        let subset = &self.subsets.members[from..];
        let hash = self.hasher.hash_one(subset) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same =
            |&(other, state): &(u32, StateId)| other == hash && self.subsets.members(state) == subset;
        if let Some(&(_, known)) = self.index.find(widen(hash), is_same) {
            self.subsets.members.truncate(from);
            return known;
        }
        let state = StateId(self.subsets.count() as u32);
        self.subsets.offsets.push(self.subsets.members.len() as u32);
        self.index.insert_unique(widen(hash), (hash, state), |&(hash, _)| widen(hash));
        state
    }
}
