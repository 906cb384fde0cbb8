//! One transition: `δ(p, a) = q`, `(p, a) -> q`, `p, a = q`, `(p, a, q)`, `((p, a), q)` or `p a q`.
//!
//! Its tokens are those of an edge. A triple has no arrow, so an empty one stands behind its symbol.

use super::Statement;
use super::cursor::{Cursor, inside, terms};
use super::labels::is_function;
use crate::formats::native::arrow::take_label_off;
use crate::formats::native::line::Shape;
use crate::formats::native::token::{Kind, Token, lex};
use crate::text::Span;

pub(super) fn transition(cursor: &mut Cursor, follows_another: bool) -> Option<Statement> {
    let start = *cursor;
    bracketed(cursor).or_else(|| {
        *cursor = start;
        bare(cursor, follows_another)
    })
}

fn bracketed(cursor: &mut Cursor) -> Option<Statement> {
    let text = cursor.text;
    let start = cursor.at;
    let (open, _) = cursor.rest().char_indices().take(12).find(|(_, character)| *character == '(')?;
    let function = text[cursor.take(open)].trim_end();
    if !function.is_empty() && !is_function(function.trim_end_matches(['\'', '1', '2', 'N', 'D', '_'])) {
        return None;
    }
    cursor.take(1);
    let mut parts = vec![cursor.term()?];
    while cursor.eat(')').is_none() {
        cursor.skip(&[',']);
        parts.push(cursor.term().filter(|_| parts.len() < 3)?);
    }
    let behind = *cursor;
    let sign = cursor.sign().or_else(|| cursor.eat(':').map(|span| Token { kind: Kind::Arrow, span }));
    if let (Some(sign), [_, _]) = (sign, &parts[..]) {
        parts.push(sign);
        parts.extend(targets(cursor)?);
        return Some(edge(start, cursor.at, parts, 2));
    }
    *cursor = behind;
    let goes_on = cursor.rest().trim_start().chars().next().is_some_and(|next| !",;.}(".contains(next));
    let parts = match parts[..] {
        _ if goes_on || !function.is_empty() => return None,
        [pair, target] if pair.kind == Kind::Tuple => {
            [terms(text, inside(pair.span))?, vec![target]].concat()
        }
        _ => parts,
    };
    triple(start, cursor.at, &parts)
}

fn bare(cursor: &mut Cursor, follows_another: bool) -> Option<Statement> {
    let text = cursor.text;
    let start = cursor.at;
    let has_border = cursor.eat('|').is_some();
    let mut parts = vec![cursor.term()?];
    let sign = loop {
        let mut ahead = *cursor;
        ahead.skip(&[',', '|']);
        if let Some(sign) = ahead.sign() {
            *cursor = ahead;
            break sign;
        }
        let Some(term) = ahead.term().filter(|term| &text[term.span] != ".") else {
            if has_border {
                cursor.eat('|');
            }
            let is_marked = text[start..].starts_with(['*', '>']) || text[parts[0].span].ends_with(':');
            return triple(start, cursor.at, &parts).filter(|_| !is_marked);
        };
        parts.push(term);
        *cursor = ahead;
    };
    let mut arrow = parts.len();
    parts.push(sign);
    let label = take_label_off(text, &mut parts, arrow, lex);
    arrow = label.map_or(arrow, |(_, arrow)| arrow);
    // Further words may be the last targets of the transition before, or prose before an `=`.
    let takes_one_symbol = label.is_none() && (follows_another || &text[sign.span] == "=");
    let has_call = parts[..arrow].iter().any(|part| part.kind == Kind::Word && text[part.span].contains('('));
    if arrow < 2 || (takes_one_symbol && arrow > 2) || has_call {
        return None;
    }
    parts.extend(targets(cursor)?);
    let mut statement = edge(start, cursor.at, parts, arrow);
    statement.line.tail = label.map(|(tail, _)| tail);
    Some(statement)
}

/// One target, or several between commas if no other transition follows.
fn targets(cursor: &mut Cursor) -> Option<Vec<Token>> {
    let first = cursor.term()?;
    let mut targets = vec![first];
    let mut ahead = *cursor;
    let mut behind_last = *cursor;
    while ahead.eat(',').is_some()
        && let Some(term) = ahead.term().filter(|term| term.kind == first.kind)
    {
        targets.push(term);
        behind_last = ahead;
    }
    ahead.skip(&[',']);
    if ahead.rest().is_empty() || ahead.rest().starts_with([';', '}', '.']) {
        *cursor = behind_last;
        return Some(targets);
    }
    Some(vec![first])
}

fn triple(start: usize, end: usize, parts: &[Token]) -> Option<Statement> {
    let &[source, symbol, target] = parts else { return None };
    let arrow = Token { kind: Kind::Arrow, span: Span::empty_at(symbol.span.end) };
    Some(edge(start, end, vec![source, symbol, arrow, target], 2))
}

fn edge(start: usize, end: usize, tokens: Vec<Token>, arrow: usize) -> Statement {
    Statement::new(Shape::Edge { arrow }, Span::new(start, end), tokens)
}

pub(super) fn is_triple(statement: &Statement) -> bool {
    matches!(statement.line.shape, Shape::Edge { arrow } if statement.tokens[arrow].span.range().is_empty())
}

/// Whether it is a triple without brackets, as any three words are.
pub(super) fn is_bare_triple(text: &str, statement: &Statement) -> bool {
    let before =
        Span { end: statement.tokens.first().map_or(0, |it| it.span.start), ..statement.line.content(text) };
    is_triple(statement) && !text[before].contains('(')
}
