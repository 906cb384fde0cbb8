//! How a name is written so that it reads as that one name: quotes, and what means something else without them.

use std::borrow::Cow;

use super::display::is_unprintable;
use super::notation::{self, is_dash, is_empty_set, resembles_empty_set};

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
    let mut name = String::new();
    let mut characters = inside.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
        name.push(escaped.unwrap_or(character));
    }
    name.into()
}

pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

pub(crate) fn is_separator(character: char) -> bool {
    matches!(character, ',' | ';' | '|' | '│')
}

/// The length of the arrow that `text` starts with.
pub(crate) fn arrow_length(text: &str) -> Option<usize> {
    ["->", "→", "⟶", "–>", "—>"].into_iter().find(|arrow| text.starts_with(arrow)).map(str::len)
}

/// The length of the first character of `rest`, unless a bare word ends there.
#[inline]
pub(crate) fn word_character_length(rest: &str) -> Option<usize> {
    let character = rest.chars().next()?;
    let ends_word =
        character == '#' || is_space(character) || is_separator(character) || arrow_length(rest).is_some();
    (!ends_word).then(|| character.len_utf8())
}

fn is_one_word(name: &str) -> bool {
    !name.is_empty() && name.char_indices().all(|(at, _)| word_character_length(&name[at..]).is_some())
}

#[inline]
pub(crate) fn is_no_transition(word: &str) -> bool {
    matches!(word, "-" | "–" | "—" | "−" | "∅")
}

#[inline]
pub(crate) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ" | "eps")
}

/// The ends of `a-z`.
#[inline]
pub(crate) fn range(word: &str) -> Option<(char, char)> {
    let mut characters = word.chars();
    match (characters.next()?, characters.next()?, characters.next()?, characters.next()) {
        (first, '-', last, None) => Some((first, last)),
        _ => None,
    }
}

/// Whether `name` has only ASCII letters, digits and `_`.
#[inline]
pub(crate) fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Whether `name` needs no quotes wherever it stands, first on a line included.
fn is_safe_word(name: &str) -> bool {
    let could_mislead = || {
        // These start a marker, a rule, a directive, or another tool's format.
        name.starts_with(['>', '⇒', '`', '*', '∗', '\\', '-', '=', '─', '━', '═', '<', '@', '%', '/', '.'])
            || name.contains([':', '{', '}', '"'])
            || name.contains(is_unprintable)
            || name.starts_with('+') && name.len() > 1
            // Behind the accepting marker, this would be Markdown's emphasis.
            || name.ends_with('*')
    };
    !name.eq_ignore_ascii_case("assert") && (is_plain(name) || !could_mislead() && is_one_word(name))
}

/// A state's name, quoted if it must be.
pub fn state(name: &str) -> Cow<'_, str> {
    let would_be_doubted = || {
        name.starts_with('(')
            || name == "…"
            || is_empty_set(name)
            || resembles_empty_set(name)
            || notation::has_loose_bracket(name)
            || name.ends_with(['.', '>'])
            || name.contains("..")
            || name
                .split_once(is_dash)
                .is_some_and(|(first, last)| [first, last].iter().all(|end| end.ends_with(char::is_numeric)))
    };
    if is_safe_word(name) && (is_plain(name) || !(is_no_transition(name) || would_be_doubted())) {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// A symbol's name, quoted if it must be.
pub fn symbol(name: &str) -> Cow<'_, str> {
    let is_special =
        is_epsilon(name) || notation::is_epsilon(name) || name.starts_with(is_dash) || range(name).is_some();
    if is_safe_word(name) && !is_special { name.into() } else { quoted(name).into() }
}
