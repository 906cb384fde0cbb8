//! What one cell holds: a name with its marks, targets, or a yes or a no.

use super::cursor::{group_length, inside, terms};
use super::labels::{self, Label};
use crate::formats::native::line::{Key, Markers, read_markers};
use crate::formats::native::token::{Kind, Token};
use crate::text::Span;
use crate::text::quoting::{is_space, quoted_end};

const YES: [&str; 9] = ["yes", "y", "true", "t", "1", "x", "*", "✓", "->"];
const NO: [&str; 7] = ["no", "n", "false", "f", "0", "", "-"];

pub(super) fn trimmed(text: &str, span: Span) -> Span {
    Span::of(text[span].trim_matches(is_space), text)
}

/// A cell without a spreadsheet's quotes, if the table `has_quotes` of that kind.
pub(super) fn content(text: &str, cell: Span, has_quotes: bool) -> Span {
    let spelled = &text[cell];
    let is_quoted = has_quotes && spelled.len() >= 2 && spelled.starts_with('"') && spelled.ends_with('"');
    if is_quoted { trimmed(text, inside(cell)) } else { cell }
}

pub(super) fn truth(word: &str) -> Option<bool> {
    let word = word.to_lowercase();
    let is_yes = YES.contains(&word.as_str());
    (is_yes || NO.contains(&word.as_str())).then_some(is_yes)
}

/// Which mark `word` spells out: `start`, `Final state`, `is_accepting?`.
pub(super) fn key_of(word: &str) -> Option<Key> {
    let word = word.trim_end_matches('?');
    let word = ["is_", "is ", "Is ", "is"].iter().find_map(|it| word.strip_prefix(it)).unwrap_or(word);
    match labels::of_words(word)? {
        Label::List(key @ (Key::Start | Key::Accept)) => Some(key),
        _ => None,
    }
}

/// The marks of `(start)` or `[start, final]`, which is at `group`.
pub(super) fn in_words(text: &str, group: Span) -> Option<Markers> {
    let spelled = &text[group];
    if !spelled.starts_with(['(', '[']) || group_length(spelled, spelled.len()) != Some(spelled.len()) {
        return None;
    }
    let mut markers = Markers::default();
    let words = text[inside(group)].split([',', '/', '&', '+', ' ']);
    for word in words.filter(|word| !["", "and", "state"].contains(word)) {
        let marker = if key_of(word)? == Key::Start { &mut markers.start } else { &mut markers.accept };
        *marker = Some(Span::of(word, text));
    }
    (markers != Markers::default()).then_some(markers)
}

/// The markers of `span`, if it holds nothing else.
pub(super) fn only_markers(text: &str, span: Span) -> Option<Markers> {
    let mut markers = Markers::default();
    let end = read_markers(&text[..span.end as usize], span.start as usize, &mut markers);
    if end == span.end as usize { Some(markers) } else { in_words(text, span) }
}

/// The first cell of a row, which is at `span`: its name, and the marks before and behind that.
pub(super) fn marked_name(text: &str, span: Span) -> (Option<Token>, Markers) {
    let mut markers = Markers::default();
    let start = read_markers(&text[..span.end as usize], span.start as usize, &mut markers);
    let mut name = Span::new(start, span.end as usize);
    if let Some(length) = group_length(&text[name], name.range().len()).filter(|&it| it < name.range().len())
        && let Some(found) = in_words(text, Span::new(start, start + length))
    {
        markers = markers.or(found);
        name = trimmed(text, Span::new(start + length, name.end as usize));
    }
    // One mark of each kind, at most.
    for _ in 0..2 {
        let spelled = &text[name];
        let open = spelled.rfind(['(', '[']).filter(|&open| open > 0);
        let group = open.map(|open| Span::of(&spelled[open..], text));
        if let Some((group, found)) = group.and_then(|group| Some((group, in_words(text, group)?))) {
            markers = markers.or(found);
            name.end = group.start;
        } else if spelled.len() > 1 && spelled.ends_with('*') && markers.accept.is_none() {
            markers.accept = Some(Span { start: name.end - 1, ..name });
            name.end -= 1;
        }
        name = trimmed(text, name);
    }
    ((name.start < name.end).then(|| one_name(text, name)), markers)
}

/// Whether the name at `span` ends with a mark of acceptance.
pub(in crate::formats::native) fn has_accepting_mark(text: &str, span: Span) -> bool {
    text[span].ends_with(['*', ')']) && marked_name(text, span).1.accept.is_some()
}

/// All of `span` as one name, spaces included.
pub(super) fn one_name(text: &str, span: Span) -> Token {
    let spelled = &text[span];
    let is_quoted = spelled.starts_with('"') && quoted_end(spelled, 0) == Some(spelled.len());
    match terms(text, span).as_deref() {
        _ if spelled.contains("\"\"") && !is_quoted => Token { kind: Kind::Doubled, span },
        Some(&[only]) if only.span == span => only,
        _ => Token { kind: Kind::Word, span },
    }
}

/// The targets at `span`. `is_state` tells a name with a space or a comma from a set without braces.
pub(super) fn targets(text: &str, span: Span, is_state: impl Fn(Token) -> bool) -> Token {
    let whole = one_name(text, span);
    match terms(text, span) {
        _ if span.start == span.end => Token { kind: Kind::Blank, span },
        Some(members) if members.len() == 1 && members[0].kind == Kind::Braced && !is_state(whole) => {
            members[0]
        }
        Some(members) if members.len() > 1 && !is_state(whole) => Token { kind: Kind::Run, span },
        _ => whole,
    }
}
