//! Replace with quotient.

use nerode_automata::StateId;
use nerode_syntax::display::{count, number};
use nerode_syntax::{Fate, Refusal, Rewrite, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;

/// One way to minimize a file.
pub(crate) struct Quotient {
    pub states: usize,
    /// What it does to a scanner, as a clause with its comma. Empty for any other automaton.
    pub effect: String,
    pub action: Action,
}

/// The one that loses nothing comes first. An NFA has none.
pub(crate) fn quotients(analysis: &Analysis, facts: Facts) -> Vec<Quotient> {
    let quotient = |facts: Facts, effect: String, action: Action| {
        Some(Quotient { states: minimization::quotient_size(facts, facts.classes()?), effect, action })
    };
    let scanner = as_scanner(analysis, true);
    let with_kinds = scanner.as_ref().and_then(Analysis::facts);
    let lost = with_kinds.map_or(0, |_| lost_kinds(facts));
    let Some(with_kinds) = with_kinds.filter(|_| lost > 0) else {
        return Vec::from_iter(quotient(facts, String::new(), Action::Quotient));
    };
    let keeping = quotient(
        with_kinds,
        ", and keep the token kinds".into(),
        Action::ScannerQuotient { keeps_kinds: true },
    );
    let losing = quotient(
        facts,
        format!(", and lose {}", count(lost, "token kind")),
        Action::ScannerQuotient { keeps_kinds: false },
    );
    keeping.into_iter().chain(losing).collect()
}

pub(super) fn offers(context: &Context, facts: Facts) -> Vec<Offer> {
    let before = facts.automaton().state_count();
    let mends: Vec<_> = context.states.iter().filter_map(|&state| context.warning(facts, state)).collect();
    let offer = |Quotient { states, effect, action }| {
        let title = format!(
            "Replace with quotient automaton{effect} ({} → {})",
            number(before),
            count(states, "state")
        );
        Offer::new(title, action, mends.clone())
    };
    quotients(context.analysis, facts)
        .into_iter()
        .filter(|quotient| quotient.states < before)
        .map(offer)
        .collect()
}

/// The number of accepting states that the plain quotient merges into others.
fn lost_kinds(facts: Facts) -> usize {
    let Some(rewrite) = rewrite(facts) else { return 0 };
    let is_merged = |state: &StateId| matches!(rewrite.fate(*state), Fate::MergedInto(_));
    facts.automaton().accepting_states().filter(is_merged).count()
}

/// `None` unless the file is a DFA that may be a scanner.
fn as_scanner(analysis: &Analysis, keeps_kinds: bool) -> Option<Analysis> {
    Analysis::new(analysis.source.with_token_kinds(keeps_kinds)?, analysis.limits.clone()).ok()
}

pub(super) fn scanner_edits(analysis: &Analysis, keeps_kinds: bool) -> Result<Vec<TextEdit>, Refusal> {
    Action::Quotient.edits(&as_scanner(analysis, keeps_kinds).ok_or_else(inapplicable)?)
}

pub(super) fn rewrite(facts: Facts) -> Option<Rewrite> {
    Some(minimization::quotient(facts, facts.classes()?, false))
}
