//! Names and signs, where brackets hold a name together and `=` ends one.

use crate::formats::native::token::{Kind, Token};
use crate::text::quoting::{arrow_length, is_separator, is_space, quoted_end};
use crate::text::{MAX_NESTING, Span};

/// A bracket that is still open after this many bytes is part of no name. That bounds the search for its end.
const LONGEST_TUPLE: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// It ends where the cursor must stop.
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn over(text: &'a str, span: Span) -> Self {
        Self { text: &text[..span.end as usize], at: span.start as usize }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips spaces and any of `marks`, and returns what it passed.
    pub fn skip(&mut self, marks: &[char]) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(|it| is_space(it) || marks.contains(&it)).len();
        self.at += length;
        &rest[..length]
    }

    pub fn eat(&mut self, wanted: char) -> Option<Span> {
        self.skip(&[]);
        self.rest().starts_with(wanted).then(|| self.take(wanted.len_utf8()))
    }

    pub fn take(&mut self, length: usize) -> Span {
        self.at += length;
        Span::new(self.at - length, self.at)
    }

    /// What stands between a transition's symbol and its target.
    pub fn sign(&mut self) -> Option<Token> {
        self.skip(&[]);
        let length = sign_length(self.rest())?;
        Some(Token { kind: Kind::Arrow, span: self.take(length) })
    }

    /// A name, a set or a tuple.
    pub fn term(&mut self) -> Option<Token> {
        self.skip(&[]);
        let rest = self.rest();
        let (kind, length) = match rest.chars().next()? {
            '"' if doubled_length(rest).is_some() => (Kind::Doubled, doubled_length(rest)?),
            '"' => (Kind::Quoted, quoted_end(rest, 0)?),
            '{' => (Kind::Braced, group_length(rest, usize::MAX)?),
            '(' | '[' if group_length(rest, LONGEST_TUPLE) == Some(word_length(rest)) => {
                (Kind::Tuple, word_length(rest))
            }
            _ => (Kind::Word, word_length(rest)),
        };
        (length > 0).then(|| Token { kind, span: self.take(length) })
    }
}

/// The length of the `""a b""` that `rest` starts with: a quoted name inside a spreadsheet's cell.
fn doubled_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix("\"\"").filter(|it| !it.starts_with([',', ' ', ')', '"', '\t', ';']))?;
    let mut at = 0;
    while at < LONGEST_TUPLE {
        at += match inside.as_bytes().get(at..)? {
            [b'\\', b'"', b'"', ..] => 3,
            [b'\\', ..] => 2,
            [b'"', b'"', ..] => return Some(at + 4),
            _ => 1,
        };
    }
    None
}

fn sign_length(rest: &str) -> Option<usize> {
    let other = || ["=>", "=", "↦", "⇒"].into_iter().find(|sign| rest.starts_with(sign)).map(str::len);
    arrow_length(rest).or_else(other)
}

fn word_length(rest: &str) -> usize {
    let mut at = 0;
    while let Some(character) = rest[at..].chars().next() {
        let ends_a_sentence = character == '.' && at > 0 && rest[at + 1..].trim_start().is_empty();
        let is_mark = is_space(character) || is_separator(character) || ")]}".contains(character);
        let opens_a_label = character == '"' && at > 0 && rest[..at].bytes().all(|byte| byte == b'-');
        if is_mark || ends_a_sentence || opens_a_label || sign_length(&rest[at..]).is_some() {
            break;
        }
        at += match character {
            '(' | '[' | '{' => match group_length(&rest[at..], LONGEST_TUPLE) {
                Some(length) => length,
                None => break,
            },
            _ => character.len_utf8(),
        };
    }
    at
}

/// The length of the brackets that `rest` starts with, if they close within `longest` bytes.
pub(super) fn group_length(rest: &str, longest: usize) -> Option<usize> {
    let bytes = &rest.as_bytes()[..rest.len().min(longest)];
    let mut closers = Vec::new();
    let mut at = 0;
    if !rest.starts_with(['(', '[', '{']) {
        return None;
    }
    loop {
        match *bytes.get(at)? {
            b'"' => at += doubled_length(&rest[at..]).or_else(|| quoted_end(&rest[at..], 0))? - 1,
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            closer @ (b')' | b']' | b'}') if closers.pop()? != closer => return None,
            _ => {}
        }
        at += 1;
        match closers.len() {
            0 => return Some(at),
            depth if depth > MAX_NESTING => return None,
            _ => {}
        }
    }
}

/// The terms of a list, if that is all that it holds.
pub(in crate::formats::native) fn terms(text: &str, list: Span) -> Option<Vec<Token>> {
    let mut cursor = Cursor::over(text, list);
    let mut terms = Vec::new();
    loop {
        cursor.skip(&[',', ';', '|', '│']);
        if cursor.rest().is_empty() {
            return Some(terms);
        }
        terms.push(cursor.term()?);
    }
}

/// What is between the first and the last character, which are ASCII.
pub(super) fn inside(span: Span) -> Span {
    Span { start: span.start + 1, end: span.end - 1 }
}

/// Where the first comment of `line` starts. `//` starts one only where a word could start.
pub(in crate::formats::native) fn comment_start(line: &str) -> Option<usize> {
    let mut at = 0;
    let mut starts_word = true;
    while let Some(character) = line[at..].chars().next() {
        if character == '#' || (starts_word && line[at..].starts_with("//")) {
            return Some(at);
        }
        at = if character == '"' { quoted_end(line, at)? } else { at + character.len_utf8() };
        starts_word = is_space(character) || ",;)}".contains(character);
    }
    None
}
