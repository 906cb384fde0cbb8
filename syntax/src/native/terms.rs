//! The states or symbols that one token stands for: a name, a set, a range, or nothing.

use super::Layout;
use super::spelling::{is_epsilon, is_no_transition, name, range};
use super::token::{Kind, Token, members};
use crate::Span;

pub(super) enum StateTerm {
    Nothing,
    Name,
    Set(Vec<Token>),
}

impl Layout {
    #[inline]
    pub(super) fn state_term(&self, text: &str, token: Token) -> StateTerm {
        let is_name = || self.set_like_names.contains(&*name(text, token));
        match token.kind {
            Kind::Word if &text.as_bytes()[token.span.range()] == b"-" => StateTerm::Nothing,
            Kind::Word if is_no_transition(&text[token.span]) && !is_name() => StateTerm::Nothing,
            Kind::Word => StateTerm::Name,
            Kind::Quoted if token.span.range().len() > 2 => StateTerm::Name,
            Kind::Braced if is_name() => StateTerm::Name,
            Kind::Braced => members(text, token.span).map_or(StateTerm::Name, StateTerm::Set),
            _ => StateTerm::Nothing,
        }
    }

    /// Visits the name and place of each state. The lexer bounds how deep sets nest.
    #[inline]
    pub(super) fn each_state(&self, text: &str, token: Token, visit: &mut impl FnMut(&str, Span)) {
        match self.state_term(text, token) {
            StateTerm::Nothing => {}
            StateTerm::Name => visit(&name(text, token), token.span),
            StateTerm::Set(members) => self.each_member(text, &members, visit),
        }
    }

    /// Apart from `each_state`, so that the common case there is not recursive and can be inlined.
    #[inline(never)]
    fn each_member(&self, text: &str, members: &[Token], visit: &mut impl FnMut(&str, Span)) {
        members.iter().for_each(|&member| self.each_state(text, member, visit));
    }
}

pub(super) enum SymbolTerm<'a> {
    Name(&'a str),
    Epsilon,
    BackwardRange,
    EmptySet,
}

/// Visits each symbol, until `visit` returns false. Returns whether it never did.
#[inline]
pub(super) fn each_symbol(
    text: &str,
    token: Token,
    visit: &mut impl FnMut(SymbolTerm, Span) -> bool,
) -> bool {
    if token.span.range().len() == 1 {
        return visit(SymbolTerm::Name(&text[token.span]), token.span);
    }
    each_symbol_of_long_token(text, token, visit)
}

fn each_symbol_of_long_token(
    text: &str,
    token: Token,
    visit: &mut impl FnMut(SymbolTerm, Span) -> bool,
) -> bool {
    let (spelled, span) = (name(text, token), token.span);
    match token.kind {
        Kind::Word if is_epsilon(&spelled) => visit(SymbolTerm::Epsilon, span),
        Kind::Quoted if spelled.is_empty() => visit(SymbolTerm::Epsilon, span),
        Kind::Word => match range(&spelled) {
            Some((first, last)) if last < first => visit(SymbolTerm::BackwardRange, span),
            Some((first, last)) => (first..=last)
                .all(|character| visit(SymbolTerm::Name(character.encode_utf8(&mut [0; 4])), span)),
            None => visit(SymbolTerm::Name(&spelled), span),
        },
        Kind::Braced => match members(text, span) {
            Some(members) if members.is_empty() => visit(SymbolTerm::EmptySet, span),
            Some(members) => members.into_iter().all(|member| each_symbol(text, member, visit)),
            None => visit(SymbolTerm::Name(&spelled), span),
        },
        _ => visit(SymbolTerm::Name(&spelled), span),
    }
}
