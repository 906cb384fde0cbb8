//! A header of symbols, and a row for each state.

use nerode_automata::SymbolId;
use nerode_automata::behaviour::OutputKind;

use super::{Attempt, Reader, edges};
use crate::formats::native::freehand::above_the_header;
use crate::formats::native::line::{Line, Lines, Markers, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Problem};
use crate::reading::ReadOptions;
use crate::text::display::{code, count};
use crate::text::{Span, TextEdit};

/// How many lines above a header are tried as its title.
const LONGEST_TITLE: usize = 3;

#[derive(Default)]
pub(super) struct Table {
    /// The symbols of each column; `None` without a sound header.
    pub columns: Option<Vec<Vec<SymbolId>>>,
    pub rows: usize,
    /// The rows that have the wrong number of cells. Whether they or the header are wrong shows at the end.
    misfits: Vec<Misfit>,
    /// The rows that have their error, in order.
    pub bad_rows: Vec<Span>,
    /// Whether the header is wrong or missing, so that no row can be judged.
    pub is_misshapen: bool,
}

struct Misfit {
    name: Span,
    content: Span,
    cells: usize,
    /// Where the cells that are too many start.
    extra: Option<u32>,
    /// Whether it has cells such as `B,0`, where others have `B/0`.
    has_comma_pairs: bool,
}

impl Reader<'_> {
    pub(super) fn header(&mut self) {
        let Some(header) = &self.layout.header else { return };
        if self.report_fault(header.fault) {
            return;
        }
        if let Some(gap) = header.gap {
            return self.error(gap, || {
                "This column has no symbol. As symbols, `,`, `;` and `|` need quotes.".into()
            });
        }
        let kind = self.layout.output_kind();
        let has_slash = |token: &&Token| token.kind != Kind::Quoted && self.text[token.span].contains('/');
        if let Some(token) = header.columns.iter().filter(|_| kind.is_some()).find(has_slash) {
            return self.error(token.span, || {
                let edge = edges::example(kind);
                format!(
                    "A header lists the inputs alone, and one with `/` in it needs quotes. If this is a transition, \
                     write it as `{edge}`."
                )
            });
        }
        if self.report_several_output_columns() {
            return;
        }
        let mut columns = Vec::new();
        let mut seen = foldhash::HashSet::default();
        for token in &header.columns {
            if !self.read_symbols(std::slice::from_ref(token)) {
                return;
            }
            if let Some(&again) = self.symbols.iter().find(|&&symbol| !seen.insert(symbol)) {
                let symbol =
                    code(if again == SymbolId::EPSILON { "ε" } else { self.out.symbols().get(again.0) });
                return self.error(token.span, || format!("The header has {symbol} twice."));
            }
            columns.push(self.symbols.clone());
        }
        self.table.columns = Some(columns);
    }

    #[inline]
    pub(super) fn row(&mut self, line: &Line) {
        self.table.rows += 1;
        if self.layout.header.is_none() && self.table.rows == 1 {
            self.error(line.content(self.text), || {
                "A table needs a header above its rows, listing the symbols.".into()
            });
        }
        if !self.sound_row(line) {
            self.table.bad_rows.push(line.span);
        }
    }

    /// A half-typed row still defines its state, so that the rows that lead there stay right.
    #[inline]
    fn sound_row(&mut self, line: &Line) -> bool {
        let text = self.text;
        let mut has_fault = self.report_fault(line.fault);
        let Some(&first) = line.tokens.first() else {
            if !has_fault {
                self.error(line.content(text), || "Expected a state's name after the marker.".into());
            }
            return false;
        };
        let own_name = name(text, first);
        let (cells, filled) = line.cells();
        // A row that fits has had its columns of outputs taken out.
        let has_left_columns = line.outputs.iter().any(|output| output.mark.is_none());
        let output_columns = if has_left_columns { 0 } else { self.output_columns() };
        let width = self.table.columns.as_ref().map(|columns| columns.len() + output_columns);
        let fits = width.is_none_or(|width| (filled..=cells.len()).contains(&width));
        if !has_fault && !self.check_state_name(first) {
            return false;
        }
        if !has_fault && line.markers.accept.is_some() && text[first.span].ends_with('*') {
            let message = "Stars around a name would mark it as accepting. Take off Markdown's emphasis, or quote the name.";
            self.error(first.span, || message.into());
            has_fault = true;
        }
        // Without its stars, the rows that lead here stay right.
        let own_name =
            if has_fault && own_name.len() > 1 { own_name.trim_end_matches('*') } else { &own_name };
        let state = match self.out.row(own_name, first.span) {
            Ok(state) => state,
            Err(_) if has_fault => return false,
            Err(earlier) => {
                self.out.problems.report(Code::DuplicateState, |kind| {
                    Problem::new(kind, first.span, format!("{} has a row already.", code(own_name)))
                        .with_related(earlier, "Its first row is here.")
                });
                return false;
            }
        };
        if line.markers.start.is_some() {
            self.out.start(state);
        }
        if let Some(marker) = line.markers.accept {
            match self.layout.output_kind() {
                Some(kind) => self.refuse_accepting_mark(marker, TextEdit::replace(marker, " "), kind),
                None => self.out.accept(state),
            }
        }
        has_fault = has_fault || (self.layout.outputs.is_some() && !self.check_outputs(line));
        if !has_fault && !fits {
            let extra = width.and_then(|width| cells.get(width)).map(|cell| cell.span.start);
            let cells = if extra.is_some() { filled } else { cells.len() };
            let content = line.content(text);
            let has_comma_pairs = extra.is_some() && self.has_unread_comma_pairs(content);
            self.table.misfits.push(Misfit { name: first.span, content, cells, extra, has_comma_pairs });
        }
        if has_fault || !fits {
            return false;
        }
        if let Some(run) = line.doubtful_cells {
            self.doubt_cells(line, run);
        }
        if let Some(kind) = self.layout.output_kind() {
            return self.table.columns.is_none() || self.row_with_outputs(line, state, kind);
        }
        for (&cell, symbols) in cells.iter().zip(self.table.columns.iter().flatten()) {
            self.layout
                .each_state(text, cell, &mut |name, span| self.out.edges_to(state, symbols, name, span));
        }
        true
    }

    #[inline]
    fn output_columns(&self) -> usize {
        self.layout.pairing().and_then(|pairing| pairing.columns).map_or(0, |columns| columns.count)
    }

    pub(super) fn finish_table(&mut self) {
        self.table.is_misshapen = self.layout.notation == Notation::Table && self.table.columns.is_none();
        let (Some(header), Some(columns)) = (&self.layout.header, self.table.columns.take()) else { return };
        let text = self.text;
        let misfits = std::mem::take(&mut self.table.misfits);
        let whole_header = Span::of(text[header.line].trim(), text);
        let width = columns.len() + self.output_columns();
        let symbols = count(width, "column");
        let cell = if self.layout.outputs.is_some() { "cell" } else { "target" };
        if self.table.rows == 0 && !self.out.is_past_limit() {
            self.table.is_misshapen = true;
            return self.error(whole_header, || {
                "Expected rows under this header. If it is an edge, write `SOURCE SYMBOLS -> TARGET`.".into()
            });
        }
        // While the header is being typed, it alone is wrong.
        let usual = misfits.get(misfits.len() / 2).map_or(0, |misfit| misfit.cells);
        let agreeing = misfits.iter().filter(|misfit| misfit.cells == usual).count();
        if agreeing >= 2 && 2 * agreeing > self.table.rows {
            self.table.is_misshapen = true;
            let corner = header.columns.first().filter(|_| usual + 1 == width && header.corner.is_none());
            let mut message = format!("The header has {symbols}, but the rows have {}.", count(usual, cell));
            if let Some(corner) = corner {
                message += &format!(" If {} is a corner label, write `δ` for it.", code(&text[corner.span]));
            }
            if usual > width && self.output_columns() == 0 {
                message += match self.layout.output_kind() {
                    Some(OutputKind::Mealy) => " A cell is written `next/output`.",
                    Some(OutputKind::Moore) => {
                        " A column of outputs is headed `output`, and stands first or last."
                    }
                    None => "",
                };
            }
            let mut problem = Problem::new(Code::Syntax, whole_header, message);
            if let Some(corner) = corner {
                problem =
                    problem.with_fix("Write the corner label as `δ`", TextEdit::replace(corner.span, "δ"));
            }
            return self.out.problems.report(Code::Syntax, |_| problem);
        }
        for misfit in misfits {
            let span = misfit.extra.map_or(misfit.content, |start| Span { start, end: misfit.content.end });
            self.error(span, || {
                let hint = match misfit.extra {
                    _ if misfit.has_comma_pairs => {
                        " Write each cell as `next/output`: a comma does for the `/` only if no cell has one."
                    }
                    Some(_) => "",
                    None => " Write `-` for no transition.",
                };
                let name = code(&text[misfit.name]);
                let targets = count(misfit.cells, cell);
                format!("The row of {name} has {targets}, but the header has {symbols}.{hint}")
            });
        }
    }
}

