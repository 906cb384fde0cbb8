//! A word walked through the diagram, step by step: from the start, or from each of two states.

use std::collections::{BTreeSet, HashMap};

use nerode_automata::{StateId, SymbolId, Word};
use nerode_syntax::display::{code, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Names, Refusal, Room};
use serde::Deserialize;

use super::REPLY_ROOM;
use super::drawing::Drawing;
use super::replies::{Comparison, Equivalence, Move, Outcome, Run, Separation, Step};
use crate::analysis::limits::Limits;
use crate::analysis::observed::Observed;
use crate::analysis::residuals::separation;
use crate::analysis::witness::LONGEST_IN_DATA;
use crate::analysis::{Analysis, Facts};
use crate::reports::explain::classes_of;
use crate::reports::{find_shown_state, names};

/// Of a step's states and of its arrows. No diagram shows more states.
const MOST_LISTED: usize = 300;
const MOST_MOVES: usize = 64;
/// What a step costs for each state and each transition that it looks at.
const STEPS_PER_ENTRY: usize = 8;

/// A word as someone types it, or as a witness gives it.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Input {
    Spelled(String),
    Symbols(Vec<String>),
}

impl Input {
    pub(super) fn pieces(self, facts: Facts) -> Vec<String> {
        match self {
            Self::Spelled(text) => facts.words.pieces(&text),
            Self::Symbols(symbols) => symbols,
        }
    }
}

pub fn trace<'a>(
    analysis: &'a Analysis,
    facts: Facts,
    input: Input,
    from: Option<&str>,
) -> Result<Run<'a>, Refusal> {
    let pieces = input.pieces(facts);
    if pieces.len() > LONGEST_IN_DATA {
        return Err(Refusal(format!("the word {}; `nerode run` takes it", too_long(pieces.len()))));
    }
    let starts = match from {
        Some(name) => vec![find_shown_state(facts.machine, analysis.source.shown_states().len(), name)?],
        None => facts.automaton().starts().to_vec(),
    };
    walk(analysis, &starts, pieces)
}

pub(super) fn too_long(length: usize) -> String {
    format!("has {} symbols, and at most {} are stepped through", number(length), number(LONGEST_IN_DATA))
}

/// The first word that separates two states, walked from both; or where each symbol takes them.
pub fn comparison<'a>(
    analysis: &'a Analysis,
    facts: Facts<'a>,
    pair: [&str; 2],
) -> Result<Comparison<'a>, Refusal> {
    let find = |name| find_shown_state(facts.machine, analysis.source.shown_states().len(), name);
    let states = [find(pair[0])?, find(pair[1])?];
    let Some((word, _)) = distinction(analysis, facts, states)? else {
        return equivalence(facts, states).map(Comparison::Equivalent);
    };
    if word.len() > LONGEST_IN_DATA {
        let first = code(pair[0]);
        let second = code(pair[1]);
        let why = too_long(word.len());
        return Err(Refusal(format!(
            "the shortest word that separates {first} and {second} {why}; `nerode explain` prints it"
        )));
    }
    let runs = [walk_word(analysis, &states[..1], &word)?, walk_word(analysis, &states[1..], &word)?];
    let states = states.map(|state| facts.machine.state(state));
    Ok(Comparison::Separated(Separation { equivalent: false, states, runs }))
}

/// The first word that tells two states of any kind of machine apart, and what it shows last from each.
pub(super) fn distinction<'a>(
    analysis: &Analysis,
    facts: Facts<'a>,
    states: [StateId; 2],
) -> Result<Option<(Word, [Observed<'a>; 2])>, Refusal> {
    if !facts.has_outputs() {
        let found = separation(facts, [&states[..1], &states[1..]], &analysis.limits)?;
        return Ok(
            found.map(|found| (found.word, [0, 1].map(|side| Observed::Verdict(side == found.accepter))))
        );
    }
    let classes = classes_of(facts)?;
    if !classes.raw().equivalent(states[0], states[1]) {
        analysis.limits.run(|budget| classes.prepare_separations(budget))?;
    }
    Ok(classes.distinction(states))
}

fn equivalence(facts: Facts, states: [StateId; 2]) -> Result<Equivalence, Refusal> {
    let machine = facts.machine;
    let closure = facts.automaton().closure([states[0]]);
    let accepting = closure.iter().any(|&state| facts.automaton().is_accepting(state));
    let output = machine.output(states[0], None);
    // An NFA's states may accept the same words though no two of their targets do.
    let Some(dfa) = machine.automaton.as_dfa() else {
        return Ok(Equivalence { equivalent: true, accepting, output, moves: Vec::new(), more_moves: 0 });
    };
    let edges = states.iter().flat_map(|&state| dfa.edges(state));
    let symbols: BTreeSet<SymbolId> = edges.map(|edge| edge.symbol).collect();
    let mut room = REPLY_ROOM;
    let mut moves = Vec::new();
    for &symbol in symbols.iter().take(MOST_MOVES) {
        let targets = states.map(|state| dfa.next(state, symbol).map(|next| machine.state(next)));
        room.take_names(targets.into_iter().flatten())?;
        let output = machine.output(states[0], Some(symbol));
        room.take_names(output)?;
        moves.push(Move { symbol: machine.symbol(symbol), to: targets, output });
    }
    Ok(Equivalence {
        equivalent: true,
        accepting,
        output,
        moves,
        more_moves: symbols.len().saturating_sub(MOST_MOVES),
    })
}

pub(super) fn walk_word<'a>(
    analysis: &'a Analysis,
    starts: &[StateId],
    word: &[SymbolId],
) -> Result<Run<'a>, Refusal> {
    let words = Words::new(&analysis.machine().symbols);
    REPLY_ROOM.check(words.bytes(word))?;
    walk(analysis, starts, words.names(word).into_iter().map(String::from).collect())
}

