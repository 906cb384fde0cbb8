//! Every place where a name stands, found by reading the lines again.

use super::line::{Key, Line, Shape};
use super::spelling::name;
use super::terms::SymbolTerm;
use super::token::Token;
use super::{Layout, Notation};
use crate::text::{Span, line_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    State,
    Symbol,
}

impl Layout {
    /// Visits, in order, the names on the lines that touch `within`. Each symbol of a range is at the range.
    pub(super) fn occurrences(&self, text: &str, within: Span, mut visit: impl FnMut(Sort, &str, Span)) {
        let mut lines = self.lines_from(text, line_start(text, (within.start as usize).min(text.len())));
        while let Some(line) =
            lines.next().filter(|line| line.span.start <= within.end && !self.is_past_limit)
        {
            let (source, symbols, states) = self.parts(&line);
            if let Some(source) = source {
                visit(Sort::State, &name(text, source), source.span);
            }
            let repeated = self.is_header(&line).then(|| self.repeated_inputs()).into_iter().flatten();
            for token in symbols.iter().copied().chain(repeated) {
                self.each_symbol(text, token, &mut |term, span| {
                    if let SymbolTerm::Name(name) = term {
                        visit(Sort::Symbol, name, span);
                    }
                    true
                });
            }
            for &token in states {
                self.each_state(text, token, &mut |name, span| visit(Sort::State, name, span));
            }
        }
    }

    /// The state that a line belongs to, the symbols on it, and its other states.
    pub(super) fn parts<'a>(&'a self, line: &Line<'a>) -> (Option<Token>, &'a [Token], &'a [Token]) {
        match (line.shape, self.notation) {
            _ if self.is_header(line) => (None, self.columns(), &[]),
            (Shape::Directive { key: Some(Key::Alphabet), .. }, _) => (None, line.tokens, &[]),
            (Shape::Directive { key: Some(Key::States | Key::Start | Key::Accept), .. }, _) => {
                (None, &[], line.tokens)
            }
            (Shape::Edge { arrow }, Notation::Edges) => {
                (line.tokens.first().copied(), &line.tokens[1..arrow], &line.tokens[arrow + 1..])
            }
            (Shape::Row, Notation::Table) => (line.tokens.first().copied(), &[], line.cells().0),
            _ => (None, &[], &[]),
        }
    }
}
