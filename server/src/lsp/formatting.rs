//! `textDocument/formatting`, `rangeFormatting` and `foldingRange`.

use nerode_ide::features::formatting;
use nerode_syntax::editing::Fold;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{FoldingRange, FoldingRangeKind, Range, TextEdit};

use super::convert;
use super::errors::refused;
use super::snapshot::Snapshot;

/// Of the whole document if there is no range.
pub fn edits(Snapshot { document, analysis, .. }: &Snapshot, range: Option<Range>) -> Result<Vec<TextEdit>> {
    let source = &analysis.source;
    let mut within = range.map_or(source.whole(), |range| convert::span(&document.rope, range));
    // A selection of whole lines ends at the start of the next.
    within.end = within.start + source.text()[within].trim_end_matches(['\n', '\r']).len() as u32;
    Ok(convert::edits(&document.rope, source.text(), formatting::format(source, within).map_err(refused)?))
}

pub fn folds(Snapshot { session, document, analysis, .. }: &Snapshot) -> Vec<FoldingRange> {
    let client = &session.capabilities().folds;
    let to_protocol = |Fold { span, is_comment }| FoldingRange {
        start_line: convert::position(&document.rope, span.start).line,
        end_line: convert::position(&document.rope, span.end).line,
        kind: (is_comment && client.comment_kind).then_some(FoldingRangeKind::Comment),
        ..Default::default()
    };
    formatting::folds(&analysis.source).into_iter().take(client.limit).map(to_protocol).collect()
}
