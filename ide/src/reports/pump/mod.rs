//! The pumping lemma's split of an accepted word.

pub mod game;
pub mod least;

use std::fmt;
use std::ops::Range;

use nerode_automata::textbook::pumping::{Visit, accepting_run, first_loop};
use nerode_automata::{AccessWords, Dfa, SymbolId};
use nerode_syntax::display::{code, count, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal, Source};
use serde::Serialize;

use crate::analysis::limits::Limits;
use crate::analysis::residuals::read_word;
use crate::analysis::runs::ending;
use crate::markup::Markup;

const LABELS: [&str; 4] = ["x z", "x y z", "x y² z", "x y³ z"];

/// A word as x y z, where y may be left out or repeated.
#[derive(Debug, Serialize)]
pub struct Split<'a> {
    x: Vec<&'a str>,
    y: Vec<&'a str>,
    z: Vec<&'a str>,
    /// Where y begins and ends: one of the file's states, or the minimal DFA's as a class.
    state: String,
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

/// Whether somebody wrote the automaton's states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    File,
    Expression,
}

/// y, as a range of the word, and where it begins and ends.
struct Loop {
    y: Range<usize>,
    state: String,
    /// The state, as a sentence names it.
    place: String,
    /// A number of states that bounds |xy|, and what a sentence calls that number.
    bound: Option<(usize, &'static str)>,
}

/// Splits the word around the first loop that begins after `at` symbols or later.
pub fn pump<'a>(
    source: &'a Source,
    origin: Origin,
    spelled: &str,
    at: usize,
    limits: Limits,
) -> Result<Split<'a>, Refusal> {
    let mut for_runs = limits.clone();
    for_runs.budget = for_runs.budget.shared();
    let machine = &source.machine;
    let words = Words::new(&machine.symbols);
    let word = read_word(words, spelled)?;
    let own = own_loop(source, &word, accepted_run(source, origin, &word, &for_runs)?, at);
    let found = choose_loop(source, origin, own, || minimal_loop(machine, &word, at, &limits))?;
    let x = &word[..found.y.start];
    let y = &word[found.y.clone()];
    let z = &word[found.y.end..];
    let mut runner = machine.automaton.runner();
    let mut rows = Vec::new();
    let mut pumped = Vec::new();
    for (times, label) in LABELS.into_iter().enumerate() {
        let word = [x, &y.repeat(times), z].concat();
        let is_accepted = for_runs.run(|budget| runner.run(&word, budget))?.is_accepted;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        rows.push(vec![format!("  {label}"), words.quoted(&word), verdict.into()]);
        pumped.push(words.names(&word));
    }
    let offset = if at == 0 { String::new() } else { format!("{} + ", number(at)) };
    let bound = found.bound.map(|(states, what)| format!(" ≤ {offset}{}, {what}", number(states)));
    let text = format!(
        "x = {}, y = {}, z = {}\ny leads from {} back to it, and |xy| = {}{}.\n{}",
        words.quoted(x),
        words.quoted(y),
        words.quoted(z),
        found.place,
        number(found.y.end),
        bound.unwrap_or_default(),
        Markup::Plain.table(&rows)
    );
    Ok(Split { x: words.names(x), y: words.names(y), z: words.names(z), state: found.state, pumped, text })
}

/// A DFA is pumped as it is written. Anything else may have a loop in either its own run or the minimal DFA's.
fn choose_loop(
    source: &Source,
    origin: Origin,
    own: Result<Loop, Refusal>,
    minimal: impl FnOnce() -> Result<Loop, Refusal>,
) -> Result<Loop, Refusal> {
    let is_file = origin == Origin::File;
    if is_file && source.machine.automaton.as_dfa().is_some() {
        return own;
    }
    // A grammar's loop is best told at one of its variables.
    if pumping_length(source).is_none() {
        return own.or_else(|refusal| minimal().map_err(|_| refusal));
    }
    match (own, minimal()) {
        // The same split, at a state that the user knows by name.
        (Ok(own), Ok(minimal)) if is_file && own.y == minimal.y => Ok(own),
        (Ok(own), Err(_)) if is_file => Ok(own),
        (Ok(own), Err(_)) => Ok(Loop { place: "a position in the expression".into(), bound: None, ..own }),
        (_, minimal) => minimal,
    }
}

