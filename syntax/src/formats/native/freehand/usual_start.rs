//! A five-tuple whose start goes without saying, since one of its states has the name that textbooks give it.

use super::Statement;
use super::cursor::{inside, terms};
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::token::Kind;
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::{TextEdit, line_break, line_start};

/// The doubt at the `q0` of `Q = {q0, …}`, if no part names a start. The reader lets the state there start.
pub(super) fn assumed(text: &str, statements: &[Statement]) -> Option<Problem> {
    let part = |wanted: Key| {
        statements
            .iter()
            .find(|it| matches!(it.line.shape, Shape::Directive { key, .. } if key == Some(wanted)))
    };
    let states = part(Key::States).filter(|it| text[it.line.content(text)].starts_with('Q'))?;
    let set = states.tokens.first().filter(|it| it.kind == Kind::Braced)?;
    let first = terms(text, inside(set.span))?.first()?.span;
    let name = &text[first];
    if part(Key::Start).is_some() || part(Key::Accept).is_none() || !["q0", "q_0", "q₀"].contains(&name) {
        return None;
    }
    let message = format!("No line names the start, so the first state, {}, is taken for it.", code(name));
    let line = format!("start = {name}{}", line_break(text));
    let above = line_start(text, set.span.start as usize);
    let mark = if text[above..].starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    let edit = TextEdit::insert((above + mark) as u32, line);
    Some(
        Problem::new(Code::AssumedStart, first, message)
            .with_fix(format!("Make {} the start state", code(name)), edit),
    )
}
