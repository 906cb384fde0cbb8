//! Edits for a client that cannot resolve.
//!
//! It may list the actions whenever the cursor moves, and an edit can be a thousand times the size of its file.
//! So only a small edit is computed and sent with the list. Any other waits behind a command.

use nerode_automata::Budget;
use nerode_ide::Analysis;
use nerode_ide::features::actions::Action;
use nerode_syntax::Names;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{CodeAction, CodeActionDisabled, WorkspaceEdit};

use crate::lsp::commands;
use crate::lsp::errors::{failed, is_stale};
use crate::lsp::snapshot::Snapshot;
use crate::lsp::ticket::Ticket;

/// For all the edits of one reply, as JSON.
const MOST_BYTES_SENT: usize = 256 << 10;
/// The largest text that is written and read back for an action that nobody has chosen yet.
const MOST_BYTES_WRITTEN: usize = 1 << 20;
/// A client that takes no edit from a command can get one only with the list, so it gets this many times its
/// document besides.
const DOCUMENTS_SENT_WITHOUT_COMMANDS: usize = 4;
/// Markers, an arrow and spaces.
const BYTES_BESIDE_A_NAME: usize = 4;

pub struct AtOnce<'a> {
    snapshot: &'a Snapshot,
    /// Whether the client takes the edit of a command.
    can_wait: bool,
    bytes_left: usize,
    most_bytes_written: usize,
}

impl<'a> AtOnce<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        let can_wait = snapshot.session.capabilities().workspace.apply_edit;
        let documents = if can_wait { 0 } else { DOCUMENTS_SENT_WITHOUT_COMMANDS };
        let besides = snapshot.analysis.source.text().len().saturating_mul(documents);
        Self {
            snapshot,
            can_wait,
            bytes_left: MOST_BYTES_SENT.saturating_add(besides),
            most_bytes_written: MOST_BYTES_WRITTEN.saturating_add(besides),
        }
    }

    /// Gives `action` its edit, or else the command that makes the edit or fails with the reason.
    pub fn complete(&mut self, action: &mut CodeAction, ticket: &Ticket) -> Result<()> {
        let refusal = match self.small_edit(ticket) {
            Ok(Some(edit)) => {
                action.edit = Some(edit);
                return Ok(());
            }
            Ok(None) => (!self.can_wait).then(too_large),
            Err(error) if is_stale(&error) => return Err(error),
            Err(error) => Some(error),
        };
        action.command = Some(commands::apply_action(action.title.clone(), ticket));
        if self.snapshot.session.capabilities().code_actions.disabled {
            action.disabled = refusal.map(|error| CodeActionDisabled { reason: error.message.into() });
        }
        Ok(())
    }

    fn small_edit(&mut self, ticket: &Ticket) -> Result<Option<WorkspaceEdit>> {
        let analysis = &self.snapshot.analysis;
        let is_cancelled = analysis.limits.budget.check_cancelled().is_err();
        if is_cancelled || !writes_at_most(self.most_bytes_written, &ticket.action, analysis) {
            return Ok(None);
        }
        let edit = ticket.edit(self.snapshot)?;
        let bytes = serde_json::to_vec(&edit).map_or(usize::MAX, |json| json.len());
        if bytes > self.bytes_left {
            return Ok(None);
        }
        self.bytes_left -= bytes;
        Ok(Some(edit))
    }
}

fn too_large() -> Error {
    failed("The edit is too large to send with the list of actions, and this editor takes no other.".into())
}

/// Whether the text after `action` is likely to be within `bytes`. Finding out costs far less than the edit.
fn writes_at_most(bytes: usize, action: &Action, analysis: &Analysis) -> bool {
    if matches!(action, Action::Edit(_)) {
        return true;
    }
    let Some(growth) = bytes.checked_sub(analysis.source.text().len()) else { return false };
    let machine = analysis.machine();
    let longest = |names: &Names| names.iter().map(str::len).max().unwrap_or(0);
    let cell_bytes = longest(&machine.states) + longest(&machine.symbols) + BYTES_BESIDE_A_NAME;
    let columns = machine.symbols.len() + 1;
    let transitions = machine.automaton.edge_count();
    match action {
        Action::Determinize => {
            // A subset is named after its members.
            let subset_bytes = machine.states.iter().map(|name| name.len() + 1).sum::<usize>() + cell_bytes;
            let most_subsets = growth / columns / subset_bytes;
            machine.automaton.determinize(&Budget::new(most_subsets)).is_ok()
        }
        Action::Convert(_) | Action::AddTrap => {
            machine.states.len().saturating_mul(columns).max(transitions) <= growth / cell_bytes
        }
        // Each mention of a merged state may get a longer name.
        _ => transitions <= growth / longest(&machine.states).max(1),
    }
}
