//! `textDocument/semanticTokens/full` and `range`.
//!
//! The types are the protocol's own, chosen so that a theme gives them the colours of the grammar's scopes.

use tower_lsp::lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions,
};

use super::convert;
use super::session::Snapshot;
use crate::ide::highlighting::{Piece, Role, pieces};

const TYPES: [(Role, SemanticTokenType); 10] = [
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
];

pub fn options() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TYPES.map(|(_, name)| name).into(),
            token_modifiers: vec![SemanticTokenModifier::DECLARATION],
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

/// Of the whole document if there is no range.
pub fn tokens(Snapshot { document, analysis, .. }: &Snapshot, range: Option<Range>) -> SemanticTokens {
    let within = range.map_or(analysis.source.whole(), |range| convert::span(&document.rope, range));
    let mut last = Position::default();
    let encode = |piece: Piece| {
        let start = convert::position(&document.rope, piece.span.start);
        let before = std::mem::replace(&mut last, start);
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: analysis.source.text()[piece.span].encode_utf16().count() as u32,
            token_type: TYPES.iter().take_while(|(role, _)| *role != piece.role).count() as u32,
            token_modifiers_bitset: piece.is_definition.into(),
        }
    };
    SemanticTokens { result_id: None, data: pieces(analysis, within).into_iter().map(encode).collect() }
}
