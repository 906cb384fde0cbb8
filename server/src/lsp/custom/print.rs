//! `nerode/print`: a text that is no open document, in another format. It draws the fences of a preview.

use nerode_ide::Analysis;
use nerode_ide::limits::{Limits, sentence};
use nerode_ide::reports::panel::{self, replies::Export};
use nerode_syntax::{ReadOptions, Refusal, Source};
use ropey::Rope;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};

use crate::lsp::backend::Backend;
use crate::lsp::cancellation::Requests;
use crate::lsp::convert;
use crate::lsp::errors::failed;
use crate::lsp::workers::Unfinished;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PrintParams {
    text: String,
    kind: FenceKind,
    /// A format's name.
    format: String,
}

/// The text is read as in a fence with this mark.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
enum FenceKind {
    Dfa,
    Nfa,
    Mealy,
    Moore,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Printed {
    /// Null if there is an error.
    printed: Option<Export>,
    error: Option<PrintError>,
}

/// The text's first error, or why the format cannot hold its automaton.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PrintError {
    message: String,
    /// Counted from 0. Null if no line is at fault.
    line: Option<u32>,
}

impl Backend {
    pub(super) async fn print(&self, params: PrintParams) -> Result<Printed> {
        let requests = Requests::default();
        let request = requests.start();
        let limits = Limits::while_typing(self.0.settings().max_states, request.is_cancelled.clone());
        match self.0.workers.run(&request.is_cancelled, move || print(params, limits)).await {
            Ok(answer) => answer,
            Err(Unfinished::Dropped) => Err(Error::request_cancelled()),
            Err(Unfinished::Panicked(panic)) => {
                tracing::error!("printing failed: {panic}");
                Err(failed("Nerode failed on this text; its log has the cause.".into()))
            }
        }
    }
}

fn print(PrintParams { text, kind, format }: PrintParams, limits: Limits) -> Result<Printed> {
    let ending = match kind {
        FenceKind::Dfa => "dfa",
        FenceKind::Nfa => "nfa",
        FenceKind::Mealy => "mealy",
        FenceKind::Moore => "moore",
    };
    let options = ReadOptions { ending: ending.into(), definitions: Some("".into()), ..Default::default() };
    let analysis =
        Analysis::new(Source::read(text, options), limits).map_err(|_| Error::request_cancelled())?;
    let failure = |message, line| Printed { printed: None, error: Some(PrintError { message, line }) };
    if let Some(problem) = panel::obstacle(&analysis) {
        let range = convert::range(&Rope::from_str(analysis.source.text()), problem.span);
        return Ok(failure(problem.message.clone(), Some(range.start.line)));
    }
    let facts = analysis.facts().ok_or_else(|| Refusal("the text has errors".into()));
    Ok(match facts.and_then(|facts| panel::export(&analysis, facts, &format, false)) {
        Ok(export) => Printed { printed: Some(export), error: None },
        Err(refusal) => failure(sentence(&refusal), None),
    })
}
