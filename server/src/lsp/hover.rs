//! `textDocument/hover`.

use nerode_ide::Markup;
use nerode_ide::features::hover;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use super::session::Snapshot;
use super::{convert, uri};

/// The client's command that shows a witness. Only a client that has it gets links.
const SHOW_WITNESS: &str = "nerode.showWitness";

pub fn hover(Snapshot { session, document, analysis }: &Snapshot, position: Position) -> Option<Hover> {
    let client = session.capabilities();
    let markup = client.hover_markup;
    let kind = if markup == Markup::Markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let offset = convert::offset(&document.rope, position);
    let address = |mut witness: Value| {
        witness["uri"] = uri::original(document.uri.as_str()).into();
        // VS Code decodes the argument twice, so it must hold no percent sign.
        let arguments = format!("[{witness}]").replace('%', "\\u0025");
        format!("command:{SHOW_WITNESS}?{}", utf8_percent_encode(&arguments, NON_ALPHANUMERIC))
    };
    let (span, value) = if markup == Markup::Markdown && client.witness_links {
        hover::linked_hover(analysis, offset, &address)
    } else {
        hover::hover(analysis, offset, markup)
    }?;
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(convert::range(&document.rope, span)),
    })
}
