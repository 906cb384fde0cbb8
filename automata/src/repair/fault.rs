//! The state at which a counterexample's run first goes wrong. O(m) once the reference's classes are known.

use std::collections::VecDeque;

use super::Case;
use super::deterministic::live_class;
use crate::budget::{Budget, Stopped};
use crate::classes::Classes;
use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId, Word};
use crate::runner::Runner;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The counterexample's `prefix` reaches `state` by way of `from`, and so does the `earlier` word. In the reference, `suffix`
    /// tells the two apart.
    Confusion { from: StateId, state: StateId, prefix: Word, earlier: Word, suffix: Word },
    /// The run gets no further.
    Missing { state: StateId, symbol: SymbolId },
    /// The run ends in `state`, which gives the wrong verdict.
    Verdict { state: StateId },
}

/// An NFA has several runs, and so its fault is where they end. `None` if that is in no named state.
pub fn first_fault(case: Case, budget: &Budget) -> Result<Option<Fault>, Stopped> {
    if let Some(given) = case.as_dfa {
        let classes = Classes::within(case.reference, budget)?;
        return first_fault_with(given, case, &classes, budget).map(Some);
    }
    let mut runner = Runner::of_nfa(case.given);
    let end = runner.run(case.counterexample, budget)?;
    let mut named = end.states.iter().copied().filter(|state| state.index() < case.named_states);
    Ok(match case.counterexample.get(end.read) {
        Some(&symbol) => named.next_back().map(|state| Fault::Missing { state, symbol }),
        None => named
            .rfind(|&state| case.given.is_accepting(state) == end.is_accepted)
            .map(|state| Fault::Verdict { state }),
    })
}

pub(super) fn first_fault_with(
    given: &Dfa,
    case: Case,
    classes: &Classes,
    budget: &Budget,
) -> Result<Fault, Stopped> {
    let reference = case.reference;
    let arrivals = first_arrivals(given, reference);
    let mut state = given.start();
    let mut image = Some(reference.start());
    for (read, &symbol) in case.counterexample.iter().enumerate() {
        let Some(next) = given.next(state, symbol) else { return Ok(Fault::Missing { state, symbol }) };
        let from = std::mem::replace(&mut state, next);
        image = image.and_then(|image| reference.next(image, symbol));
        let first_image = arrivals[state.index()].and_then(|arrival| arrival.image);
        if live_class(classes, image) != live_class(classes, first_image) {
            let steps = std::iter::successors(
                arrivals[state.index()].and_then(|arrival| arrival.by),
                |&(source, _)| arrivals[source.index()]?.by,
            );
            let mut earlier: Word = steps.map(|(_, symbol)| symbol).collect();
            earlier.reverse();
            let suffix = separating(reference, [image, first_image], budget)?;
            return Ok(Fault::Confusion {
                from,
                state,
                prefix: case.counterexample[..=read].to_vec(),
                earlier,
                suffix,
            });
        }
    }
    Ok(Fault::Verdict { state })
}

/// How the first word reaches a state, and where that word leads the reference.
#[derive(Clone, Copy)]
struct Arrival {
    by: Option<(StateId, SymbolId)>,
    image: Option<StateId>,
}

fn first_arrivals(given: &Dfa, reference: &Dfa) -> Vec<Option<Arrival>> {
    let mut arrivals = vec![None; given.state_count()];
    arrivals[given.start().index()] = Some(Arrival { by: None, image: Some(reference.start()) });
    let mut queue = VecDeque::from([(given.start(), Some(reference.start()))]);
    while let Some((source, image)) = queue.pop_front() {
        for edge in given.edges(source) {
            if arrivals[edge.target.index()].is_none() {
                let image = image.and_then(|image| reference.next(image, edge.symbol));
                arrivals[edge.target.index()] = Some(Arrival { by: Some((source, edge.symbol)), image });
                queue.push_back((edge.target, image));
            }
        }
    }
    arrivals
}

/// A shortest word that is accepted from just one of two states, which are not equivalent.
fn separating(dfa: &Dfa, states: [Option<StateId>; 2], budget: &Budget) -> Result<Word, Stopped> {
    let from = |start| Dfa(dfa.restricted(vec![start], |_| true, |_, target| Some(target)));
    let word = match states.map(|state| state.map(from)) {
        [Some(first), Some(second)] => first.counterexample_within(&second, budget)?,
        [first, second] => first.or(second).and_then(|live| live.shortest_accepted()),
    };
    Ok(word.unwrap_or_default())
}
