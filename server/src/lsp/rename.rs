//! `textDocument/prepareRename` and `rename`. A refusal is an error, whose message editors show.

use nerode_ide::features::rename;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, PrepareRenameResponse, WorkspaceEdit};

use super::convert;
use super::errors::refused;
use super::snapshot::Snapshot;
use super::ticket::workspace_edit;

pub fn prepare(snapshot: &Snapshot, position: Position) -> Result<Option<PrepareRenameResponse>> {
    let rope = &snapshot.document.rope;
    let found = rename::prepare(&snapshot.analysis, convert::offset(rope, position)).map_err(refused)?;
    Ok(found.map(|(span, placeholder)| PrepareRenameResponse::RangeWithPlaceholder {
        range: convert::range(rope, span),
        placeholder,
    }))
}

pub fn rename(snapshot: &Snapshot, position: Position, name: &str) -> Result<WorkspaceEdit> {
    let cursor = convert::offset(&snapshot.document.rope, position);
    Ok(workspace_edit(snapshot, rename::rename(&snapshot.analysis, cursor, name).map_err(refused)?))
}
