//! The lists, ranges and quoted characters in a label, as people, brics and Ragel write them.

use super::notation::{is_dash, is_natural_range, lone_character};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Range {
    Characters(char, char),
    /// Each number in decimal is a symbol.
    Numbers(u32, u32),
}

impl Range {
    /// `a-z`, `0..9`, `'a'..'z'`, `\u0000-\u001f` or `10..20`. Between two signs, as in `+-/`, a dash makes a range
    /// only if `takes_signs`.
    pub fn of(piece: &str, takes_signs: bool) -> Option<Self> {
        if let Some((first, last)) = piece.split_once("..")
            && let (Ok(first), Ok(last)) = (first.parse(), last.parse())
        {
            return (first < last).then_some(Self::Numbers(first, last));
        }
        let (first, is_first_spelled, rest) = leading_character(piece)?;
        let rest = rest.trim_start();
        let dots = ["...", "..", "…"].into_iter().find_map(|dots| rest.strip_prefix(dots));
        let rest = dots.or_else(|| rest.strip_prefix(is_dash))?.trim_start();
        let (last, is_last_spelled, rest) = leading_character(rest)?;
        let is_sure = is_natural_range(first, last) || is_first_spelled || is_last_spelled;
        let is_tight = piece.chars().count() == 3;
        (rest.is_empty() && first < last && (is_sure || (takes_signs && is_tight)))
            .then_some(Self::Characters(first, last))
    }

    /// What the dots at `index` stand for in `0, 1, ..., 9`.
    pub fn of_dots(pieces: &[&str], index: usize) -> Option<Self> {
        if !["...", "..", "…"].contains(&pieces[index]) {
            return None;
        }
        let first = lone_character(pieces[index.checked_sub(1)?])?;
        let last = lone_character(pieces.get(index + 1)?)?;
        // `0, 2, ..., 8` leaves some out.
        let before = index.checked_sub(2).and_then(|before| lone_character(pieces[before]));
        let skips =
            before.is_some_and(|before| is_natural_range(before, first) && before as u32 + 1 < first as u32);
        (is_natural_range(first, last) && !skips).then_some(Self::Characters(first, last))
    }

    /// With numbers taken as the codes of characters.
    pub fn as_characters(self) -> Self {
        match self {
            Self::Numbers(first, last) => match (char::from_u32(first), char::from_u32(last)) {
                (Some(first), Some(last)) => Self::Characters(first, last),
                _ => self,
            },
            Self::Characters(..) => self,
        }
    }
}

/// The character that `text` starts with, whether it is quoted or numbered, and the rest.
fn leading_character(text: &str) -> Option<(char, bool, &str)> {
    let spelled = |length: usize| {
        let (head, rest) = text.split_at_checked(length)?;
        Some((quoted_character(head).or_else(|| numbered_character(head))?, true, rest))
    };
    let mut characters = text.chars();
    let plain = characters.next().map(|first| (first, false, characters.as_str()));
    (3..=6).find_map(spelled).or(plain)
}

/// `'a'` or `'\n'`.
pub(crate) fn quoted_character(piece: &str) -> Option<char> {
    let inside = piece.strip_prefix('\'')?.strip_suffix('\'')?;
    match inside {
        "\\n" => Some('\n'),
        "\\t" => Some('\t'),
        "\\r" => Some('\r'),
        "\\f" => Some('\u{c}'),
        "\\v" => Some('\u{b}'),
        _ => lone_character(inside)
            .or_else(|| lone_character(inside.strip_prefix('\\')?).filter(char::is_ascii_punctuation)),
    }
}

/// `\u0020`.
pub(crate) fn numbered_character(piece: &str) -> Option<char> {
    let digits = piece.strip_prefix("\\u").filter(|digits| digits.len() == 4)?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// The members of `[a-z_]`, if at least one is a range. Without one, brackets are as likely a tuple's.
pub(crate) fn class(piece: &str) -> Option<Vec<Range>> {
    let inside = piece.strip_prefix('[')?.strip_suffix(']')?;
    if inside.starts_with('^') || inside.contains(['[', ']', '\\', '&']) {
        return None;
    }
    let characters: Vec<char> = inside.chars().filter(|&it| it != ',' && it != ' ').collect();
    let mut rest = &characters[..];
    let mut members = Vec::new();
    while let Some(&first) = rest.first() {
        let (last, length) = match *rest {
            [_, dash, last, ..] if is_dash(dash) && is_natural_range(first, last) => (last, 3),
            [_, '.', '.', last, ..] if is_natural_range(first, last) => (last, 4),
            _ => (first, 1),
        };
        members.push(Range::Characters(first, last));
        rest = &rest[length..];
    }
    (members.len() < characters.len()).then_some(members)
}

/// What stands between the commas that are outside quotes and brackets. A label of nothing but commas is the comma.
pub(crate) fn pieces(label: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut at = 0;
    let mut may_close = true;
    while let Some(character) = label[at..].chars().next() {
        let rest = &label[at..];
        let length = match character {
            ',' => {
                pieces.push(label[start..at].trim());
                start = at + 1;
                1
            }
            '\'' if !label[..at].ends_with(char::is_alphanumeric) => {
                (3..=6).find(|&length| rest.get(..length).and_then(quoted_character).is_some()).unwrap_or(1)
            }
            // A bracket right before a comma is a symbol of the list, as in `(, )`.
            '(' | '[' | '{' | '⟨'
                if may_close && !rest[character.len_utf8()..].trim_start().starts_with(',') =>
            {
                let length = bracketed_length(rest);
                may_close = length.is_some();
                length.unwrap_or(character.len_utf8())
            }
            _ => character.len_utf8(),
        };
        at += length;
    }
    pieces.push(label[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    if pieces.is_empty() && label.contains(',') { vec![","] } else { pieces }
}

fn bracketed_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '{' | '⟨' => depth += 1,
            ')' | ']' | '}' | '⟩' if depth == 1 => return Some(at + character.len_utf8()),
            ')' | ']' | '}' | '⟩' => depth -= 1,
            _ => {}
        }
    }
    None
}
