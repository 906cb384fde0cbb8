//! DOT's tokens.

use std::borrow::Cow;

use crate::model::{Code, Problem};
use crate::text::quoting::quoted_end;
use crate::text::{Span, line_end};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word, a numeral, an HTML string, or quoted strings joined by `+`.
    Id,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    /// `->` or `--`.
    Arrow,
    Mark(u8),
    End,
}

const KEYWORDS: [(&str, Kind); 6] = [
    ("strict", Kind::Strict),
    ("graph", Kind::Graph),
    ("digraph", Kind::Digraph),
    ("subgraph", Kind::Subgraph),
    ("node", Kind::Node),
    ("edge", Kind::Edge),
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(super) type Fault = Box<Problem>;

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    pub comments: Vec<Span>,
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: text.len() - text.trim_start_matches('\u{feff}').len(), comments: Vec::new() }
    }

    fn never_closed(&self, what: &str) -> Fault {
        let span = Span::new(self.at, line_end(self.text, self.at).0);
        Problem::new(Code::Syntax, span, format!("This {what} is never closed.")).into()
    }

    fn skip_trivia(&mut self) -> Result<(), Fault> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let end = match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => line_end(self.text, self.at).0,
                [b'/', b'*', ..] => {
                    self.at + 4 + rest[2..].find("*/").ok_or_else(|| self.never_closed("comment"))?
                }
                _ => return Ok(()),
            };
            self.comments.push(Span::new(std::mem::replace(&mut self.at, end), end));
        }
    }

    /// Returns where the last of the joined strings ends.
    fn strings(&mut self) -> Result<usize, Fault> {
        loop {
            let end = quoted_end(self.text, self.at).ok_or_else(|| self.never_closed("quote"))?;
            self.at = end;
            self.skip_trivia()?;
            if !self.text[self.at..].starts_with('+') {
                return Ok(end);
            }
            self.at += 1;
            self.skip_trivia()?;
            if !self.text[self.at..].starts_with('"') {
                let message = "Expected a quoted string behind `+`.";
                return Err(Problem::new(Code::Syntax, Span::new(end, self.at), message).into());
            }
        }
    }

    pub fn next(&mut self) -> Result<Token, Fault> {
        self.skip_trivia()?;
        let start = self.at;
        let rest = &self.text[self.at..];
        let run = |from: usize, fits: &dyn Fn(char) -> bool| {
            rest[from..].find(|it| !fits(it)).map_or(rest.len(), |length| from + length)
        };
        let (kind, length) = match *rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'"', ..] => return Ok(Token { kind: Kind::Id, span: Span::new(start, self.strings()?) }),
            [b'-', b'>' | b'-', ..] => (Kind::Arrow, 2),
            [b'<', ..] => {
                let mut depth = 0;
                let closes = |byte: u8| {
                    depth += i64::from(byte == b'<') - i64::from(byte == b'>');
                    depth == 0
                };
                (Kind::Id, 1 + rest.bytes().position(closes).ok_or_else(|| self.never_closed("`<`"))?)
            }
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', ..] => {
                let length = run(1, &|it| it.is_ascii_digit() || it == '.');
                let word = run(length, &|it| it.is_alphanumeric() || it == '_');
                if word > length {
                    let message =
                        "A name that starts with a digit needs quotes: Graphviz would cut it in two.";
                    return Err(Problem::new(Code::Syntax, Span::new(start, start + word), message).into());
                }
                (Kind::Id, length)
            }
            [first, ..] if is_letter(first) => {
                let length = run(0, &|it| {
                    it.is_ascii_alphanumeric() || it == '_' || !(it.is_ascii() || it.is_whitespace())
                });
                let keyword = KEYWORDS.iter().find(|(word, _)| rest[..length].eq_ignore_ascii_case(word));
                (keyword.map_or(Kind::Id, |&(_, kind)| kind), length)
            }
            [mark, ..] => (Kind::Mark(mark), 1),
        };
        self.at += length;
        Ok(Token { kind, span: Span::new(start, self.at) })
    }
}

/// The string that an id spells. Only a quote and a line break are escaped here; labels have further escapes.
pub(super) fn value(spelled: &str) -> Cow<'_, str> {
    if !spelled.starts_with(['"', '<']) {
        return spelled.into();
    }
    let inside = &spelled[1..spelled.len() - 1];
    if spelled.starts_with('<') || !inside.contains(['"', '\\']) {
        return inside.into();
    }
    let mut value = String::new();
    let mut lexer = Lexer::new(spelled);
    while let Some(end) = quoted_end(spelled, lexer.at) {
        let mut characters = spelled[lexer.at + 1..end - 1].chars().peekable();
        while let Some(character) = characters.next() {
            match characters.next_if(|_| character == '\\') {
                None => value.push(character),
                Some('"') => value.push('"'),
                Some('\r') => _ = characters.next_if_eq(&'\n'),
                Some('\n') => {}
                Some(other) => value.extend(['\\', other]),
            }
        }
        lexer.at = end;
        let _ = lexer.next().and_then(|_plus| lexer.skip_trivia());
    }
    value.into()
}

/// Whether `name` is an id without quotes.
pub(super) fn is_plain_id(name: &str) -> bool {
    let is_word = name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS.iter().any(|(word, _)| name.eq_ignore_ascii_case(word));
    is_word || (!name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit()))
}
