//! Follows the YAML parser through a text, and finds the places that its events leave out.

use crate::text::{Span, line_end};

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub comments: Vec<Span>,
    pub anchors: Vec<Span>,
    /// Where the last token ends.
    done: usize,
    /// How far the blanks and comments behind it have been passed.
    at: usize,
    /// The parser counts characters. This is the last count that was asked about, and its offset.
    index: usize,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, comments: Vec::new(), anchors: Vec::new(), done: 0, at: 0, index: 0, offset: 0 }
    }

    /// The offset of the character with this index, which is near the last one.
    pub fn offset_of(&mut self, index: usize) -> usize {
        while self.index < index
            && let Some(character) = self.text[self.offset..].chars().next()
        {
            self.index += 1;
            self.offset += character.len_utf8();
        }
        while self.index > index
            && let Some(character) = self.text[..self.offset].chars().next_back()
        {
            self.index -= 1;
            self.offset -= character.len_utf8();
        }
        self.offset
    }

    /// The line of the character with this index, or at the end of the text its last filled line.
    pub fn line_at(&mut self, index: usize) -> Span {
        let offset = self.offset_of(index).min(self.text.trim_end().len());
        Span::of(self.text[Span::new(offset, offset).whole_lines(self.text)].trim(), self.text)
    }

    /// Just behind the last token.
    pub fn here(&self) -> Span {
        Span::new(self.done, self.done)
    }

    /// Passes blanks and comments, and returns where the next token begins.
    pub fn next_start(&mut self) -> usize {
        loop {
            let rest = self.text[self.at..].trim_start_matches([' ', '\t', '\r', '\n', '\u{feff}']);
            self.at = self.text.len() - rest.len();
            if !rest.starts_with('#') {
                return self.at;
            }
            let end = line_end(self.text, self.at).0;
            self.comments.push(Span::new(self.at, end));
            self.at = end;
        }
    }

    fn token(&mut self, length: usize) -> Span {
        let start = self.at;
        self.at += length;
        self.done = self.at;
        Span::new(start, self.at)
    }

    pub fn token_until(&mut self, end: usize) -> Span {
        let start = self.next_start();
        self.token(self.text[start..end.max(start)].trim_end_matches([' ', '\t', '\r', '\n']).len())
    }

    fn word(&mut self, ends: &[char]) -> Span {
        let rest = &self.text[self.next_start()..];
        self.token(rest.find(|it: char| it.is_ascii_whitespace() || ends.contains(&it)).unwrap_or(rest.len()))
    }

    /// Passes directives and the marks between documents.
    pub fn skip_to(&mut self, end: usize) {
        while self.next_start() < end && !self.word(&[]).range().is_empty() {}
    }

    pub fn take(&mut self, mark: char) -> bool {
        let is_next = self.text[self.next_start()..].starts_with(mark);
        if is_next {
            self.token(mark.len_utf8());
        }
        is_next
    }

    /// Takes a mark that could as well begin a scalar, if white space follows it.
    pub fn take_indicator(&mut self, mark: char) {
        let behind = self.text[self.next_start()..].strip_prefix(mark);
        if behind.is_some_and(|behind| behind.starts_with(char::is_whitespace)) {
            self.take(mark);
        }
    }

    /// Passes this many anchors and tags, and returns the anchor's place.
    pub fn properties(&mut self, count: usize) -> Span {
        let mut anchor = self.here();
        for _ in 0..count {
            let is_verbatim_tag = self.text[self.next_start()..].starts_with("!<");
            let word = self.word(if is_verbatim_tag { &[] } else { &[',', '[', ']', '{', '}'] });
            if self.text[word].starts_with('&') {
                anchor = word;
                self.anchors.push(word);
            }
        }
        anchor
    }

    pub fn quoted(&mut self) -> Span {
        let rest = &self.text.as_bytes()[self.next_start()..];
        let mut at = 1;
        while at < rest.len() {
            match (rest[0], &rest[at..]) {
                (b'"', [b'\\', ..]) | (b'\'', [b'\'', b'\'', ..]) => at += 2,
                (quote @ (b'"' | b'\''), [byte, ..]) if *byte == quote => return self.token(at + 1),
                _ => at += 1,
            }
        }
        self.token(rest.len())
    }
}
