//! From lines to statements. A line that is not made of these from end to end is left as the plain line that it is.

use super::cursor::{Cursor, comment_start};
use super::labels;
use super::transitions::transition;
use super::tuple::FiveTuple;
use super::{Statement, remarks, tuple_order};
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem};
use crate::text::notation::{has_loose_bracket, is_item_number};
use crate::text::{Span, line_end};

#[derive(Clone)]
pub(super) struct Parsed {
    pub statements: Vec<Statement>,
    pub problems: Vec<Problem>,
    pub tuple: FiveTuple,
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub notation: Notation,
    /// Within the line being read, and before its comment.
    pub cursor: Cursor<'a>,
    /// The statements of that line.
    pub pieces: Vec<Statement>,
    /// The `{` of a block of transitions that is still open.
    pub block: Option<Span>,
    pub tuple: FiveTuple,
    /// Each with the target of the transition that it stands behind, if it does.
    pub remarks_on_accepting: Vec<(Span, Option<Span>)>,
    /// Whether a `*` has stood before a label, and so marks no state.
    has_stars_as_bullets: bool,
}

pub(super) fn parse(text: &str, notation: Notation) -> Parsed {
    let cursor = Cursor { text, at: 0 };
    let mut parser = Parser {
        text,
        notation,
        cursor,
        pieces: Vec::new(),
        block: None,
        tuple: FiveTuple::default(),
        remarks_on_accepting: Vec::new(),
        has_stars_as_bullets: false,
    };
    let mut statements = Vec::new();
    let mut start = 0;
    while start < text.len() {
        start = parser.line(start);
        statements.append(&mut parser.pieces);
    }
    let open = parser.block.or(parser.tuple.open);
    let unclosed =
        open.map(|open| Problem::new(Code::Syntax, open, format!("This `{}` is never closed.", &text[open])));
    let mut problems = Vec::from_iter(unclosed);
    problems.extend(remarks::stands_for_a_part(text, &parser.remarks_on_accepting, &statements));
    problems.extend(statements.iter().find_map(|statement| remarks::among_the_states(text, statement)));
    tuple_order::settle(text, &mut statements);
    Parsed { statements, problems, tuple: parser.tuple }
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
        let start_over = |parser: &mut Self| {
            (parser.block, parser.tuple) = before.clone();
            parser.cursor = first_line;
            parser.pieces.clear();
        };
        if self.up_to_remark().is_none() {
            start_over(self);
            if self.stays_plain(&plain) || self.statements().is_none() || self.pieces.is_empty() {
                start_over(self);
                self.pieces.push(plain);
            }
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

    pub fn enter_line(&mut self, at: usize) {
        let (end, _) = line_end(self.text, at);
        let end = comment_start(&self.text[at..end]).map_or(end, |comment| at + comment);
        self.cursor = Cursor { text: &self.text[..end], at };
    }

    pub fn stays_plain(&self, plain: &Statement) -> bool {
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
                    || (self.has_stars_as_bullets && self.cursor.rest().trim_start().starts_with("* "))
                    || labels::label(self.cursor.rest()).is_some();
                arrows == 1 && !has_more && plain.line.fault.is_none() && plain.tokens.iter().all(is_name)
            }
            _ => false,
        }
    }

    fn skip_bullet(&mut self) {
        self.cursor.skip(&[]);
        let Some(item) = self.cursor.rest().strip_prefix("* ") else {
            self.cursor.take(bullet_length(self.cursor.rest()));
            return;
        };
        self.has_stars_as_bullets |= labels::label(item.trim_start()).is_some();
        if self.has_stars_as_bullets {
            self.cursor.take(1);
        }
    }

    pub fn statements(&mut self) -> Option<()> {
        self.skip_bullet();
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
                let mut kinds = [
                    Self::open_tuple,
                    Self::legend,
                    Self::sentence,
                    Self::heading,
                    Self::labelled,
                    Self::transition,
                ]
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
}