fn walk<'a>(analysis: &'a Analysis, starts: &[StateId], pieces: Vec<String>) -> Result<Run<'a>, Refusal> {
    let machine = analysis.machine();
    let automaton = &machine.automaton;
    let drawing = Drawing { automaton, written: analysis.source.shown_states().len() };
    let mut limits = analysis.limits.clone();
    limits.budget = limits.budget.shared();
    let mut walker = Walker { machine, drawing, limits, room: REPLY_ROOM, inside: HashMap::new() };
    let mut states = automaton.closure(starts.iter().copied());
    let mut steps = vec![walker.step(&[], SymbolId::EPSILON, &states)?];
    let mut stop = None;
    for piece in &pieces {
        let Some(symbol) = machine.find_symbol(piece) else {
            stop = Some(Outcome::UnknownSymbol);
            break;
        };
        let next = automaton.step(&states, symbol);
        if next.is_empty() {
            stop = Some(Outcome::Stuck);
            break;
        }
        steps.push(walker.step(&states, symbol, &next)?);
        states = next;
    }
    let accepts = states.iter().any(|&state| automaton.is_accepting(state));
    let end = match machine.outputs {
        Some(_) => Outcome::Finished,
        None if accepts => Outcome::Accepted,
        None => Outcome::Rejected,
    };
    let mut symbols: Names = machine.symbols.clone();
    let word: Vec<SymbolId> = pieces.iter().map(|piece| SymbolId(symbols.intern(piece))).collect();
    Ok(Run { word: pieces, text: Words::new(&symbols).bare(&word), outcome: stop.unwrap_or(end), steps })
}

struct Walker<'a> {
    machine: &'a Machine,
    drawing: Drawing<'a>,
    limits: Limits,
    room: Room,
    /// The arrow that each helper state met so far lies on.
    inside: HashMap<StateId, [StateId; 2]>,
}

impl<'a> Walker<'a> {
    /// The step from `before` to `states` on `symbol`.
    fn step(
        &mut self,
        before: &[StateId],
        symbol: SymbolId,
        states: &[StateId],
    ) -> Result<Step<'a>, Refusal> {
        let mut followed = self.arrows(before, symbol);
        followed.extend(self.arrows(states, SymbolId::EPSILON));
        self.limits.run(|budget| budget.spend(STEPS_PER_ENTRY * (states.len() + followed.len())))?;
        followed.sort_unstable();
        followed.dedup();
        followed.truncate(MOST_LISTED);
        let count = states.partition_point(|state| state.index() < self.drawing.written);
        let listed = names(self.machine, &states[..count.min(MOST_LISTED)]);
        let edges: Vec<_> =
            followed.iter().map(|arrow| arrow.map(|state| self.machine.state(state))).collect();
        self.room.take_names(listed.iter().chain(edges.iter().flatten()).copied())?;
        let of_transition = before.first().and_then(|&source| self.machine.output(source, Some(symbol)));
        let output = of_transition.or_else(|| self.machine.output(*states.first()?, None));
        self.room.take_names(output)?;
        Ok(Step { states: listed, count, edges, output })
    }

    /// The arrows that `symbol` follows from `states`.
    fn arrows(&mut self, states: &[StateId], symbol: SymbolId) -> Vec<[StateId; 2]> {
        let mut arrows = Vec::new();
        for &state in states {
            for &edge in self.drawing.automaton.edges_on(state, symbol) {
                // A long label is followed to its end only when it is first entered.
                let known = self.inside.get(&state).or(self.inside.get(&edge.target)).copied();
                let arrow = known.unwrap_or_else(|| [state, self.drawing.end(edge)]);
                if !self.drawing.has(edge.target) {
                    self.inside.insert(edge.target, arrow);
                }
                arrows.push(arrow);
            }
        }
        arrows
    }
}