/// A title above the header would be taken for the header, and make every row an error. If the table is
/// sound without its first lines, those are the one error.
pub(super) fn without_title(text: &str, failed: &Attempt, options: &ReadOptions) -> Option<Attempt> {
    let errors = failed.built.problems.hiding_count();
    let first = failed.layout.header.as_ref().filter(|_| errors > 0 && !failed.layout.is_past_limit)?.line;
    let mut lines = Lines::from(text, first.start as usize).with_pairing(failed.layout.pairing());
    let mut title = lines.next()?.content(text);
    for _ in 0..LONGEST_TITLE {
        let (line, content, last) = loop {
            let line = lines.next()?;
            if line.shape == Shape::Row {
                let last = line.tokens.last().filter(|_| line.markers == Markers::default())?;
                break (line.span, line.content(text), name(text, *last));
            }
        };
        // Reading twice is slow, so an error further down does not cause it.
        let problems = failed.built.problems.listed();
        if !problems.iter().any(|problem| problem.span.start <= line.end) {
            return None;
        }
        let is_state =
            |state| failed.layout.is_defined(state) && !line.touches(failed.built.definitions[state.index()]);
        if errors == 1
            && problems[0].span.start >= line.start
            && failed.built.machine.find_state(&last).is_some_and(is_state)
        {
            return None;
        }
        let layout = Layout::survey(
            text,
            Notation::Table,
            line.start,
            failed.layout.respellings.clone(),
            failed.layout.output_kind(),
        );
        let mut attempt = Attempt::run_skipping(text, layout, options, title);
        if !attempt.built.problems.hide_the_automaton() {
            attempt.built.problems.push(above_the_header(title, content));
            return Some(attempt);
        }
        title = title.to(content);
    }
    None
}
