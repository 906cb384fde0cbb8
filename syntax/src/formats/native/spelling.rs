//! The names that tokens spell, and names such as `{s,t}`, which need no quotes here.

use std::borrow::Cow;

use super::Layout;
use super::outputs::is_heading_word;
use super::token::{self, Kind, Token};
use crate::text::quoting::{self, is_separator, is_space, quoted_end, unquoted};

/// The name that a token spells.
#[inline]
pub(super) fn name(text: &str, token: Token) -> Cow<'_, str> {
    let spelled = &text[token.span];
    match token.kind {
        Kind::Quoted => unquoted(spelled),
        Kind::Braced if spelled.contains(is_space) => without_spaces(spelled).into(),
        Kind::Tuple => spelled.replace(is_space, "").into(),
        Kind::Doubled => unquoted(&spelled.replace("\"\"", "\"")).into_owned().into(),
        _ => spelled.into(),
    }
}

/// `{s, t}` and `{s t}` are both the name `{s,t}`.
pub(super) fn without_spaces(braced: &str) -> String {
    let mut name = String::new();
    let mut at = 0;
    let mut follows_space = false;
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
        at = end;
        follows_space = is_space(character);
    }
    name
}

pub(super) fn is_corner_label(word: &str) -> bool {
    ["δ", "Δ", "𝛿", "Q"].contains(&word)
        || ["delta", "state", "states"].iter().any(|label| word.eq_ignore_ascii_case(label))
}

/// Whether `name` is one braced token when it stands alone.
fn is_braced(name: &str) -> bool {
    let mut tokens = Vec::new();
    token::lex(name, 0, &mut tokens);
    matches!(tokens[..], [token] if token.kind == Kind::Braced && token.span.range() == (0..name.len()))
}

/// The name of a state that has a row or an edge of its own, and so may be called `{s,t}` without quotes.
pub(super) fn source_state(name: &str) -> Cow<'_, str> {
    let is_set_like = name.starts_with('{') && is_braced(name) && without_spaces(name) == name;
    if is_set_like { name.into() } else { quoting::state(name) }
}

/// `spelled`, which is `name` as an acceptor has it, for a machine with outputs.
pub(super) fn beside_outputs<'n>(name: &'n str, spelled: Cow<'n, str>) -> Cow<'n, str> {
    if name.contains('/') { quoting::quoted(name).into() } else { spelled }
}

/// An input of a machine with outputs, whose header may also hold `x=0` and `Present state`.
pub(super) fn input(name: &str) -> Cow<'_, str> {
    if name.contains(['/', '=']) || is_heading_word(name) {
        quoting::quoted(name).into()
    } else {
        quoting::symbol(name)
    }
}

/// Don't-cares and negative numbers stay bare.
pub(super) fn output(name: &str) -> Cow<'_, str> {
    let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
    if is_number { name.into() } else { beside_outputs(name, quoting::symbol(name)) }
}

impl Layout {
    /// A state's name for this text. One that `is_source` has a row or an edge of its own.
    pub(super) fn spell_name<'n>(&self, name: &'n str, is_source: bool) -> Cow<'n, str> {
        let spelled = if is_source { source_state(name) } else { quoting::state(name) };
        if self.outputs.is_some() { beside_outputs(name, spelled) } else { spelled }
    }
}
