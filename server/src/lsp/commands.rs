//! `workspace/executeCommand`.

use std::sync::Arc;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Command, ExecuteCommandParams, MessageType, WorkspaceEdit};

use super::errors::{failed, is_stale};
use super::session::Session;
use super::ticket::Ticket;

/// Its one argument is a [`Ticket`].
pub const APPLY_ACTION: &str = "nerode.applyAction";

pub fn apply_action(title: String, ticket: &Ticket) -> Command {
    Command::new(title, APPLY_ACTION.into(), Some(vec![ticket.to_json()]))
}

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
    // Clients pass over `ContentModified` in silence, but someone has clicked and waits.
    let audible = |error: Error| if is_stale(&error) { failed(error.message.into()) } else { error };
    let edit = ticket.redeem(session).await.map_err(audible)?;
    if !session.capabilities().workspace.apply_edit {
        return Err(failed(
            "This editor takes no edit from a command: it lacks `workspace/applyEdit`.".into(),
        ));
    }
    tokio::spawn(apply(session.clone(), edit));
    Ok(())
}

async fn apply(session: Arc<Session>, edit: WorkspaceEdit) {
    let answer = session.client.apply_edit(edit).await.ok();
    if !answer.as_ref().is_some_and(|answer| answer.applied) {
        let why =
            answer.and_then(|answer| answer.failure_reason).map_or(".".into(), |why| format!(": {why}"));
        session.tell(MessageType::WARNING, &format!("The editor did not apply the edit{why}")).await;
    }
}
