//! `equivalent-states`: no suffix tells a state from an earlier one.

use nerode_automata::{StateId, SymbolId};
use nerode_syntax::Code;
use nerode_syntax::display::{code, count, list};
use serde::Serialize;

use super::{Diagnostic, List, access};
use crate::analysis::classes::ClassFacts;
use crate::analysis::facts::Flaw;
use crate::analysis::observed::{Observed, Observer};
use crate::analysis::witness::MOST_BYTES_IN_DATA;
use crate::analysis::{Analysis, Facts};

const MOST_SYMBOLS_IN_REASON: usize = 4;

#[derive(Serialize)]
struct Data<'a> {
    state: &'a str,
    representative: Option<&'a str>,
    access: Option<Vec<&'a str>>,
    representative_access: Option<Vec<&'a str>>,
}

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    for state in analysis.source.shown_states() {
        let Some(Flaw::EquivalentTo(representative)) = facts.flaw(state) else { continue };
        list.add(Code::EquivalentStates, |code| {
            let (mut message, data) = describe(facts, state, representative);
            if analysis.source.problems.count(Code::IgnoredTokenKinds) > 0 {
                message += " They may still lead to different kinds of token, which merging them would lose.";
            }
            let reason = match facts.classes() {
                Some(classes) => {
                    reason_for_equivalence(facts, classes, state, representative, MOST_SYMBOLS_IN_REASON)
                }
                None => reason_in_an_nfa(facts, representative),
            };
            let mut diagnostic = Diagnostic::new(code, analysis.definition(state), message).with_data(data);
            diagnostic.related.push((analysis.definition(representative), reason));
            diagnostic
        });
    }
}

fn describe(facts: Facts<'_>, state: StateId, representative: StateId) -> (String, Data<'_>) {
    let name = facts.machine.state(state);
    let other = facts.machine.state(representative);
    let (other_word, representative_access) = access(facts, representative);
    let (word, access) = access(facts, state);
    let why = if facts.has_outputs() {
        format!("{word} and {other_word} reach them, and from there every word gives the same outputs")
    } else if facts.classes().is_some() {
        format!("{word} and {other_word} reach them, and no suffix tells those apart")
    } else {
        "they accept the same words, so one can take the other's place".into()
    };
    let message = format!("{} is equivalent to {}: {why}.", code(name), code(other));
    let representative = Some(other).filter(|name| name.len() <= MOST_BYTES_IN_DATA);
    (message, Data { state: name, representative, access, representative_access })
}

fn reason_in_an_nfa(facts: Facts, representative: StateId) -> String {
    match facts.accepted_from(representative) {
        Some(word) => format!("The first word that both accept is {}.", word.quoted(facts.words)),
        None => "Neither accepts any word.".into(),
    }
}

/// Where two equivalent states go on each of up to `most` symbols.
pub fn reason_for_equivalence(
    facts: Facts,
    classes: ClassFacts,
    first: StateId,
    second: StateId,
    most: usize,
) -> String {
    let dfa = classes.dfa;
    let name = |state| code(facts.machine.state(state));
    let mut symbols: Vec<_> = [first, second]
        .iter()
        .flat_map(|&state| dfa.edges(state).iter().take(most + 1))
        .map(|edge| edge.symbol)
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    let observer = Observer::of(facts.machine);
    let verdict = match classes.behaviour.at(Some(first)).map(|shown| observer.name(shown)) {
        Some(Observed::Verdict(true)) => "both accept".into(),
        Some(Observed::Verdict(false)) => "both reject".into(),
        Some(output) => format!("both have the output {}", code(&output.bare())),
        None => "give the same output on each symbol".into(),
    };
    let mut reason = format!("{} and {} {verdict}.", name(first), name(second));
    let targets = |symbol: &SymbolId| (dfa.next(first, *symbol), dfa.next(second, *symbol));
    let output = |symbol: &SymbolId| facts.machine.output(first, Some(*symbol));
    let are_alike =
        |one: &SymbolId, other: &SymbolId| targets(one) == targets(other) && output(one) == output(other);
    for alike in symbols[..symbols.len().min(most)].chunk_by(are_alike) {
        let moves = match targets(&alike[0]) {
            (Some(one), Some(other)) if one == other => format!("both go to {}", name(one)),
            (Some(one), Some(other)) => {
                format!("they go to {} and {}, which are equivalent", name(one), name(other))
            }
            (one, other) => format!(
                "one has no transition and the other goes to {}, which is dead",
                one.or(other).map(name).unwrap_or_default()
            ),
        };
        let read = list(alike.iter().map(|&symbol| code(facts.machine.symbol(symbol))), most);
        reason += &match output(&alike[0]) {
            Some(output) => {
                format!(" On {read} that is {}, and {moves}.", code(&Observed::Output(Some(output)).bare()))
            }
            None => format!(" On {read} {moves}."),
        };
    }
    match (symbols.len(), dfa.symbol_count()) {
        (0, _) => reason + " Neither has a transition.",
        (used, all) if used > most => {
            reason
                + &format!(
                    " On the {}, they go to the same or to equivalent states, or nowhere.",
                    count(all - most, "other symbol")
                )
        }
        (used, all) if used < all => reason + " On any other symbol neither has a transition.",
        _ => reason,
    }
}