fn minimal_dfa(machine: &Machine, limits: &Limits) -> Result<Dfa, Refusal> {
    Ok(limits.run(|budget| machine.automaton.deterministic(budget))?.minimize())
}

/// `word` is accepted. The minimal DFA's states are the classes, so each is called by its first word.
fn minimal_loop(machine: &Machine, word: &[SymbolId], at: usize, limits: &Limits) -> Result<Loop, Refusal> {
    let words = Words::new(&machine.symbols);
    let dfa = minimal_dfa(machine, limits)?;
    let next = |visit: &Visit| {
        Some(Visit { read: visit.read + 1, state: dfa.next(visit.state, *word.get(visit.read)?)? })
    };
    let run: Vec<Visit> = std::iter::successors(Some(Visit { read: 0, state: dfa.start() }), next).collect();
    let states = dfa.state_count();
    let [first, again] = first_loop(&run, at).ok_or_else(|| {
        no_loop("the minimal DFA's run", &words.in_message(word), at, Some((states, "live state")))
    })?;
    let label = AccessWords::new(&dfa).word(first.state).unwrap_or_default();
    Ok(Loop {
        y: first.read..again.read,
        state: format!("[{}]", words.bare(&label)),
        place: format!("the minimal DFA's state [{}]", words.bare_cut(&label, label.len())),
        bound: Some((states, "the number of its live states")),
    })
}

/// The number of states. It bounds nothing where a transition may read several symbols.
fn pumping_length(source: &Source) -> Option<usize> {
    Some(source.shown_states().len()).filter(|&shown| shown == source.machine.states.len())
}

fn accepted_run(
    source: &Source,
    origin: Origin,
    word: &[SymbolId],
    limits: &Limits,
) -> Result<Vec<Visit>, Refusal> {
    let automaton = &source.machine.automaton;
    let Some(run) = limits.run(|budget| accepting_run(automaton, word, budget))? else {
        let shown = Words::new(&source.machine.symbols).in_message(word);
        let mut refusal = format!("only an accepted word can be pumped, and {shown} is rejected");
        if origin == Origin::File {
            refusal += ": ";
            refusal +=
                &limits.run(|budget| Ok(ending(source, word, automaton.runner().run(word, budget)?)))?;
        }
        return Err(Refusal(refusal));
    };
    Ok(run)
}

/// At a state that the file has.
fn own_loop(source: &Source, word: &[SymbolId], mut run: Vec<Visit>, at: usize) -> Result<Loop, Refusal> {
    let machine = &source.machine;
    run.retain(|visit| source.is_shown(visit.state));
    let states = pumping_length(source);
    let [first, again] = first_loop(&run, at).ok_or_else(|| {
        let which = if machine.automaton.as_dfa().is_some() { "the run" } else { "an accepting run" };
        let shown = Words::new(&machine.symbols).in_message(word);
        no_loop(which, &shown, at, states.map(|states| (states, "state")))
    })?;
    let state = machine.state(first.state);
    Ok(Loop {
        y: first.read..again.read,
        state: state.into(),
        place: code(state),
        bound: states.map(|states| (states, "the number of states")),
    })
}

/// `bound` is a number of states, and their noun.
fn no_loop(run: &str, word: &str, at: usize, bound: Option<(usize, &str)>) -> Refusal {
    let stretch = if at == 0 { String::new() } else { format!(" after the first {}", count(at, "symbol")) };
    let promise = bound.map(|(states, noun)| {
        let length = count(states, "symbol");
        format!("; with {}, a loop is certain only in {length} or more{stretch}", count(states, noun))
    });
    Refusal(format!("{run} on {word} repeats no state{stretch}{}", promise.unwrap_or_default()))
}
