//! A word walked through the diagram, step by step: from the start, or from each of two states.

use std::collections::{BTreeSet, HashMap};

use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::{code, number};
use nerode_syntax::word::Words;
use nerode_syntax::{Names, Refusal};
use serde::Deserialize;
use serde_json::{Value, json};

use super::diagram::Drawing;
use crate::ide::reports::explain::classes_of;
use crate::ide::reports::{find_state, names};
use crate::ide::witness::LONGEST_IN_DATA;
use crate::ide::{Analysis, Facts};

/// Of a step's states and of its arrows. No diagram shows more states.
const MOST_LISTED: usize = 300;
const MOST_MOVES: usize = 64;

/// A word as someone types it, or as a witness gives it.
#[derive(Deserialize)]
#[serde(untagged)]
pub enum Input {
    Spelled(String),
    Symbols(Vec<String>),
}

pub fn trace(analysis: &Analysis, facts: Facts, input: Input, from: Option<&str>) -> Result<Value, Refusal> {
    let pieces = match input {
        Input::Spelled(text) => facts.words.pieces(&text),
        Input::Symbols(symbols) => symbols,
    };
    if pieces.len() > LONGEST_IN_DATA {
        return Err(Refusal(format!("the word {}; `nerode run` takes it", too_long(pieces.len()))));
    }
    let starts = match from {
        Some(name) => vec![find_state(facts.machine, name)?],
        None => facts.automaton().starts().to_vec(),
    };
    walk(analysis, &starts, &pieces)
}

fn too_long(length: usize) -> String {
    format!("has {} symbols, and at most {} are stepped through", number(length), number(LONGEST_IN_DATA))
}

/// The first word that separates two states, walked from both; or where each symbol takes them.
pub fn comparison(analysis: &Analysis, facts: Facts, pair: [&str; 2]) -> Result<Value, Refusal> {
    let (machine, classes) = (facts.machine, classes_of(facts)?);
    let states = [find_state(machine, pair[0])?, find_state(machine, pair[1])?];
    let Some((word, _)) = classes.separation(states[0], states[1]) else {
        let edges = states.iter().flat_map(|&state| classes.dfa.edges(state));
        let symbols: BTreeSet<SymbolId> = edges.map(|edge| edge.symbol).collect();
        let moves = symbols.iter().take(MOST_MOVES).map(|&symbol| {
            let targets = states.map(|state| classes.dfa.next(state, symbol).map(|next| machine.state(next)));
            json!({"symbol": machine.symbol(symbol), "to": targets})
        });
        return Ok(json!({
            "equivalent": true,
            "accepting": classes.dfa.is_accepting(states[0]),
            "moves": moves.collect::<Vec<_>>(),
            "more_moves": symbols.len().saturating_sub(MOST_MOVES),
        }));
    };
    if word.len() > LONGEST_IN_DATA {
        let (first, second, why) = (code(pair[0]), code(pair[1]), too_long(word.len()));
        return Err(Refusal(format!(
            "the shortest word that separates {first} and {second} {why}; `nerode explain` prints it"
        )));
    }
    let word: Vec<String> = facts.words.names(&word).into_iter().map(String::from).collect();
    let runs = [walk(analysis, &states[..1], &word)?, walk(analysis, &states[1..], &word)?];
    Ok(json!({"equivalent": false, "runs": runs}))
}

fn walk(analysis: &Analysis, starts: &[StateId], pieces: &[String]) -> Result<Value, Refusal> {
    let machine = analysis.machine();
    let automaton = &machine.automaton;
    let drawing = Drawing { automaton, written: analysis.source.shown_states().len() };
    let mut walker = Walker { drawing, inside: HashMap::new() };
    let mut step = |before: &[StateId], symbol: SymbolId, states: &[StateId]| {
        let arrows =
            walker.arrows(before, symbol).into_iter().chain(walker.arrows(states, SymbolId::EPSILON));
        let arrows: BTreeSet<_> = arrows.collect();
        let drawn: Vec<StateId> = states.iter().copied().filter(|&state| drawing.has(state)).collect();
        json!({
            "states": names(machine, &drawn[..drawn.len().min(MOST_LISTED)]),
            "count": drawn.len(),
            "edges": arrows.iter().take(MOST_LISTED).map(|arrow| names(machine, arrow)).collect::<Vec<_>>(),
        })
    };
    let mut states = automaton.closure(starts.iter().copied());
    let (mut steps, mut work, mut stop) = (vec![step(&[], SymbolId::EPSILON, &states)], 0, None);
    for piece in pieces {
        work += states.len();
        analysis.limits.run(|budget| budget.check_size(0, work))?;
        let Some(symbol) = machine.find_symbol(piece) else {
            stop = Some("unknown-symbol");
            break;
        };
        let next = automaton.step(&states, symbol);
        if next.is_empty() {
            stop = Some("stuck");
            break;
        }
        steps.push(step(&states, symbol, &next));
        states = next;
    }
    let accepts = states.iter().any(|&state| automaton.is_accepting(state));
    let mut symbols: Names = machine.symbols.clone();
    let word: Vec<SymbolId> = pieces.iter().map(|piece| SymbolId(symbols.intern(piece))).collect();
    Ok(json!({
        "word": pieces,
        "text": Words::new(&symbols).bare(&word),
        "outcome": stop.unwrap_or(if accepts { "accepted" } else { "rejected" }),
        "steps": steps,
    }))
}

struct Walker<'a> {
    drawing: Drawing<'a>,
    /// The arrow that each helper state met so far lies on.
    inside: HashMap<StateId, [StateId; 2]>,
}

impl Walker<'_> {
    /// The arrows that `symbol` follows from `states`.
    fn arrows(&mut self, states: &[StateId], symbol: SymbolId) -> Vec<[StateId; 2]> {
        let mut arrows = Vec::new();
        for &state in states {
            for &edge in self.drawing.automaton.edges_on(state, symbol) {
                let known = self.inside.get(&state).copied();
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
