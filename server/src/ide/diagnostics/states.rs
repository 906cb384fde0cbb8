//! Unreachable, dead and equivalent states, each with its witness.

use std::cell::LazyCell;

use nerode_automata::graph::Groups;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{code, count, list};
use nerode_syntax::{Code, Nearest};
use serde_json::{Value, json};

use super::{Diagnostic, List};
use crate::ide::facts::{ClassFacts, Flaw};
use crate::ide::witness::MOST_BYTES_IN_DATA;
use crate::ide::{Analysis, Facts};

const MOST_NAMED: usize = 3;
const MOST_SOURCES_IN_DATA: usize = 1000;

pub fn code_of(flaw: Flaw) -> Code {
    match flaw {
        Flaw::Unreachable => Code::UnreachableState,
        Flaw::Dead => Code::DeadState,
        Flaw::EquivalentTo(_) => Code::EquivalentStates,
    }
}

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    let sources = LazyCell::new(|| sources_among_unreachable(facts));
    let mut nearest = Nearest::default();
    for state in analysis.source.shown_states() {
        let Some(flaw) = facts.flaw(state) else { continue };
        if analysis.limits.budget.check_cancelled().is_err() {
            return;
        }
        list.add(code_of(flaw), || {
            let (message, data) = match flaw {
                Flaw::Unreachable => unreachable(facts, state, &shown_sources(analysis, &sources, state)),
                Flaw::Dead => dead(analysis, facts, state, &mut nearest),
                Flaw::EquivalentTo(representative) => equivalent(facts, state, representative),
            };
            let mut diagnostic =
                Diagnostic::new(code_of(flaw), analysis.definition(state), message).with_data(data);
            if let (Flaw::EquivalentTo(representative), Some(classes)) = (flaw, facts.classes()) {
                let reason = reason_for_equivalence(facts, classes, state, representative, MOST_NAMED + 1);
                diagnostic.related.push((analysis.definition(representative), reason));
            }
            diagnostic
        });
    }
}

/// Only unreachable states enter an unreachable one, so only their edges are reversed.
fn sources_among_unreachable(facts: Facts) -> Groups<StateId> {
    let automaton = facts.automaton();
    let unreachable = automaton.states().filter(|&state| !facts.is_reachable(state));
    let edges = unreachable
        .flat_map(|source| automaton.edges(source).iter().map(move |edge| (edge.target.index(), source)));
    Groups::new(automaton.state_count(), edges)
}

/// The states that enter `state`, looking through a format's helper states, which lie on single paths.
fn shown_sources(analysis: &Analysis, sources: &Groups<StateId>, state: StateId) -> Vec<StateId> {
    let shown = |&source: &StateId| {
        let mut path =
            std::iter::successors(Some(source), |helper| sources.get(helper.index()).first().copied());
        path.find(|&state| analysis.source.is_shown(state))
    };
    let mut found: Vec<StateId> = sources.get(state.index()).iter().filter_map(shown).collect();
    found.sort_unstable();
    found.dedup();
    found
}

fn unreachable(facts: Facts, state: StateId, sources: &[StateId]) -> (String, Value) {
    let name = code(facts.machine.state(state));
    let others: Vec<&str> = sources
        .iter()
        .filter(|&&source| source != state)
        .map(|&source| facts.machine.state(source))
        .collect();
    let why = match (others.len(), others.len() < sources.len()) {
        (0, false) => "no transition enters it".into(),
        (0, true) => "it is entered only from itself".into(),
        (_, has_loop) => {
            let itself = if has_loop { "itself and from " } else { "" };
            format!(
                "it is entered only from {itself}{}, also unreachable",
                list(others.iter().map(|name| code(name)), MOST_NAMED)
            )
        }
    };
    let accepts = facts.accepted_from(state);
    let would = accepts.as_ref().map_or("nothing".into(), |word| word.quoted(facts.words));
    let mut bytes = 0;
    let fits = |name: &&&str| {
        bytes += name.len();
        bytes <= MOST_BYTES_IN_DATA
    };
    let entered_from: Vec<_> = others.iter().take(MOST_SOURCES_IN_DATA).take_while(fits).collect();
    let data = json!({
        "state": facts.machine.state(state),
        "entered_from": entered_from,
        "accepts": accepts.map(|word| word.data(facts.words)),
    });
    (format!("No word reaches {name}: {why}. From {name}, {would} would be accepted."), data)
}

/// The access word of a reachable state, for a message and for `data`.
fn access(facts: Facts, state: StateId) -> (String, Value) {
    facts.access(state).map(|word| (word.quoted(facts.words), word.data(facts.words))).unwrap_or_default()
}

fn dead(analysis: &Analysis, facts: Facts, state: StateId, nearest: &mut Nearest) -> (String, Value) {
    let (name, (word, data)) = (facts.machine.state(state), access(facts, state));
    let hint = Nearest::hint(
        meant_instead_of(analysis, facts, state, nearest).map(|other| facts.machine.state(other)),
    );
    (
        format!("{word} reaches {}, and nothing is accepted from there.{hint}", code(name)),
        json!({"state": name, "access": data}),
    )
}

/// A dead state that no edge leaves may be a typing slip for one that is alive. In other formats and in
/// tables, states are declared or numbered, so it is none.
fn meant_instead_of(
    analysis: &Analysis,
    facts: Facts,
    state: StateId,
    nearest: &mut Nearest,
) -> Option<StateId> {
    let may_be_slip =
        analysis.source.format == nerode_syntax::Format::Edges && facts.automaton().edges(state).is_empty();
    if !may_be_slip {
        return None;
    }
    let live = facts.automaton().states().filter(|&other| !facts.is_dead(other));
    let found = nearest.find(facts.machine.state(state), live.map(|other| facts.machine.state(other)))?;
    facts.machine.find_state(found)
}

fn equivalent(facts: Facts, state: StateId, representative: StateId) -> (String, Value) {
    let (name, other) = (facts.machine.state(state), facts.machine.state(representative));
    let ((word, data), (other_word, other_data)) = (access(facts, state), access(facts, representative));
    let message = format!(
        "{} is equivalent to {}: {word} and {other_word} reach them, and no suffix tells those apart.",
        code(name),
        code(other)
    );
    let other = Some(other).filter(|name| name.len() <= MOST_BYTES_IN_DATA);
    (
        message,
        json!({"state": name, "representative": other, "access": data, "representative_access": other_data}),
    )
}

/// Where two equivalent states go on each of up to `most` symbols.
pub fn reason_for_equivalence(
    facts: Facts,
    classes: ClassFacts,
    first: StateId,
    second: StateId,
    most: usize,
) -> String {
    let (dfa, name) = (classes.dfa, |state| code(facts.machine.state(state)));
    let mut symbols: Vec<_> = [first, second]
        .iter()
        .flat_map(|&state| dfa.edges(state).iter().take(most + 1))
        .map(|edge| edge.symbol)
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    let verdict = if dfa.is_accepting(first) { "both accept" } else { "both reject" };
    let mut reason = format!("{} and {} {verdict}.", name(first), name(second));
    let targets = |symbol: &SymbolId| (dfa.next(first, *symbol), dfa.next(second, *symbol));
    for alike in symbols[..symbols.len().min(most)].chunk_by(|one, other| targets(one) == targets(other)) {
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
        reason += &format!(" On {read} {moves}.");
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
