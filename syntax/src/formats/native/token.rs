//! The tokens of one line.

use crate::text::notation::is_dash;
use crate::text::quoting::{arrow_length, is_separator, is_space, quoted_end, word_character_length};
use crate::text::{MAX_NESTING, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    /// From a `{` to its `}`: a set, or a name such as `{s,t}`.
    Braced,
    Arrow,
    /// A comma, a semicolon or a bar.
    Separator,
    /// An empty cell between two separators. The lexer makes none.
    Blank,
    /// Several names in one cell, as in `| p, q |`. The lexer makes none.
    Run,
    /// A name in brackets, such as `(p, r)`, whose spaces do not count. The lexer makes none.
    Tuple,
    /// A name in a spreadsheet's cell, whose quotes are doubled. The lexer makes none.
    Doubled,
    /// The `/` before an output. Only a machine with outputs has this kind and the next two.
    Slash,
    /// A name with its output. The lexer makes none.
    Pair,
    /// The dash of `-/1`: a next state that is left open, and is taken as a state of its own. The lexer makes none.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    OpenQuote(Span),
    OpenBrace(Span),
    TooDeep(Span),
}

/// How a line ended.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lexed {
    pub comment_start: Option<usize>,
    /// The tokens stop here.
    pub fault: Option<Fault>,
    /// Whether every token is a word, so that nobody need look for the others.
    pub is_plain: bool,
}

/// The bytes that are part of a word wherever they stand in it.
const IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 128u8 {
        table[byte as usize] = !matches!(byte, b'\t'..=b'\r' | b' ' | b',' | b';' | b'|' | b'#' | b'-');
        byte += 1;
    }
    table
};

/// Appends the tokens of `text[at..]`, where `text` ends with the line.
#[inline]
pub(super) fn lex(text: &str, at: usize, tokens: &mut Vec<Token>) -> Lexed {
    lex_line::<false>(text, at, tokens)
}

/// [`lex`] for a machine with outputs, where `/` is no part of a word.
pub(super) fn lex_with_slashes(text: &str, at: usize, tokens: &mut Vec<Token>) -> Lexed {
    lex_line::<true>(text, at, tokens)
}

pub(super) type Lexer = fn(&str, usize, &mut Vec<Token>) -> Lexed;

#[inline]
fn lex_line<const SLASHES: bool>(text: &str, mut at: usize, tokens: &mut Vec<Token>) -> Lexed {
    let bytes = text.as_bytes();
    let mut lexed = Lexed { is_plain: true, ..Lexed::default() };
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        let kind = match byte {
            b' ' | b'\t' => {
                at += 1;
                continue;
            }
            b'-' if bytes.get(at + 1) == Some(&b'>') => {
                at += 2;
                Kind::Arrow
            }
            b'-' if matches!(bytes.get(at + 1), Some(b'"' | b'-')) => {
                at = tail_before_quote(text, at).unwrap_or_else(|| word_end::<SLASHES>(text, at + 1));
                Kind::Word
            }
            b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'-' => {
                at = word_end::<SLASHES>(text, at + 1);
                tokens.push(Token { kind: Kind::Word, span: Span::new(start, at) });
                continue;
            }
            b'/' if SLASHES => {
                at += 1;
                Kind::Slash
            }
            b'#' => return Lexed { comment_start: Some(at), ..lexed },
            _ => match rare_token::<SLASHES>(text, at) {
                Ok((kind, end)) => {
                    at = end;
                    let Some(kind) = kind else { continue };
                    kind
                }
                Err(fault) => return Lexed { fault: Some(fault), ..lexed },
            },
        };
        lexed.is_plain &= kind == Kind::Word;
        tokens.push(Token { kind, span: Span::new(start, at) });
    }
    lexed
}

/// The kind and the end of what starts at `at`. A space has no kind.
fn rare_token<const SLASHES: bool>(text: &str, at: usize) -> Result<(Option<Kind>, usize), Fault> {
    let character = text[at..].chars().next().unwrap_or(' ');
    let next = at + character.len_utf8();
    Ok(match character {
        '"' => (Some(Kind::Quoted), quoted_end(text, at).ok_or(Fault::OpenQuote(Span::new(at, text.len())))?),
        '{' => {
            let close = braced_end(text, at)?;
            let end = word_end::<SLASHES>(text, close);
            (Some(if end == close { Kind::Braced } else { Kind::Word }), end)
        }
        _ if is_space(character) => (None, next),
        _ if is_separator(character) => (Some(Kind::Separator), next),
        _ => match arrow_length(&text[at..]) {
            Some(length) => (Some(Kind::Arrow), at + length),
            None => (
                Some(Kind::Word),
                tail_before_quote(text, at).unwrap_or_else(|| word_end::<SLASHES>(text, next)),
            ),
        },
    })
}

/// Where the dashes end in `-"a b"->`, whose quote would otherwise be inside a word.
fn tail_before_quote(text: &str, at: usize) -> Option<usize> {
    let end = text.len() - text[at..].trim_start_matches(is_dash).len();
    (end > at && text[end..].starts_with('"')).then_some(end)
}

#[inline]
fn word_end<const SLASHES: bool>(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while let Some(&byte) = bytes.get(at) {
        if SLASHES && byte == b'/' {
            break;
        } else if IN_WORD[usize::from(byte)] {
            at += 1;
        } else if byte == b' ' {
            break;
        } else {
            match word_character_length(&text[at..]) {
                Some(length) => at += length,
                None => break,
            }
        }
    }
    at
}

fn braced_end(text: &str, open: usize) -> Result<usize, Fault> {
    let brace = Span::new(open, open + 1);
    let mut at = open;
    let mut depth = 0;
    let mut starts_member = true;
    while let Some(character) = text[at..].chars().next() {
        match character {
            '"' if starts_member => {
                at = quoted_end(text, at).ok_or(Fault::OpenQuote(Span::new(at, text.len())))?;
                continue;
            }
            '{' if depth == MAX_NESTING => return Err(Fault::TooDeep(brace)),
            '{' => depth += 1,
            '}' if depth == 1 => return Ok(at + 1),
            '}' => depth -= 1,
            _ if character == '#' || arrow_length(&text[at..]).is_some() => break,
            _ => {}
        }
        starts_member = character == '{' || is_space(character) || is_separator(character);
        at += character.len_utf8();
    }
    Err(Fault::OpenBrace(brace))
}

/// The members of a braced token, if they lex.
pub(super) fn members(text: &str, braced: Span) -> Option<Vec<Token>> {
    listed(text, Span { start: braced.start + 1, end: braced.end - 1 })
}

/// The tokens of a list without its separators, if it lexes.
pub(super) fn listed(text: &str, list: Span) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    let lexed = lex(&text[..list.end as usize], list.start as usize, &mut tokens);
    tokens.retain(|token| token.kind != Kind::Separator);
    (lexed.fault.is_none() && lexed.comment_start.is_none()).then_some(tokens)
}
