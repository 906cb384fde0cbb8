//! What is said once about the whole automaton: that it accepts nothing, or lacks transitions.

use nerode_syntax::display::{code, number};
use nerode_syntax::{Code, Format};

use super::{Diagnostic, List};
use crate::ide::{Analysis, Facts};

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    let automaton = facts.automaton();
    if let Some(&start) = automaton.starts().first().filter(|_| facts.is_empty()) {
        let why = match automaton.accepting_states().next() {
            None => "there is no accepting state",
            Some(_) => "no accepting state is reachable",
        };
        let message = format!("No word is accepted: {why}.");
        list.add(Code::EmptyLanguage, || {
            Diagnostic::new(Code::EmptyLanguage, analysis.definition(start), message)
        });
    }
    // A table's `-` is written on purpose, and an NFA is expected to lack transitions.
    if facts.is_complete() || facts.classes().is_none() || analysis.source.format == Format::Table {
        return;
    }
    let Some((state, symbol)) = facts.first_missing_transition() else { return };
    let after = facts.access(state).map(|word| word.quoted(facts.words)).unwrap_or_default();
    let place = format!("after {after} on {}", code(facts.machine.symbol(symbol)));
    let message = match facts.missing_transitions() {
        1 => format!("1 transition is missing and rejects, {place}."),
        missing => format!("{} transitions are missing and reject, the first {place}.", number(missing)),
    };
    list.add(Code::MissingTransition, || {
        Diagnostic::new(Code::MissingTransition, analysis.definition(state), message)
    });
}
