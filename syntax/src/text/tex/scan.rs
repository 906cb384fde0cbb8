//! Comments, commands and groups.

use crate::text::{Span, line_end};

/// The text with spaces in the place of its comments, so that offsets stay, and where those were.
pub(crate) fn without_comments(text: &str) -> (String, Vec<Span>) {
    let mut code = String::with_capacity(text.len());
    let mut comments = Vec::new();
    for at in memchr::memchr_iter(b'%', text.as_bytes()) {
        if at < code.len() {
            continue;
        }
        let backslashes = text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
        if backslashes % 2 == 0 {
            let end = line_end(text, at).0;
            code.push_str(&text[code.len()..at]);
            code.extend(std::iter::repeat_n(' ', end - at));
            comments.push(Span::new(at, end));
        }
    }
    code.push_str(&text[code.len()..]);
    (code, comments)
}

/// The command whose backslash is at `at`: its letters, or one other character.
pub(crate) fn command_at(text: &str, at: usize) -> &str {
    let name = &text[at + 1..];
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if letters > 0 { letters } else { name.chars().next().map_or(0, char::len_utf8) };
    &text[at..at + 1 + length]
}

/// The length of the group that `text` starts with. Within braces, other brackets count for nothing.
fn group_length(text: &str, open: u8, close: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut braces = 0usize;
    let mut depth = 0usize;
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'\\' => at += 1,
            _ if byte == open && braces == 0 => depth += 1,
            _ if byte == close && braces == 0 && depth == 1 => return Some(at),
            _ if byte == close && braces == 0 => depth -= 1,
            b'{' => braces += 1,
            b'}' => braces = braces.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// What stands between the separators that are outside braces and TikZ's quotes, trimmed, unless that is nothing.
pub(crate) fn parts(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut braces = 0usize;
    let mut is_quoted = false;
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            '"' if braces == 0 => is_quoted = !is_quoted,
            _ if character == separator && braces == 0 && !is_quoted => {
                parts.push(text[start..at].trim());
                start = at + separator.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts.retain(|part| !part.is_empty());
    parts
}

/// Walks through a text without comments. Each step skips the white space before it, and fails without moving.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    /// Behind what was last taken.
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    pub fn rest(&self) -> &'a str {
        self.text[self.at..].trim_start()
    }

    /// Where the next thing starts.
    pub fn next_start(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let start = self.next_start();
        self.at = start + length;
        &self.text[start..self.at]
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_next = self.rest().starts_with(prefix);
        if is_next {
            self.take(prefix.len());
        }
        is_next
    }

    /// [`Cursor::eat`], unless more letters follow.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let behind = self.rest().strip_prefix(word);
        behind.is_some_and(|behind| !behind.starts_with(|next: char| next.is_ascii_alphabetic()))
            && self.eat(word)
    }

    pub fn command(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        rest.starts_with('\\').then(|| self.take(command_at(rest, 0).len()))
    }

    /// A command, or one character.
    pub fn token(&mut self) -> Option<&'a str> {
        let length = self.rest().chars().next()?.len_utf8();
        self.command().or_else(|| Some(self.take(length)))
    }

    /// What is inside the next group.
    fn group(&mut self, open: u8, close: u8) -> Option<&'a str> {
        let rest = self.rest();
        if rest.as_bytes().first() != Some(&open) {
            return None;
        }
        let length = group_length(rest, open, close)?;
        Some(&self.take(length)[1..length - 1])
    }

    pub fn braces(&mut self) -> Option<&'a str> {
        self.group(b'{', b'}')
    }

    pub fn brackets(&mut self) -> Option<&'a str> {
        self.group(b'[', b']')
    }

    pub fn parentheses(&mut self) -> Option<&'a str> {
        self.group(b'(', b')')
    }

    /// A macro's argument.
    pub fn argument(&mut self) -> Option<&'a str> {
        if self.rest().starts_with('{') { self.braces() } else { self.token() }
    }
}
