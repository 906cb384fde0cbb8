//! Among edges, naming a state creates it. So does a comment in another syntax, a mark beside a name, or half of a
//! tuple.

use std::cell::LazyCell;

use nerode_automata::StateId;

use crate::model::{Code, Machine, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::quoting::{is_plain, quoted};
use crate::text::{TextEdit, notation};

/// A state that edges both enter and leave is surely one. Unless `has_odd_sources`, so is any that an edge leaves.
pub(super) fn doubt(text: &str, built: &mut Built, has_odd_sources: bool) {
    let Built { machine, definitions, problems, .. } = built;
    let automaton = &machine.automaton;
    let is_entered = LazyCell::new(|| {
        let mut is_entered = vec![false; automaton.state_count()];
        for (_, _, target) in automaton.all_edges() {
            is_entered[target.index()] = true;
        }
        is_entered
    });
    let is_source = |state: StateId| !automaton.edges(state).is_empty();
    for state in automaton.states().filter(|&state| has_odd_sources || !is_source(state)) {
        let span = definitions[state.index()];
        let name = &text[span];
        if is_plain(name) || name.starts_with(['"', '{']) {
            continue;
        }
        let other = if is_source(state) {
            let is_start = name == "//" && automaton.starts().contains(&state);
            other_reading_of_source(name).filter(|_| !is_entered[state.index()] && !is_start)
        } else {
            other_reading(name, machine)
        };
        let Some(OtherReading { meaning, spelling }) = other else { continue };
        problems.report(Code::AmbiguousText, |kind| {
            let shown = code(name);
            let mut doubt =
                Problem::new(kind, span, format!("{shown} is read as a state, but it may mean {meaning}."));
            if let Some(spelling) = spelling {
                doubt = doubt.with_fix(
                    format!("Write {shown} as {}", code(&spelling)),
                    TextEdit::replace(span, spelling),
                );
            }
            doubt.with_fix(format!("Keep {shown} as a state"), TextEdit::replace(span, quoted(name)))
        });
    }
}

struct OtherReading {
    meaning: String,
    spelling: Option<String>,
}

const PIECE_OF_A_LIST: &str = "a piece of a tuple or a list, which here has no brackets";

fn other_reading_of_source(name: &str) -> Option<OtherReading> {
    if let Some(bare) = name.strip_suffix(':').filter(|bare| is_plain(bare)) {
        return Some(OtherReading {
            meaning: format!("{} and a colon", code(bare)),
            spelling: Some(bare.into()),
        });
    }
    let meaning = if name == "//" {
        "the start of a comment"
    } else if notation::is_item_number(name) {
        "the number of the line"
    } else if notation::has_loose_bracket(name) {
        PIECE_OF_A_LIST
    } else {
        return None;
    };
    Some(OtherReading { meaning: meaning.into(), spelling: None })
}

fn other_reading(name: &str, machine: &Machine) -> Option<OtherReading> {
    let reading = |meaning: &str, spelling| Some(OtherReading { meaning: meaning.into(), spelling });
    let is_state = |name: &str| machine.find_state(name).is_some();
    if let Some(words) = ["//", "/*", "--", "%"].into_iter().find_map(|marker| name.strip_prefix(marker)) {
        return reading("the start of a comment", Some(format!("#{words}")));
    }
    if notation::is_empty_set(name) || notation::resembles_empty_set(name) {
        return reading("∅, no state at all", Some("∅".into()));
    }
    let unmarked = name.trim_matches(['*', '(', ')', '>', '.']);
    if unmarked != name && is_state(unmarked) {
        return reading(&format!("{} with a mark", code(unmarked)), Some(unmarked.into()));
    }
    if name.starts_with('(') && ["start", "initial", "final", "accept", "accepting"].contains(&unmarked) {
        return reading("a mark, which among edges is a `start:` or `accept:` line", None);
    }
    let ends = name.split_once("..").or_else(|| name.split_once(notation::is_dash));
    let is_range =
        ends.is_some_and(|(first, last)| is_state(first) && is_state(last.trim_start_matches('.')));
    if is_range || ["...", "…"].contains(&name) {
        return reading("a range of states, each of which must be named", None);
    }
    if notation::has_loose_bracket(name) { reading(PIECE_OF_A_LIST, None) } else { None }
}
