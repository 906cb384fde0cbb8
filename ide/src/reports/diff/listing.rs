//! The differences for an editor: each with its word walked through both diagrams.

use nerode_automata::differences::Difference;
use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::short;
use nerode_syntax::{Refusal, Source, Span};
use serde::Serialize;

use super::{Diff, Side, diff};
use crate::analysis::Analysis;
use crate::analysis::observed::Observed;
use crate::analysis::witness::LONGEST_IN_DATA;
use crate::reports::panel::replies::Run;
use crate::reports::panel::{Input, REPLY_ROOM, trace};

const MOST_LISTED: usize = 200;
/// For the walks together. The list is sent again at each key that is typed.
const MOST_WALKED_BYTES: usize = 2 << 20;
/// What a step takes in JSON, besides its names.
const BYTES_PER_STEP: usize = 40;

pub struct Listing<'a> {
    pub summary: String,
    /// Listed or not.
    pub count: usize,
    pub groups: Vec<ListedGroup<'a>>,
}

pub struct ListedGroup<'a> {
    pub cause: String,
    pub count: usize,
    pub differences: Vec<Listed<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Listed<'a> {
    /// The first word that shows it, for display. A long one is cut short.
    pub text: String,
    /// The number of its symbols.
    pub length: usize,
    /// Where each side is before the last symbol, for display. Null after a missing transition.
    pub states: [Option<String>; 2],
    /// What each shows on that symbol: whether it accepts, an output, or null for a missing transition.
    #[cfg_attr(feature = "typescript", ts(type = "[boolean | string | null, boolean | string | null]"))]
    pub outputs: [serde_json::Value; 2],
    /// Null if the word is too long, or the walks before it have taken the room.
    pub walk: Option<Walk<'a>>,
    /// Where each side's last transition is written, or else its state.
    #[serde(skip)]
    pub spans: [Option<Span>; 2],
}

/// One word, on both sides.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Walk<'a> {
    pub runs: [Run<'a>; 2],
    /// What each shows before the first symbol and after each, for display. A Mealy machine's first is null.
    pub shown: [Vec<Option<String>>; 2],
}

/// The first differences between two automata without errors. The one at the place `wanted` in the list is walked
/// even if the others leave no room.
pub fn listing<'a>(
    analyses: [&'a Analysis; 2],
    labels: [&str; 2],
    wanted: Option<usize>,
) -> Result<Listing<'a>, Refusal> {
    let limits = &analyses[0].limits;
    // An expression is taken as the NFA that is drawn. Its minimal automaton would name states that are not there.
    let side = |index: usize| Side::new(labels[index], &analyses[index].source, false, limits);
    let sides = [side(0)?, side(1)?];
    let diff = diff(&sides, limits)?;
    let mut room = REPLY_ROOM;
    let mut walked_bytes = 0;
    let mut place = 0;
    let mut groups = Vec::new();
    for group in diff.groups(MOST_LISTED) {
        let mut differences = Vec::new();
        for (difference, spans) in group.listed {
            room.take_names(diff.observed(difference).into_iter().filter_map(Observed::output))?;
            let is_walked = walked_bytes < MOST_WALKED_BYTES || wanted == Some(place);
            let listed = diff.listed(analyses, difference, spans, is_walked);
            // A walk that is given up has cost the most that one may.
            walked_bytes += listed.walk.as_ref().map_or(MOST_WALKED_BYTES, Walk::bytes);
            differences.push(listed);
            place += 1;
        }
        groups.push(ListedGroup { cause: group.cause, count: group.count, differences });
    }
    Ok(Listing { summary: diff.summary(), count: diff.count(), groups })
}

impl Diff<'_> {
    fn listed<'a>(
        &self,
        analyses: [&'a Analysis; 2],
        difference: &Difference,
        spans: [Option<Span>; 2],
        is_walked: bool,
    ) -> Listed<'a> {
        let word = self.differences.word(difference);
        let walk = if is_walked { self.walk(analyses, &word) } else { None };
        let span = |side: usize| {
            spans[side].or_else(|| span_in_run(&analyses[side].source, &walk.as_ref()?.runs[side]))
        };
        let state = |side: usize| self.sides[side].state(difference.places[side]);
        Listed {
            text: self.aligned.words().bare_cut(&word, word.len()),
            length: word.len(),
            states: [0, 1].map(|side| state(side).map(|name| short(name).into())),
            outputs: self.observed(difference).map(|observed| serde_json::json!(observed)),
            spans: [span(0), span(1)],
            walk,
        }
    }

    /// A word that is too long or too costly to walk is still a difference, and stays in the list.
    fn walk<'a>(&self, analyses: [&'a Analysis; 2], word: &[SymbolId]) -> Option<Walk<'a>> {
        let words = self.aligned.words();
        if word.len() > LONGEST_IN_DATA || words.bytes(word) > MOST_WALKED_BYTES {
            return None;
        }
        let run = |analysis: &'a Analysis| {
            let symbols = words.names(word).into_iter().map(String::from).collect();
            trace(analysis, analysis.facts()?, Input::Symbols(symbols), None).ok()
        };
        let shown = self.aligned.behaviours()?.map(|behaviour| {
            let mut shown = if behaviour.is_mealy() { vec![None] } else { Vec::new() };
            let observations = behaviour.trace(Some(behaviour.dfa.start()), word);
            shown.extend(self.aligned.observer().names(&observations).into_iter().map(|it| Some(it.bare())));
            shown
        });
        Some(Walk { runs: [run(analyses[0])?, run(analyses[1])?], shown })
    }
}

impl Walk<'_> {
    fn bytes(&self) -> usize {
        let mut bytes: usize = self.shown.iter().flatten().flatten().map(String::len).sum();
        for run in &self.runs {
            bytes += 2 * run.text.len();
            for step in &run.steps {
                let names = step.states.iter().chain(step.edges.iter().flatten());
                bytes += BYTES_PER_STEP + names.map(|name| name.len() + r#""","#.len()).sum::<usize>();
            }
        }
        bytes
    }
}

/// A subset stands on no line, and neither does the place after a missing transition. This is the last transition
/// that the run takes, one into an accepting state if there is a choice; or else the state in which it is stuck.
fn span_in_run(source: &Source, run: &Run) -> Option<Span> {
    let machine = &source.machine;
    let automaton = &machine.automaton;
    let position = (run.steps.len() - 1).min(run.word.len().saturating_sub(1));
    let states: Vec<StateId> =
        run.steps[position].states.iter().filter_map(|name| machine.find_state(name)).collect();
    let definition = |state: StateId| source.definitions.get(state.index()).copied();
    let Some(symbol) = run.word.get(position).and_then(|name| machine.find_symbol(name)) else {
        return definition(*states.iter().min_by_key(|&&state| !automaton.is_accepting(state))?);
    };
    let transitions = states
        .iter()
        .flat_map(|&state| automaton.edges_on(state, symbol).iter().map(move |edge| (state, edge.target)));
    let taken = transitions.min_by_key(|&(_, target)| !automaton.is_accepting(target));
    let state = taken.map(|(state, _)| state).or(states.first().copied())?;
    source.place_of_transition(state, symbol, taken.map(|(_, target)| target)).or_else(|| definition(state))
}
