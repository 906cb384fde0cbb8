//! The shape of one line, which needs no knowledge of the others.

use super::arrow::take_label_off;
use super::cells::{self, Parting};
use super::freehand::Statement;
use super::outputs::{Output, Pairing, Pairs};
use super::token::{Fault, Kind, Lexer, Token, lex, lex_with_slashes};
use crate::text::quoting::{arrow_length, is_separator, is_space, quoted_end};
use crate::text::{Span, line_end};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Alphabet,
    States,
    Start,
    Accept,
    Kind,
    Allow,
}

pub(super) const KEYS: [(&str, Key); 9] = [
    ("alphabet", Key::Alphabet),
    ("states", Key::States),
    ("start", Key::Start),
    ("accept", Key::Accept),
    ("kind", Key::Kind),
    ("allow", Key::Allow),
    ("initial", Key::Start),
    ("accepting", Key::Accept),
    ("final", Key::Accept),
];

pub(super) const CLAIMS: [&str; 7] =
    ["accepts", "rejects", "language", "equivalent", "outputs", "minimal", "complete"];

/// The `->` and `*` in front of a row's name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Markers {
    pub start: Option<Span>,
    pub accept: Option<Span>,
}

impl Markers {
    #[must_use]
    pub fn or(self, others: Self) -> Self {
        Self { start: self.start.or(others.start), accept: self.accept.or(others.accept) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Nothing, or only a comment or separators.
    Blank,
    /// A line drawn under a header.
    Rule,
    /// `word` is the key without its colon. The tokens are the list.
    Directive { key: Option<Key>, word: Span },
    /// `rest` follows the word `assert`. There are no tokens.
    Assertion { word: Span, rest: Span },
    /// The tokens are the source, the symbols, the arrow at this index, and the targets.
    Edge { arrow: usize },
    /// The tokens are the name and the cells. A table's header has this shape too.
    Row,
    /// Prose above the transitions. Only a script has this shape and `Unread`.
    Title,
    /// Words and brackets that hold statements together: `δ = {`, `where`, `Next state`.
    Frame,
    /// A line whose error is reported already.
    Unread,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// Without the line break.
    pub span: Span,
    /// Where the next line starts.
    pub next: u32,
    pub comment: Option<Span>,
    pub shape: Shape,
    pub markers: Markers,
    /// No separators are among them.
    pub tokens: &'a [Token],
    /// In the order of the tokens that they belong to. They are not among the tokens themselves.
    pub outputs: &'a [Output],
    pub fault: Option<Fault>,
    /// In an edge whose symbols stand on the arrow, the dashes before them.
    pub tail: Option<Span>,
    /// In a row, targets that are read as several cells but may be one.
    pub doubtful_cells: Option<Span>,
    /// Where it stands, without the punctuation around it, if it is written freehand.
    pub statement: Option<Span>,
    /// Whether other statements stand on its line. If so, `span` and `next` cover only itself.
    pub is_shared: bool,
}

impl<'a> Line<'a> {
    /// The line without its indentation, its comment, and the spaces before that.
    pub fn content(&self, text: &str) -> Span {
        self.statement.unwrap_or_else(|| self.punctuated(text))
    }

    pub fn is_edge(&self) -> bool {
        matches!(self.shape, Shape::Edge { .. })
    }

    pub fn with_tokens<'b>(&self, tokens: &'b [Token]) -> Line<'b> {
        let Self {
            span,
            next,
            comment,
            shape,
            markers,
            fault,
            tail,
            doubtful_cells,
            statement,
            is_shared,
            ..
        } = *self;
        Line {
            span,
            next,
            comment,
            shape,
            markers,
            tokens,
            outputs: &[],
            fault,
            tail,
            doubtful_cells,
            statement,
            is_shared,
        }
    }

    /// The content, with any comma or semicolon behind a statement.
    pub fn punctuated(&self, text: &str) -> Span {
        let end = self.comment.map_or(self.span.end, |comment| comment.start);
        Span::of(text[Span { start: self.span.start, end }].trim_matches(is_space), text)
    }

    pub fn output_of(&self, token: Token) -> Option<&'a Output> {
        let first = self.outputs.partition_point(|output| output.of.span.start < token.span.start);
        self.outputs.get(first).filter(|output| output.of.span.start == token.span.start)
    }

    /// A token together with the output that is written behind it.
    #[inline]
    pub fn extent(&self, token: Token) -> Span {
        self.output_of(token).and_then(Output::pair).unwrap_or(token.span)
    }

    /// The cells of a row, and how many of them are left without the empty ones at the end.
    pub fn cells(&self) -> (&'a [Token], usize) {
        let cells = self.tokens.get(1..).unwrap_or(&[]);
        (cells, cells.iter().rposition(|cell| cell.kind != Kind::Blank).map_or(0, |last| last + 1))
    }
}

