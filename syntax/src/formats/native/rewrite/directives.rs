//! Adding a directive, or an entry to one.

use super::insert_below;
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::positions::Positions;
use crate::formats::native::terms::StateTerm;
use crate::formats::native::token::Token;
use crate::formats::native::{Layout, write};
use crate::reading::ReadText;
use crate::text::{TextEdit, line_break, line_start};

/// `states:` is last, so that no other line moves when a drawing takes its own away.
const ORDER: [Key; 5] = [Key::Kind, Key::Alphabet, Key::Start, Key::Accept, Key::States];

pub(super) fn has_key(line: &Line, wanted: Key) -> bool {
    matches!(line.shape, Shape::Directive { key: Some(key), .. } if key == wanted)
}

/// What `use_line` makes of the last directive with `key` of which it makes anything.
pub(super) fn with_last<T>(
    layout: &Layout,
    text: &str,
    key: Key,
    use_line: impl Fn(&Line) -> Option<T>,
) -> Option<T> {
    let mut found = None;
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        if has_key(&line, key) {
            found = use_line(&line).or(found);
        }
    }
    found
}

/// Appends `spelled` to the last list with `key`, if there is one.
pub(super) fn extend(layout: &Layout, text: &str, key: Key, spelled: &str) -> Option<TextEdit> {
    with_last(layout, text, key, |list| Some(append(layout, text, list, spelled)))
}

fn append(layout: &Layout, text: &str, list: &Line, spelled: &str) -> TextEdit {
    let content = list.content(text);
    let Some(&last) = list.tokens.last() else {
        return TextEdit::insert(content.end, format!(" {spelled}"));
    };
    let is_bare = list.statement.is_some() && list.tokens.len() == 1 && !text[content].ends_with([']', '}']);
    match layout.state_term(text, last) {
        StateTerm::Nothing if list.statement.is_some() => TextEdit::replace(last.span, set_of(list, spelled)),
        StateTerm::Nothing => TextEdit::replace(last.span, spelled),
        StateTerm::Name if is_bare => {
            TextEdit::replace(last.span, format!("{{{}, {spelled}}}", &text[last.span]))
        }
        StateTerm::Name => {
            let usual = if list.statement.is_some() { ", " } else { " " };
            let entries: Vec<Token> =
                list.tokens.iter().map(|&it| Token { span: list.extent(it), ..it }).collect();
            TextEdit::insert(
                list.extent(last).end,
                [separator(text, &entries).unwrap_or(usual), spelled].concat(),
            )
        }
        StateTerm::Set(members) => match members.last() {
            Some(member) => TextEdit::insert(
                member.span.end,
                [separator(text, &members).unwrap_or(", "), spelled].concat(),
            ),
            None if list.statement.is_some() => TextEdit::replace(last.span, set_of(list, spelled)),
            None => TextEdit::insert(last.span.start + 1, spelled),
        },
    }
}

/// What parts the last two entries, without line breaks and padding.
fn separator(text: &str, entries: &[Token]) -> Option<&'static str> {
    let [before, last] = entries.last_chunk()?;
    Some(match &text[before.span.end as usize..last.span.start as usize] {
        "," => ",",
        gap if gap.contains(',') => ", ",
        _ => " ",
    })
}

/// On paper, one start is no set.
fn set_of(list: &Line, only: &str) -> String {
    if has_key(list, Key::Start) { only.into() } else { format!("{{{only}}}") }
}

/// A new directive among the others, or else on top, below the comments and titles.
pub(super) fn add(layout: &Layout, source: &ReadText, key: Key, list: &str) -> TextEdit {
    let text = source.text();
    let directive = write::directive(key, list.into());
    let rank = |key| ORDER.iter().position(|&it| it == key);
    let positions = Positions::of(text, &source.machine).start();
    let mut above = None;
    let mut first = None;
    let mut last_comment = None;
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        match line.shape {
            Shape::Blank if positions.is_none_or(|start| line.span.end < start) => {
                last_comment = line.comment.or(last_comment);
            }
            Shape::Blank | Shape::Title => {}
            shape => _ = first.get_or_insert((line.span.start, shape)),
        }
        if let Shape::Directive { key: Some(other), .. } = line.shape
            && line.statement.is_none()
            && rank(other).is_some_and(|other| Some(other) < rank(key))
        {
            above = Some(line.span.start);
        }
    }
    if let Some(above) = above.or(last_comment.map(|it| it.start).filter(|_| first.is_none())) {
        return insert_below(text, above, &directive);
    }
    let (start, shape) = first.unwrap_or((0, Shape::Blank));
    let is_apart = layout.script.is_none() && matches!(shape, Shape::Edge { .. } | Shape::Assertion { .. });
    let start = line_start(text, start as usize);
    // A byte order mark stays in front.
    let start = text.len() - text[start..].trim_start_matches('\u{feff}').len();
    let lines = directive + if is_apart { "\n" } else { "" };
    TextEdit::insert(start as u32, lines.replace('\n', line_break(text)))
}
