//! Gestures on states.

use nerode_automata::StateId;
use nerode_syntax::display::{code, is_unprintable};
use nerode_syntax::drawing::{self, Point};
use nerode_syntax::{Change, Fate, Machine, Refusal, Rewrite, Stroke};

use super::{Outcome, drawn};
use crate::analysis::Analysis;
use crate::analysis::residuals::separation;
use crate::reports::panel::diagram::as_understood;
use crate::reports::panel::picture::figure_of;

pub(super) fn add(analysis: &Analysis, position: Point) -> Result<Outcome, Refusal> {
    let machine = analysis.machine();
    let name = next_name(analysis);
    let mut strokes = vec![Stroke::AddState { name: name.clone(), position }];
    if machine.automaton.starts().is_empty() && machine.states.is_empty() {
        strokes.push(Stroke::MoveStart { state: name.clone() });
    }
    drawn(analysis, &strokes, Some(name))
}

/// `s3` after `s2`, and `D` after `C`.
fn next_name(analysis: &Analysis) -> String {
    let machine = analysis.machine();
    let is_free = |name: &String| machine.find_state(name).is_none();
    let names = || analysis.source.shown_states().map(|state| machine.state(state));
    let letters: Option<Vec<char>> =
        names().map(|name| name.parse().ok().filter(char::is_ascii_alphabetic)).collect();
    let last_letter = letters.and_then(|letters| letters.into_iter().max());
    let later_letters =
        last_letter.into_iter().flat_map(|last| (last..).take_while(char::is_ascii_alphabetic));
    if let Some(letter) = later_letters.map(String::from).find(is_free) {
        return letter;
    }
    let numbered = |name: &str| {
        let prefix = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let number: u32 = name[prefix.len()..].parse().ok()?;
        prefix.chars().all(|it| it.is_alphabetic() || it == '_').then(|| (number, prefix.to_owned()))
    };
    let (highest, prefix) = names().filter_map(numbered).max().unwrap_or((0, "q".into()));
    (u64::from(highest)..).map(|number| format!("{prefix}{number}")).find(is_free).unwrap_or(prefix)
}

pub(super) fn rename(analysis: &Analysis, state: String, typed: &str) -> Result<Outcome, Refusal> {
    let name = typed.trim();
    if name.is_empty() || name.contains(is_unprintable) {
        return Err(Refusal("a state needs a name that can be printed".into()));
    }
    let strokes = if name == state { Vec::new() } else { vec![Stroke::Rename { state, name: name.into() }] };
    drawn(analysis, &strokes, Some(name.into()))
}

pub(super) fn merge(analysis: &Analysis, state: StateId, into: StateId) -> Result<Outcome, Refusal> {
    let facts =
        analysis.facts().ok_or_else(|| Refusal("states are compared once the file has no errors".into()))?;
    let machine = facts.machine;
    let [first, second] = [state, into].map(|state| code(machine.state(state)));
    if let Some(found) = separation(facts, [&[state], &[into]], &analysis.limits)? {
        let message = format!(
            "{first} and {second} are not equivalent: {} is accepted only from {}.",
            facts.words.in_message(&found.word),
            [&first, &second][found.accepter]
        );
        return Ok(Outcome::Distinct {
            message,
            word: facts.words.names(&found.word).into_iter().map(String::from).collect(),
        });
    }
    // A start stays. So does a state that the other reaches on ε, since it may owe its words to that move.
    let automaton = &machine.automaton;
    let can_go = |&(gone, survivor): &(StateId, StateId)| {
        !automaton.starts().contains(&gone) && !automaton.closure([survivor]).contains(&gone)
    };
    let Some((gone, survivor)) = [(state, into), (into, state)].into_iter().find(can_go) else {
        return Err(Refusal(format!(
            "{first} and {second} accept the same words, but each is a start or is reached from the other on ε"
        )));
    };
    let rewrite = merging(machine, gone, survivor);
    analysis.source.guard(Change::Rewrite(&rewrite))?;
    Ok(Outcome::Edits {
        edits: analysis.source.rewrite(&rewrite)?.edits,
        state: Some(machine.state(survivor).into()),
    })
}

fn merging(machine: &Machine, gone: StateId, survivor: StateId) -> Rewrite {
    machine
        .automaton
        .states()
        .map(|state| if state == gone { Fate::MergedInto(survivor) } else { Fate::Kept })
        .collect()
}

pub(super) fn fresh_positions(analysis: &Analysis) -> Result<Vec<(String, Point)>, Refusal> {
    let diagram = as_understood(analysis, None)?;
    if diagram.around.is_some() {
        return Err(Refusal("the automaton is too large to lay out as a whole".into()));
    }
    let picture = drawing::draw(&figure_of(&diagram))?;
    let written = diagram.states.iter().zip(picture.states).filter(|(state, _)| !state.helper);
    Ok(written.map(|(state, drawn)| (state.name.into(), drawn.shape.centre)).collect())
}
