//! Where a word leads, and what tells two such places apart. It holds for a DFA and an NFA alike.

use nerode_automata::residuals::{self, Separation};
use nerode_automata::{StateId, SymbolId, Word};
use nerode_syntax::Refusal;
use nerode_syntax::display::code;
use nerode_syntax::word::Words;

use super::Facts;
use super::limits::Limits;

/// Nerode's relation is on the words of the alphabet, so any other symbol is refused.
pub fn read_word(words: Words, spelled: &str) -> Result<Word, Refusal> {
    words.read(spelled).map_err(|symbol| not_in_alphabet(&symbol))
}

pub fn not_in_alphabet(symbol: &str) -> Refusal {
    Refusal(format!("{} is not in the alphabet", code(symbol)))
}

/// The states that `word` leads to, in order. There is none if it runs into a missing transition.
pub fn states_after(facts: Facts, word: &[SymbolId], limits: &Limits) -> Result<Vec<StateId>, Refusal> {
    let mut runner = facts.machine.automaton.runner();
    let end = limits.run(|budget| runner.run(word, budget))?;
    Ok(if end.read == word.len() { end.states.to_vec() } else { Vec::new() })
}

/// The first word that is accepted from just one of two sets. In a DFA a set has at most one state.
pub fn separation(
    facts: Facts,
    sets: [&[StateId]; 2],
    limits: &Limits,
) -> Result<Option<Separation>, Refusal> {
    let Some(classes) = facts.classes() else {
        return limits.run(|budget| residuals::separation(facts.automaton(), sets, budget));
    };
    let against_dead = |live, accepter| facts.accepted_word(live).map(|word| Separation { word, accepter });
    match sets.map(|set| set.first().copied().filter(|&state| !facts.is_dead(state))) {
        [None, None] => Ok(None),
        [Some(live), None] => Ok(against_dead(live, 0)),
        [None, Some(live)] => Ok(against_dead(live, 1)),
        [Some(first), Some(second)] if classes.raw().equivalent(first, second) => Ok(None),
        [Some(first), Some(second)] => {
            limits.run(|budget| classes.prepare_separations(budget))?;
            let found = classes.separation(first, second);
            Ok(found.map(|(word, state)| Separation { word, accepter: usize::from(state == second) }))
        }
    }
}
