//! `textDocument/hover`.

use nerode_ide::Markup;
use nerode_ide::features::hover;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use tower_lsp::lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use super::snapshot::Snapshot;
use super::{convert, uri};

/// The client's command that shows a witness. Only a client that has it gets links.
const SHOW_WITNESS: &str = "nerode.showWitness";

/// The one argument of that command.
#[derive(Serialize)]
struct Link<'a, T> {
    #[serde(flatten)]
    shown: T,
    uri: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    automaton: Option<usize>,
}

fn address(uri: &str, automaton: Option<usize>, shown: impl Serialize) -> String {
    let arguments = serde_json::to_string(&[Link { shown, uri, automaton }]).unwrap_or_default();
    // VS Code decodes the argument twice, so it must hold no percent sign.
    let arguments = arguments.replace('%', "\\u0025");
    format!("command:{SHOW_WITNESS}?{}", utf8_percent_encode(&arguments, NON_ALPHANUMERIC))
}

pub fn hover(snapshot: &Snapshot, position: Position) -> Option<Hover> {
    let Snapshot { session, document, analysis, .. } = snapshot;
    let client = session.capabilities();
    let markup = client.hover_markup;
    let kind = if markup == Markup::Markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let offset = convert::offset(&document.rope, position);
    let (span, value) = if markup == Markup::Markdown && client.witness_links {
        let uri = uri::original(document.uri.as_str());
        hover::linked_hover(analysis, offset, &|shown| address(&uri, snapshot.number(), shown))
    } else {
        hover::hover(analysis, offset, markup)
    }?;
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(convert::range(&document.rope, span)),
    })
}
