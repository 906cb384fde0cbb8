//! The subset construction, over the reachable subsets only (Rabin and Scott, 1959).

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::{Budget, Dfa, Edge, Nfa, StateId, Stopped, SymbolId};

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

    fn count(&self) -> usize {
        self.offsets.len() - 1
    }
}

impl Nfa {
    /// A DFA for the same language, numbered breadth first. The empty set is left out unless it is the start.
    ///
    /// ```
    /// use nerode_automata::{Budget, NfaBuilder, StateId, SymbolId};
    ///
    /// // The words that end in `a`.
    /// let ([p, q], [a, b]) = ([0, 1].map(StateId), [0, 1].map(SymbolId));
    /// let mut builder = NfaBuilder::new();
    /// builder.add_start(p);
    /// builder.add_accepting(q);
    /// for (symbol, target) in [(a, p), (b, p), (a, q)] {
    ///     builder.add_edge(p, symbol, target);
    /// }
    /// let (dfa, subsets) = builder.build(2, 2).determinize(&Budget::default())?;
    ///
    /// let end = dfa.walk(dfa.start(), &[b, a]).expect("no transition is missing");
    /// assert_eq!(subsets.members(end), [p, q]);
    /// # Ok::<(), nerode_automata::Stopped>(())
    /// ```
    pub fn determinize(&self, budget: &Budget) -> Result<(Dfa, Subsets), Stopped> {
        self.determinize_from(self.starts(), budget)
    }

    /// Like [`Nfa::determinize`], for the words accepted from `starts`.
    pub fn determinize_from(&self, starts: &[StateId], budget: &Budget) -> Result<(Dfa, Subsets), Stopped> {
        let mut table = SubsetTable::new(self);
        table.intern(starts.iter().copied());
        let mut dfa = Nfa::by_rows(self.symbol_count());
        let mut edges: Vec<Edge> = Vec::new();
        while dfa.state_count() < table.subsets.count() {
            let members = table.subsets.members(StateId(dfa.state_count() as u32));
            let accepting = members.iter().any(|&member| self.is_accepting(member));
            edges.clear();
            let leaving = members.iter().flat_map(|&member| self.edges(member));
            edges.extend(leaving.filter(|edge| edge.symbol != SymbolId::EPSILON));
            edges.sort_unstable_by_key(|edge| edge.symbol);
            for same in edges.chunk_by(|left, right| left.symbol == right.symbol) {
                dfa.push_edge(same[0].symbol, table.intern(same.iter().map(|edge| edge.target)));
                table.steps += same.len();
                budget
                    .check_size(table.subsets.count(), table.subsets.members.len() + 2 * dfa.edge_count())?;
                budget.check_steps(table.steps)?;
            }
            dfa.finish_state(accepting);
        }
        Ok((Dfa(dfa), table.subsets))
    }
}

struct SubsetTable<'a> {
    nfa: &'a Nfa,
    subsets: Subsets,
    /// The low half of each subset's hash, so that growing the table reads no subset again.
    index: HashTable<(u32, StateId)>,
    hasher: foldhash::fast::RandomState,
    is_member: Vec<bool>,
    steps: usize,
}

impl<'a> SubsetTable<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            subsets: Subsets { offsets: vec![0], members: Vec::new() },
            index: HashTable::new(),
            hasher: foldhash::fast::RandomState::default(),
            is_member: vec![false; nfa.state_count()],
            steps: 0,
        }
    }

    /// The number of the ε-closure of `states`. It is built in place, and taken back if it is not new.
    fn intern(&mut self, states: impl Iterator<Item = StateId>) -> StateId {
        let members = &mut self.subsets.members;
        let from = members.len();
        let mut is_new = |state: StateId| !std::mem::replace(&mut self.is_member[state.index()], true);
        members.extend(states.filter(|&state| is_new(state)));
        self.steps += self.nfa.follow_epsilon(members, from, is_new);
        members[from..].sort_unstable();
        members[from..].iter().for_each(|member| self.is_member[member.index()] = false);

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
