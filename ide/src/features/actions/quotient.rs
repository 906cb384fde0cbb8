//! Replace with quotient.

use nerode_automata::StateId;
use nerode_syntax::display::{count, number};
use nerode_syntax::{Fate, Refusal, Rewrite, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::{Analysis, Facts};
use crate::constructions::minimization;

pub(super) fn offers(context: &Context, facts: Facts) -> Vec<Offer> {
    let offer = |facts: Facts, how: &str, action: Action| {
        let before = facts.automaton().state_count();
        let after = minimization::quotient_size(facts, facts.classes()?);
        let sizes = format!("{} → {}", number(before), count(after, "state"));
        let title = format!("Replace with quotient automaton{how} ({sizes})");
        (after < before).then_some((title, action))
    };
    let scanner = as_scanner(context.analysis, true);
    let found = match scanner.as_ref().and_then(Analysis::facts) {
        Some(with_kinds) if lost_kinds(facts) > 0 => {
            let losing = format!(", and lose {}", count(lost_kinds(facts), "token kind"));
            vec![
                offer(
                    with_kinds,
                    ", and keep the token kinds",
                    Action::ScannerQuotient { keeps_kinds: true },
                ),
                offer(facts, &losing, Action::ScannerQuotient { keeps_kinds: false }),
            ]
        }
        _ => vec![offer(facts, "", Action::Quotient)],
    };
    let mends: Vec<_> = context.states.iter().filter_map(|&state| context.warning(facts, state)).collect();
    found.into_iter().flatten().map(|(title, action)| Offer::new(title, action, mends.clone())).collect()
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
