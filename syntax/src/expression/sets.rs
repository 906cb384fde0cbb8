//! Sets as textbooks write them: `{0,1}*` is `(0|1)*`. Behind an operand, braces mostly hold a count.

use super::lex::{Failure, Lexer, Token, error};

/// A count is short, so braces that hold more are not looked into.
const LONGEST_JUDGED: usize = 256;

/// The brackets that are open, and whether a set has been met.
#[derive(Default)]
pub(super) struct Brackets {
    open: Vec<char>,
    has_set: bool,
}

impl Brackets {
    pub fn is_in_set(&self) -> bool {
        self.open.last() == Some(&'{')
    }
}

impl Lexer<'_, '_> {
    /// Whether the `{` that was just read opens a set.
    pub fn is_at_set(&self) -> bool {
        if !self.follows_operand {
            return true;
        }
        let end = self.rest().bytes().take(LONGEST_JUDGED).position(|byte| byte == b'}');
        let Some((inside, behind)) = end.map(|end| self.rest().split_at(end)) else { return false };
        let mut members = inside.split(',').map(str::trim);
        let is_symbol = |sign: &str| self.vocabulary.symbols.find(sign).is_some();
        let is_of_symbols =
            |member: &str| !member.is_empty() && member.split_inclusive(|_| true).all(is_symbol);
        if members.clone().any(|member| member.bytes().all(|byte| byte.is_ascii_digit())) {
            return self.brackets.has_set && members.all(is_of_symbols);
        }
        self.brackets.has_set
            || (inside.contains(',') && (behind.starts_with("}*") || members.any(is_of_symbols)))
    }

    pub fn open(&mut self, bracket: char) -> Token {
        self.brackets.has_set |= bracket == '{';
        self.brackets.open.push(bracket);
        Token::Open
    }

    pub fn close(&mut self, bracket: char) -> Result<Token, Failure> {
        if bracket == ')' && self.brackets.is_in_set() {
            return Err(error(self.span(), "Expected `}` before `)`."));
        }
        self.brackets.open.pop();
        Ok(Token::Close)
    }
}
