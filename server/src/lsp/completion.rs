//! `textDocument/completion`.

use nerode_ide::features::completion::{Item, Kind, completions};
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionResponse, Position, TextEdit,
};

use super::convert;
use super::snapshot::Snapshot;

pub fn list(
    Snapshot { session, document, analysis, .. }: &Snapshot,
    position: Position,
) -> Option<CompletionResponse> {
    let found = completions(analysis, convert::offset(&document.rope, position))?;
    let range = convert::range(&document.rope, found.span);
    let to_protocol = |(rank, item): (usize, Item)| CompletionItem {
        label: item.label,
        kind: Some(match item.kind {
            Kind::State => CompletionItemKind::VARIABLE,
            Kind::Symbol if session.capabilities().constant_completions => CompletionItemKind::CONSTANT,
            Kind::Symbol => CompletionItemKind::VALUE,
            Kind::Keyword => CompletionItemKind::KEYWORD,
        }),
        detail: Some(item.detail),
        sort_text: Some(format!("{rank:04}")),
        filter_text: Some(item.filter),
        text_edit: Some(TextEdit::new(range, item.inserted).into()),
        ..Default::default()
    };
    let items = found.items.into_iter().enumerate().map(to_protocol).collect();
    Some(CompletionList { is_incomplete: found.is_incomplete, items }.into())
}
