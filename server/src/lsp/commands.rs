//! `workspace/executeCommand`.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, MessageType, WorkspaceEdit};

use super::code_actions::{Ticket, failed, stale};
use super::session::Session;

/// Its one argument is a [`Ticket`].
pub const APPLY_ACTION: &str = "nerode.applyAction";

pub async fn execute(session: &Arc<Session>, mut params: ExecuteCommandParams) -> Result<()> {
    if params.command != APPLY_ACTION {
        return Err(Error::invalid_params(format!("Nerode's only command is `{APPLY_ACTION}`.")));
    }
    let ticket: Ticket =
        serde_json::from_value(params.arguments.pop().unwrap_or_default()).map_err(|error| {
            Error::invalid_params(format!(
                "`{APPLY_ACTION}` takes a `uri`, a `version` and an `action`: {error}."
            ))
        })?;
    let edit = session.read(&ticket.uri.clone(), move |snapshot| ticket.redeem(snapshot).map(Some)).await;
    // Clients pass over `ContentModified` in silence, but someone has clicked and waits.
    let edit = edit.and_then(|edit| edit.ok_or_else(stale)).map_err(|error| match error.code {
        ErrorCode::ContentModified => failed(stale().message.into()),
        _ => error,
    })?;
    tokio::spawn(apply(session.clone(), edit));
    Ok(())
}

async fn apply(session: Arc<Session>, edit: WorkspaceEdit) {
    let answer = session.client.apply_edit(edit).await.ok();
    if !answer.as_ref().is_some_and(|answer| answer.applied) {
        let why =
            answer.and_then(|answer| answer.failure_reason).map_or(".".into(), |why| format!(": {why}"));
        session
            .client
            .show_message(MessageType::WARNING, format!("The editor did not apply the edit{why}"))
            .await;
    }
}
