//! The tokens of an expression. Symbols are numbered as they are met.

use nerode_automata::SymbolId;

use crate::display::{code, number};
use crate::native::spelling::{quoted_end, unquoted};
use crate::{Code, MAX_SYMBOLS, Names, Problem, Span};

/// Classes such as `[a-z]` make many symbols of few bytes. They may hold this many in all.
pub(super) const MOST_CLASS_MEMBERS: usize = 16_000_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// Any one of these, or if negated, of the others.
    Symbols {
        listed: Vec<SymbolId>,
        is_negated: bool,
    },
    Epsilon,
    Open,
    Close,
    Bar,
    Plus,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
}

pub(super) type Failure = Box<Problem>;

pub(super) fn error(span: Span, message: impl Into<String>) -> Failure {
    Box::new(Problem::new(Code::Syntax, span, message))
}

pub(super) fn limit(span: Span, what: &str, most: usize) -> Failure {
    Box::new(Problem::new(
        Code::Limit,
        span,
        format!("The expression passes the limit of {} {what}.", number(most)),
    ))
}

pub(super) fn lex(text: &str, within: Span, symbols: &mut Names) -> Result<Vec<(Token, Span)>, Failure> {
    let mut lexer = Lexer {
        text: &text[..within.end as usize],
        at: within.start as usize,
        start: 0,
        members: 0,
        symbols,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_spaces();
        lexer.start = lexer.at;
        let Some(character) = lexer.next() else { return Ok(tokens) };
        tokens.push((lexer.token(character)?, lexer.span()));
    }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Of the token being read.
    start: usize,
    members: usize,
    symbols: &'a mut Names,
}

impl Lexer<'_> {
    fn next(&mut self) -> Option<char> {
        self.text[self.at..].chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.text[self.at..].starts_with(wanted) && self.next().is_some()
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.at)
    }

    fn token(&mut self, character: char) -> Result<Token, Failure> {
        let one_of = |listed| Token::Symbols { listed, is_negated: false };
        Ok(match character {
            '(' => Token::Open,
            ')' => Token::Close,
            '|' | '∪' => Token::Bar,
            '+' => Token::Plus,
            '*' | '∗' => Token::Repeat { min: 0, max: None },
            '?' => Token::Repeat { min: 0, max: Some(1) },
            '{' => self.counts()?,
            '[' => self.class()?,
            '.' | 'Σ' => Token::Symbols { listed: Vec::new(), is_negated: true },
            '∅' => one_of(Vec::new()),
            'ε' | 'ϵ' | 'λ' => Token::Epsilon,
            ']' | '}' => {
                let message = format!(
                    "Nothing is open for `{character}` to close. Write `\\{character}` for the symbol."
                );
                return Err(error(self.span(), message));
            }
            '"' => {
                let end = quoted_end(self.text, self.start);
                self.at = end.ok_or_else(|| error(self.span(), "This quote is never closed."))?;
                match &*unquoted(&self.text[self.span()]) {
                    "" => Token::Epsilon,
                    name => one_of(vec![self.symbol(name)?]),
                }
            }
            _ => {
                let character = self.unescaped(character)?;
                one_of(vec![self.symbol(character.encode_utf8(&mut [0; 4]))?])
            }
        })
    }

    fn unescaped(&mut self, character: char) -> Result<char, Failure> {
        if character != '\\' {
            return Ok(character);
        }
        self.next().ok_or_else(|| error(Span::new(self.at - 1, self.at), "Expected a character after `\\`."))
    }

    fn symbol(&mut self, name: &str) -> Result<SymbolId, Failure> {
        let symbol = SymbolId(self.symbols.intern(name));
        self.members += 1;
        if self.members > MOST_CLASS_MEMBERS {
            return Err(limit(self.span(), "symbols in classes", MOST_CLASS_MEMBERS));
        }
        if self.symbols.len() > MAX_SYMBOLS {
            Err(limit(self.span(), "symbols", MAX_SYMBOLS))
        } else {
            Ok(symbol)
        }
    }

    /// `{m}`, `{m,}` or `{m,n}`.
    fn counts(&mut self) -> Result<Token, Failure> {
        let inside = self.text[self.at..].split_once('}').map(|(inside, _)| inside);
        self.at += inside.map_or(0, |inside| inside.len() + 1);
        let expected = || error(self.span(), "Expected a count such as `{3}`, `{3,}` or `{3,5}`.");
        let count = |digits: &str| {
            let digits = digits.trim();
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(expected());
            }
            digits.parse::<u32>().map_err(|_| limit(self.span(), "repeats", u32::MAX as usize))
        };
        let inside = inside.ok_or_else(expected)?;
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let (min, max) = (count(min)?, if max.trim().is_empty() { None } else { Some(count(max)?) });
        if max.is_some_and(|max| max < min) {
            return Err(error(self.span(), "The first count is larger than the second."));
        }
        Ok(Token::Repeat { min, max })
    }

    fn class(&mut self) -> Result<Token, Failure> {
        let unclosed = error(self.span(), "This `[` is never closed.");
        let is_negated = self.eat('^');
        let mut listed = Vec::new();
        loop {
            self.skip_spaces();
            let from = self.at;
            let first = match self.next() {
                None => return Err(unclosed),
                Some(']') => return Ok(Token::Symbols { listed, is_negated }),
                Some(character) => self.unescaped(character)?,
            };
            let mut last = first;
            if !self.text[self.at..].starts_with("-]") && self.eat('-') {
                let Some(character) = self.next() else { return Err(unclosed) };
                last = self.unescaped(character)?;
            }
            if last < first {
                let span = Span::new(from, self.at);
                return Err(error(span, format!("The range {} runs backwards.", code(&self.text[span]))));
            }
            for character in first..=last {
                listed.push(self.symbol(character.encode_utf8(&mut [0; 4]))?);
            }
        }
    }
}
