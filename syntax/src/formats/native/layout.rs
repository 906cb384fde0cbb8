//! The little that reading one line needs to know about the others.

use std::cmp::Ordering;

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::Notation;
use super::cells::Parting;
use super::freehand::{Grid, Script, Statement};
use super::line::{Key, Line, Lines, Shape};
use super::outputs::{OutputLayout, Pairing, survey_table};
use super::spelling::{is_corner_label, name};
use super::terms::Respellings;
use super::token::{Fault, Kind, Token, lex};
use crate::model::Problem;
use crate::text::Span;

/// A guess needs no more lines than this. The reader counts them all, and starts again if it was wrong.
pub(super) const LINES_SAMPLED: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) notation: Notation,
    pub(super) header: Option<Header>,
    /// The rows and sources called `{s,t}` or `∅`. Any other such token is a set.
    pub(super) set_like_names: foldhash::HashSet<String>,
    /// The states that exist only as errors, in order.
    pub(super) undefined: Vec<StateId>,
    /// Whether the symbols are given by a header or `alphabet:`, and not by use.
    pub(super) has_closed_alphabet: bool,
    /// After a limit, ranges are not expanded again.
    pub(super) is_past_limit: bool,
    pub(super) parting: Option<Parting>,
    pub(super) respellings: Respellings,
    /// The statements, if the text is written freehand.
    pub(super) script: Option<Script>,
    /// For a Mealy or Moore machine, which is never written freehand.
    pub(super) outputs: Option<OutputLayout>,
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub line: Span,
    pub corner: Option<Token>,
    pub columns: Vec<Token>,
    pub fault: Option<Fault>,
    /// Where a column has no symbol.
    pub gap: Option<Span>,
}

/// Counts the lines of each notation.
#[derive(Clone, Copy, Default)]
pub(super) struct Votes {
    pub rows: usize,
    pub edges: usize,
    names_states_in_directives: bool,
}

impl Votes {
    #[inline]
    pub fn count(&mut self, line: &Line) {
        match line.shape {
            Shape::Row => self.rows += 1,
            Shape::Edge { .. } => self.edges += 1,
            Shape::Directive { key: Some(Key::Start | Key::Accept), .. } => {
                self.names_states_in_directives = true
            }
            _ => {}
        }
    }

    /// One line without an arrow under a `start:` is a half-typed edge, not a header.
    pub fn winner(self) -> Notation {
        let is_table = self.rows > self.edges && !(self.rows == 1 && self.names_states_in_directives);
        if is_table { Notation::Table } else { Notation::Edges }
    }

    pub fn sample(text: &str) -> Self {
        let mut votes = Self::default();
        let mut lines = Lines::new(text);
        while let Some(line) = lines.next().filter(|_| votes.rows + votes.edges < LINES_SAMPLED) {
            votes.count(&line);
        }
        votes
    }
}

impl Layout {
    /// A table's header is the first line of its shape that starts at `header_from` or later.
    pub(super) fn survey(
        text: &str,
        notation: Notation,
        header_from: u32,
        respellings: Respellings,
        kind: Option<OutputKind>,
    ) -> Self {
        let (header, outputs) = match (notation, kind) {
            (Notation::Edges, _) => (None, kind.map(OutputLayout::new)),
            (Notation::Table, None) => (Header::find(text, header_from), None),
            (Notation::Table, Some(kind)) => {
                let (header, outputs) = survey_table(text, header_from, kind);
                (header, Some(outputs))
            }
        };
        Self::new(text, notation, header, respellings, None, outputs)
    }

    pub(super) fn of_script(text: &str, script: Script, respellings: Respellings) -> Self {
        Self::new(text, script.notation, script.header.clone(), respellings, Some(script), None)
    }

