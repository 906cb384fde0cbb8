//! The tokens of an expression. Symbols are numbered as they are met.

use nerode_automata::SymbolId;

use super::sets::Brackets;
use super::spellings;
use crate::model::{Code, Names, Problem};
use crate::text::display::{code, number};
use crate::text::notation::{is_dash, is_natural_range};
use crate::text::quoting::{quoted_end, unquoted};
use crate::text::{MAX_SYMBOLS, Span};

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
    /// A sign for concatenation.
    Dot,
    /// Until it is known whether it means union or a repeat.
    Plus,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
}

impl Token {
    pub const STAR: Self = Self::Repeat { min: 0, max: None };
    pub const ONE_OR_MORE: Self = Self::Repeat { min: 1, max: None };
    pub const ANY: Self = Self::Symbols { listed: Vec::new(), is_negated: true };

    pub fn one_of(listed: Vec<SymbolId>) -> Self {
        Self::Symbols { listed, is_negated: false }
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Symbols { .. } | Self::Epsilon | Self::Open)
    }

    pub fn ends_operand(&self) -> bool {
        !matches!(self, Self::Open | Self::Bar | Self::Dot)
    }
}

/// The symbols of an expression, and which names were symbols before it was read. Such a name stays a symbol
/// where it would otherwise be taken for an operator's other spelling, and raises no doubt.
pub(super) struct Vocabulary<'a> {
    pub symbols: &'a mut Names,
    /// So many of `symbols` were there before.
    pub declared: usize,
    pub also_known: Option<&'a Names>,
}

impl Vocabulary<'_> {
    pub fn is_known(&self, name: &str) -> bool {
        self.symbols.find(name).is_some_and(|id| (id as usize) < self.declared)
            || self.also_known.is_some_and(|names| names.find(name).is_some())
    }

    pub fn known(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().take(self.declared).chain(self.also_known.into_iter().flat_map(Names::iter))
    }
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