/// Reads lines into one buffer of tokens, so that a line costs no allocation.
pub(super) struct Lines<'t> {
    text: &'t str,
    /// Where the next line starts.
    pub at: usize,
    tokens: Vec<Token>,
    parting: Option<Parting>,
    /// For a machine with outputs.
    pairs: Option<Pairs>,
    /// What is left to play back, if the text is written freehand.
    script: Option<&'t [Statement]>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        Self::from(text, 0)
    }

    /// `start` must be the start of a line.
    pub fn from(text: &'t str, start: usize) -> Self {
        Self { text, at: start, tokens: Vec::new(), parting: None, pairs: None, script: None }
    }

    /// Gives the `statements` that reach into the line at `start` or lie behind it, and reads nothing.
    pub fn playing(text: &'t str, start: usize, statements: &'t [Statement]) -> Self {
        let first = statements.partition_point(|it| (it.line.span.end as usize) < start);
        Self { script: Some(&statements[first..]), ..Self::from(text, start) }
    }

    /// Also finds the cells that only the header's way of parting its columns shows.
    pub fn with_parting(self, parting: Option<Parting>) -> Self {
        Self { parting, ..self }
    }

    /// Takes the outputs out of the tokens.
    pub fn with_pairing(self, pairing: Option<Pairing>) -> Self {
        Self { pairs: pairing.map(Pairs::new), ..self }
    }

    /// Leaves each output among the tokens, as one with its name or as a cell, for a caller that only moves them.
    pub fn with_whole_pairs(self) -> Self {
        Self { pairs: self.pairs.map(Pairs::left_whole), ..self }
    }

    #[inline]
    pub fn next(&mut self) -> Option<Line<'_>> {
        if let Some(script) = &mut self.script {
            let statement = script.split_off_first()?;
            return Some(statement.line.with_tokens(&statement.tokens));
        }
        let start = Some(self.at).filter(|&start| start < self.text.len())?;
        let end;
        (end, self.at) = line_end(self.text, start);
        let text = &self.text[..end];
        self.tokens.clear();
        let mut line = Line {
            span: Span::new(start, end),
            next: self.at as u32,
            comment: None,
            shape: Shape::Blank,
            markers: Markers::default(),
            tokens: &[],
            outputs: &[],
            fault: None,
            tail: None,
            doubtful_cells: None,
            statement: None,
            is_shared: false,
        };
        let mut at = start;
        if !text.as_bytes().get(at).is_some_and(u8::is_ascii_alphanumeric) {
            at = end - text[at..].trim_start_matches(is_space).len();
        }
        let mut has_border = false;
        if let Some((shape, rest)) = keyword(text, at) {
            line.shape = shape;
            at = rest;
        } else if let Some(rule_end) = rule_end(text, at) {
            line.shape = Shape::Rule;
            at = rule_end;
        } else {
            has_border = text[at..].starts_with(['|', '│']);
            at = read_markers(text, at, &mut line.markers);
        }
        let lexed = match &mut self.pairs {
            Some(pairs) => pairs.lex(text, at, &mut line, &mut self.tokens),
            None => lex(text, at, &mut self.tokens),
        };
        line.comment = lexed.comment_start.map(|start| Span::new(start, end));
        line.fault = lexed.fault;
        if line.shape == Shape::Blank {
            let arrow = if lexed.is_plain {
                None
            } else {
                self.tokens.iter().position(|token| token.kind == Kind::Arrow)
            };
            if arrow.is_some() {
                self.tokens.retain(|token| token.kind != Kind::Separator);
                let arrow = self.tokens.iter().position(|token| token.kind == Kind::Arrow).unwrap_or(0);
                let lexer: Lexer = if self.pairs.is_some() { lex_with_slashes } else { lex };
                let labelled = take_label_off(text, &mut self.tokens, arrow, lexer);
                line.tail = labelled.map(|(tail, _)| tail);
                line.shape = Shape::Edge { arrow: labelled.map_or(arrow, |(_, arrow)| arrow) };
            } else if !self.tokens.is_empty() || line.fault.is_some() || line.markers != Markers::default() {
                line.shape = Shape::Row;
                if !lexed.is_plain || self.parting.is_some() {
                    let row = &text[..lexed.comment_start.unwrap_or(end)];
                    line.doubtful_cells = cells::arrange(row, &mut self.tokens, has_border, self.parting);
                }
            }
        } else {
            self.tokens.retain(|token| token.kind != Kind::Separator);
        }
        if let Some(pairs) = &mut self.pairs {
            line.outputs = pairs.finish(text, &mut line, &mut self.tokens);
        }
        line.tokens = &self.tokens;
        Some(line)
    }
}