    fn new(
        text: &str,
        notation: Notation,
        header: Option<Header>,
        respellings: Respellings,
        script: Option<Script>,
        outputs: Option<OutputLayout>,
    ) -> Self {
        let parting = |header: &Header| match &outputs {
            Some(outputs) => outputs.parting(text),
            None => parting_of(text, &header.columns),
        };
        let mut layout = Self {
            notation,
            parting: header.as_ref().filter(|_| script.is_none()).and_then(parting),
            script,
            outputs,
            respellings,
            header,
            set_like_names: foldhash::HashSet::default(),
            undefined: Vec::new(),
            has_closed_alphabet: false,
            is_past_limit: false,
        };
        if memchr::memchr(b'{', text.as_bytes()).is_some()
            || memchr::memmem::find(text.as_bytes(), "∅".as_bytes()).is_some()
        {
            let mut names = foldhash::HashSet::default();
            let mut lines = layout.lines(text);
            while let Some(line) = lines.next() {
                let first =
                    line.tokens.first().filter(|_| matches!(line.shape, Shape::Row | Shape::Edge { .. }));
                let source = first.filter(|_| !layout.is_header(&line)).map(|&token| name(text, token));
                names.extend(source.filter(|name| name.starts_with(['{', '∅'])).map(Into::into));
            }
            layout.set_like_names = names;
        }
        layout
    }

    #[inline]
    pub(super) fn is_header(&self, line: &Line) -> bool {
        self.header.as_ref().is_some_and(|header| header.line.start == line.span.start)
    }

    /// Whether `state` is more than a name that an error is about.
    pub(super) fn is_defined(&self, state: StateId) -> bool {
        self.undefined.binary_search(&state).is_err()
    }

    pub(super) fn pairing(&self) -> Option<Pairing> {
        self.outputs.as_ref().map(|outputs| outputs.pairing)
    }

    #[inline]
    pub(super) fn output_kind(&self) -> Option<OutputKind> {
        self.outputs.as_ref().map(|outputs| outputs.pairing.kind)
    }

    /// The inputs as they stand again in the header, above a Mealy machine's block of outputs.
    pub(super) fn repeated_inputs(&self) -> impl Iterator<Item = Token> {
        let outputs = self.outputs.iter().filter(|outputs| outputs.pairing.kind == OutputKind::Mealy);
        outputs.flat_map(OutputLayout::headings).zip(self.columns()).map(|(heading, input)| {
            let start = heading.span.end - input.span.range().len() as u32;
            Token { span: Span { start, ..heading.span }, ..*input }
        })
    }

    pub(super) fn columns(&self) -> &[Token] {
        self.header.as_ref().map_or(&[], |header| &header.columns)
    }

    /// The lines from `start` on, for a caller to whom empty cells matter.
    pub(super) fn rows<'t>(&'t self, text: &'t str, start: usize) -> Lines<'t> {
        self.lines_from(text, start).with_parting(self.parting)
    }

    pub(super) fn lines<'t>(&'t self, text: &'t str) -> Lines<'t> {
        self.lines_from(text, 0)
    }

    /// `start` must be the start of a line.
    pub(super) fn lines_from<'t>(&'t self, text: &'t str, start: usize) -> Lines<'t> {
        match &self.script {
            Some(script) => Lines::playing(text, start, &script.statements),
            // Which cells are outputs shows only once the empty ones are found.
            None if self.outputs.is_some() => {
                Lines::from(text, start).with_pairing(self.pairing()).with_parting(self.parting)
            }
            None => Lines::from(text, start),
        }
    }

    /// What was found wrong or doubtful while the script was made.
    pub(super) fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.script.iter().flat_map(|script| &script.problems)
    }

    pub(super) fn grid(&self) -> Option<&Grid> {
        self.script.as_ref()?.grid.as_ref()
    }

    fn statement_at(&self, offset: u32) -> Option<&Statement> {
        let statements = &self.script.as_ref()?.statements;
        statements.get(statements.partition_point(|it| it.line.span.end < offset))
    }

    /// The cells of a row that is written freehand, with their marks and quotes.
    pub(super) fn cells_of(&self, row: &Line) -> Option<&[Span]> {
        Some(self.statement_at(row.span.start)?.cells.as_slice()).filter(|cells| !cells.is_empty())
    }

    /// That one of such cells which holds `span`.
    pub(super) fn cell_at(&self, span: Span) -> Option<Span> {
        let cells = &self.statement_at(span.start)?.cells;
        let cell = *cells.get(cells.partition_point(|cell| cell.end < span.end))?;
        (cell.start <= span.start).then_some(cell)
    }
}

