//! `textDocument/semanticTokens/full` and `range`.
//!
//! The types are the protocol's own, chosen so that a theme gives them the colours of the grammar's scopes.

use nerode_ide::features::highlighting::{MOST_BYTES, Piece, Role, pieces};
use nerode_syntax::Span;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions,
};

use super::capabilities::Capabilities;
use super::convert;
use super::errors::failed;
use super::snapshot::Snapshot;

const TYPES: [(Role, SemanticTokenType); 11] = [
    (Role::Owner, SemanticTokenType::TYPE),
    (Role::State, SemanticTokenType::VARIABLE),
    (Role::Symbol, SemanticTokenType::NUMBER),
    (Role::Range, SemanticTokenType::REGEXP),
    (Role::Nothing, SemanticTokenType::MACRO),
    (Role::Keyword, SemanticTokenType::KEYWORD),
    (Role::Claim, SemanticTokenType::FUNCTION),
    (Role::Setting, SemanticTokenType::ENUM_MEMBER),
    (Role::Path, SemanticTokenType::STRING),
    (Role::Comment, SemanticTokenType::COMMENT),
    (Role::Output, SemanticTokenType::PROPERTY),
];

/// The legend: those of our types that the client knows.
fn types(client: &Capabilities) -> impl Iterator<Item = (Role, SemanticTokenType)> {
    TYPES.into_iter().filter(|(_, name)| client.semantic_tokens.has_type(name.as_str()))
}

pub fn options(client: &Capabilities) -> SemanticTokensOptions {
    let mut token_modifiers = Vec::new();
    if client.semantic_tokens.declaration_modifier {
        token_modifiers.push(SemanticTokenModifier::DECLARATION);
    }
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: types(client).map(|(_, name)| name).collect(),
            token_modifiers,
        },
        range: Some(true),
        full: client.semantic_tokens.full.then_some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

/// A client takes any answer for the whole, and then asks for no range. So one that can ask gets no part.
pub fn full(all: &[Snapshot]) -> Result<SemanticTokens> {
    let snapshot = &all[0];
    let whole = snapshot.analysis.source.whole();
    if whole.end > MOST_BYTES && snapshot.session.capabilities().semantic_tokens.range {
        return Err(failed("This file is too long to colour at once. Ask for a range.".into()));
    }
    Ok(encode(all, whole))
}

pub fn within(all: &[Snapshot], range: Range) -> SemanticTokens {
    encode(all, convert::span(&all[0].document.rope, range))
}

fn encode(all: &[Snapshot], within: Span) -> SemanticTokens {
    let Snapshot { session, document, analysis, .. } = &all[0];
    let pieces = all.iter().flat_map(|snapshot| pieces(&snapshot.analysis, within));
    let client = session.capabilities();
    let roles: Vec<Role> = types(client).map(|(role, _)| role).collect();
    let mut last = Position::default();
    let to_protocol = |piece: Piece| {
        let token_type = roles.iter().position(|&role| role == piece.role)?;
        let start = convert::position(&document.rope, piece.span.start);
        let before = std::mem::replace(&mut last, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: analysis.source.text()[piece.span].encode_utf16().count() as u32,
            token_type: token_type as u32,
            token_modifiers_bitset: (piece.is_definition && client.semantic_tokens.declaration_modifier)
                .into(),
        })
    };
    SemanticTokens { result_id: None, data: pieces.filter_map(to_protocol).collect() }
}
