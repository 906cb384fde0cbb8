//! From lines to statements. A line that is not made of these from end to end is left as the plain line that it is.

use super::Statement;
use super::cursor::{Cursor, comment_start, group_length};
use super::labels::{self, Label};
use super::transitions::transition;
use super::tuple::FiveTuple;
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem};
use crate::text::notation::{has_loose_bracket, is_item_number};
use crate::text::{Span, line_end};

/// The words that join the parts of a definition.
const JOINING_WORDS: [&str; 4] = ["where", "and", "with", "let"];
/// What may follow `δ` to say that its transitions come next.
const ANNOUNCING_WORDS: [&str; 12] =
    ["is", "are", "given", "defined", "described", "shown", "by", "as", "follows", "below", "the", "table"];
/// How far a list may go on over further lines.
const LONGEST_LIST: usize = 4096;
/// How many states a sentence may be about.
const LONGEST_SUBJECT: usize = 16;

#[derive(Clone)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub problems: Vec<Problem>,
    pub tuple: FiveTuple,
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    notation: Notation,
    /// Within the line being read, and before its comment.
    pub cursor: Cursor<'a>,
    /// The statements of that line.
    pub pieces: Vec<Statement>,
    /// The `{` of a block of transitions that is still open.
    pub block: Option<Span>,
    pub tuple: FiveTuple,
}

pub(super) fn parse(text: &str, notation: Notation) -> Parsed {
    let cursor = Cursor { text, at: 0 };
    let mut parser =
        Parser { text, notation, cursor, pieces: Vec::new(), block: None, tuple: FiveTuple::default() };
    let mut statements = Vec::new();
    let mut start = 0;
    while start < text.len() {
        start = parser.line(start);
        statements.append(&mut parser.pieces);
    }
    let open = parser.block.or(parser.tuple.open);
    let unclosed =
        open.map(|open| Problem::new(Code::Syntax, open, format!("This `{}` is never closed.", &text[open])));
    Parsed { statements, problems: unclosed.into_iter().collect(), tuple: parser.tuple }
}

/// The length of the `-` or `1.` with which `rest` starts as an item of a list.
fn bullet_length(rest: &str) -> usize {
    let bullet = rest.split_once(' ').map(|(first, _)| first);
    bullet.filter(|it| ["-", "•"].contains(it) || is_item_number(it)).map_or(0, str::len)
}

