//! The pumping lemma's split of an accepted word.

use nerode_automata::textbook::pumping::{accepting_run, first_loop};
use nerode_syntax::display::{code, count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Refusal, Source};
use serde_json::json;

use super::Report;
use super::run::ending;
use crate::ide::hover::Style;
use crate::ide::limits::Limits;

/// Splits the word around the first loop that begins after `at` symbols or later.
pub fn pump(source: &Source, spelled: &str, at: usize, limits: &Limits) -> Result<Report, Refusal> {
    let (machine, words) = (&source.machine, Words::new(&source.machine.symbols));
    let word =
        words.read(spelled).map_err(|symbol| Refusal(format!("{} is not in the alphabet", code(&symbol))))?;
    let (shown, states) = (words.in_message(&word), machine.states.len());
    let run = limits.run(|budget| accepting_run(&machine.automaton, &word, budget))?;
    let run = run.ok_or_else(|| {
        Refusal(format!(
            "only an accepted word can be pumped, and {shown} is rejected: {}",
            ending(source, &word)
        ))
    })?;
    let stretch = if at == 0 { String::new() } else { format!(" after the first {}", count(at, "symbol")) };
    let Some(range) = first_loop(&run, at) else {
        let promise = format!(
            "with {}, a loop is certain only in {} or more{stretch}",
            count(states, "state"),
            count(states, "symbol")
        );
        return Err(Refusal(format!("the run on {shown} repeats no state{stretch}; {promise}")));
    };
    let (x, y, z) = (&word[..range.start], &word[range.clone()], &word[range.end..]);
    let state = machine.state(run[range.start]);
    let pumped: Vec<_> = (0..4).map(|times| [x, &y.repeat(times), z].concat()).collect();
    let rows: Vec<_> = pumped
        .iter()
        .zip(["x z", "x y z", "x y² z", "x y³ z"])
        .map(|(word, label)| {
            let verdict = if machine.automaton.accepts(word) { "accepted" } else { "rejected" };
            vec![format!("  {label}"), words.quoted(word), verdict.into()]
        })
        .collect();
    let bound = if at == 0 { String::new() } else { format!("{} + ", number(at)) };
    let text = format!(
        "x = {}, y = {}, z = {}\ny leads from {} back to it, and |xy| = {} ≤ {bound}{}, the number of states.\n{}",
        words.quoted(x),
        words.quoted(y),
        words.quoted(z),
        code(state),
        number(range.end),
        number(states),
        Style::Plain.table(&rows)
    );
    let pumped: Vec<_> = pumped.iter().map(|word| words.names(word)).collect();
    Ok(Report {
        text,
        json: json!({"x": words.names(x), "y": words.names(y), "z": words.names(z), "state": state, "pumped": pumped}),
    })
}
