//! A run and its end, in the states that the user wrote.

use std::fmt::Display;

use nerode_automata::{RunEnd, StateId, SymbolId};
use nerode_syntax::display::{code, list, short};
use nerode_syntax::{Machine, Source};

use super::observed::with_output;

/// Those of `states`, which are in order, that the user wrote.
pub fn shown<'a>(source: &Source, states: &'a [StateId]) -> &'a [StateId] {
    &states[..states.partition_point(|&state| source.is_shown(state))]
}

/// Where `word` ends or gets stuck, as a clause: "it ends in `3`".
pub fn ending(source: &Source, word: &[SymbolId], end: RunEnd) -> String {
    let machine = &source.machine;
    let named = |states: &[StateId]| list(states.iter().map(|&state| code(machine.state(state))), 4);
    let shown = shown(source, end.states);
    if let Some(&symbol) = word.get(end.read) {
        let symbol = code(machine.symbol(symbol));
        return match shown {
            [] => format!("no transition goes on with {symbol}"),
            [_] => format!("{} has no transition on {symbol}", named(shown)),
            _ => format!("{} have no transition on {symbol}", named(shown)),
        };
    }
    let accepting = end.states.iter().find(|&&state| machine.automaton.is_accepting(state));
    match (end.states, accepting) {
        (_, Some(&state)) if !source.is_shown(state) => "it ends with a rule that names no variable".into(),
        _ if shown.is_empty() => "it ends inside a transition's label".into(),
        ([_], _) => format!("it ends in {}", named(shown)),
        (_, Some(&state)) => format!("it can end in {}", named(&[state])),
        (all, None) if shown.len() < all.len() => {
            format!("it can end only in {}, or inside a transition's label", named(shown))
        }
        (_, None) => format!("it can end only in {}", named(shown)),
    }
}

/// `p -a-> q -b-> r` in a deterministic machine, as far as `word` leads, with any outputs behind slashes.
pub fn walk(machine: &Machine, from: StateId, word: &[SymbolId]) -> String {
    let place = |state| with_output(machine, state, None, &short(machine.state(state)));
    let mut steps = Vec::new();
    let mut state = from;
    for &symbol in word {
        let Some(edge) = machine.automaton.edges_on(state, symbol).first() else { break };
        let label = with_output(machine, state, Some(symbol), &short(machine.symbol(symbol)));
        state = edge.target;
        steps.push((label, place(state)));
    }
    arrows(place(from), steps)
}

/// `p -a-> q -b-> r`. Each step is a label and the place that it leads to.
pub fn arrows(start: String, steps: impl IntoIterator<Item = (impl Display, String)>) -> String {
    let mut path = start;
    for (label, place) in steps {
        path += &format!(" -{label}-> {place}");
    }
    path
}
