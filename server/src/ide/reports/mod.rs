//! The answers of the commands that report, each as text for a person and as JSON for a program.

pub mod compare;
pub mod explain;
pub mod info;
pub mod marking;
pub mod observations;
pub mod panel;
pub mod partition;
pub mod pump;
pub mod run;

use nerode_automata::StateId;
use nerode_syntax::display::{code, number, short};
use nerode_syntax::{Machine, Nearest, Refusal};
use serde_json::Value;

#[derive(Clone, Debug)]
pub struct Report {
    /// Without a final line break.
    pub text: String,
    pub json: Value,
}

fn find_state(machine: &Machine, name: &str) -> Result<StateId, Refusal> {
    machine.find_state(name).ok_or_else(|| {
        let nearest = Nearest::default().find(name, machine.states.iter());
        let hint = nearest.map(|nearest| format!("; did you mean {}?", code(nearest))).unwrap_or_default();
        Refusal(format!("there is no state {}{hint}", code(name)))
    })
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