impl OutputLayout {
    fn parting(&self, text: &str) -> Option<Parting> {
        let columns = self.pairing.columns.map_or(self.header_cells.len(), |columns| columns.width);
        Some(Parting { columns, ..parting_of(text, &self.header_cells)? })
    }
}

fn parting_of(text: &str, columns: &[Token]) -> Option<Parting> {
    let gap = |pair: &[Token]| &text[pair[0].span.end as usize..pair[1].span.start as usize];
    let follows_a_tab = |column: &Token| text[..column.span.start as usize].ends_with('\t');
    let by_tabs = !columns.is_empty()
        && columns.iter().all(follows_a_tab)
        && columns.windows(2).all(|pair| gap(pair) == "\t");
    let by_marks = columns.len() > 1 && columns.windows(2).all(|pair| gap(pair).contains(Parting::MARKS));
    (by_tabs || by_marks).then_some(Parting { by_tabs, columns: columns.len() })
}

impl Header {
    /// `None` if the table starts with its start row, or there is none.
    fn find(text: &str, from: u32) -> Option<Self> {
        let mut lines = Lines::from(text, from as usize);
        let (mut header, spare_cells) = Self::next(text, &mut lines)?;
        let may_be_corner = |first: &Token| is_corner_label(&name(text, *first));
        if header.columns.first().is_some_and(may_be_corner)
            && rows_imply_corner(lines, header.columns.len(), spare_cells)
        {
            header.corner = Some(header.columns.remove(0));
        }
        Some(header)
    }

    /// The next row as a header, with any corner still among its columns, and the number of empty cells behind it.
    pub(super) fn next(text: &str, lines: &mut Lines) -> Option<(Self, usize)> {
        let line = loop {
            let line = lines.next()?;
            if line.shape == Shape::Row {
                // A lone `>` may be a symbol.
                break Some(line.span)
                    .filter(|_| line.markers.start.is_none_or(|marker| &text[marker] == ">"))?;
            }
        };
        // Lexed again, since here `*` is a symbol and no marker.
        let mut tokens = Vec::new();
        let fault = lex(&text[..line.end as usize], line.start as usize, &mut tokens).fault;
        let is_separator = |token: &Token| token.kind == Kind::Separator;
        let trailing = tokens.iter().rev().take_while(|token| is_separator(token)).count();
        tokens.truncate(tokens.len() - trailing);
        let has_border = tokens.first().is_some_and(|first| matches!(&text[first.span], "|" | "│"));
        let is_empty_quote = |token: &Token| &text[token.span] == "\"\"";
        let leading = tokens.iter().take_while(|token| is_separator(token) || is_empty_quote(token)).count();
        let has_empty_corner = leading > usize::from(has_border);
        let tokens = &tokens
            [if has_empty_corner && tokens[..leading].iter().any(is_separator) { leading } else { 0 }..];
        let gap = tokens
            .windows(2)
            .find(|pair| pair.iter().all(is_separator))
            .map(|pair| pair[0].span.to(pair[1].span));
        let columns: Vec<Token> = tokens.iter().copied().filter(|token| !is_separator(token)).collect();
        let spare_cells = trailing.saturating_sub(usize::from(has_border));
        Some((Self { line, corner: None, columns, fault, gap }, spare_cells))
    }
}

/// Whether the rows fit a header of `width` cells better if its first is a label. `spare_cells` are the empty
/// ones that a spreadsheet has added to every line.
pub(super) fn rows_imply_corner(mut lines: Lines, width: usize, spare_cells: usize) -> bool {
    let mut lead = 0isize;
    let mut seen = 0;
    while let Some(line) = lines.next().filter(|_| seen < LINES_SAMPLED) {
        if line.shape == Shape::Row {
            let (cells, filled) = line.cells();
            let fit =
                |width: usize| (cells.len() == width + spare_cells, (filled..=cells.len()).contains(&width));
            lead += match fit(width - 1).cmp(&fit(width)) {
                Ordering::Less => -1,
                Ordering::Equal => 0,
                Ordering::Greater => 1,
            };
            seen += 1;
        }
    }
    lead >= 0
}
