//! Running many or long words through one automaton.
//!
//! An NFA's sets of states and the moves between them are remembered as they are met: a subset construction
//! on demand. A move that was made before costs one look-up, however large its sets.

use crate::budget::{Budget, Stopped};
use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;
use crate::subsets::SubsetTable;

/// Past this many members and moves, all that is remembered is dropped.
const MOST_REMEMBERED: usize = 1 << 21;
/// What a new move costs a shared budget, and each state or edge that it looks at.
const STEPS_PER_MOVE: usize = 32;
pub(crate) const STEPS_PER_MEMBER: usize = 4;
const START: StateId = StateId(0);

/// How far a word gets.
#[derive(Clone, Copy, Debug)]
pub struct RunEnd<'a> {
    /// The symbols that were read. If those are not all, the next one has no transition.
    pub read: usize,
    /// Where the automaton can be after them, in order.
    pub states: &'a [StateId],
    /// Whether the whole word is accepted.
    pub is_accepted: bool,
}

/// Runs words from the start of one automaton.
pub struct Runner<'a>(Kind<'a>);

enum Kind<'a> {
    Dfa { dfa: &'a Dfa, end: [StateId; 1] },
    Nfa(Box<KnownMoves<'a>>),
}

impl<'a> Runner<'a> {
    /// A word takes linear time, and costs the budget nothing.
    pub fn of_dfa(dfa: &'a Dfa) -> Self {
        Self(Kind::Dfa { dfa, end: [dfa.start()] })
    }

    /// A word costs the budget the moves that were not made before.
    pub fn of_nfa(nfa: &'a Nfa) -> Self {
        let table = SubsetTable::new(nfa);
        let mut known = KnownMoves { nfa, table, accepts: Vec::new(), moves: foldhash::HashMap::default() };
        known.intern(nfa.starts());
        Self(Kind::Nfa(Box::new(known)))
    }

    /// Reads as much of `word` as has a run.
    pub fn run(&mut self, word: &[SymbolId], budget: &Budget) -> Result<RunEnd<'_>, Stopped> {
        self.trace(word, budget, |_| Ok(()))
    }

    /// Like [`Runner::run`], and shows `visit` the states after each prefix that has a run, ε first.
    pub fn trace(
        &mut self,
        word: &[SymbolId],
        budget: &Budget,
        mut visit: impl FnMut(&[StateId]) -> Result<(), Stopped>,
    ) -> Result<RunEnd<'_>, Stopped> {
        let mut at = self.start();
        let mut read = 0;
        visit(self.states(at))?;
        for &symbol in word {
            budget.check_cancelled()?;
            let next = match &mut self.0 {
                Kind::Dfa { dfa, .. } => dfa.next(at, symbol),
                Kind::Nfa(known) => known.next(&mut at, symbol, budget)?,
            };
            let Some(next) = next else { break };
            at = next;
            read += 1;
            visit(self.states(at))?;
        }
        let is_accepted = read == word.len() && self.accepts(at);
        Ok(RunEnd { read, states: self.states(at), is_accepted })
    }

    fn start(&self) -> StateId {
        match &self.0 {
            Kind::Dfa { dfa, .. } => dfa.start(),
            Kind::Nfa(_) => START,
        }
    }

    fn accepts(&self, at: StateId) -> bool {
        match &self.0 {
            Kind::Dfa { dfa, .. } => dfa.is_accepting(at),
            Kind::Nfa(known) => known.accepts[at.index()],
        }
    }

    fn states(&mut self, at: StateId) -> &[StateId] {
        match &mut self.0 {
            Kind::Dfa { end, .. } => {
                *end = [at];
                end
            }
            Kind::Nfa(known) => known.table.subsets.members(at),
        }
    }
}

/// The part of the subset automaton that words have met. The start's set is always [`START`].
struct KnownMoves<'a> {
    nfa: &'a Nfa,
    table: SubsetTable<'a>,
    accepts: Vec<bool>,
    moves: foldhash::HashMap<(StateId, SymbolId), Option<StateId>>,
}

impl KnownMoves<'_> {
    /// Making room gives the set `from` a new number.
    fn next(
        &mut self,
        from: &mut StateId,
        symbol: SymbolId,
        budget: &Budget,
    ) -> Result<Option<StateId>, Stopped> {
        if let Some(&known) = self.moves.get(&(*from, symbol)) {
            return Ok(known);
        }
        budget.spend(STEPS_PER_MOVE)?;
        self.table.steps = 0;
        if self.table.subsets.members_in_all() + self.moves.len() > MOST_REMEMBERED {
            *from = self.forget_all_but(*from);
        }
        let members = self.table.subsets.members(*from);
        let mut targets = Vec::with_capacity(members.len());
        for &member in members {
            targets.extend(self.nfa.edges_on(member, symbol).iter().map(|edge| edge.target));
        }
        self.table.steps += members.len();
        let next = if targets.is_empty() { None } else { Some(self.intern(&targets)) };
        self.moves.insert((*from, symbol), next);
        budget.spend(STEPS_PER_MEMBER * self.table.steps)?;
        Ok(next)
    }

    fn intern(&mut self, states: &[StateId]) -> StateId {
        let set = self.table.intern(states.iter().copied());
        if set.index() == self.accepts.len() {
            let members = self.table.subsets.members(set);
            self.accepts.push(members.iter().any(|&member| self.nfa.is_accepting(member)));
        }
        set
    }

    fn forget_all_but(&mut self, set: StateId) -> StateId {
        let members = self.table.subsets.members(set).to_vec();
        self.table.clear();
        self.accepts.clear();
        self.moves.clear();
        self.intern(self.nfa.starts());
        self.intern(&members)
    }
}
