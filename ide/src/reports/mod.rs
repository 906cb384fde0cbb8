//! The answers of the commands that report, each as text for a person and as JSON for a program.
//!
//! An answer displays as its text and serializes as its JSON, whose keys are a struct's fields, in their order.

pub mod compare;
pub mod diff;
pub mod explain;
pub mod grade;
pub mod info;
pub mod marking;
pub mod observations;
pub mod panel;
pub mod partition;
pub mod pump;
pub mod relation;
pub mod run;
pub mod steps;
pub mod suite;
pub mod words;

use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{code, number, short};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Nearest, Refusal, Room};

/// For the names in an answer that gives words or runs whole.
const ANSWER_ROOM: Room = Room::new("the answer", 128);
/// Ends a list of classes that has only those with a state.
const STATELESS_CLASS: &str = ", and one without a state for the words that run into a missing transition";

/// For a DFA, which has no helper states.
fn find_state(machine: &Machine, name: &str) -> Result<StateId, Refusal> {
    find_shown_state(machine, machine.states.len(), name)
}

/// Among the first `shown` states. The rest are a format's helpers.
fn find_shown_state(machine: &Machine, shown: usize, name: &str) -> Result<StateId, Refusal> {
    machine.find_state(name).filter(|state| state.index() < shown).ok_or_else(|| {
        let nearest = Nearest::default().find(name, machine.states.iter().take(shown));
        let hint = nearest.map(|nearest| format!("; did you mean {}?", code(nearest))).unwrap_or_default();
        Refusal(format!("there is no state {}{hint}", code(name)))
    })
}

/// Refuses a word that is too long to be given whole.
fn check_room_for_word(words: Words, word: &[SymbolId]) -> Result<(), Refusal> {
    ANSWER_ROOM.check(words.bytes(word) + word.len())
}

fn names<'a>(machine: &'a Machine, states: &[StateId]) -> Vec<&'a str> {
    states.iter().map(|&state| machine.state(state)).collect()
}

/// "{a, b}", or past `most` names "{a, … 5 more}".
fn set(names: &[&str], most: usize) -> String {
    format!("{{{}}}", cut(names.iter().map(|name| short(name).into_owned()), most, ", "))
}

fn cut(items: impl ExactSizeIterator<Item = String>, most: usize, separator: &str) -> String {
    let more = (items.len() > most).then(|| format!("… {} more", number(items.len() - most)));
    items.take(most).chain(more).collect::<Vec<_>>().join(separator)
}
