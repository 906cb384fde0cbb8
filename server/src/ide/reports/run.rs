//! The path that a word takes.

use nerode_automata::textbook::pumping::configurations;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{code, list, short};
use nerode_syntax::word::Words;
use nerode_syntax::{Names, Refusal, Source};
use serde_json::{Value, json};

use super::{Report, names, set};
use crate::ide::limits::Limits;

const MOST_NAMED: usize = 12;

/// Whether the word that `spelled` spells is accepted, and its path. A symbol outside the alphabet rejects.
pub fn run(source: &Source, spelled: &str, limits: &Limits) -> Result<(bool, Report), Refusal> {
    let machine = &source.machine;
    let pieces = Words::new(&machine.symbols).pieces(spelled);
    let known: Vec<SymbolId> = pieces.iter().map_while(|piece| machine.find_symbol(piece)).collect();
    let mut sets = limits.run(|budget| configurations(&machine.automaton, &known, budget))?;
    let is_accepted = known.len() == pieces.len()
        && sets[known.len()].iter().any(|&state| machine.automaton.is_accepting(state));
    sets.truncate(sets.partition_point(|states| !states.is_empty()));
    let why = match pieces.get(known.len()) {
        Some(symbol) if sets.len() > known.len() => format!("{} is not in the alphabet", code(symbol)),
        _ => ending(source, &known),
    };
    sets.iter_mut().for_each(|states| states.retain(|&state| source.is_shown(state)));
    let mut symbols: Names = machine.symbols.clone();
    let word: Vec<SymbolId> = pieces.iter().map(|piece| SymbolId(symbols.intern(piece))).collect();
    let is_dfa = machine.automaton.as_dfa().is_some();
    let place = |states: &Vec<StateId>| {
        if is_dfa { short(machine.state(states[0])).into() } else { set(&names(machine, states), MOST_NAMED) }
    };
    let verdict = if is_accepted { "accepted" } else { "rejected" };
    let text = format!(
        "{} is {verdict}: {why}.\n  {}",
        Words::new(&symbols).quoted(&word),
        path(sets.iter().map(place), &pieces)
    );
    let step = |states: &Vec<StateId>| {
        if is_dfa { machine.state(states[0]).into() } else { Value::from(names(machine, states)) }
    };
    let json =
        json!({"word": pieces, "accepted": is_accepted, "path": sets.iter().map(step).collect::<Vec<_>>()});
    Ok((is_accepted, Report { text, json }))
}

/// `p -a-> q -b-> r`.
pub(super) fn path(mut places: impl Iterator<Item = String>, symbols: &[impl AsRef<str>]) -> String {
    let first = places.next().unwrap_or_default();
    places
        .zip(symbols)
        .fold(first, |path, (place, symbol)| path + " -" + &short(symbol.as_ref()) + "-> " + &place)
}

/// Where `word` ends or gets stuck, as a clause: "it ends in `3`".
pub fn ending(source: &Source, word: &[SymbolId]) -> String {
    let (machine, automaton) = (&source.machine, &source.machine.automaton);
    let named = |states: &[StateId]| list(states.iter().map(|&state| code(machine.state(state))), 4);
    let shown = |states: &[StateId]| {
        states.iter().copied().filter(|&state| source.is_shown(state)).collect::<Vec<_>>()
    };
    let mut states = automaton.closure(automaton.starts().iter().copied());
    for &symbol in word {
        let next = automaton.step(&states, symbol);
        if next.is_empty() {
            let symbol = code(machine.symbol(symbol));
            return match shown(&states).as_slice() {
                [] => format!("no transition goes on with {symbol}"),
                one @ [_] => format!("{} has no transition on {symbol}", named(one)),
                several => format!("{} have no transition on {symbol}", named(several)),
            };
        }
        states = next;
    }
    match (shown(&states).as_slice(), states.iter().find(|&&state| automaton.is_accepting(state))) {
        ([], _) => "it ends inside a transition's label".into(),
        (one @ [_], _) => format!("it ends in {}", named(one)),
        (_, Some(&accepting)) => format!("it can end in {}", named(&[accepting])),
        (several, None) => format!("it can end only in {}", named(several)),
    }
}
