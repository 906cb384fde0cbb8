//! What someone does in the diagram, and the edit of the text that follows from it.

mod arrows;
#[cfg(test)]
mod output_tests;
mod states;
#[cfg(test)]
mod tests;

use nerode_automata::StateId;
use nerode_syntax::drawing::Point;
use nerode_syntax::{Refusal, Stroke, TextEdit};
use serde::Deserialize;

use super::picture::Placed;
use super::responses::read_output;
use crate::analysis::Analysis;
use crate::reports::find_shown_state;

/// One change to the drawing. Symbols are typed as on an edge of an edge list, or in a Mealy machine as
/// `a, b / x; c / y`. Positions are the file's.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Gesture {
    /// It is named like the other states. The first becomes the start.
    AddState {
        x: f64,
        y: f64,
    },
    /// Gives a ghost its row.
    Define {
        state: String,
    },
    /// A state that is drawn with a caption gets a new caption instead.
    Rename {
        state: String,
        name: String,
    },
    SetAccepting {
        state: String,
        accepting: bool,
    },
    /// In a Moore machine. Nothing, or `ε`, is the empty output.
    SetOutput {
        state: String,
        output: String,
    },
    /// It becomes the only start.
    MoveStart {
        state: String,
    },
    /// The other starts stay.
    SetStart {
        state: String,
        start: bool,
    },
    DeleteState {
        state: String,
    },
    /// Adds symbols to the arrow, which need not be there yet.
    Connect {
        from: String,
        to: String,
        symbols: String,
        resolution: Option<Resolution>,
    },
    /// The arrow then has just these symbols.
    Relabel {
        from: String,
        to: String,
        symbols: String,
        resolution: Option<Resolution>,
    },
    Redirect {
        from: String,
        to: String,
        target: String,
    },
    DeleteArrow {
        from: String,
        to: String,
    },
    Merge {
        state: String,
        into: String,
    },
    /// Writes positions. After the first drag in a file without any, these are all the states'.
    Move {
        positions: Vec<Placed>,
    },
    /// Forgets the positions, or writes fresh ones where the format needs some.
    LayOut,
}

/// What is done where a DFA would get a second arrow on one symbol. A machine with outputs can only redirect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Resolution {
    Redirect,
    Nfa,
}

#[derive(Debug)]
pub enum Outcome {
    /// In order and apart. `state` is the name of a new, renamed or surviving state.
    Edits { edits: Vec<TextEdit>, state: Option<String> },
    /// The gesture needs a [`Resolution`].
    Conflict { message: String, can_redirect: bool },
    /// The states are not merged, since `word` tells them apart.
    Distinct { message: String, word: Vec<String> },
}

impl Gesture {
    pub fn outcome(&self, analysis: &Analysis) -> Result<Outcome, Refusal> {
        let known = |name: &String| find(analysis, name).map(|_| name.clone());
        let stroke = match self {
            Self::AddState { x, y } => return states::add(analysis, point(*x, *y)?),
            Self::Rename { state, name } => return states::rename(analysis, find(analysis, state)?, name),
            Self::Merge { state, into } => {
                return states::merge(analysis, find(analysis, state)?, find(analysis, into)?);
            }
            Self::Connect { from, to, symbols, resolution } => {
                return arrows::Arrow::find(analysis, from, to)?.connect(symbols, *resolution);
            }
            Self::Relabel { from, to, symbols, resolution } => {
                return arrows::Arrow::find(analysis, from, to)?.relabel(symbols, *resolution);
            }
            Self::Redirect { from, to, target } => {
                return arrows::Arrow::find(analysis, from, to)?
                    .redirect(&arrows::Arrow::find(analysis, from, target)?);
            }
            Self::DeleteArrow { from, to } => return arrows::Arrow::find(analysis, from, to)?.delete(),
            Self::SetStart { state, start: true } if has_start_besides(analysis, state) => {
                let stroke = Stroke::SetStart { state: known(state)?, starts: true };
                return drawn(analysis, &[Stroke::DeclareNfa, stroke], None);
            }
            Self::Define { state } => Stroke::AddState { name: known(state)?, position: Point::default() },
            Self::SetAccepting { state, accepting } => {
                Stroke::SetAccepting { state: known(state)?, accepts: *accepting }
            }
            Self::SetOutput { state, output } => {
                let output = read_output(output);
                if analysis.machine().output(find(analysis, state)?, None) == Some(&output) {
                    return drawn(analysis, &[], None);
                }
                Stroke::SetOutput { state: state.clone(), output }
            }
            Self::MoveStart { state } => Stroke::MoveStart { state: known(state)? },
            Self::SetStart { state, start } => Stroke::SetStart { state: known(state)?, starts: *start },
            Self::DeleteState { state } => Stroke::RemoveState { state: known(state)? },
            Self::Move { positions } => {
                let placed = |it: &Placed| Ok((known(&it.state)?, point(it.x, it.y)?));
                Stroke::Place(positions.iter().map(placed).collect::<Result<_, Refusal>>()?)
            }
            Self::LayOut => Stroke::Unplace(states::fresh_positions(analysis)?),
        };
        drawn(analysis, &[stroke], None)
    }
}

fn find(analysis: &Analysis, name: &str) -> Result<StateId, Refusal> {
    find_shown_state(analysis.machine(), analysis.source.definitions.len(), name)
}

fn has_start_besides(analysis: &Analysis, name: &str) -> bool {
    let machine = analysis.machine();
    machine.automaton.starts().iter().any(|&start| machine.state(start) != name)
}

fn point(x: f64, y: f64) -> Result<Point, Refusal> {
    const FARTHEST: f64 = 100_000.0;
    if x.abs() <= FARTHEST && y.abs() <= FARTHEST {
        Ok(Point::new(x.round(), y.round()))
    } else {
        Err(Refusal("that place is too far out".into()))
    }
}

fn drawn(analysis: &Analysis, strokes: &[Stroke], state: Option<String>) -> Result<Outcome, Refusal> {
    let source = &analysis.source;
    if strokes.is_empty() {
        return Ok(Outcome::Edits { edits: Vec::new(), state });
    }
    let mut edited = source.draw(strokes)?;
    // A symbol that nobody declared goes with its last arrow, or a mistyped one would stay for good.
    if !edited.result.format.has_columns()
        && edited.result.has_closed_alphabet()
        && !source.has_closed_alphabet()
    {
        edited = edited.followed_by(&Stroke::DropAlphabet).unwrap_or(edited);
    }
    Ok(Outcome::Edits { edits: edited.edits, state })
}
