//! Writing: the arcs, then the accepting states.

use nerode_automata::{Nfa, StateId, SymbolId};

use super::line::{Line, symbol_name};
use super::manner::Manner;
use super::statement::{PlainLine, Statement};
use super::{FORMAT, digits};
use crate::model::Machine;
use crate::reading::{Holds, Written, unreadable};
use crate::text::Refusal;
use crate::text::display::count;

pub(super) fn write(machine: &Machine, manner: &Manner) -> Result<Written, Refusal> {
    let automaton = &machine.automaton;
    let listing = Listing::new(automaton);
    let mut notes = Vec::new();
    if listing.start.is_some_and(|start| automaton.edges(start).is_empty()) || automaton.starts().is_empty() {
        if automaton.state_count() > 1 {
            notes.push("AT&T text names the start by its first arc, and there is none; the other states, which no word reaches, are left out".into());
        }
        let accepts = listing.start.is_some_and(|start| automaton.is_accepting(start));
        return Ok(Written { text: if accepts { "0\n" } else { "" }.into(), notes, holds: Holds::Checked });
    }
    let mut labels = Vec::new();
    for symbol in machine.symbols.iter() {
        labels.push(manner.label(&manner.spell(symbol)?));
    }
    labels.push(manner.label(manner.epsilon));
    let mut is_used = vec![false; labels.len()];
    let mut text = Vec::with_capacity(automaton.edge_count() * 21 + automaton.state_count() * 8);
    listing.each_line(|source, arc| {
        digits::write(&mut text, source);
        let Some((symbol, target)) = arc else { return text.push(b'\n') };
        text.push(manner.separator);
        digits::write(&mut text, target);
        let index = symbol.index().min(labels.len() - 1);
        is_used[index] = true;
        // Most symbols are one byte, and a copy of known length needs no call.
        match <&[u8; 5]>::try_from(labels[index].as_bytes()) {
            Ok(short) => text.extend_from_slice(short),
            Err(_) => text.extend_from_slice(labels[index].as_bytes()),
        }
    });
    let text = String::from_utf8(text).map_err(|error| Refusal(error.to_string()))?;
    if !reads_back(&text, &listing, machine, manner) {
        return Err(unreadable(FORMAT));
    }
    if listing.start.is_none() {
        notes.push("AT&T text has one start state; a new one leads to the old ones on ε".into());
    }
    if !machine.states.are_all_numbers() {
        notes.push("AT&T text numbers its states, so their names are not kept".into());
    }
    let unused = is_used[..machine.symbols.len()].iter().filter(|&&is_used| !is_used).count();
    if unused > 0 {
        notes.push(format!(
            "AT&T text has no alphabet, so it loses {} that no arc reads",
            count(unused, "symbol")
        ));
    }
    if manner.has_bare_space(machine) {
        notes.push(
            "a space in a symbol is written as foma reads it; HFST needs `@_SPACE_@` in its place".into(),
        );
    }
    Ok(Written { text, notes, holds: Holds::Checked })
}

/// The lines of an automaton, as numbers. foma starts in state 0, and OpenFst at the first line, so the start
/// comes first and is 0.
struct Listing<'a> {
    automaton: &'a Nfa,
    /// `None` if there are several, to which a new state leads.
    start: Option<StateId>,
}

impl<'a> Listing<'a> {
    fn new(automaton: &'a Nfa) -> Self {
        Self { automaton, start: if let &[start] = automaton.starts() { Some(start) } else { None } }
    }

    #[inline]
    fn number(&self, state: StateId) -> u32 {
        match self.start {
            Some(start) if state == start => 0,
            Some(start) if state > start => state.0,
            _ => state.0 + 1,
        }
    }

    /// Visits each line's first state, and for an arc its symbol and target.
    #[inline]
    fn each_line(&self, mut visit: impl FnMut(u32, Option<(SymbolId, u32)>)) {
        let automaton = self.automaton;
        if self.start.is_none() {
            for &old in automaton.starts() {
                visit(0, Some((SymbolId::EPSILON, self.number(old))));
            }
        }
        for state in
            self.start.into_iter().chain(automaton.states().filter(|&state| Some(state) != self.start))
        {
            for edge in automaton.edges(state) {
                visit(self.number(state), Some((edge.symbol, self.number(edge.target))));
            }
        }
        for state in automaton.accepting_states() {
            visit(self.number(state), None);
        }
    }
}

/// Compares the text with the listing line by line, as the reader splits it. Building the automaton again would
/// take as long as reading the input did.
fn reads_back(text: &str, listing: &Listing, machine: &Machine, manner: &Manner) -> bool {
    let names: Vec<&str> = machine.symbols.iter().collect();
    let mut at = 0;
    let mut is_same = true;
    listing.each_line(|source, arc| {
        let arc = arc.map(|(symbol, target)| (names.get(symbol.index()).copied(), target));
        if let Some(plain) = PlainLine::at(text.as_bytes(), at) {
            let read =
                plain.arc.map(|((target, _), symbol)| (text.as_bytes()[symbol.start as usize], target));
            let expected = arc.map(|(name, target)| (lone_byte(name), target));
            is_same &= plain.source.0 == source && read == expected;
            at = plain.next;
        } else {
            let line = Line::at(text, at);
            is_same &= !line.columns().is_empty() && says(text, &line, manner, source, arc);
            at = line.whole.end as usize;
        }
    });
    is_same && at == text.len()
}

/// The byte that a symbol is, or one that no plain line has.
#[inline]
fn lone_byte(name: Option<&str>) -> u8 {
    if let Some(&[byte]) = name.map(str::as_bytes) { byte } else { 0 }
}

/// Whether a line is this arc, whose symbol is `None` for ε, or else says that `source` accepts.
fn says(text: &str, line: &Line, manner: &Manner, source: u32, arc: Option<(Option<&str>, u32)>) -> bool {
    let Ok(statement) = Statement::of(text, line) else { return false };
    let is_same_arc = match (statement.arc, arc) {
        (None, None) => true,
        (Some((read_target, read)), Some((name, target))) => {
            let is_same_symbol = match name {
                Some(name) => &text[read] != manner.epsilon && symbol_name(&text[read]) == name,
                None => &text[read] == manner.epsilon,
            };
            is_same_symbol && text[read_target].parse() == Ok(target)
        }
        _ => false,
    };
    is_same_arc && statement.weight.is_none() && text[statement.source].parse() == Ok(source)
}
