//! `textDocument/codeLens` and `inlayHint`.

use nerode_ide::features::hints;
use tower_lsp::lsp_types::{CodeLens, Command, InlayHint, Range};

use super::snapshot::Snapshot;
use super::ticket::Ticket;
use super::{commands, convert};

pub fn lenses(snapshot: &Snapshot) -> Vec<CodeLens> {
    let Snapshot { session, document, analysis, .. } = snapshot;
    if !session.settings().shows_code_lens {
        return Vec::new();
    }
    let lens = hints::lens(analysis);
    let command = match lens.action {
        Some(action) => commands::apply_action(lens.title, &Ticket::new(snapshot, action)),
        None => Command::new(lens.title, String::new(), None),
    };
    let start = convert::position(&document.rope, lens.offset);
    vec![CodeLens { range: Range::new(start, start), command: Some(command), data: None }]
}

pub fn inlay_hints(Snapshot { session, document, analysis, .. }: &Snapshot, range: Range) -> Vec<InlayHint> {
    if !session.settings().shows_inlay_hints {
        return Vec::new();
    }
    let to_protocol = |hint: hints::InlayHint| InlayHint {
        position: convert::position(&document.rope, hint.offset),
        label: hint.label.into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    };
    hints::inlay_hints(analysis, convert::span(&document.rope, range)).into_iter().map(to_protocol).collect()
}
