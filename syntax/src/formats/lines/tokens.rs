//! The names on one line. Brackets, commas and arrows only part them.

use super::triples::numbered;
use crate::text::notation::{is_empty_set, lone_character};

const SEPARATORS: &str = ",;(){}[]|";
const ARROWS: [&str; 8] = ["->", "=>", "→", "⟶", "↦", "=", ":", ">"];
const FUNCTIONS: [&str; 9] = ["δ", "Δ", "d", "delta", "f", "t", "T", "trans", "transition"];

/// What leads from `p -> q` to its symbols.
const LEADS: [&str; 14] = [
    "on", "upon", "with", "via", "by", "for", "when", "if", "reading", "read", "input", "symbol", "label",
    "using",
];

#[derive(Default)]
pub(super) struct Split<'a> {
    /// With their quotes.
    pub names: Vec<&'a str>,
    /// How many of them stand before the last arrow.
    pub arrow: Option<usize>,
    /// It is `p -> q` with the symbols set off behind it, as in `p -> q on a`, `p -> q : a` and `p -> q [a]`.
    pub points_at_target: bool,
}

pub(super) fn is_number(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `name` stands for a list without members.
pub(super) fn is_nothing(name: &str) -> bool {
    ["{}", "[]", "-", "--", "none", "None", "null"].contains(&name) || is_empty_set(name)
}

pub(super) fn unquoted(name: &str) -> Option<&str> {
    ['"', '\''].iter().find_map(|&quote| name.strip_prefix(quote)?.strip_suffix(quote))
}

/// The sign between two plain names, as in `p ( q` or `p,#,q`. It is a symbol, and not punctuation.
pub(super) fn sign_as_symbol(line: &str) -> Option<char> {
    let is_plain = |name: &str| !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    let middle = |pieces: &mut dyn Iterator<Item = &str>| match std::array::from_fn(|_| pieces.next()) {
        [Some(source), Some(sign), Some(target), None] if is_plain(source) && is_plain(target) => {
            lone_character(sign).filter(char::is_ascii_punctuation)
        }
        _ => None,
    };
    middle(&mut line.split_whitespace()).or_else(|| middle(&mut line.split(',').map(str::trim)))
}

fn arrow_length(rest: &str) -> Option<usize> {
    let shaft = rest.bytes().take(8).take_while(|&byte| byte == b'-').count().saturating_sub(1);
    ARROWS.iter().find(|&arrow| rest[shaft..].starts_with(arrow)).map(|arrow| shaft + arrow.len())
}

fn name_length(rest: &str) -> usize {
    let first = rest.chars().next().filter(|it| matches!(it, '"' | '\''));
    if let Some(end) = first.and_then(|quote| rest[1..].find(quote)) {
        return end + 2;
    }
    let ends_name = |&(at, it): &(usize, char)| {
        !it.is_ascii_alphanumeric()
            && (it.is_whitespace()
                || SEPARATORS.contains(it)
                || rest[at..].starts_with("--")
                || arrow_length(&rest[at..]).is_some())
    };
    rest.char_indices().skip(1).find(ends_name).map_or(rest.len(), |(at, _)| at)
}

/// The `δ(` that `line` starts with.
pub(super) fn function(line: &str) -> Option<&str> {
    let (name, _) = line.split_once('(').filter(|(name, _)| FUNCTIONS.contains(name))?;
    Some(&line[..=name.len()])
}

/// `signs` are the marks that are symbols where they stand alone.
pub(super) fn split<'a>(line: &'a str, signs: &[char]) -> Split<'a> {
    let mut split = Split::default();
    let mut rest = line[function(line).map_or(0, str::len)..].trim_start();
    let has_arrow = line.contains("->");
    let is_gap = |it: char| it.is_whitespace() || it == ',';
    let mut points = false;
    while let Some(first) = rest.chars().next() {
        let before = &line[..line.len() - rest.len()];
        let stands_alone = || {
            let behind = &rest[first.len_utf8()..];
            (before.is_empty() || before.ends_with(is_gap))
                && (behind.is_empty() || behind.starts_with(is_gap))
        };
        let is_shaft = || has_arrow && split.names.len() == 1 && before.len() < 256 && !before.contains(',');
        let (length, is_name) = if signs.contains(&first) && stands_alone() {
            (1, true)
        } else if rest.starts_with("{}") || rest.starts_with("[]") {
            (2, true)
        } else if let Some(length) = arrow_length(rest) {
            if rest[..length].ends_with(['>', '→', '⟶']) {
                points = split.names.len() == 1 && split.arrow.is_none();
            }
            split.arrow = Some(split.names.len());
            (length, false)
        } else if SEPARATORS.contains(first) || (first == '-' && is_shaft()) {
            (1, false)
        } else {
            (name_length(rest), true)
        };
        let (piece, behind) = rest.split_at(length);
        if points && split.names.len() == 2 && sets_symbols_off(piece, is_name, behind) {
            split.points_at_target = true;
        } else if is_name && are_states_with_slashes(piece) {
            split.names.extend(piece.split('/'));
        } else if is_name {
            split.names.push(piece);
        }
        rest = behind.trim_start();
    }
    split.points_at_target &= points;
    unglued(split)
}

