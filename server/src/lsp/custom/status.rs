//! `nerode/status`: the one reply of the panel's that has positions, and is given despite errors.

use nerode_ide::reports::panel;
use serde::Serialize;
use tower_lsp::lsp_types::Range;

use super::params::StatusParams;
use crate::lsp::convert;
use crate::lsp::snapshot::Snapshot;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Status<'a> {
    /// Of the document.
    version: i32,
    /// Which of the document's automata the reply is about, counted from 1.
    automaton: usize,
    /// How many it holds. Only a Markdown or LaTeX document has more than one.
    automata: usize,
    /// The first error, while errors hide the automaton.
    error: Option<Obstacle<'a>>,
    /// The state that was asked about.
    state: Option<Definition<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Obstacle<'a> {
    message: &'a str,
    #[cfg_attr(test, ts(type = "Range"))]
    range: Range,
}

/// Where a state is defined.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Definition<'a> {
    name: &'a str,
    #[cfg_attr(test, ts(type = "Range"))]
    range: Range,
}

pub fn status<'a>(snapshot: &'a Snapshot, params: &StatusParams) -> Status<'a> {
    let Snapshot { document, analysis, automata, .. } = snapshot;
    let rope = &document.rope;
    let machine = analysis.machine();
    let state = match &params.state {
        Some(name) => machine.find_state(name),
        None => params.position.and_then(|at| panel::state_near(analysis, convert::offset(rope, at))),
    };
    let state = state.filter(|&state| analysis.source.is_shown(state)).map(|state| Definition {
        name: machine.state(state),
        range: convert::range(rope, analysis.definition(state)),
    });
    let error = panel::obstacle(analysis)
        .map(|problem| Obstacle { message: &problem.message, range: convert::range(rope, problem.span) });
    Status {
        version: document.version,
        automaton: snapshot.number().unwrap_or(1),
        automata: *automata,
        error,
        state,
    }
}
