//! `textDocument/hover`.

use tower_lsp::lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use super::convert;
use super::session::Snapshot;
use crate::ide::hover::{self, Style};

pub fn hover(Snapshot { session, document, analysis }: &Snapshot, position: Position) -> Option<Hover> {
    // A client that names no format is taken to show Markdown, as the protocol's first hovers were.
    let formats = session.capability("/textDocument/hover/contentFormat").as_array();
    let (style, kind) = match formats.is_none_or(|formats| formats.iter().any(|format| format == "markdown"))
    {
        true => (Style::Markdown, MarkupKind::Markdown),
        false => (Style::Plain, MarkupKind::PlainText),
    };
    let (span, value) = hover::hover(analysis, convert::offset(&document.rope, position), style)?;
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(convert::range(&document.rope, span)),
    })
}
