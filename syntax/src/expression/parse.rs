//! From tokens to an expression, by recursive descent with a limit on depth.

use nerode_automata::SymbolId;
use nerode_automata::regex::{Node, Regex};

use super::lex::{Failure, MOST_CLASS_MEMBERS, Token, Vocabulary, error, lex, limit};
use super::{Plus, doubts, plus};
use crate::model::{Names, Problem};
use crate::text::display::code;
use crate::text::{MAX_NESTING, MAX_SYMBOLS, Span};

/// What is known of an expression besides its text and the symbols that it starts with.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// What `+` means, if that is not to be guessed.
    pub plus: Option<Plus>,
    /// Names that are surely symbols if the expression has them: those of the file that it is compared with.
    pub known: Option<&'a Names>,
    /// Further symbols that `.` and `[^…]` stand for. They are added only if the expression has such.
    pub wildcard_symbols: Option<&'a Names>,
}

pub struct Parsed {
    pub regex: Regex,
    pub doubts: Vec<Problem>,
    /// Whether it has a `.` or the like, whose meaning depends on the alphabet.
    pub has_wildcard: bool,
}

/// Reads the expression at `within`. Its symbols are added to `symbols`, and `.` is any of the result.
pub fn parse(
    text: &str,
    within: Span,
    symbols: &mut Names,
    context: Context,
) -> Result<Parsed, Box<Problem>> {
    let mut vocabulary = Vocabulary { declared: symbols.len(), symbols, also_known: context.known };
    let mut tokens = lex(text, within, &mut vocabulary)?;
    let mut doubts = Vec::from_iter(plus::resolve(text, within, &mut tokens, context.plus));
    doubts.extend(doubts::find(text, &tokens, &vocabulary));
    let has_wildcard =
        tokens.iter().any(|(token, _)| matches!(token, Token::Symbols { is_negated: true, .. }));
    if let Some(others) = context.wildcard_symbols.filter(|_| has_wildcard) {
        for name in others.iter() {
            symbols.intern(name);
        }
        if symbols.len() > MAX_SYMBOLS {
            return Err(limit(within, "symbols", MAX_SYMBOLS));
        }
    }
    let mut parser = Parser { text, tokens: &tokens, symbol_count: symbols.len(), members: 0, last: within };
    let regex = parser.union(0)?;
    if let Some((_, span)) = parser.tokens.first() {
        return Err(error(*span, "Nothing is open for `)` to close."));
    }
    Ok(Parsed { regex, doubts, has_wildcard })
}

/// Where an expression over `symbols` names the symbol `id` by itself, outside any class.
pub(crate) fn places_of(text: &str, symbols: &Names, id: SymbolId) -> Vec<Span> {
    let mut vocabulary =
        Vocabulary { declared: symbols.len(), symbols: &mut symbols.clone(), also_known: None };
    let tokens = lex(text, Span::new(0, text.len()), &mut vocabulary).unwrap_or_default();
    let names_it =
        |(token, span): &(Token, Span)| *token == Token::one_of(vec![id]) && !text[*span].starts_with('[');
    tokens.into_iter().filter(names_it).map(|(_, span)| span).collect()
}

/// Whether nothing between these two signs is ε, as programmers write it. In `a||b` and `(a+)` it is a slip.
fn is_empty_alternative(before: &str, behind: &str) -> bool {
    matches!((before, behind), ("(" | "(?:", "|" | ")") | ("|", ")"))
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    symbol_count: usize,
    members: usize,
    /// The token read last; at first, the whole expression.
    last: Span,
}

impl<'a> Parser<'a> {
    fn take_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let ((token, span), rest) = self.tokens.split_first().filter(|((token, _), _)| is_wanted(token))?;
        self.tokens = rest;
        self.last = *span;
        Some(token)
    }

    fn union(&mut self, depth: usize) -> Result<Regex, Failure> {
        let mut parts = vec![self.concat(depth)?];
        while self.take_if(|token| *token == Token::Bar).is_some() {
            parts.push(self.concat(depth)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Regex::new(Node::Union(parts)) })
    }

    fn concat(&mut self, depth: usize) -> Result<Regex, Failure> {
        let mut parts = Vec::new();
        while let Some(token) = self.take_if(Token::starts_operand) {
            let mut part = self.operand(token, depth)?;
            while let Some(&Token::Repeat { min, max }) =
                self.take_if(|token| matches!(token, Token::Repeat { .. }))
            {
                part = Regex::new(Node::Repeat { body: part, min, max });
                // A pair of parentheses can bring a union, a concatenation and a repeat.
                if part.depth() > 3 * MAX_NESTING {
                    return Err(limit(self.last, "levels of nesting", MAX_NESTING));
                }
            }
            parts.push(part);
            let is_joined = self.take_if(|token| *token == Token::Dot).is_some();
            if is_joined && !self.tokens.first().is_some_and(|(next, _)| next.starts_operand()) {
                let message = format!("Expected a symbol, `ε` or `(` after {}.", code(&self.text[self.last]));
                return Err(error(self.last, message));
            }
        }
        match (parts.len(), self.tokens.first()) {
            (0, Some((_, span)))
                if depth > 0 && is_empty_alternative(&self.text[self.last], &self.text[*span]) =>
            {
                Ok(Regex::epsilon())
            }
            (0, Some((_, span))) => Err(error(
                *span,
                format!("Expected a symbol, `ε` or `(` before {}.", code(&self.text[*span])),
            )),
            (0, None) => Err(error(self.last, "The expression ends where a symbol, `ε` or `(` is expected.")),
            (1, _) => Ok(parts.remove(0)),
            _ => Ok(Regex::new(Node::Concat(parts))),
        }
    }

    fn operand(&mut self, token: &Token, depth: usize) -> Result<Regex, Failure> {
        let span = self.last;
        match token {
            Token::Symbols { listed, is_negated } => {
                let mut symbols = listed.clone();
                symbols.sort_unstable();
                symbols.dedup();
                if *is_negated {
                    self.members += self.symbol_count;
                    if self.members > MOST_CLASS_MEMBERS {
                        return Err(limit(span, "symbols in classes", MOST_CLASS_MEMBERS));
                    }
                    let all = (0..self.symbol_count as u32).map(SymbolId);
                    symbols = all.filter(|symbol| symbols.binary_search(symbol).is_err()).collect();
                }
                Ok(Regex::new(Node::Symbols(symbols)))
            }
            Token::Open if depth == MAX_NESTING => Err(limit(span, "levels of nesting", MAX_NESTING)),
            Token::Open => {
                let opening = if &self.text[span] == "{" { '{' } else { '(' };
                let inner = self.union(depth + 1)?;
                let close = self.take_if(|token| *token == Token::Close);
                close.map(|_| inner).ok_or_else(|| error(span, format!("This `{opening}` is never closed.")))
            }
            _ => Ok(Regex::epsilon()),
        }
    }
}
