//! What follows a backslash or a caret: classes, TeX's commands, and powers.

use nerode_automata::SymbolId;

use super::lex::{Failure, Lexer, Token, error};
use super::spellings;
use crate::text::display::code;
use crate::text::notation::lone_character;

/// Looking further for each closing bracket would take quadratic time.
const LONGEST_ARGUMENT: usize = 64;

/// The letters that `rest` starts with.
fn letters(rest: &str) -> &str {
    &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// What stands between the `open` that `rest` starts with and `close`, if that comes soon.
fn enclosed(rest: &str, open: char, close: char) -> Option<&str> {
    let inside = rest.strip_prefix(open)?;
    let (end, _) = inside.char_indices().take(LONGEST_ARGUMENT).find(|&(_, character)| character == close)?;
    Some(&inside[..end])
}

impl Lexer<'_, '_> {
    /// The token behind a backslash. A command that only changes the layout is none.
    pub(super) fn escape(&mut self) -> Result<Option<Token>, Failure> {
        if let Some(members) = self.shorthand()? {
            return Ok(Some(Token::one_of(members)));
        }
        let command = letters(self.rest());
        let whole = &self.text[self.start..self.at + command.len()];
        if let Some(token) = spellings::operator(whole) {
            self.at += command.len();
            return Ok(Some(token));
        }
        if spellings::is_layout(command) {
            self.at += command.len();
            return Ok(None);
        }
        let argument = enclosed(&self.rest()[command.len()..], '{', '}');
        let in_font = argument.filter(|_| spellings::is_font(command)).and_then(lone_character);
        let character = match in_font.filter(char::is_ascii_alphanumeric) {
            Some(character) => {
                self.at += command.len() + "{a}".len();
                character
            }
            None => self.escaped_character()?,
        };
        self.character(character).map(Some)
    }

    /// The members of `\d` or `\w`, if that is what the backslash starts.
    pub(super) fn shorthand(&mut self) -> Result<Option<Vec<SymbolId>>, Failure> {
        let Some(ranges) = spellings::shorthand(letters(self.rest())) else { return Ok(None) };
        self.at += 1;
        let mut members = Vec::new();
        for &(first, last) in ranges {
            self.range(first, last, &mut members)?;
        }
        Ok(Some(members))
    }

    /// The character behind a backslash. A letter or a digit there means something to other tools, and so is
    /// never taken for itself.
    pub(super) fn escaped_character(&mut self) -> Result<char, Failure> {
        let backslash = self.at - 1;
        let length = letters(self.rest()).len().max(1);
        match self.next() {
            None => Err(error(self.span_from(backslash), "Expected a character after `\\`.")),
            Some(character) if character.is_ascii_alphanumeric() => {
                self.at = backslash + 1 + length;
                let span = self.span_from(backslash);
                let message = format!(
                    "{} is not known. There are `\\d`, `\\w`, and TeX's names for the operators. A letter or a digit \
                     needs no backslash, and `\\\\` is the backslash.",
                    code(&self.text[span])
                );
                Err(error(span, message))
            }
            Some(character) => Ok(character),
        }
    }

    /// The repeat that a caret starts: `^*`, `^+`, `^3`, or any of those in braces. `None` if it starts none.
    pub(super) fn power(&mut self) -> Result<Option<Token>, Failure> {
        let rest = self.rest().trim_start();
        let skipped = self.rest().len() - rest.len();
        let in_braces = enclosed(rest, '{', '}');
        let in_parentheses = enclosed(rest, '(', ')');
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let (exponent, length) = match (in_braces, in_parentheses, rest.strip_prefix('\\')) {
            (Some(inside), ..) => (inside, inside.len() + 2),
            (_, Some(inside), _) if inside.parse::<u32>().is_ok() || inside == "*" => {
                (inside, inside.len() + 2)
            }
            (.., Some(command)) => (&rest[..=letters(command).len()], letters(command).len() + 1),
            _ => {
                let length = digits.max(rest.chars().next().map_or(0, char::len_utf8));
                (&rest[..length], length)
            }
        };
        let is_count = exponent.trim().starts_with(|first: char| first.is_ascii_digit());
        let repeat = match exponent.trim() {
            "*" | "∗" => Some(Token::STAR),
            "+" => Some(Token::ONE_OR_MORE),
            other => spellings::operator(other).filter(|token| *token == Token::STAR),
        };
        if repeat.is_none() && !is_count && in_braces.is_none() {
            return Ok(None);
        }
        self.at += skipped + length;
        if digits > 1 && self.has_digit_symbols {
            let (first, others) = exponent.split_at(1);
            let message = format!(
                "Digits are symbols here, so the exponent's end is not clear. Write {} or {}.",
                code(&format!("^{{{exponent}}}")),
                code(&format!("^{{{first}}}{others}"))
            );
            return Err(error(self.span(), message));
        }
        match repeat {
            Some(repeat) => Ok(Some(repeat)),
            None if is_count => self.counts(exponent).map(Some),
            None => Err(self.unknown_exponent()),
        }
    }

    /// The repeat that the raised digit `first` starts.
    pub(super) fn superscript(&mut self, first: char) -> Result<Token, Failure> {
        let mut digits = String::from(first);
        while let Some(digit) = self.rest().chars().next().and_then(spellings::lowered) {
            digits.push(digit);
            self.next();
        }
        self.counts(&digits)
    }

    pub(super) fn unknown_exponent(&self) -> Failure {
        error(self.span(), "An exponent is a number, `*` or `+`. A regular expression has no variables.")
    }
}