/// A directive or an assertion, and where its tokens start.
#[inline]
fn keyword(text: &str, at: usize) -> Option<(Shape, usize)> {
    let length = text.as_bytes()[at..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    if length < 2 {
        return None;
    }
    let word = Span::new(at, at + length);
    let after = &text[at + length..];
    let rest = after.trim_start_matches(is_space);
    if let Some(list) = rest.strip_prefix(':') {
        let key = KEYS.iter().find(|(name, _)| text[word].eq_ignore_ascii_case(name)).map(|&(_, key)| key);
        let touches = rest.len() == after.len();
        // `start : -> q` is an edge on the symbol `:`, and `ns:q` is a name.
        let is_directive = match key {
            Some(_) => touches || !has_arrow(text, at),
            None => touches && (list.is_empty() || list.starts_with(is_space)) && !has_arrow(text, at),
        };
        return is_directive.then_some((Shape::Directive { key, word }, text.len() - list.len()));
    }
    if !text[word].eq_ignore_ascii_case("assert") || (rest.len() == after.len() && !rest.is_empty()) {
        return None;
    }
    let claim = rest.split(|character: char| !character.is_ascii_alphabetic()).next().unwrap_or("");
    if !CLAIMS.iter().any(|known| claim.eq_ignore_ascii_case(known)) && has_arrow(text, at) {
        return None;
    }
    let start = text.len() - rest.len();
    let end = assertion_end(text, start, claim.eq_ignore_ascii_case("language"));
    Some((Shape::Assertion { word, rest: Span::of(text[start..end].trim_end_matches(is_space), text) }, end))
}

fn has_arrow(text: &str, at: usize) -> bool {
    let mut tokens = Vec::new();
    lex(text, at, &mut tokens);
    tokens.iter().any(|token| token.kind == Kind::Arrow)
}

/// Where an assertion's comment starts. In an expression, `\#` is a symbol.
fn assertion_end(text: &str, mut at: usize, has_escapes: bool) -> usize {
    let mut quotes_close = true;
    while let Some(&byte) = text.as_bytes().get(at) {
        at = match byte {
            b'#' => return at,
            b'\\' if has_escapes => at + 2,
            b'"' if quotes_close => quoted_end(text, at).unwrap_or_else(|| {
                quotes_close = false;
                at + 1
            }),
            _ => at + 1,
        };
    }
    text.len()
}

/// Where a rule such as `|---|:-:|` or `----+----` ends, if the line is one. So is a fence of Markdown's.
#[inline]
fn rule_end(text: &str, at: usize) -> Option<usize> {
    if let Some(language) = text[at..].strip_prefix("```") {
        return language.trim().bytes().all(|byte| byte.is_ascii_alphabetic()).then_some(text.len());
    }
    let is_drawn = |character| matches!(character, '-' | '=' | '+' | '|' | ':' | '\u{2500}'..='\u{257f}');
    if !text[at..].starts_with(is_drawn) {
        return None;
    }
    let rest = text[at..].trim_start_matches(|character| is_drawn(character) || is_space(character));
    let rule = &text[at..text.len() - rest.len()];
    let is_stroke =
        |cell: &str| cell.trim().trim_matches(':').bytes().all(|byte| byte == b'-') && cell.trim() != ":";
    let is_rule = (rest.is_empty() || rest.starts_with('#'))
        && (["---", "===", "─", "━", "═"].iter().any(|stroke| rule.contains(stroke))
            || rule.contains('|') && rule.contains('-') && rule.split('|').all(is_stroke));
    is_rule.then_some(at + rule.len())
}

/// Skips markers and the separators among them, and returns where the name starts.
#[inline]
pub(super) fn read_markers(text: &str, mut at: usize, markers: &mut Markers) -> usize {
    while let Some(character) =
        text[at..].chars().next().filter(|character| !character.is_ascii_alphanumeric())
    {
        let (marker, length) = match character {
            '*' | '∗' => (Some(&mut markers.accept), character.len_utf8()),
            // Markdown's way to write a star.
            '\\' if text[at + 1..].starts_with('*') => (Some(&mut markers.accept), 2),
            '>' | '⇒' => (Some(&mut markers.start), character.len_utf8()),
            _ if is_space(character) || is_separator(character) => (None, character.len_utf8()),
            _ => match arrow_length(&text[at..]) {
                Some(length) => (Some(&mut markers.start), length),
                None => break,
            },
        };
        if let Some(marker) = marker {
            marker.get_or_insert(Span::new(at, at + length));
        }
        at += length;
    }
    at
}
