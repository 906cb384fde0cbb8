//! The pumping lemma's split of an accepted word.

use std::fmt;

use nerode_automata::SymbolId;
use nerode_automata::textbook::pumping::{Visit, accepting_run, first_loop};
use nerode_syntax::display::{code, count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Refusal, Source};
use serde::Serialize;

use crate::analysis::limits::Limits;
use crate::analysis::runs::ending;
use crate::markup::Markup;

const LABELS: [&str; 4] = ["x z", "x y z", "x y² z", "x y³ z"];

/// A word as x y z, where y may be left out or repeated.
#[derive(Debug, Serialize)]
pub struct Split<'a> {
    x: Vec<&'a str>,
    y: Vec<&'a str>,
    z: Vec<&'a str>,
    /// Where y begins and ends.
    state: &'a str,
    /// The word with y 0 to 3 times.
    pumped: Vec<Vec<&'a str>>,
    #[serde(skip)]
    text: String,
}

impl fmt::Display for Split<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Splits the word around the first loop that begins after `at` symbols or later.
pub fn pump<'a>(
    source: &'a Source,
    spelled: &str,
    at: usize,
    mut limits: Limits,
) -> Result<Split<'a>, Refusal> {
    limits.budget = limits.budget.shared();
    let machine = &source.machine;
    let words = Words::new(&machine.symbols);
    let word =
        words.read(spelled).map_err(|symbol| Refusal(format!("{} is not in the alphabet", code(&symbol))))?;
    let [first, again] = find_loop(source, &word, at, &limits)?;
    let x = &word[..first.read];
    let y = &word[first.read..again.read];
    let z = &word[again.read..];
    let state = machine.state(first.state);
    let mut runner = machine.automaton.runner();
    let mut rows = Vec::new();
    let mut pumped = Vec::new();
    for (times, label) in LABELS.into_iter().enumerate() {
        let word = [x, &y.repeat(times), z].concat();
        let is_accepted = limits.run(|budget| runner.run(&word, budget))?.is_accepted;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        rows.push(vec![format!("  {label}"), words.quoted(&word), verdict.into()]);
        pumped.push(words.names(&word));
    }
    let offset = if at == 0 { String::new() } else { format!("{} + ", number(at)) };
    let bound =
        pumping_length(source).map(|states| format!(" ≤ {offset}{}, the number of states", number(states)));
    let text = format!(
        "x = {}, y = {}, z = {}\ny leads from {} back to it, and |xy| = {}{}.\n{}",
        words.quoted(x),
        words.quoted(y),
        words.quoted(z),
        code(state),
        number(again.read),
        bound.unwrap_or_default(),
        Markup::Plain.table(&rows)
    );
    Ok(Split { x: words.names(x), y: words.names(y), z: words.names(z), state, pumped, text })
}

/// The number of states. It bounds nothing where a transition may read several symbols.
fn pumping_length(source: &Source) -> Option<usize> {
    Some(source.shown_states().len()).filter(|&shown| shown == source.machine.states.len())
}

/// Two visits of a state that the file has.
fn find_loop(source: &Source, word: &[SymbolId], at: usize, limits: &Limits) -> Result<[Visit; 2], Refusal> {
    let automaton = &source.machine.automaton;
    let shown = Words::new(&source.machine.symbols).in_message(word);
    let Some(mut run) = limits.run(|budget| accepting_run(automaton, word, budget))? else {
        let why = limits.run(|budget| Ok(ending(source, word, automaton.runner().run(word, budget)?)))?;
        return Err(Refusal(format!("only an accepted word can be pumped, and {shown} is rejected: {why}")));
    };
    run.retain(|visit| source.is_shown(visit.state));
    first_loop(&run, at).ok_or_else(|| {
        let which = if automaton.as_dfa().is_some() { "the run" } else { "an accepting run" };
        let stretch =
            if at == 0 { String::new() } else { format!(" after the first {}", count(at, "symbol")) };
        let promise = pumping_length(source).map(|states| {
            let length = count(states, "symbol");
            format!("; with {}, a loop is certain only in {length} or more{stretch}", count(states, "state"))
        });
        Refusal(format!("{which} on {shown} repeats no state{stretch}{}", promise.unwrap_or_default()))
    })
}
