//! What may be typed at a cursor in a text that is written freehand, where brackets and `=` end a name too.

use crate::formats::native::freehand::{Label, comment_start, label};
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::{Layout, Notation};
use crate::reading::editing::{Expected, Slot};
use crate::text::quoting::{is_separator, is_space};
use crate::text::{Span, line_end, line_start};

fn ends_name(character: char) -> bool {
    is_space(character) || is_separator(character) || "(){}=:\"#>→*".contains(character)
}

/// Whether the line at `cursor` is one that a plain line's rules would get wrong.
pub(super) fn applies(layout: &Layout, text: &str, cursor: u32) -> bool {
    let start = line_start(text, cursor as usize);
    let head = &text[start..cursor as usize];
    let mut lines = layout.lines_from(text, start);
    let is_keyword = |shape| {
        matches!(shape, Shape::Assertion { .. } | Shape::Directive { key: Some(Key::Kind | Key::Allow), .. })
    };
    let is_first_word = !head.trim_start().contains(ends_name);
    layout.script.is_some()
        && (comment_start(head).is_some()
            || !is_first_word && !lines.next().is_some_and(|line| is_keyword(line.shape)))
}

pub(super) fn slot(layout: &Layout, text: &str, cursor: u32) -> Option<Slot> {
    let start = line_start(text, cursor as usize);
    let head = &text[start..cursor as usize];
    let rest = &text[cursor as usize..line_end(text, cursor as usize).0];
    if comment_start(head).is_some() {
        return None;
    }
    let before = head.trim_end_matches(|it| !ends_name(it));
    let typed = head[before.len()..].trim_start_matches('-');
    let behind = &rest[..rest.find(|it| ends_name(it) || it == '-').unwrap_or(rest.len())];
    let span = Span::new(
        cursor as usize - typed.len(),
        cursor as usize + if typed.is_empty() { 0 } else { behind.len() },
    );
    let expected = expected(layout, text, Span::of(before, text))?;
    Some(Slot { span, typed: typed.into(), is_quoted: false, expected, words: Vec::new() })
}

/// `before` is the line up to the name.
fn expected(layout: &Layout, text: &str, before: Span) -> Option<Expected> {
    let of_list = |key| if key == Key::Alphabet { Expected::Symbol } else { Expected::State };
    let mut from = before.start;
    let mut lines = layout.lines_from(text, before.start as usize);
    while let Some(line) = lines.next().filter(|line| line.span.start <= before.end) {
        let content = line.content(text);
        match line.shape {
            Shape::Title => return None,
            _ if layout.is_header(&line) => return None,
            Shape::Directive { key: Some(key), .. } if before.end <= content.end => {
                return Some(of_list(key));
            }
            _ if line.is_shared && content.start <= before.end => from = content.start,
            _ => {}
        }
    }
    let statement = text[Span { start: from, ..before }].trim_start();
    if let Some((Label::List(key), _)) = label(statement) {
        return Some(of_list(key));
    }
    let names = |part: &str| part.split(ends_name).filter(|word| !word.trim_matches('-').is_empty()).count();
    if layout.notation == Notation::Table {
        return Some(if names(statement) == 0 { Expected::StateWithoutRow } else { Expected::State });
    }
    let open = statement.rfind('(').map_or(statement, |open| &statement[open..]);
    let is_behind_sign = open.contains([')', '=', '>', '→']);
    Some(if !is_behind_sign && names(open) == 1 { Expected::SymbolOrEpsilon } else { Expected::State })
}
