//! Writing as foma does: four columns parted by tabs, then the accepting states.

use nerode_automata::{StateId, SymbolId};

use super::digits;
use super::line::{ESCAPES, is_epsilon, is_wildcard};
use crate::display::{code, count};
use crate::{Machine, Refusal, Written};

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    let automaton = &machine.automaton;
    let labels: Vec<String> = machine.symbols.iter().map(label).collect::<Result<_, _>>()?;
    let label = |symbol: SymbolId| labels.get(symbol.index()).map_or("\t@0@\t@0@\n", String::as_str);
    let mut notes = Vec::new();
    // foma starts in state 0, and OpenFst at the first line. So the start comes first, and is 0.
    let start = if let &[start] = automaton.starts() { Some(start) } else { None };
    let number = |state: StateId| match start {
        Some(start) if state == start => 0,
        Some(start) if state > start => state.0,
        _ => state.0 + 1,
    };
    if start.is_some_and(|start| automaton.edges(start).is_empty()) || automaton.starts().is_empty() {
        if automaton.state_count() > 1 {
            notes.push("AT&T text names the start by its first arc, and there is none; the other states, which no word reaches, are left out".into());
        }
        let accepts = start.is_some_and(|start| automaton.is_accepting(start));
        return Ok(Written { text: if accepts { "0\n" } else { "" }.into(), notes });
    }
    let mut text = Vec::with_capacity(automaton.edge_count() * 21 + automaton.state_count() * 8);
    let mut arc = |source: u32, symbol: SymbolId, target: u32| {
        digits::write(&mut text, source);
        text.push(b'\t');
        digits::write(&mut text, target);
        // Most symbols are one byte, and a copy of known length needs no call.
        match <&[u8; 5]>::try_from(label(symbol).as_bytes()) {
            Ok(short) => text.extend_from_slice(short),
            Err(_) => text.extend_from_slice(label(symbol).as_bytes()),
        }
    };
    if start.is_none() {
        notes.push("AT&T text has one start state; a new one leads to the old ones on ε".into());
        automaton.starts().iter().for_each(|&old| arc(0, SymbolId::EPSILON, number(old)));
    }
    let mut is_used = vec![false; labels.len() + 1];
    for state in start.into_iter().chain(automaton.states().filter(|&state| Some(state) != start)) {
        for edge in automaton.edges(state) {
            arc(number(state), edge.symbol, number(edge.target));
            is_used[edge.symbol.index().min(labels.len())] = true;
        }
    }
    for state in automaton.accepting_states() {
        digits::write(&mut text, number(state));
        text.push(b'\n');
    }
    let text = String::from_utf8(text).map_err(|error| Refusal(error.to_string()))?;
    if !machine.states.are_all_numbers() {
        notes.push("AT&T text numbers its states, so their names are not kept".into());
    }
    let unused = is_used[..labels.len()].iter().filter(|&&is_used| !is_used).count();
    if unused > 0 {
        notes.push(format!(
            "AT&T text has no alphabet, so it loses {} that no arc reads",
            count(unused, "symbol")
        ));
    }
    Ok(Written { text, notes })
}

/// The two last columns of an arc.
fn label(symbol: &str) -> Result<String, Refusal> {
    let escape = ESCAPES.iter().find(|(_, plain)| *plain == symbol).map(|(escape, _)| *escape);
    let is_reserved =
        is_epsilon(symbol) || is_wildcard(symbol) || ESCAPES.iter().any(|(escape, _)| *escape == symbol);
    let breaks_columns = symbol.is_empty() || symbol.trim() != symbol || symbol.contains(['\t', '\n', '\r']);
    if escape.is_none() && (is_reserved || breaks_columns) {
        return Err(Refusal(format!("AT&T text cannot hold the symbol {}", code(symbol))));
    }
    let spelled = escape.unwrap_or(symbol);
    Ok(format!("\t{spelled}\t{spelled}\n"))
}