impl Parser<'_> {
    /// Reads the line at `start`, and returns where the next one starts.
    fn line(&mut self, start: usize) -> usize {
        let text = self.text;
        self.enter_line(start);
        let first_line = self.cursor;
        let plain = Statement::plain(first_line.text, start);
        let before = (self.block, self.tuple.clone());
        if self.stays_plain(&plain) || self.statements().is_none() || self.pieces.is_empty() {
            (self.block, self.tuple) = before;
            self.cursor = first_line;
            self.pieces = vec![plain];
        }
        let (end, next) = line_end(text, self.cursor.text.len());
        let mut comment = Some(Span::new(self.cursor.text.len(), end)).filter(|it| it.start < it.end);
        // In an expression, `\#` is a symbol.
        if matches!(self.pieces[0].line.shape, Shape::Assertion { .. }) && self.cursor.text.ends_with('\\') {
            self.pieces = vec![Statement::plain(&text[..end], start)];
            comment = self.pieces[0].line.comment;
        }
        if let [only] = &mut self.pieces[..] {
            only.line.span = Span::new(start, end);
            only.line.next = next as u32;
            only.line.comment = comment;
            only.line.is_shared = false;
        } else if let Some(comment) = comment {
            let mut remark = Statement::new(Shape::Blank, comment, Vec::new());
            remark.line.comment = Some(comment);
            self.pieces.push(remark);
        }
        next
    }

    fn enter_line(&mut self, at: usize) {
        let (end, _) = line_end(self.text, at);
        let end = comment_start(&self.text[at..end]).map_or(end, |comment| at + comment);
        self.cursor = Cursor { text: &self.text[..end], at };
    }

    fn stays_plain(&self, plain: &Statement) -> bool {
        match plain.line.shape {
            Shape::Blank | Shape::Rule | Shape::Assertion { .. } => true,
            Shape::Directive { key, .. } => matches!(key, Some(Key::Kind | Key::Allow)),
            Shape::Edge { .. } => {
                let is_name = |token: &Token| {
                    let word = &self.text[token.span];
                    token.kind != Kind::Word || !(has_loose_bracket(word) || word.contains(['=', '(', '}']))
                };
                let arrows = plain.tokens.iter().filter(|token| token.kind == Kind::Arrow).count();
                let has_more = self.block.is_some()
                    || self.cursor.rest().trim_start().starts_with("- ")
                    || labels::label(self.cursor.rest()).is_some();
                arrows == 1 && !has_more && plain.line.fault.is_none() && plain.tokens.iter().all(is_name)
            }
            _ => false,
        }
    }

    fn statements(&mut self) -> Option<()> {
        self.cursor.skip(&[]);
        self.cursor.take(bullet_length(self.cursor.rest()));
        loop {
            self.cursor.skip(&[',', ';']);
            if ["", "."].contains(&self.cursor.rest().trim_end()) {
                return Some(());
            }
            if self.block.is_some() {
                self.inside_block()?;
            } else if self.tuple.open.is_some() {
                self.component()?;
            } else {
                let mut kinds =
                    [Self::open_tuple, Self::sentence, Self::heading, Self::labelled, Self::transition]
                        .into_iter();
                kinds.find_map(|kind| self.attempt(kind))?;
            }
        }
    }

    /// Moves on only if `kind` is there.
    fn attempt(&mut self, kind: fn(&mut Self) -> Option<()>) -> Option<()> {
        let before = self.cursor;
        let outcome = kind(self);
        if outcome.is_none() {
            self.cursor = before;
        }
        outcome
    }

    pub fn push_frame(&mut self, span: Span) {
        self.pieces.push(Statement::new(Shape::Frame, span, Vec::new()));
    }

    fn inside_block(&mut self) -> Option<()> {
        let Some(brace) = self.cursor.eat('}') else { return self.transition() };
        self.block = None;
        self.push_frame(brace);
        Some(())
    }

    fn transition(&mut self) -> Option<()> {
        if self.notation == Notation::Table {
            return None;
        }
        let follows_another =
            self.pieces.last().is_some_and(|last| matches!(last.line.shape, Shape::Edge { .. }));
        self.pieces.push(transition(&mut self.cursor, follows_another)?);
        Some(())
    }

    /// `where`, `Transitions`, or `δ is given by`.
    fn heading(&mut self) -> Option<()> {
        let rest = self.cursor.rest();
        let first = rest.split([' ', '\t', ':', ',']).next()?;
        let behind = rest[first.len()..].trim_start_matches([' ', '\t', ':', ',']);
        let is_one_of = |word: &str, known: &[&str]| known.iter().any(|it| word.eq_ignore_ascii_case(it));
        let phrase = rest.trim_end().trim_end_matches([':', '.']);
        let mut words = behind.split([' ', ':', '.']).filter(|word| !word.is_empty());
        let is_announcement = labels::is_function(first)
            && !behind.is_empty()
            && words.all(|word| is_one_of(word, &ANNOUNCING_WORDS));
        let is_transitions = phrase.len() < 32 && labels::of_words(phrase) == Some(Label::Transitions);
        let starts_statement = || {
            behind.split(['(', ' ']).next().is_some_and(labels::is_function)
                || labels::split(behind).is_some()
                || behind.contains(" is ")
        };
        let length = if is_announcement || is_transitions {
            rest.trim_end().len()
        } else if is_one_of(first, &JOINING_WORDS) && (behind.is_empty() || starts_statement()) {
            rest[..rest.len() - behind.len()].trim_end().len()
        } else {
            return None;
        };
        let span = self.cursor.take(length);
        self.push_frame(span);
        Some(())
    }

    fn label(&self, rest: &str) -> Option<(Label, usize, usize)> {
        let (words, sign, length) = labels::split(rest)?;
        let label = self.tuple.role_of(self.text, words).or_else(|| labels::meaning(words, sign));
        // `S` is the start or all the states, as the book has it.
        let is_set = rest[length..].trim_start().starts_with('{');
        let of_s = Label::List(if is_set && !self.tuple.has_states { Key::States } else { Key::Start });
        Some((label.or((words == "S" && sign == "=").then_some(of_s))?, words.len(), length))
    }

    fn labelled(&mut self) -> Option<()> {
        let (label, word_length, length) = self.label(self.cursor.rest())?;
        let start = self.cursor.at;
        let word = Span::new(start, start + word_length);
        let mut head = self.cursor.take(length);
        // `Start state: q0 = A` and `States: Q = {…}` say it twice.
        self.cursor.skip(&[':']);
        if let Some((_, _, length)) = self.label(self.cursor.rest()).filter(|again| again.0 == label) {
            head = head.to(self.cursor.take(length));
        }
        match label {
            Label::List(key) => self.list(key, word, head),
            Label::Transitions => self.open_transitions(head),
        }
    }

    fn open_transitions(&mut self, head: Span) -> Option<()> {
        let rest = self.cursor.rest().trim_end();
        let is_signature =
            rest.starts_with('Q') && ["×", " x ", "\\times"].iter().any(|times| rest.contains(times));
        if is_signature {
            let signature = self.cursor.take(rest.len());
            self.pieces.push(Statement::new(Shape::Title, head.to(signature), Vec::new()));
            return Some(());
        }
        // `δ: a b` is a table's header.
        if !rest.is_empty() && !rest.contains(['{', '(', ',']) {
            return None;
        }
        self.block = self.cursor.eat('{');
        self.push_frame(head.to(self.block.unwrap_or(head)));
        Some(())
    }

    fn list(&mut self, key: Key, word: Span, head: Span) -> Option<()> {
        let mut tokens = Vec::new();
        loop {
            let mut ahead = self.cursor;
            let gap = ahead.skip(&[',', ';']);
            let rest = ahead.rest();
            let first = rest.split([' ', ':', ',', ';', '\t']).next().unwrap_or(rest);
            let is_joined = !tokens.is_empty() && ["and", "where"].contains(&first);
            if is_joined && first == "and" && Self::is_last_entry(ahead) {
                self.cursor = ahead;
                self.cursor.take(first.len());
                continue;
            }
            let is_next_label = gap.contains([',', ';']) && self.label(rest).is_some();
            let follows_a_set =
                matches!(tokens[..], [Token { kind: Kind::Braced, .. }]) && labels::split(rest).is_some();
            if ["", "."].contains(&rest.trim_end()) || is_joined || is_next_label || follows_a_set {
                break;
            }
            self.cursor = ahead;
            tokens.push(self.term_over_lines()?);
        }
        self.tuple.note_label(key, word);
        let span = head.to(tokens.last().map_or(head, |last| last.span));
        self.pieces.push(Statement::new(Shape::Directive { key: Some(key), word }, span, tokens));
        Some(())
    }

    /// Whether `and q2` is all that is left at `cursor`, and ends a list.
    fn is_last_entry(mut cursor: Cursor) -> bool {
        cursor.take("and".len());
        cursor.term().is_some() && ["", "."].contains(&cursor.rest().trim())
    }

    /// `q0 is the start state`.
    fn sentence(&mut self) -> Option<()> {
        let start = self.cursor.at;
        let mut tokens = vec![self.cursor.term()?];
        while self.cursor.eat(',').is_some() && tokens.len() < LONGEST_SUBJECT {
            tokens.push(self.cursor.term()?);
        }
        let rest = self.cursor.rest();
        let behind = ["is ", "are "].iter().find_map(|verb| rest.trim_start().strip_prefix(verb))?;
        let words = behind.split([',', '.', ';']).next()?.trim_end();
        let Label::List(key) =
            labels::of_words(words.strip_prefix("a ").or(words.strip_prefix("an ")).unwrap_or(words))?
        else {
            return None;
        };
        let word = Span::of(words, self.text);
        self.cursor.at = word.end as usize;
        let shape = Shape::Directive { key: Some(key), word };
        self.pieces.push(Statement::new(shape, Span::new(start, self.cursor.at), tokens));
        Some(())
    }

    /// A term, which may be a set that goes on below.
    pub fn term_over_lines(&mut self) -> Option<Token> {
        if let Some(term) = self.cursor.term() {
            return Some(term);
        }
        let start = self.cursor.at;
        let rest = Some(&self.text[start..]).filter(|rest| rest.starts_with('{'))?;
        let set = &rest[..group_length(rest, LONGEST_LIST)?];
        if set.contains(['#', '=', ':']) || set.contains("//") {
            return None;
        }
        self.enter_line(start + set.len());
        Some(Token { kind: Kind::Braced, span: Span::of(set, self.text) })
    }
}
