//! `unreachable-state`: no word reaches a state.

use std::cell::LazyCell;

use nerode_automata::StateId;
use nerode_automata::graph::Groups;
use nerode_syntax::Code;
use nerode_syntax::display::{code, list};
use serde::Serialize;

use super::{Diagnostic, List};
use crate::analysis::witness::MOST_BYTES_IN_DATA;
use crate::analysis::{Analysis, Facts};

const MOST_NAMED: usize = 3;
const MOST_SOURCES_IN_DATA: usize = 1000;

#[derive(Serialize)]
struct Data<'a> {
    state: &'a str,
    entered_from: &'a [&'a str],
    accepts: Option<Vec<&'a str>>,
}

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    let sources = LazyCell::new(|| sources_among_unreachable(facts));
    for state in analysis.source.shown_states().filter(|&state| !facts.is_reachable(state)) {
        list.add(Code::UnreachableState, |kind| {
            let sources = shown_sources(analysis, &sources, state);
            let is_other = |source: &&StateId| **source != state;
            let others: Vec<&str> =
                sources.iter().filter(is_other).map(|&source| facts.machine.state(source)).collect();
            let accepts = facts.accepted_from(state);
            let would = accepts.as_ref().map_or("nothing".into(), |word| word.quoted(facts.words));
            let name = facts.machine.state(state);
            let mut message = message(name, &others, sources.contains(&state));
            if !facts.has_outputs() {
                message += &format!(" From {}, {would} would be accepted.", code(name));
            }
            let data = Data {
                state: name,
                entered_from: those_that_fit(&others),
                accepts: accepts.and_then(|word| word.whole(facts.words)),
            };
            Diagnostic::new(kind, analysis.definition(state), message).with_data(data)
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

fn message(name: &str, sources: &[&str], has_loop: bool) -> String {
    let why = match (sources, has_loop) {
        ([], false) => "no transition enters it".into(),
        ([], true) => "it is entered only from itself".into(),
        _ => {
            let itself = if has_loop { "itself and from " } else { "" };
            let others = list(sources.iter().map(|name| code(name)), MOST_NAMED);
            format!("it is entered only from {itself}{others}, also unreachable")
        }
    };
    format!("No word reaches {}: {why}.", code(name))
}

fn those_that_fit<'a>(names: &'a [&'a str]) -> &'a [&'a str] {
    let mut bytes = 0;
    let fits = |name: &&&str| {
        bytes += name.len();
        bytes <= MOST_BYTES_IN_DATA
    };
    &names[..names.iter().take(MOST_SOURCES_IN_DATA).take_while(fits).count()]
}
