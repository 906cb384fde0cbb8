//! A new column in a table.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};

use super::repair::Editor;
use super::row_style::RowStyle;
use super::trap::append_cells;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::spelling::{self, name};
use crate::formats::native::spreadsheet::shown_state;
use crate::formats::native::token::Token;
use crate::formats::native::write;
use crate::text::{Span, TextEdit};

impl Editor<'_> {
    /// Gives the symbol a column to itself, behind the others.
    pub(super) fn new_column(&self, symbol: SymbolId, spelled: &str) -> Option<Vec<TextEdit>> {
        let columns = self.layout.columns();
        let mut edits = Vec::new();
        if let Some(shared) = self.column_of(symbol) {
            let mut others = self.symbols(&columns[shared..=shared]);
            others.retain(|&other| other != symbol);
            let list = write::symbol_list(self.machine, others.into_iter());
            let is_one_term = !list.contains(' ');
            edits.push(TextEdit::replace(
                columns[shared].span,
                if is_one_term { list } else { format!("{{{list}}}") },
            ));
        }
        let style = self.layout.script.as_ref().and_then(|_| RowStyle::of(self.layout, self.text));
        let mut lines = self.layout.rows(self.text, 0);
        while let Some(line) = lines.next() {
            let (cells, added) = match line.shape {
                _ if self.layout.is_header(&line) => {
                    let headings = self.layout.outputs.iter().filter(|_| self.has_output_block());
                    for headings in headings.map(|outputs| outputs.headings()) {
                        edits.extend(append_cells(self.text, &line, headings, [spelled.into()].into_iter()));
                    }
                    (columns, spelled.into())
                }
                Shape::Row => {
                    let state = self.machine.find_state(&name(self.text, *line.tokens.first()?))?;
                    if self.has_output_block() {
                        let block: Vec<Token> = line.outputs.iter().map(|output| output.token).collect();
                        let output = self.output_cell(state, symbol);
                        edits.extend(append_cells(self.text, &line, &block, [output.into()].into_iter()));
                    }
                    (line.cells().0.get(..columns.len())?, self.whole_cell(state, symbol))
                }
                Shape::Rule if self.text[line.content(self.text)].ends_with('|') => {
                    let rule = if self.has_output_block() { "---|---|" } else { "---|" };
                    edits.push(TextEdit::insert(line.content(self.text).end, rule));
                    continue;
                }
                _ => continue,
            };
            let cells: Vec<Token> =
                cells.iter().map(|&cell| Token { span: line.extent(cell), ..cell }).collect();
            match &style {
                Some(style) => edits.push(self.freehand_cell(style, &line, *cells.last()?, &added)?),
                None => edits.extend(append_cells(self.text, &line, &cells, [added.into()].into_iter())),
            }
        }
        Some(edits)
    }

    /// Whether a Mealy machine's outputs have columns of their own.
    pub(super) fn has_output_block(&self) -> bool {
        self.layout.pairing().is_some_and(|it| it.kind == OutputKind::Mealy && it.columns.is_some())
    }

    /// For such a column.
    pub(super) fn output_cell(&self, state: StateId, symbol: SymbolId) -> String {
        self.machine.output(state, Some(symbol)).map_or("-".into(), |output| spelling::output(output).into())
    }

    /// The targets, and any output that stands with them.
    pub(super) fn whole_cell(&self, state: StateId, symbol: SymbolId) -> String {
        let targets = self.targets(state, symbol);
        let Some(output) = self.machine.output(state, Some(symbol)).filter(|_| !self.has_output_block())
        else {
            return targets;
        };
        let mark = if self.layout.pairing().is_some_and(|it| it.by_commas) { "," } else { "/" };
        [&targets, mark, &spelling::output(output)].concat()
    }

    /// A cell behind the one of `last`. In the header it has that one's words, as in `Input 1`, unless it needs quotes.
    fn freehand_cell(&self, style: &RowStyle, line: &Line, last: Token, added: &str) -> Option<TextEdit> {
        let text = self.text;
        let cell = self.layout.cell_at(last.span)?;
        let content = if self.layout.is_header(line) && added.starts_with('"') {
            added.into()
        } else if self.layout.is_header(line) {
            let before = text[Span { end: last.span.start, ..cell }].trim_start_matches('"');
            let behind = text[Span { start: last.span.end, ..cell }].trim_end_matches('"');
            [before, added, behind].concat()
        } else if self.layout.grid()?.has_quotes() {
            shown_state(added)
        } else {
            added.into()
        };
        let previous = self.layout.cells_of(line)?.iter().rfind(|other| other.end < cell.start);
        let gap = previous.map_or("  ", |previous| &text[Span { start: previous.end, end: cell.start }]);
        Some(TextEdit::insert(cell.end, format!("{gap}{}", style.cell(&content))))
    }
}
