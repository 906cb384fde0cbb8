//! The states or symbols that one token stands for: a name, a set, a range, or nothing.

use super::Layout;
use super::freehand::terms;
use super::spelling::name;
use super::token::{Kind, Token, listed, members};
use crate::text::Span;
use crate::text::quoting::{is_epsilon, is_no_transition, range};

pub(super) enum StateTerm {
    Nothing,
    Name,
    Set(Vec<Token>),
}

impl Layout {
    #[inline]
    pub(super) fn state_term(&self, text: &str, token: Token) -> StateTerm {
        let is_name = || self.is_set_like_name(text, token);
        match token.kind {
            Kind::Word if &text.as_bytes()[token.span.range()] == b"-" => StateTerm::Nothing,
            Kind::Word if is_no_transition(&text[token.span]) && !is_name() => StateTerm::Nothing,
            Kind::Word | Kind::Tuple | Kind::Doubled | Kind::Unspecified => StateTerm::Name,
            Kind::Quoted if token.span.range().len() > 2 => StateTerm::Name,
            Kind::Braced if is_name() => StateTerm::Name,
            Kind::Braced => {
                let inside = Span { start: token.span.start + 1, end: token.span.end - 1 };
                self.listed(text, inside).map_or(StateTerm::Name, StateTerm::Set)
            }
            Kind::Run => self.listed(text, token.span).map_or(StateTerm::Nothing, StateTerm::Set),
            _ => StateTerm::Nothing,
        }
    }

    pub(super) fn is_set_like_name(&self, text: &str, token: Token) -> bool {
        self.set_like_names.contains(&*name(text, token))
    }

    fn listed(&self, text: &str, list: Span) -> Option<Vec<Token>> {
        self.script.as_ref().and_then(|_| terms(text, list)).or_else(|| listed(text, list))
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
        for &member in members {
            self.each_state(text, member, visit);
        }
    }
}

/// The spellings whose meaning depends on the rest of the file. Few files have any.
#[derive(Clone, Debug, Default)]
pub(super) struct Respellings {
    /// The rarer spellings of ε, where they are no declared symbol and the file is an NFA.
    pub epsilons: Vec<String>,
    /// Symbols such as `-1`, whose dash is therefore no arrow's tail.
    pub dashed: foldhash::HashSet<String>,
}

impl Respellings {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.epsilons.is_empty() && self.dashed.is_empty()
    }
}

impl Layout {
    /// Visits each symbol, until `visit` returns false. Returns whether it never did.
    #[inline]
    pub(super) fn each_symbol(
        &self,
        text: &str,
        token: Token,
        visit: &mut impl FnMut(SymbolTerm, Span) -> bool,
    ) -> bool {
        if self.respellings.is_empty() {
            return each_symbol(text, token, visit);
        }
        if text[..token.span.start as usize].ends_with('-') {
            let with_dash = Span { start: token.span.start - 1, ..token.span };
            if self.respellings.dashed.contains(&text[with_dash]) {
                return visit(SymbolTerm::Name(&text[with_dash]), with_dash);
            }
        }
        let is_epsilon = |span: Span| self.respellings.epsilons.iter().any(|epsilon| *epsilon == text[span]);
        each_symbol(text, token, &mut |term, span| {
            visit(if is_epsilon(span) { SymbolTerm::Epsilon } else { term }, span)
        })
    }
}

pub(super) enum SymbolTerm<'a> {
    Name(&'a str),
    Epsilon,
    BackwardRange,
    EmptySet,
}

/// [`Layout::each_symbol`], by the token alone.
#[inline]
fn each_symbol(text: &str, token: Token, visit: &mut impl FnMut(SymbolTerm, Span) -> bool) -> bool {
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
    let spelled = name(text, token);
    let span = token.span;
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
