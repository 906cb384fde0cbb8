//! `textDocument/codeAction` and `codeAction/resolve`.
//!
//! Clients do not check an edit's version, so edits are computed when an action is chosen, and an action from
//! an older version is refused. A client that cannot resolve gets them at once, with the version.

use nerode_syntax::{Refusal, TextEdit};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{self as lsp, CodeAction, CodeActionKind, NumberOrString, Url, WorkspaceEdit};

use super::convert;
use super::session::Snapshot;
use crate::ide::actions::{self, Action, Kind, Offer};
use crate::ide::limits::sentence;

/// The protocol's `RequestFailed`.
const REQUEST_FAILED: i64 = -32803;

/// An action's `data`, and the argument of the command that applies one.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub uri: Url,
    pub version: i32,
    /// Versions start again when a document is opened again, so the text's hash is checked too. A client
    /// that writes a ticket itself leaves it out.
    fingerprint: Option<String>,
    pub action: Action,
}

fn fingerprint(snapshot: &Snapshot) -> String {
    format!("{:x}", snapshot.analysis.fingerprint())
}

impl Ticket {
    pub fn new(snapshot: &Snapshot, action: Action) -> Self {
        Self {
            uri: snapshot.document.uri.clone(),
            version: snapshot.document.version,
            fingerprint: Some(fingerprint(snapshot)),
            action,
        }
    }

    /// The action's edit, if the document is still as it was when the action was offered.
    pub fn redeem(&self, snapshot: &Snapshot) -> Result<WorkspaceEdit> {
        let is_other_text = self.fingerprint.as_ref().is_some_and(|own| *own != fingerprint(snapshot));
        if self.version != snapshot.document.version || is_other_text {
            return Err(stale());
        }
        let edits = self.action.edits(&snapshot.analysis);
        if snapshot.session.document(&self.uri).is_none_or(|current| current.version != self.version) {
            return Err(stale());
        }
        Ok(workspace_edit(snapshot, edits.map_err(refused)?))
    }
}

pub fn stale() -> Error {
    Error {
        message: "The file has changed since this action was offered.".into(),
        ..Error::content_modified()
    }
}

pub fn failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: message.into(), data: None }
}

pub fn refused(refusal: Refusal) -> Error {
    failed(sentence(&refusal))
}

pub fn list(
    snapshot: &Snapshot,
    range: lsp::Range,
    context: &lsp::CodeActionContext,
) -> Vec<lsp::CodeActionOrCommand> {
    let resolvable =
        snapshot.session.capability("/textDocument/codeAction/resolveSupport/properties").as_array();
    let can_resolve =
        resolvable.is_some_and(|properties| properties.iter().any(|property| property == "edit"));
    let is_wanted = |kind: &CodeActionKind| {
        let covers = |only: &CodeActionKind| {
            only.as_str().is_empty()
                || format!("{}.", kind.as_str()).starts_with(&format!("{}.", only.as_str()))
        };
        context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let to_protocol = |offer: Offer| {
        let kind = match offer.kind {
            Kind::QuickFix => CodeActionKind::QUICKFIX,
            Kind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
        };
        is_wanted(&kind).then_some(())?;
        let is_mended = |diagnostic: &&lsp::Diagnostic| {
            offer.mends.iter().any(|&(code, span)| {
                diagnostic.code == Some(NumberOrString::String(code.name().into()))
                    && diagnostic.range == convert::range(&snapshot.document.rope, span)
            })
        };
        let mended: Vec<_> = context.diagnostics.iter().filter(is_mended).cloned().collect();
        let ticket = Ticket::new(snapshot, offer.action);
        Some(CodeAction {
            title: offer.title,
            kind: Some(kind),
            diagnostics: (!mended.is_empty()).then_some(mended),
            edit: if can_resolve { None } else { Some(ticket.redeem(snapshot).ok()?) },
            data: serde_json::to_value(ticket).ok(),
            ..Default::default()
        })
    };
    let offers = actions::offers(&snapshot.analysis, convert::span(&snapshot.document.rope, range));
    offers.into_iter().filter_map(to_protocol).map(Into::into).collect()
}

/// Versioned, unless the client has said that it takes only plain edits.
pub fn workspace_edit(
    Snapshot { session, document, analysis }: &Snapshot,
    edits: Vec<TextEdit>,
) -> WorkspaceEdit {
    let edits = convert::edits(&document.rope, analysis.source.text(), edits);
    let stated = session.capability("/workspace/workspaceEdit");
    if stated.is_object() && stated["documentChanges"] != true && stated["resourceOperations"].is_null() {
        return WorkspaceEdit::new([(document.uri.clone(), edits)].into());
    }
    let text_document =
        lsp::OptionalVersionedTextDocumentIdentifier::new(document.uri.clone(), document.version);
    let edit =
        lsp::TextDocumentEdit { text_document, edits: edits.into_iter().map(lsp::OneOf::Left).collect() };
    WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![edit])), ..Default::default() }
}