pub(super) fn lex(
    text: &str,
    within: Span,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<(Token, Span)>, Failure> {
    let within = without_delimiters(text, within, vocabulary);
    let mut lexer = Lexer {
        text: &text[..within.end as usize],
        at: within.start as usize,
        start: 0,
        members: 0,
        follows_operand: false,
        has_digit_symbols: false,
        brackets: Brackets::default(),
        vocabulary,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_spaces();
        lexer.start = lexer.at;
        let Some(character) = lexer.next() else { return Ok(tokens) };
        if let Some(token) = lexer.token(character)? {
            lexer.follows_operand = token.ends_operand();
            tokens.push((token, lexer.span()));
        }
    }
}

/// Takes off a programmer's `^` and `$`, or the dollars around a TeX formula.
fn without_delimiters(text: &str, within: Span, vocabulary: &Vocabulary) -> Span {
    let unclosed = text[within].trim().strip_suffix('$').filter(|rest| !rest.ends_with('\\'));
    let Some(unclosed) = unclosed.filter(|_| !vocabulary.is_known("$")) else { return within };
    let anchored = unclosed.strip_prefix('^').filter(|_| !vocabulary.is_known("^"));
    let formula = unclosed.strip_prefix('$').filter(|inside| inside.contains(['\\', '^']));
    let inside = anchored.or(formula).filter(|inside| !inside.contains('$') && !inside.trim().is_empty());
    inside.map_or(within, |inside| Span::of(inside, text))
}

pub(super) struct Lexer<'a, 'v> {
    /// It ends with the expression.
    pub text: &'a str,
    pub at: usize,
    /// Of the token being read.
    pub start: usize,
    members: usize,
    pub follows_operand: bool,
    pub has_digit_symbols: bool,
    pub brackets: Brackets,
    pub vocabulary: &'a mut Vocabulary<'v>,
}

impl<'a> Lexer<'a, '_> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn next(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let is_there = self.rest().starts_with(wanted);
        if is_there {
            self.at += wanted.len();
        }
        is_there
    }

    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    pub fn span(&self) -> Span {
        self.span_from(self.start)
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    fn token(&mut self, character: char) -> Result<Option<Token>, Failure> {
        Ok(Some(match character {
            '(' => {
                // A programmer's group that captures nothing.
                self.eat("?:");
                self.open('(')
            }
            ')' => self.close(')')?,
            '{' if !self.follows_operand && self.eat("}") => Token::one_of(Vec::new()),
            '{' if self.is_at_set() => self.open('{'),
            '}' if self.brackets.is_in_set() => self.close('}')?,
            ',' if self.brackets.is_in_set() => Token::Bar,
            '|' | '∪' => Token::Bar,
            '+' => Token::Plus,
            '*' | '∗' => Token::STAR,
            '?' => Token::Repeat { min: 0, max: Some(1) },
            '{' => {
                let inside = self.rest().split_once('}').map(|(inside, _)| inside);
                self.at += inside.map_or(0, |inside| inside.len() + 1);
                self.counts(inside.unwrap_or(""))?
            }
            '[' => self.class()?,
            '.' | 'Σ' => Token::ANY,
            '∅' => Token::one_of(Vec::new()),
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
                    name => Token::one_of(vec![self.symbol(name)?]),
                }
            }
            '\\' => return self.escape(),
            _ => match self.other_spelling(character)? {
                Some(token) => token,
                None => self.character(character)?,
            },
        }))
    }

    /// The operator that `character` spells, unless it is one of the alphabet's symbols.
    fn other_spelling(&mut self, character: char) -> Result<Option<Token>, Failure> {
        let spelled = &self.text[self.span()];
        if !spellings::is_special(character) || self.vocabulary.is_known(spelled) {
            return Ok(None);
        }
        if let Some(token) = spellings::operator(spelled) {
            return Ok(Some(token));
        }
        match spellings::lowered(character) {
            _ if !self.follows_operand => Ok(None),
            Some(digit) => self.superscript(digit).map(Some),
            None if character == '^' => self.power(),
            None if spellings::is_raised_letter(character) => Err(self.unknown_exponent()),
            None => Ok(None),
        }
    }

    pub fn character(&mut self, character: char) -> Result<Token, Failure> {
        Ok(Token::one_of(vec![self.symbol(character.encode_utf8(&mut [0; 4]))?]))
    }

    fn symbol(&mut self, name: &str) -> Result<SymbolId, Failure> {
        let symbols = &mut *self.vocabulary.symbols;
        let symbol = SymbolId(symbols.intern(name));
        if symbols.len() > MAX_SYMBOLS {
            return Err(limit(self.span(), "symbols", MAX_SYMBOLS));
        }
        self.has_digit_symbols |= matches!(name.as_bytes(), [b'0'..=b'9']);
        self.members += 1;
        if self.members > MOST_CLASS_MEMBERS {
            return Err(limit(self.span(), "symbols in classes", MOST_CLASS_MEMBERS));
        }
        Ok(symbol)
    }

    pub fn range(&mut self, first: char, last: char, members: &mut Vec<SymbolId>) -> Result<(), Failure> {
        for character in first..=last {
            members.push(self.symbol(character.encode_utf8(&mut [0; 4]))?);
        }
        Ok(())
    }

    /// The repeat for `m`, `m,` or `m,n`.
    pub fn counts(&self, inside: &str) -> Result<Token, Failure> {
        let count = |digits: &str| {
            let digits = digits.trim();
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(error(self.span(), "Expected a count such as `{3}`, `{3,}` or `{3,5}`."));
            }
            digits.parse::<u32>().map_err(|_| limit(self.span(), "repeats", u32::MAX as usize))
        };
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        let min = count(min)?;
        let max = if max.trim().is_empty() { None } else { Some(count(max)?) };
        if max.is_some_and(|max| max < min) {
            return Err(error(self.span(), "The first count is larger than the second."));
        }
        Ok(Token::Repeat { min, max })
    }

    fn class(&mut self) -> Result<Token, Failure> {
        let unclosed = error(self.span(), "This `[` is never closed.");
        let is_negated = self.eat("^");
        let mut listed = Vec::new();
        loop {
            self.skip_spaces();
            let from = self.at;
            let first = match self.next() {
                None => return Err(unclosed),
                Some(']') => return Ok(Token::Symbols { listed, is_negated }),
                Some('\\') => match self.shorthand()? {
                    Some(members) => {
                        listed.extend(members);
                        continue;
                    }
                    None => self.escaped_character()?,
                },
                Some(character) => character,
            };
            let mut last = first;
            if !self.rest().starts_with("-]") && (self.eat("-") || self.eat_typeset_dash(first)) {
                last = match self.next() {
                    None => return Err(unclosed),
                    Some('\\') => self.escaped_character()?,
                    Some(character) => character,
                };
            }
            if last < first {
                let span = self.span_from(from);
                return Err(error(span, format!("The range {} runs backwards.", code(&self.text[span]))));
            }
            self.range(first, last, &mut listed)?;
        }
    }

    /// The dash of `[a–z]` as a book prints it.
    fn eat_typeset_dash(&mut self, first: char) -> bool {
        let mut ahead = self.rest().chars();
        let is_range = ahead.next().is_some_and(is_dash)
            && ahead.next().is_some_and(|last| is_natural_range(first, last));
        is_range && self.next().is_some()
    }
}
