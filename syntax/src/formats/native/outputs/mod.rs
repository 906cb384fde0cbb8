//! Mealy and Moore machines. Their lines are those of a DFA with outputs added, so [`Lines`] takes the outputs out,
//! and whatever deals only with states and inputs sees a DFA's lines.

pub(super) mod asserted;
mod declared;
mod header;
mod pairs;

use std::borrow::Cow;

use nerode_automata::behaviour::OutputKind;

pub(crate) use self::declared::declared_kind;
pub use self::declared::with_kind_for;
pub(super) use self::declared::{KINDS, kind_named};
pub(super) use self::header::{is_heading_word, is_numbered_output, may_head_outputs, survey_table};
pub(super) use self::pairs::Pairs;
use super::spelling::name;
use super::token::{Kind, Token};
use crate::text::Span;
use crate::text::notation::is_dash;
use crate::text::quoting::is_epsilon;

/// An output as it stands on a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Output {
    /// The state, input or cell that it belongs to.
    pub of: Token,
    /// The `/` or the comma before it. `None` in a column of outputs.
    pub mark: Option<Span>,
    /// Blank if it is not written yet.
    pub token: Token,
    /// Whether the cell is written `(B,0)`.
    pub is_in_brackets: bool,
}

impl Output {
    /// From what it belongs to, to its own end, with any brackets, unless it stands in a column.
    pub fn pair(&self) -> Option<Span> {
        let bracket = u32::from(self.is_in_brackets);
        self.mark.map(|_| Span { start: self.of.span.start - bracket, end: self.token.span.end + bracket })
    }

    /// The lexer leaves the brackets of `(B,0)` on the two words.
    fn take_brackets_off(&mut self, text: &str) {
        let is_bare = |name: &str| !name.is_empty() && !name.contains(['(', ')', '"', '{']);
        self.is_in_brackets = self.mark.is_some_and(|mark| &text[mark] == ",")
            && text[self.of.span].strip_prefix('(').is_some_and(is_bare)
            && text[self.token.span].strip_suffix(')').is_some_and(is_bare);
        if self.is_in_brackets {
            self.of.span.start += 1;
            self.token.span.end -= 1;
        }
    }

    /// A bare `ε` is the empty output.
    pub fn name<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if is_epsilon(&text[self.token.span]) { "".into() } else { name(text, self.token) }
    }

    /// Whether it is blank, or only dashes.
    pub fn says_nothing(&self, text: &str) -> bool {
        self.token.kind != Kind::Quoted && text[self.token.span].chars().all(is_dash)
    }
}

/// What one line needs to know to find its outputs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pairing {
    pub kind: OutputKind,
    /// Whether cells are written `B,0`.
    pub by_commas: bool,
    pub columns: Option<OutputColumns>,
    /// Where the line starts that says `Next state` above the header.
    pub heading: Option<u32>,
}

/// A Moore machine's one column, or a Mealy machine's block with a column for each input.
#[derive(Clone, Copy, Debug)]
pub(super) struct OutputColumns {
    pub first: usize,
    pub count: usize,
    /// Of the whole table, without the names.
    pub width: usize,
}

/// How a text gives its outputs.
#[derive(Clone, Debug)]
pub(super) struct OutputLayout {
    pub pairing: Pairing,
    /// All of a header's cells behind the corner, each as it is written.
    pub header_cells: Vec<Token>,
}

impl OutputLayout {
    pub fn new(kind: OutputKind) -> Self {
        Self {
            pairing: Pairing { kind, by_commas: false, columns: None, heading: None },
            header_cells: Vec::new(),
        }
    }

    /// The header's cells above the outputs.
    pub fn headings(&self) -> &[Token] {
        let range = self.pairing.columns.map(|columns| columns.first..columns.first + columns.count);
        range.and_then(|range| self.header_cells.get(range)).unwrap_or_default()
    }
}
