//! `textDocument/codeAction` and `codeAction/resolve`.
//!
//! An action carries a ticket for a client that resolves, an edit or a command for one that does not, and is a
//! bare command for one that knows nothing else.

mod at_once;

use std::sync::Arc;

use nerode_ide::features::actions::{self, Kind, Offer};
use nerode_ide::features::diagnostics::find_mistakes;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    self as lsp, CodeAction, CodeActionContext, CodeActionKind, CodeActionOptions, CodeActionOrCommand,
    CodeActionProviderCapability, MessageType, NumberOrString,
};

use self::at_once::AtOnce;
use super::capabilities::Capabilities;
use super::session::Session;
use super::snapshot::Snapshot;
use super::ticket::Ticket;
use super::{commands, convert};

/// The protocol allows the options only towards a client that takes literals.
pub fn provider(client: &Capabilities) -> CodeActionProviderCapability {
    if !client.code_actions.literals {
        return true.into();
    }
    CodeActionProviderCapability::Options(CodeActionOptions {
        code_action_kinds: Some([Kind::QuickFix, Kind::Rewrite].map(protocol_kind).into()),
        resolve_provider: Some(true),
        ..Default::default()
    })
}

pub fn list(
    snapshot: &Snapshot,
    range: lsp::Range,
    context: &CodeActionContext,
) -> Result<Vec<CodeActionOrCommand>> {
    let client = &snapshot.session.capabilities().code_actions;
    let severities = snapshot.session.settings().severities();
    snapshot
        .session
        .with_files(&snapshot.document, |files| find_mistakes(&snapshot.analysis, &severities, files));
    let offers = actions::offers(&snapshot.analysis, convert::span(&snapshot.document.rope, range));
    let mut at_once = AtOnce::new(snapshot);
    let mut listed = Vec::new();
    for offer in offers.into_iter().filter(|offer| is_wanted(offer.kind, context)) {
        let mended = mended(snapshot, &offer, context);
        let is_preferred = offer.action.is_preferred();
        let ticket = Ticket::new(snapshot, offer.action);
        if !client.literals {
            listed.push(commands::apply_action(offer.title, &ticket).into());
            continue;
        }
        let mut action = CodeAction {
            title: offer.title,
            kind: Some(protocol_kind(offer.kind)),
            diagnostics: (!mended.is_empty()).then_some(mended),
            is_preferred: is_preferred.then_some(true),
            ..Default::default()
        };
        if client.resolve_edit {
            action.data = Some(ticket.to_json());
        } else {
            at_once.complete(&mut action, &ticket)?;
        }
        listed.push(action.into());
    }
    Ok(listed)
}

pub async fn resolve(session: &Arc<Session>, action: CodeAction) -> Result<CodeAction> {
    let is_complete = action.edit.is_some() || action.command.is_some();
    if is_complete && action.data.is_none() {
        return Ok(action);
    }
    let ticket: Ticket = serde_json::from_value(action.data.clone().unwrap_or_default())
        .map_err(|_| Error::invalid_params("This code action is not one of Nerode's."))?;
    match ticket.redeem(session).await {
        Ok(edit) => Ok(CodeAction { edit: Some(edit), ..action }),
        Err(error) => {
            // VS Code only logs this error, and someone has chosen the action and waits.
            session.tell(MessageType::ERROR, &error.message).await;
            Err(error)
        }
    }
}

fn protocol_kind(kind: Kind) -> CodeActionKind {
    match kind {
        Kind::QuickFix => CodeActionKind::QUICKFIX,
        Kind::Rewrite => CodeActionKind::REFACTOR_REWRITE,
    }
}

fn is_wanted(kind: Kind, context: &CodeActionContext) -> bool {
    let kind = format!("{}.", protocol_kind(kind).as_str());
    let covers =
        |only: &CodeActionKind| only.as_str().is_empty() || kind.starts_with(&format!("{}.", only.as_str()));
    context.only.as_ref().is_none_or(|only| only.iter().any(covers))
}

/// Those of the client's diagnostics that the offer mends.
fn mended(snapshot: &Snapshot, offer: &Offer, context: &CodeActionContext) -> Vec<lsp::Diagnostic> {
    let is_mended = |diagnostic: &&lsp::Diagnostic| {
        offer.mends.iter().any(|&(code, span)| {
            diagnostic.code == Some(NumberOrString::String(code.name().into()))
                && diagnostic.range == convert::range(&snapshot.document.rope, span)
        })
    };
    context.diagnostics.iter().filter(is_mended).cloned().collect()
}
