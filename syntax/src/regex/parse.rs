//! From tokens to an expression, by recursive descent with a limit on depth.

use nerode_automata::SymbolId;
use nerode_automata::regex::{Node, Regex};

use super::lex::{Failure, MOST_CLASS_MEMBERS, Token, error, lex, limit};
use crate::display::code;
use crate::{Code, Fix, MAX_NESTING, Names, Problem, Span, TextEdit, apply_edits};

pub struct Parsed {
    pub regex: Regex,
    /// Says that a `+` was read as union.
    pub note: Option<Problem>,
    /// Whether it has a `.` or the like, whose meaning depends on the alphabet.
    pub has_wildcard: bool,
}

/// Reads the expression at `within`. Its symbols are added to `symbols`, and `.` is any of the result.
pub fn parse(text: &str, within: Span, symbols: &mut Names) -> Result<Parsed, Box<Problem>> {
    let mut tokens = lex(text, within, symbols)?;
    let unions = read_pluses(&mut tokens);
    let has_wildcard =
        tokens.iter().any(|(token, _)| matches!(token, Token::Symbols { is_negated: true, .. }));
    let mut parser = Parser { text, tokens: &tokens, symbol_count: symbols.len(), members: 0, last: within };
    let regex = parser.union(0)?;
    if let Some((_, span)) = parser.tokens.first() {
        return Err(error(*span, "Nothing is open for `)` to close."));
    }
    Ok(Parsed { regex, note: ambiguous_plus(text, within, &unions), has_wildcard })
}

/// Turns each `+` into a union or a repeat, and returns the places of the unions.
fn read_pluses(tokens: &mut [(Token, Span)]) -> Vec<Span> {
    let has_bar = tokens.iter().any(|(token, _)| *token == Token::Bar);
    let mut unions = Vec::new();
    for index in 0..tokens.len() {
        if tokens[index].0 != Token::Plus {
            continue;
        }
        let follows_operand = index > 0 && !matches!(tokens[index - 1].0, Token::Open | Token::Bar);
        if !has_bar && follows_operand && tokens.get(index + 1).is_some_and(|(next, _)| starts_operand(next))
        {
            unions.push(tokens[index].1);
            tokens[index].0 = Token::Bar;
        } else {
            tokens[index].0 = Token::Repeat { min: 1, max: None };
        }
    }
    unions
}

fn starts_operand(token: &Token) -> bool {
    matches!(token, Token::Symbols { .. } | Token::Epsilon | Token::Open)
}

fn ambiguous_plus(text: &str, within: Span, unions: &[Span]) -> Option<Problem> {
    let edits =
        |spelling: &str| unions.iter().map(|&span| TextEdit::replace(span, spelling)).collect::<Vec<_>>();
    let respelled = |spelling: &str| {
        let edited = apply_edits(&text[..within.end as usize], &edits(spelling));
        code(edited[within.start as usize..].trim())
    };
    let first = *unions.first()?;
    let message = format!(
        "`+` is read as union here, as in {}. For one or more, write {}.",
        respelled("|"),
        respelled("{1,}")
    );
    let mut note = Problem::new(Code::AmbiguousPlus, first, message);
    note.fixes.push(Fix { title: "Write union as `|`".into(), edits: edits("|") });
    note.fixes.push(Fix { title: "Write one or more as `{1,}`".into(), edits: edits("{1,}") });
    Some(note)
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
        (self.tokens, self.last) = (rest, *span);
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
        while let Some(token) = self.take_if(starts_operand) {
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
        }
        match (parts.len(), self.tokens.first()) {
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
                let inner = self.union(depth + 1)?;
                let close = self.take_if(|token| *token == Token::Close);
                close.map(|_| inner).ok_or_else(|| error(span, "This `(` is never closed."))
            }
            _ => Ok(Regex::epsilon()),
        }
    }
}
