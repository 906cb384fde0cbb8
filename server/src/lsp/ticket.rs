//! An action on its way to the editor and back.
//!
//! Clients do not check an edit's version, so edits are computed when an action is chosen, and an action from
//! an older version is refused.

use std::sync::Arc;

use nerode_ide::features::actions::Action;
use nerode_syntax::TextEdit;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{self as lsp, Url, WorkspaceEdit};

use super::convert;
use super::errors::{is_stale, refused, stale};
use super::session::Session;
use super::snapshot::{Choice, Snapshot};

/// An action's `data`, and the argument of the command that applies one.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub uri: Url,
    pub version: i32,
    /// Versions start again when a document is opened again, so the text's hash is checked too. A client
    /// that writes a ticket itself leaves it out.
    fingerprint: Option<String>,
    /// Which of a document's automata, counted from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    automaton: Option<usize>,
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
            automaton: snapshot.number(),
            action,
        }
    }

    pub fn to_json(&self) -> Value {
        serde_json::to_value(self).unwrap_or_default()
    }

    /// The action's edit, if the document is still as it was when the action was offered.
    pub async fn redeem(self, session: &Arc<Session>) -> Result<WorkspaceEdit> {
        let uri = self.uri.clone();
        match session
            .read(&uri, Choice::Numbered(self.automaton), move |snapshot| self.edit(snapshot).map(Some))
            .await
        {
            Ok(Some(edit)) => Ok(edit),
            Err(error) if !is_stale(&error) => Err(error),
            _ => Err(stale()),
        }
    }

    pub fn edit(&self, snapshot: &Snapshot) -> Result<WorkspaceEdit> {
        let is_other_text = self.fingerprint.as_ref().is_some_and(|own| *own != fingerprint(snapshot));
        if self.version != snapshot.document.version || is_other_text {
            return Err(stale());
        }
        let edits = self.action.edits(&snapshot.analysis);
        if snapshot.session.document(&self.uri).is_none_or(|now| !now.has_text_of(&snapshot.document)) {
            return Err(stale());
        }
        Ok(workspace_edit(snapshot, edits.map_err(refused)?))
    }
}

/// Versioned, if the client takes that.
pub fn workspace_edit(
    Snapshot { session, document, analysis, .. }: &Snapshot,
    edits: Vec<TextEdit>,
) -> WorkspaceEdit {
    let edits = convert::edits(&document.rope, analysis.source.text(), edits);
    if !session.capabilities().workspace.versioned_edits {
        return WorkspaceEdit::new([(document.uri.clone(), edits)].into());
    }
    let text_document =
        lsp::OptionalVersionedTextDocumentIdentifier::new(document.uri.clone(), document.version);
    let edit =
        lsp::TextDocumentEdit { text_document, edits: edits.into_iter().map(lsp::OneOf::Left).collect() };
    WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![edit])), ..Default::default() }
}
