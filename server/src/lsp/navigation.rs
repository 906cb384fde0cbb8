//! `textDocument/definition`, `references`, `documentHighlight` and `documentSymbol`.

use nerode_ide::features::navigation::{self, Entry, Reference};
use nerode_syntax::Span;
use tower_lsp::lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentSymbol, DocumentSymbolResponse, GotoDefinitionResponse,
    Location, Position, SymbolInformation, SymbolKind,
};

use super::convert;
use super::snapshot::Snapshot;

fn location(Snapshot { document, .. }: &Snapshot, span: Span) -> Location {
    Location::new(document.uri.clone(), convert::range(&document.rope, span))
}

pub fn definition(snapshot: &Snapshot, position: Position) -> Option<GotoDefinitionResponse> {
    let span =
        navigation::definition(&snapshot.analysis, convert::offset(&snapshot.document.rope, position))?;
    Some(location(snapshot, span).into())
}

pub fn references(snapshot: &Snapshot, position: Position, includes_definition: bool) -> Vec<Location> {
    let found =
        navigation::references(&snapshot.analysis, convert::offset(&snapshot.document.rope, position));
    let wanted = found.into_iter().filter(|reference| includes_definition || !reference.is_definition);
    wanted.map(|reference| location(snapshot, reference.span)).collect()
}

pub fn highlights(
    Snapshot { document, analysis, .. }: &Snapshot,
    position: Position,
) -> Vec<DocumentHighlight> {
    let to_protocol = |Reference { span, is_definition }| DocumentHighlight {
        range: convert::range(&document.rope, span),
        kind: Some(if is_definition { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    let found = navigation::highlights(analysis, convert::offset(&document.rope, position));
    found.into_iter().map(to_protocol).collect()
}

#[expect(deprecated, reason = "the field `deprecated` cannot be left out")]
pub fn symbols(all: &[Snapshot]) -> DocumentSymbolResponse {
    let entries = all.iter().flat_map(|snapshot| navigation::outline(&snapshot.analysis));
    let snapshot = &all[0];
    let rope = &snapshot.document.rope;
    let nested = |entry: Entry| DocumentSymbol {
        name: entry.name,
        detail: (!entry.detail.is_empty()).then(|| entry.detail.into()),
        kind: SymbolKind::CLASS,
        tags: None,
        deprecated: None,
        range: convert::range(rope, entry.extent),
        selection_range: convert::range(rope, entry.definition),
        children: None,
    };
    let flat = |entry: Entry| SymbolInformation {
        name: entry.name,
        kind: SymbolKind::CLASS,
        tags: None,
        deprecated: None,
        location: location(snapshot, entry.definition),
        container_name: None,
    };
    if snapshot.session.capabilities().hierarchical_symbols {
        DocumentSymbolResponse::Nested(entries.map(nested).collect())
    } else {
        DocumentSymbolResponse::Flat(entries.map(flat).collect())
    }
}