/// The transitions of a line such as `δ(p, a) = q, δ(p, b) = {p, q}`, if it has several.
pub(super) fn calls<'a>(line: &'a str, signs: &[char]) -> Option<Vec<(&'a str, Split<'a>)>> {
    let opening = function(line)?;
    let starts_a_call = |&at: &usize| line[..at].ends_with([' ', '\t', ',', ';']);
    let ends = line.match_indices(opening).map(|(at, _)| at).filter(starts_a_call).chain([line.len()]);
    let mut calls = Vec::new();
    let mut start = 0;
    for end in ends {
        let call = line[start..end].trim_end();
        calls.push((call, Some(split(call, signs)).filter(|it| it.names.len() > 2 && it.arrow == Some(2))?));
        start = end;
    }
    (calls.len() > 1).then_some(calls)
}

fn sets_symbols_off(piece: &str, is_name: bool, behind: &str) -> bool {
    if !is_name {
        return [":", "[", "("].contains(&piece);
    }
    let has_more =
        behind.starts_with([' ', '\t', '=', ':']) && !behind.trim_matches([' ', ']', ')']).is_empty();
    has_more && LEADS.iter().any(|lead| piece.eq_ignore_ascii_case(lead))
}

/// `q1/q2`, but not the state and output `q1/0`.
fn are_states_with_slashes(word: &str) -> bool {
    let prefix = |name| numbered(name).map(|(prefix, _)| prefix).filter(|prefix| !prefix.is_empty());
    let first = word.split_once('/').and_then(|(first, _)| prefix(first));
    first.is_some() && word.split('/').all(|name| prefix(name) == first)
}

/// Parts `0a1`, `p-a-q` and `p-a->q`.
fn unglued(split: Split) -> Split {
    let names = match (&split.names[..], split.arrow) {
        (&[left, target], Some(1)) => {
            left.split_once('-').map(|(source, symbol)| vec![source, symbol, target])
        }
        (&[word], None) if word.matches('-').count() == 2 => Some(word.split('-').collect()),
        (&[word], None) => {
            let symbol = word.trim_matches(|it: char| it.is_ascii_digit());
            let ends = word.split_once(symbol).filter(|_| lone_character(symbol).is_some_and(|it| it != '_'));
            ends.map(|(source, target)| vec![source, symbol, target])
        }
        _ => None,
    };
    match names.filter(|names| names.iter().all(|name| !name.is_empty())) {
        Some(names) => Split { names, arrow: split.arrow.map(|_| 2), points_at_target: false },
        None => split,
    }
}
