//! Between a name and the way it is written: quotes, and the words that mean something else without them.

use std::borrow::Cow;

use super::token::{self, Kind, Token, is_separator, is_space};
use crate::notation::{self, is_dash, is_empty_set, resembles_empty_set};

/// Where the quoted string that opens at `open` ends.
pub fn quoted_end(text: &str, open: usize) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(open + 1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return Some(at + 1),
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    None
}

pub fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}

/// What a quoted string holds; any other text as it is. A backslash escapes only a quote or a backslash.
pub fn unquoted(text: &str) -> Cow<'_, str> {
    let Some(inside) = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return text.into();
    };
    if !inside.contains('\\') {
        return inside.into();
    }
    let (mut name, mut characters) = (String::new(), inside.chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
        name.push(escaped.unwrap_or(character));
    }
    name.into()
}

/// The name that a token spells.
#[inline]
pub(super) fn name(text: &str, token: Token) -> Cow<'_, str> {
    let spelled = &text[token.span];
    match token.kind {
        Kind::Quoted => unquoted(spelled),
        Kind::Braced if spelled.contains(is_space) => without_spaces(spelled).into(),
        _ => spelled.into(),
    }
}

/// `{s, t}` and `{s t}` are both the name `{s,t}`.
pub(super) fn without_spaces(braced: &str) -> String {
    let (mut name, mut at, mut follows_space) = (String::new(), 0, false);
    while let Some(character) = braced[at..].chars().next() {
        let follows_member = !name.ends_with(|last| last == '{' || is_separator(last));
        let opens_quote = character == '"' && (follows_space || !follows_member);
        let end = opens_quote.then(|| quoted_end(braced, at)).flatten().unwrap_or(at + character.len_utf8());
        if !is_space(character) {
            if follows_space && follows_member && character != '}' && !is_separator(character) {
                name.push(',');
            }
            name.push_str(&braced[at..end]);
        }
        (at, follows_space) = (end, is_space(character));
    }
    name
}

#[inline]
pub(super) fn is_no_transition(word: &str) -> bool {
    matches!(word, "-" | "–" | "—" | "−" | "∅")
}

#[inline]
pub(super) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ" | "eps")
}

/// The ends of `a-z`.
#[inline]
pub(super) fn range(word: &str) -> Option<(char, char)> {
    let mut characters = word.chars();
    match (characters.next()?, characters.next()?, characters.next()?, characters.next()) {
        (first, '-', last, None) => Some((first, last)),
        _ => None,
    }
}

pub(super) fn is_corner_label(word: &str) -> bool {
    ["δ", "Δ", "𝛿", "Q"].contains(&word)
        || ["delta", "state", "states"].iter().any(|label| word.eq_ignore_ascii_case(label))
}

/// Whether `name` is one token of this kind when it stands alone.
fn lexes_as(name: &str, kind: Kind) -> bool {
    let mut tokens = Vec::new();
    token::lex(name, 0, &mut tokens);
    matches!(tokens[..], [token] if token.kind == kind && token.span.range() == (0..name.len()))
}

/// Whether `name` needs no quotes wherever it stands, first on a line included.
fn is_safe_word(name: &str) -> bool {
    let is_simple = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let could_mislead = || {
        // These start a marker, a rule, a directive, or another tool's format.
        name.starts_with(['>', '⇒', '`', '*', '∗', '\\', '-', '=', '─', '━', '═', '<', '@', '%', '/', '.'])
            || name.contains([':', '{', '}', '"'])
            || name.contains(crate::display::is_unprintable)
            || name.starts_with('+') && name.len() > 1
            // Behind the accepting marker, this would be Markdown's emphasis.
            || name.ends_with('*')
    };
    !name.eq_ignore_ascii_case("assert") && (is_simple || !could_mislead() && lexes_as(name, Kind::Word))
}

/// A state's name, quoted if it must be.
pub fn state(name: &str) -> Cow<'_, str> {
    let would_be_doubted =
        name.starts_with('(') || name == "…" || is_empty_set(name) || resembles_empty_set(name);
    if is_safe_word(name) && !is_no_transition(name) && !would_be_doubted {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// The name of a state that has a row or an edge of its own, and so may be called `{s,t}` without quotes.
pub fn source_state(name: &str) -> Cow<'_, str> {
    let is_set_like = name.starts_with('{') && lexes_as(name, Kind::Braced) && without_spaces(name) == name;
    if is_set_like { name.into() } else { state(name) }
}

/// A symbol's name, quoted if it must be.
pub fn symbol(name: &str) -> Cow<'_, str> {
    let is_special =
        is_epsilon(name) || notation::is_epsilon(name) || name.starts_with(is_dash) || range(name).is_some();
    if is_safe_word(name) && !is_special { name.into() } else { quoted(name).into() }
}
