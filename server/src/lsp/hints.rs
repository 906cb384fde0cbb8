//! `textDocument/codeLens` and `inlayHint`.

use nerode_ide::features::hints;
use tower_lsp::lsp_types::{CodeLens, InlayHint, Range};

use super::snapshot::Snapshot;
use super::ticket::Ticket;
use super::{commands, convert};

pub fn lenses(snapshot: &Snapshot) -> Vec<CodeLens> {
    let lens = hints::lens(&snapshot.analysis).filter(|_| snapshot.session.settings().shows_code_lens);
    let to_protocol = |lens: hints::Lens| {
        let command = commands::apply_action(lens.title, &Ticket::new(snapshot, lens.action));
        let start = convert::position(&snapshot.document.rope, lens.offset);
        CodeLens { range: Range::new(start, start), command: Some(command), data: None }
    };
    lens.into_iter().map(to_protocol).collect()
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
