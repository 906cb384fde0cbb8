//! `nerode/findings` and `nerode/gesture`: the replies of the panel's that have places and edits in them.

use nerode_ide::features::diagnostics::{Diagnostic, Severities, diagnostics};
use nerode_ide::reports::panel::findings::{self, Verdict};
use nerode_ide::reports::panel::gesture::Outcome;
use nerode_syntax::{Code, Refusal, Severity};
use serde::Serialize;
use serde_json::Value;
use tower_lsp::lsp_types::{Range, WorkspaceEdit};

use super::params::GestureParams;
use crate::lsp::convert;
use crate::lsp::snapshot::Snapshot;
use crate::lsp::ticket::{Ticket, workspace_edit};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Findings {
    /// The first diagnostics that are not about an assertion.
    findings: Vec<Finding>,
    /// The first assertions.
    assertions: Vec<Checked>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Finding {
    code: &'static str,
    #[cfg_attr(test, ts(type = "'error' | 'warning' | 'information' | 'hint'"))]
    severity: &'static str,
    message: String,
    #[cfg_attr(test, ts(type = "Range"))]
    range: Range,
    /// The state that it is about, unless it is about arrows or the whole.
    state: Option<String>,
    /// The first arrows that it is about, by their ends.
    arrows: Vec<[String; 2]>,
    fixes: Vec<Fix>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Fix {
    title: String,
    /// The argument of the command `nerode.applyAction`.
    #[cfg_attr(test, ts(type = "unknown"))]
    ticket: Value,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Checked {
    text: String,
    #[cfg_attr(test, ts(type = "Range"))]
    range: Range,
    verdict: Verdict,
    /// Why it fails, or cannot be checked.
    message: Option<String>,
    /// A word that shows it to fail.
    word: Option<Vec<String>>,
}

pub fn findings(snapshot: &Snapshot) -> Findings {
    let Snapshot { session, document, analysis, .. } = snapshot;
    // An assertion whose failure is not shown has not held for that.
    let mut severities: Severities = session.settings().severities();
    severities.retain(|code: &Code, _| code.severity() != Severity::Error);
    let all = session.with_files(document, |files| diagnostics(analysis, &severities, files));
    let range = |span| convert::range(&document.rope, span);
    let fix = |(title, action)| Fix { title, ticket: Ticket::new(snapshot, action).to_json() };
    let finding = |found: findings::Finding| Finding {
        code: found.diagnostic.code.name(),
        severity: found.diagnostic.severity.name(),
        message: found.diagnostic.message.clone(),
        range: range(found.diagnostic.span),
        state: found.state.map(String::from),
        arrows: found.arrows.iter().map(|ends| ends.map(String::from)).collect(),
        fixes: found.fixes.into_iter().map(fix).collect(),
    };
    let word = |reason: &Diagnostic| serde_json::from_value(reason.data["word"].clone()).ok();
    let checked = |checked: findings::Checked| Checked {
        text: checked.text,
        range: range(checked.span),
        verdict: checked.verdict,
        message: checked.reason.map(|reason| reason.message.clone()),
        word: checked.reason.and_then(word),
    };
    Findings {
        findings: findings::findings(analysis, &all).into_iter().map(finding).collect(),
        assertions: findings::assertions(analysis, &all).into_iter().map(checked).collect(),
    }
}

/// What comes of a gesture.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "outcome", rename_all = "lowercase")]
pub enum Drawn {
    /// For the client to apply, as one step. `state` is the name of a new, renamed or surviving state.
    Edit {
        #[cfg_attr(test, ts(type = "WorkspaceEdit"))]
        edit: WorkspaceEdit,
        state: Option<String>,
    },
    /// The gesture is to be sent again with a `resolution`.
    Conflict { message: String, can_redirect: bool },
    /// The states are not merged, since `word` tells them apart.
    Distinct { message: String, word: Vec<String> },
}

pub fn gesture(snapshot: &Snapshot, params: &GestureParams) -> Result<Drawn, Refusal> {
    if params.version != snapshot.document.version {
        return Err(Refusal("the text has changed since this picture was drawn".into()));
    }
    Ok(match params.gesture.outcome(&snapshot.analysis)? {
        Outcome::Edits { edits, state } => Drawn::Edit { edit: workspace_edit(snapshot, edits), state },
        Outcome::Conflict { message, can_redirect } => Drawn::Conflict { message, can_redirect },
        Outcome::Distinct { message, word } => Drawn::Distinct { message, word },
    })
}
