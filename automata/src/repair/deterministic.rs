//! The repair of a DFA.
//!
//! A DFA has the reference's language exactly if each reachable state can be given one of the reference's classes
//! so that transitions and acceptance agree. With one transition left open, the rest fixes the class that its
//! target needs. Each place on the run is tried in O(m), and most fail at once.

use foldhash::HashSet;

use super::fault::{Fault, first_fault_with};
use super::{Case, Repair};
use crate::budget::{Budget, Stopped};
use crate::classes::Classes;
use crate::dfa::{Dfa, accepts_at, row, zip_rows};
use crate::ids::{ClassId, StateId, SymbolId};

const STEPS_PER_PAIR: usize = 12;

pub(super) fn search(given: &Dfa, case: Case, work: &Budget) -> Result<Option<Repair>, Stopped> {
    let classes = Classes::within(case.reference, work)?;
    let mut matching = Matching {
        given,
        reference: case.reference,
        classes: &classes,
        images: vec![None; given.state_count()],
        matched: Vec::new(),
        open: None,
        flipped: None,
        work,
    };
    let mut places = Vec::new();
    let mut end = Some(given.start());
    for &symbol in case.counterexample {
        let Some(state) = end else { break };
        places.push((state, symbol));
        end = given.next(state, symbol);
    }
    if let Some(state) = end
        && matching.holds_with(None, Some(state))?
    {
        return Ok(Some(Repair::Acceptance { state, accepts: !given.is_accepting(state) }));
    }
    // On a long run there is not work enough for every place, so the likeliest go first.
    let likeliest = match first_fault_with(given, case, &classes, work)? {
        Fault::Confusion { prefix, .. } => places.get(prefix.len() - 1).copied(),
        _ => None,
    };
    let mut tried = HashSet::default();
    for (state, symbol) in likeliest.into_iter().chain(places.into_iter().rev()) {
        if tried.insert((state, symbol))
            && matching.holds_with(Some((state, symbol)), None)?
            && let Some(new) = matching.target_for(state, symbol)?
        {
            return Ok(Some(Repair::Transition { state, symbol, old: given.next(state, symbol), new }));
        }
    }
    Ok(None)
}

/// `None` for a dead state, and for the place that a missing transition leads to.
pub(super) fn live_class(classes: &Classes, state: Option<StateId>) -> Option<ClassId> {
    state.filter(|&state| !classes.is_dead(state)).map(|state| classes.class_of(state))
}

struct Matching<'a> {
    given: &'a Dfa,
    reference: &'a Dfa,
    classes: &'a Classes,
    /// For each matched state, where the same word leads the reference.
    images: Vec<Option<Option<StateId>>>,
    /// In the order in which they were matched.
    matched: Vec<StateId>,
    /// The transition that is not followed.
    open: Option<(StateId, SymbolId)>,
    /// The state whose acceptance counts as the opposite.
    flipped: Option<StateId>,
    work: &'a Budget,
}

impl Matching<'_> {
    fn holds_with(
        &mut self,
        open: Option<(StateId, SymbolId)>,
        flipped: Option<StateId>,
    ) -> Result<bool, Stopped> {
        self.undo_to(0);
        self.open = open;
        self.flipped = flipped;
        self.extend(self.given.start(), Some(self.reference.start()))
    }

    fn undo_to(&mut self, count: usize) {
        for state in self.matched.drain(count..) {
            self.images[state.index()] = None;
        }
    }

    /// Matches `state` with `image`, and all that follows from it. After false, that is to be undone.
    fn extend(&mut self, state: StateId, image: Option<StateId>) -> Result<bool, Stopped> {
        let mut next = self.matched.len();
        let mut holds = self.pair(Some(state), image);
        while let Some(&state) = self.matched.get(next).filter(|_| holds) {
            next += 1;
            let theirs = row(self.reference, self.images[state.index()].flatten());
            let ours = self.given.edges(state);
            self.work.spend(STEPS_PER_PAIR * (1 + ours.len().max(theirs.len())))?;
            holds = zip_rows(ours, theirs).all(|(symbol, target, image)| {
                self.open == Some((state, symbol)) || self.pair(target, image)
            });
        }
        Ok(holds)
    }

    fn pair(&mut self, state: Option<StateId>, image: Option<StateId>) -> bool {
        let Some(state) = state else { return live_class(self.classes, image).is_none() };
        if let Some(earlier) = self.images[state.index()] {
            return live_class(self.classes, earlier) == live_class(self.classes, image);
        }
        self.images[state.index()] = Some(image);
        self.matched.push(state);
        let accepts = self.given.is_accepting(state) != (self.flipped == Some(state));
        accepts == accepts_at(self.reference, image)
    }

    /// Where the open transition can lead, if the matching holds without it. The inner `None` is nowhere.
    fn target_for(&mut self, state: StateId, symbol: SymbolId) -> Result<Option<Option<StateId>>, Stopped> {
        let needed =
            self.images[state.index()].flatten().and_then(|image| self.reference.next(image, symbol));
        let may_be_missing = live_class(self.classes, needed).is_none();
        let is_partial = self.given.edge_count() < self.given.cell_count();
        if may_be_missing && is_partial {
            return Ok(Some(None));
        }
        // A state that is in use is likelier than one that nothing else reaches.
        let count = self.matched.len();
        let unmatched = self.given.states().filter(|state| self.images[state.index()].is_none());
        let targets: Vec<StateId> = self.matched.iter().copied().chain(unmatched).collect();
        self.work.spend(targets.len())?;
        for target in targets {
            if self.extend(target, needed)? {
                return Ok(Some(Some(target)));
            }
            self.undo_to(count);
        }
        Ok(may_be_missing.then_some(None))
    }
}
