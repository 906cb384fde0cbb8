//! An arrow with its symbols on it: `q0 -a-> q1`, `q0 --a,b--> q1`, or `q0 –a→ q1` after autocorrection.

use super::token::{Kind, Lexer, Token};
use crate::text::Span;
use crate::text::notation::{is_dash, lone_character};
use crate::text::quoting::{is_separator, is_space};

/// If the tokens of an edge, whose arrow is at `arrow`, have the symbols on the arrow, takes the dashes off those.
/// Returns the place of the arrow's tail, and the new index of its head.
#[inline]
pub(super) fn take_label_off(
    text: &str,
    tokens: &mut Vec<Token>,
    arrow: usize,
    lex: Lexer,
) -> Option<(Span, usize)> {
    let head = tokens[arrow].span;
    let source = tokens.first().filter(|_| arrow > 0)?.span;
    let tail_start =
        if arrow > 1 { tokens[1].span.start as usize } else { tail_inside(text, tokens[0], head)? };
    let shaft = &text[tail_start..head.start as usize];
    if !shaft.starts_with(is_dash) {
        return None;
    }
    let behind_tail = shaft.trim_start_matches(is_dash);
    let label = behind_tail.trim_end_matches(is_dash);
    // With a space at either end, `-` and `-1` are symbols. No symbol can run into the head as a dash does.
    let is_tight = !label.starts_with(|it| is_space(it) || is_separator(it)) && !label.ends_with(is_space);
    if label.trim().is_empty() || !(is_tight || label.len() < behind_tail.len()) {
        return None;
    }
    let inside = Span::of(without_brackets(label), text);
    let mut symbols = Vec::new();
    let lexed = lex(&text[..inside.end as usize], inside.start as usize, &mut symbols);
    symbols.retain(|token| token.kind != Kind::Separator);
    if lexed.fault.is_some() || lexed.comment_start.is_some() || symbols.is_empty() {
        return None;
    }
    tokens[0].span.end = source.end.min(tail_start as u32);
    tokens[arrow].span.start = Span::of(label, text).end;
    let new_arrow = symbols.len() + 1;
    tokens.splice(1..arrow, symbols);
    Some((Span::new(tail_start, Span::of(label, text).start as usize), new_arrow))
}

/// Where the tail starts in `q0-a->q1`, which without one would have no symbol.
fn tail_inside(text: &str, source: Token, head: Span) -> Option<usize> {
    if source.kind != Kind::Word || source.span.end != head.start {
        return None;
    }
    let word = &text[source.span];
    let (name, rest) = word.split_at(word.find(is_dash).filter(|&at| at > 0)?);
    let is_symbol = lone_character(rest.trim_matches(is_dash)).is_some() || rest.ends_with(is_dash);
    is_symbol.then_some(source.span.start as usize + name.len())
}

/// The `a` of `-(a)->` and `-[a]->`. With a comma inside, brackets may be a tuple's.
fn without_brackets(label: &str) -> &str {
    let inside = [('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| label.strip_prefix(open)?.strip_suffix(close));
    inside
        .filter(|inside| !inside.trim().is_empty() && !inside.contains([',', '(', ')', '[', ']']))
        .unwrap_or(label)
}
