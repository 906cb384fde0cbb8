//! The text of a label, and how a name is written in one.

use std::borrow::Cow;

use super::lex::value;
use crate::text::display::is_unprintable;
use crate::text::quoting;

/// A label may be a default that a million edges share, so a long one is not looked into.
pub(super) const LONGEST_LABEL_JUDGED: usize = 512;

const NAMED_ENTITIES: [(&str, char); 13] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", '\u{a0}'),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Sigma", 'Σ'),
    ("empty", '∅'),
    ("not", '¬'),
    ("and", '∧'),
    ("or", '∨'),
];

/// The spellings of ε that hold in every graph, the first release's included.
pub(super) fn is_old_epsilon(symbol: &str) -> bool {
    matches!(symbol, "ε" | "ϵ" | "𝜀" | "λ" | "eps" | "epsilon" | "<eps>" | "<epsilon>")
        || matches!(symbol.trim_matches('$'), "\\epsilon" | "\\varepsilon")
}

/// The text that Graphviz draws, with its line breaks, and with its entities still spelled out.
pub(super) fn drawn(spelled: &str) -> Cow<'_, str> {
    let label = value(spelled);
    let mut text = String::new();
    if spelled.starts_with('<') {
        for part in label.split_inclusive('>') {
            let (words, tag) = part.split_once('<').unwrap_or((part, ""));
            let is_break = tag.get(..2).is_some_and(|name| name.eq_ignore_ascii_case("br"));
            text.extend([words, if is_break { "\n" } else { "" }]);
        }
    } else if label.contains('\\') {
        let mut characters = label.chars();
        while let Some(character) = characters.next() {
            // TeX's name for the empty word would otherwise start with a line break.
            if character != '\\' || characters.as_str().starts_with("lambda") {
                text.push(character);
                continue;
            }
            match characters.next() {
                Some('n' | 'l' | 'r') => text.push('\n'),
                Some('\\') | None => text.push('\\'),
                Some(other) => text.extend(['\\', other]),
            }
        }
    } else {
        return label;
    }
    text.into()
}

fn entity(name: &str) -> Option<char> {
    match name.strip_prefix('#') {
        Some(digits) if digits.starts_with(['x', 'X']) => {
            char::from_u32(u32::from_str_radix(&digits[1..], 16).ok()?)
        }
        Some(digits) => char::from_u32(digits.parse().ok()?),
        None => NAMED_ENTITIES.iter().find(|(known, _)| *known == name).map(|&(_, character)| character),
    }
}

pub(super) fn without_entities(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = start.to_owned();
    for part in rest.split('&') {
        let (character, behind) = part
            .split_once(';')
            .and_then(|(name, behind)| Some((entity(name)?, behind)))
            .unwrap_or(('&', part));
        plain.push(character);
        plain.push_str(behind);
    }
    plain.into()
}

/// What stands between the commas of a [`drawn`] label. One that has nothing but commas is the comma.
pub(super) fn parted_at_commas(label: &str) -> impl Iterator<Item = &str> {
    let pieces = crate::text::scan::pieces(label, ',');
    let comma = (label.contains(',') && pieces.clone().next().is_none()).then_some(",");
    pieces.chain(comma)
}

/// Whether a [`drawn`] label has an input on the left of `mark` and an output on its right.
pub(super) fn has_output(label: &str, mark: &str) -> bool {
    let is_side = |side: &str| !side.trim_matches(|it: char| it.is_whitespace() || it == ',').is_empty();
    label.split_once(mark).is_some_and(|(input, output)| is_side(input) && is_side(output))
}

/// Whether a mark that has `before` and `behind` on its sides stands in brackets, as in `(a|b)*` and `[^/]`.
pub(super) fn is_in_brackets(before: &str, behind: &str) -> bool {
    let excess =
        |side: &str, more: char, fewer: char| side.matches(more).count() > side.matches(fewer).count();
    [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .any(|(open, close)| excess(before, open, close) && excess(behind, close, open))
}

/// Whether an output's name is one of the letters that people draw for the empty output.
pub(super) fn is_empty_word(name: &str) -> bool {
    !name.is_ascii() && quoting::is_epsilon(name)
}

/// The name of a trimmed output. A numeric entity makes `ε` a name like any other.
pub(super) fn output_name(spelled: &str) -> Cow<'_, str> {
    let name = without_entities(spelled);
    if is_empty_word(&name) && !spelled.starts_with("&#") { "".into() } else { name }
}

/// `name` as it stands in a quoted label. What would be read as structure is written as an entity.
pub(super) fn escaped(name: &str) -> Option<String> {
    with_entities(name, |at, character| {
        matches!(character, ',' | '/' | '→' | '|') || (character == '>' && at > 0)
    })
}

/// [`escaped`] for a declared symbol, which needs no such care. Other tools do not decode entities.
pub(super) fn lightly_escaped(name: &str) -> Option<String> {
    with_entities(name, |_, _| false)
}

fn with_entities(name: &str, is_structure: impl Fn(usize, char) -> bool) -> Option<String> {
    let mut text = String::new();
    for (at, character) in name.char_indices() {
        let is_outer = at == 0 || at + character.len_utf8() == name.len();
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '&' if name[at..].contains(';') => text.push_str("&amp;"),
            _ if is_structure(at, character) || (character.is_whitespace() && is_outer) => {
                text.push_str(&format!("&#{};", u32::from(character)));
            }
            _ => text.push(character),
        }
    }
    (!name.is_empty() && !name.contains(is_unprintable)).then_some(text)
}
