//! `missing-transition`: a deterministic machine is partial.

use nerode_syntax::Code;
use nerode_syntax::display::{code, number};

use super::{Diagnostic, List};
use crate::analysis::{Analysis, Facts};

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    // A table's `-` is written on purpose, and an NFA is expected to lack transitions.
    if facts.classes().is_none() || analysis.source.format.has_columns() {
        return;
    }
    let Some((state, symbol)) = facts.first_missing_transition() else { return };
    let after = facts.access(state).map(|word| word.quoted(facts.words)).unwrap_or_default();
    let place = format!("after {after} on {}", code(facts.machine.symbol(symbol)));
    let message = match facts.missing_transitions() {
        1 if facts.has_outputs() => {
            format!("1 transition is missing, {place}. That differs from every output.")
        }
        missing if facts.has_outputs() => {
            format!(
                "{} transitions are missing, the first {place}. That differs from every output.",
                number(missing)
            )
        }
        1 => format!("1 transition is missing and rejects, {place}."),
        missing => format!("{} transitions are missing and reject, the first {place}.", number(missing)),
    };
    list.add(Code::MissingTransition, |code| Diagnostic::new(code, analysis.definition(state), message));
}
