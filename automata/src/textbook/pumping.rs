//! Runs, and the loop that the pumping lemma finds in a long one.

use std::ops::Range;

use crate::{Budget, Nfa, StateId, Stopped, SymbolId};

/// The states that the automaton can be in after each prefix of `word`, the empty one included.
pub fn configurations(nfa: &Nfa, word: &[SymbolId], budget: &Budget) -> Result<Vec<Vec<StateId>>, Stopped> {
    let mut all = vec![nfa.closure(nfa.starts().iter().copied())];
    let mut members = 0;
    for &symbol in word {
        let last = &all[all.len() - 1];
        members += last.len();
        budget.check_size(0, members)?;
        all.push(nfa.step(last, symbol));
    }
    Ok(all)
}

/// One state for each prefix of `word`, such that the next symbol and any ε moves lead from each to the
/// next and the last accepts. `None` if the word is rejected.
pub fn accepting_run(nfa: &Nfa, word: &[SymbolId], budget: &Budget) -> Result<Option<Vec<StateId>>, Stopped> {
    let configurations = configurations(nfa, word, budget)?;
    let incoming = crate::graph::incoming(nfa);
    let Some(&end) = configurations[word.len()].iter().find(|&&state| nfa.is_accepting(state)) else {
        return Ok(None);
    };
    let mut run = vec![end];
    for (before, &symbol) in configurations.iter().zip(word).rev() {
        let mut queue = vec![run[run.len() - 1]];
        let mut seen = foldhash::HashSet::from_iter(queue.clone());
        'search: while let Some(state) = queue.pop() {
            for entry in incoming.get(state.index()) {
                if entry.symbol == symbol && before.binary_search(&entry.source).is_ok() {
                    run.push(entry.source);
                    break 'search;
                }
                if entry.symbol == SymbolId::EPSILON && seen.insert(entry.source) {
                    queue.push(entry.source);
                }
            }
        }
    }
    run.reverse();
    Ok(Some(run))
}

/// The symbols between the first two visits of one state, from position `from` of the run on.
pub fn first_loop(run: &[StateId], from: usize) -> Option<Range<usize>> {
    let mut first_visit = foldhash::HashMap::default();
    run.iter()
        .enumerate()
        .skip(from)
        .find_map(|(position, state)| Some(first_visit.insert(state, position)?..position))
}
