//! Gestures on states.

use nerode_automata::StateId;
use nerode_syntax::display::{code, is_unprintable};
use nerode_syntax::drawing::{self, Point};
use nerode_syntax::{Change, Fate, Machine, Refusal, Rewrite, Stroke};

use super::{Outcome, drawn};
use crate::analysis::Analysis;
use crate::analysis::observed::{Observed, contrast};
use crate::reports::panel::diagram::as_understood;
use crate::reports::panel::picture::{captions_of, figure_of};
use crate::reports::panel::trace::distinction;

pub(super) fn add(analysis: &Analysis, position: Point) -> Result<Outcome, Refusal> {
    let source = &analysis.source;
    let machine = &source.machine;
    let states: Vec<StateId> = source.shown_states().collect();
    let names: Vec<&str> = states.iter().map(|&state| machine.state(state)).collect();
    let is_free = |name: &str| machine.find_state(name).is_none();
    let name = next_in_series(&names, is_free).unwrap_or_else(|| next_numbered("q", 0, is_free));
    let mut strokes = vec![Stroke::AddState { name: name.clone(), position }];
    if states.is_empty() {
        strokes.push(Stroke::MoveStart { state: name.clone() });
    }
    let captions = source.captions(&states);
    let captions: Option<Vec<&str>> = captions.iter().map(Option::as_deref).collect();
    if let Some(caption) = captions.and_then(|taken| next_in_series(&taken, |it| !taken.contains(&it))) {
        strokes.push(Stroke::Caption { state: name.clone(), caption });
    }
    drawn(analysis, &strokes, Some(name))
}

/// `s3` after `s2`, and `D` after `C`.
fn next_in_series(names: &[&str], is_free: impl Fn(&str) -> bool) -> Option<String> {
    let letters: Option<Vec<char>> =
        names.iter().map(|name| name.parse().ok().filter(char::is_ascii_alphabetic)).collect();
    let last_letter = letters.and_then(|letters| letters.into_iter().max());
    let later_letters =
        last_letter.into_iter().flat_map(|last| (last..).take_while(char::is_ascii_alphabetic));
    if let Some(letter) = later_letters.map(String::from).find(|letter| is_free(letter)) {
        return Some(letter);
    }
    let (highest, prefix) = names.iter().copied().filter_map(numbered).max()?;
    Some(next_numbered(prefix, highest, is_free))
}

/// 12 and `q` for `q12`. Names that start with `__` are made up by tools.
fn numbered(name: &str) -> Option<(u32, &str)> {
    let prefix = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
    let number = name[prefix.len()..].parse().ok()?;
    let is_word = prefix.chars().all(|it| it.is_alphabetic() || it == '_') && !prefix.starts_with("__");
    is_word.then_some((number, prefix))
}

fn next_numbered(prefix: &str, least: u32, is_free: impl Fn(&str) -> bool) -> String {
    let mut names = (u64::from(least)..).map(|number| format!("{prefix}{number}"));
    names.find(|name| is_free(name)).unwrap_or_default()
}

pub(super) fn rename(analysis: &Analysis, state: StateId, typed: &str) -> Result<Outcome, Refusal> {
    let new = typed.trim().to_owned();
    if new.is_empty() || new.contains(is_unprintable) {
        return Err(Refusal("a state needs a name that can be printed".into()));
    }
    let name = analysis.machine().state(state).to_owned();
    match analysis.source.captions(&[state]).pop().flatten() {
        Some(caption) if caption == new => drawn(analysis, &[], Some(name)),
        Some(_) if is_drawn(analysis, &new) => {
            Err(Refusal(format!("there is a state {} already", code(&new))))
        }
        Some(_) => drawn(analysis, &[Stroke::Caption { state: name.clone(), caption: new }], Some(name)),
        None if name == new => drawn(analysis, &[], Some(name)),
        None => drawn(analysis, &[Stroke::Rename { state: name, name: new.clone() }], Some(new)),
    }
}

/// Whether some state is drawn with these words.
fn is_drawn(analysis: &Analysis, words: &str) -> bool {
    let states: Vec<StateId> = analysis.source.shown_states().collect();
    let captions = analysis.source.captions(&states);
    states
        .iter()
        .zip(captions)
        .any(|(&state, caption)| caption.as_deref().unwrap_or(analysis.machine().state(state)) == words)
}

pub(super) fn merge(analysis: &Analysis, state: StateId, into: StateId) -> Result<Outcome, Refusal> {
    let facts =
        analysis.facts().ok_or_else(|| Refusal("states are compared once the file has no errors".into()))?;
    let machine = facts.machine;
    let [first, second] = [state, into].map(|state| code(machine.state(state)));
    if let Some((word, observed)) = distinction(analysis, facts, [state, into])? {
        let why = match observed[0] {
            Observed::Verdict(accepts) => {
                format!("is accepted only from {}", if accepts { &first } else { &second })
            }
            Observed::Output(_) => contrast(observed, [&format!("from {first}"), &format!("from {second}")]),
        };
        let message =
            format!("{first} and {second} are not equivalent: {} {why}.", facts.words.in_message(&word));
        return Ok(Outcome::Distinct {
            message,
            word: facts.words.names(&word).into_iter().map(String::from).collect(),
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
    let picture = drawing::draw(&figure_of(&diagram, &captions_of(&analysis.source, &diagram)))?;
    let written = diagram.states.iter().zip(picture.states).filter(|(state, _)| !state.helper);
    Ok(written.map(|(state, drawn)| (state.name.into(), drawn.shape.centre)).collect())
}
