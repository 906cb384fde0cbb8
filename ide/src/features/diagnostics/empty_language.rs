//! `empty-language`: no word is accepted.

use nerode_syntax::Code;

use super::{Diagnostic, List};
use crate::analysis::{Analysis, Facts};

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    if !facts.is_empty() {
        return;
    }
    let automaton = facts.automaton();
    let Some(&start) = automaton.starts().first() else { return };
    let why = match automaton.accepting_states().next() {
        _ if analysis.source.format.keeps_only_the_language() => "the expression is ∅",
        None => "there is no accepting state",
        Some(_) => "no accepting state is reachable",
    };
    let message = format!("No word is accepted: {why}.");
    list.add(Code::EmptyLanguage, |code| Diagnostic::new(code, analysis.definition(start), message));
}
