//! The ways in which people write an automaton before they have read the manual: the five-tuple, `δ(p, a) = q`,
//! triples, titles, marks in words, and a spreadsheet's quotes.
//!
//! These take more than one line to recognize, and a line may hold several statements. So a text is turned into a
//! [`Script`] once, whose statements have the shapes of plain lines, and [`Lines`] plays that back. A text that is
//! sound as plain lines never comes here, so its names may hold any of this punctuation.

mod cursor;
mod grid;
mod header;
mod labels;
mod marks;
mod other_machines;
mod parts;
mod phrases;
mod remarks;
mod statements;
mod titles;
mod transitions;
mod triples;
mod tuple;
mod tuple_order;
mod unsigned;
mod usual_start;
mod vocabulary;

pub(super) use self::cursor::{comment_start, terms};
pub(super) use self::grid::{Field, Grid};
pub(super) use self::labels::{Label, label};
pub(crate) use self::labels::{has_label_besides, is_telling_label};
pub(super) use self::marks::has_accepting_mark;
pub(super) use self::remarks::mark_as_a_state;
pub(super) use self::titles::{above_the_header, titles_as_comments};
use super::Notation;
use super::layout::Header;
use super::line::{Line, Lines, Markers, Shape};
use super::token::Token;
use crate::model::Problem;
use crate::text::Span;

#[derive(Clone, Debug)]
pub(super) struct Statement {
    /// Its tokens are those below.
    pub line: Line<'static>,
    pub tokens: Vec<Token>,
    /// In a table, the cells with their marks and quotes.
    pub cells: Vec<Span>,
}

#[derive(Clone, Debug)]
pub(super) struct Script {
    pub notation: Notation,
    /// In order and apart.
    pub statements: Vec<Statement>,
    pub header: Option<Header>,
    pub grid: Option<Grid>,
    pub problems: Vec<Problem>,
}

/// The ways to read `text`, the likeliest first.
pub(super) fn scripts(text: &str) -> impl Iterator<Item = Script> {
    let tables = grid::scripts(text, statements::parse(text, Notation::Table));
    let edges = std::iter::once_with(|| triples::script(text, statements::parse(text, Notation::Edges)));
    tables.chain(edges)
}

impl Script {
    /// How many transitions have an arrow or an `=`.
    pub fn signed_transitions(&self) -> usize {
        self.statements.iter().filter(|it| it.line.is_edge() && !transitions::is_triple(it)).count()
    }
}

impl Statement {
    /// One that has `span` to itself so far.
    fn new(shape: Shape, span: Span, tokens: Vec<Token>) -> Self {
        let line = Line {
            span,
            next: span.end,
            comment: None,
            shape,
            markers: Markers::default(),
            tokens: &[],
            outputs: &[],
            fault: None,
            tail: None,
            doubtful_cells: None,
            statement: Some(span),
            is_shared: true,
        };
        Self { line, tokens, cells: Vec::new() }
    }

    /// What `text[start..]`, which is one line, is as a plain line.
    fn plain(text: &str, start: usize) -> Self {
        let mut lines = Lines::from(text, start);
        let Some(line) = lines.next() else {
            let mut blank = Self::new(Shape::Blank, Span::new(start, start), Vec::new());
            blank.line.is_shared = false;
            return blank;
        };
        Self { tokens: line.tokens.to_vec(), line: line.with_tokens(&[]), cells: Vec::new() }
    }

    /// Makes it a line that says nothing of the automaton.
    fn set_aside(&mut self, shape: Shape) {
        self.line.shape = shape;
        self.line.markers = Markers::default();
        self.line.fault = None;
        self.tokens.clear();
    }
}
