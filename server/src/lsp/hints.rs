//! `textDocument/codeLens` and `inlayHint`.

use nerode_ide::Analysis;
use nerode_ide::features::hints;
use tower_lsp::lsp_types::{CodeLens, Command, InlayHint, Range};

use super::document::Document;
use super::snapshot::Snapshot;
use super::ticket::Ticket;
use super::{commands, convert};

pub fn note_lenses(document: &Document, analyses: &[Analysis]) {
    for analysis in analyses.iter().filter(|analysis| analysis.facts().is_some()) {
        let number = analysis.source.place().map(|place| place.number);
        if hints::lens(analysis).is_some() {
            document.with_lens.insert(number);
        } else {
            document.with_lens.remove(&number);
        }
    }
}

pub fn lenses(snapshot: &Snapshot) -> Vec<CodeLens> {
    let Snapshot { session, document, analysis, .. } = snapshot;
    // A half-typed line would otherwise take the lens's line away, and the text would jump.
    let keeps_its_line = analysis.facts().is_none() && document.with_lens.contains(&snapshot.number());
    let command = match hints::lens(analysis) {
        _ if !session.settings().shows_code_lens => return Vec::new(),
        Some(lens) => commands::apply_action(lens.title, &Ticket::new(snapshot, lens.action)),
        None if keeps_its_line => Command::new(hints::LENS_DURING_ERRORS.into(), String::new(), None),
        None => return Vec::new(),
    };
    let start = convert::position(&document.rope, hints::lens_offset(analysis));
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
