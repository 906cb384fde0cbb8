//! What `+` means. Textbooks write union that way, and programmers one or more.

use super::lex::Token;
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::{Span, TextEdit, apply_edits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    Union,
    /// One or more.
    Repeat,
}

/// Turns each `+` into a union or a repeat. Unless `fixed` says which, that is a guess, with a doubt.
pub(super) fn resolve(
    text: &str,
    within: Span,
    tokens: &mut [(Token, Span)],
    fixed: Option<Plus>,
) -> Option<Problem> {
    let has_bar = tokens.iter().any(|(token, span)| *token == Token::Bar && &text[*span] != ",");
    let mut guessed = Vec::new();
    for index in 0..tokens.len() {
        if tokens[index].0 != Token::Plus {
            continue;
        }
        let is_guess = fixed.is_none() && stands_between_operands(tokens, index);
        if is_guess && (!has_bar || looks_like_union(text, tokens, index)) {
            guessed.push(tokens[index].1);
        }
        let is_union = fixed == Some(Plus::Union) || (is_guess && !has_bar);
        tokens[index].0 = if is_union { Token::Bar } else { Token::ONE_OR_MORE };
    }
    let first = *guessed.first()?;
    let edits =
        |spelling: &str| guessed.iter().map(|&span| TextEdit::replace(span, spelling)).collect::<Vec<_>>();
    let respelled = |spelling: &str| {
        let shifted = |edit: TextEdit| {
            let span = Span { start: edit.span.start - within.start, end: edit.span.end - within.start };
            TextEdit { span, ..edit }
        };
        let edits: Vec<TextEdit> = edits(spelling).into_iter().map(shifted).collect();
        code(apply_edits(&text[within], &edits).trim())
    };
    let union = respelled("|");
    let repeat = respelled("{1,}");
    let message = if has_bar {
        format!("`+` is read as one or more here, as in {repeat}. For union, write {union}.")
    } else {
        format!("`+` is read as union here, as in {union}. For one or more, write {repeat}.")
    };
    let doubt = Problem::new(Code::AmbiguousPlus, first, message);
    Some(
        doubt
            .with_edits("Write union as `|`", edits("|"))
            .with_edits("Write one or more as `{1,}`", edits("{1,}")),
    )
}

pub(super) fn stands_between_operands(tokens: &[(Token, Span)], index: usize) -> bool {
    let before = index.checked_sub(1).map(|before| &tokens[before].0);
    before.is_some_and(Token::ends_operand)
        && tokens.get(index + 1).is_some_and(|(next, _)| next.starts_operand())
}

/// Beside a `|`, a `+` is mostly a programmer's. Not so in `(0+1)`, in `a+ε`, or with a space on each side.
fn looks_like_union(text: &str, tokens: &[(Token, Span)], index: usize) -> bool {
    let span = tokens[index].1;
    let is_spaced = text[..span.start as usize].ends_with(' ') && text[span.end as usize..].starts_with(' ');
    let has_epsilon = tokens[index - 1].0 == Token::Epsilon || tokens[index + 1].0 == Token::Epsilon;
    let around = index.checked_sub(2).and_then(|open| tokens.get(open..=index + 2));
    is_spaced || has_epsilon || matches!(around, Some([(Token::Open, _), .., (Token::Close, _)]))
}
