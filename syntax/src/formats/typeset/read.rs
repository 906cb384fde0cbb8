//! From a table to an automaton: which layout it has, and what the readers of both layouts share.

use nerode_automata::StateId;

use super::cell::{Marks, marked_name};
use super::columns::Column;
use super::grid::{Grid, transposed};
use super::list::List;
use super::matrix::Matrix;
use super::sheet::Sheet;
use super::table::{Table, text};
use super::{Markup, markdown, tabular};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Built;
use crate::reading::source_map::Recorder;
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::display::{code, count};
use crate::text::tex::{Macros, Plain, unboxed};
use crate::text::{Span, TextEdit};

pub(super) fn read(text: &str, options: &ReadOptions, markup: Markup) -> Reading {
    let (code, mut grid) = markup.cut(text);
    let mut macros = Macros::default();
    macros.learn(options.definitions.as_deref().unwrap_or_default());
    let printed = |cells: &[Span]| -> Vec<Plain> {
        cells.iter().map(|&cell| markup.printed(&code[cell.range()], &macros)).collect()
    };
    let mut rows: Vec<Vec<Plain>> = grid.rows.iter().map(|row| printed(&row.cells)).collect();
    let header = grid.rows.first().map_or(Span::default(), |row| row.whole);
    if has_states_as_columns(&rows) && grid.is_rectangular() {
        grid = grid.transposed();
        rows = transposed(rows);
    }
    let no_automaton =
        |kind, message| Reading { is_automaton: false, ..refused(markup.format(), kind, header, message) };
    let just_a_table =
        || no_automaton(Code::NoStart, "This table marks neither a start nor an accepting state.");
    let Some(table) = Table::of(&rows) else { return just_a_table() };
    let reader = |grid: Grid| {
        let mut recorder = Recorder::new(text);
        recorder.map.remarks = printed(&grid.captions).into_iter().map(|caption| caption.text).collect();
        Reader { recorder, code: &code, grid, table: &table, markup }
    };
    let reading = if let Some(list) = List::of(&table) {
        if grid.is_transposed || !list.is_an_automaton() {
            return just_a_table();
        }
        if let Some(message) = list.other_kind() {
            return no_automaton(Code::Unsupported, message);
        }
        list.read(reader(grid))
    } else {
        let Some(matrix) = Matrix::of(&table) else { return just_a_table() };
        if table.columns.contains(&Column::Outputs) {
            let message = "Moore machines are not supported: this table has a column of outputs.";
            return no_automaton(Code::Unsupported, message);
        }
        matrix.read(reader(grid))
    };
    reading.with_origin(Origin::Typed)
}

/// Whether the header marks a start and an accepting state, and the first column marks nothing.
fn has_states_as_columns(rows: &[Vec<Plain>]) -> bool {
    let Some((header, body)) = rows.split_first() else { return false };
    let names =
        header.iter().skip(1).map(|cell| marked_name(&cell.text)).filter(|(_, name)| !name.is_empty());
    let marks = names.fold(Marks::default(), |all, (marks, _)| all.and(marks));
    // A sign alone may be a symbol.
    let is_marked = |(marks, name): (Marks, &str)| marks != Marks::default() && !name.is_empty();
    marks.starts && marks.accepts && !body.iter().any(|row| is_marked(marked_name(text(row, 0))))
}

pub(super) struct Reader<'a> {
    pub recorder: Recorder<'a>,
    /// The text without its comments.
    pub code: &'a str,
    pub grid: Grid,
    pub table: &'a Table<'a>,
    pub markup: Markup,
}

impl Reader<'_> {
    /// The row stands in for a cell that it lacks.
    pub fn span(&self, row: usize, column: usize) -> Span {
        let row = &self.grid.rows[row];
        row.cells.get(column).copied().unwrap_or(row.whole)
    }

    /// Reports a row that has no name or too many cells.
    pub fn is_well_formed(&mut self, row: usize, name: &str) -> bool {
        let row = &self.grid.rows[row];
        let width = self.table.columns.len();
        if name.is_empty() {
            self.recorder.error(row.whole, || "This row has no state's name.".into());
            return false;
        }
        if row.cells.iter().skip(width).any(|cell| !cell.range().is_empty()) {
            let cells = count(row.cells.len(), "cell");
            self.recorder.error(row.whole, || format!("This row has {cells}, and the header has {width}."));
            return false;
        }
        true
    }

    /// The first of `marked` is the first row's.
    pub fn marks(&mut self, marked: &[(Marks, StateId)]) {
        let first = self.span(1, self.table.name_column);
        let out = &mut self.recorder.out;
        for &(marks, state) in marked {
            if marks.starts {
                out.start(state);
            }
            if marks.accepts {
                out.accept(state);
            }
        }
        if !out.has_start() {
            out.start(marked[0].1);
            let name = code(&unboxed(self.table.names[0].1));
            let message = format!("No row is marked as the start, so the first is taken: {name}.");
            let mark = TextEdit::insert(first.start, self.markup.start_mark(self.grid.is_math));
            out.problems.push(
                Problem::new(Code::AssumedStart, first, message)
                    .with_fix(format!("Mark {name} as the start"), mark),
            );
        }
        let says_which_accept =
            self.table.columns.iter().any(|column| matches!(column, Column::Flags(it) if it.accepts));
        if !says_which_accept && !marked.iter().any(|(marks, _)| marks.accepts) {
            let message = "No row is marked with `*`, so no state is read as accepting. Bold type and circles are not read.";
            out.problems.add(Code::NoAcceptingMark, first, message);
        }
    }

    /// What a row says for people to read, each behind `name`.
    fn notes(&self, row: usize, name: &str) -> Vec<String> {
        let cells = self.table.columns_of(Column::Remarks).map(|column| text(&self.table.rows[row], column));
        let asides = self.grid.pieces_of(row).into_iter().flat_map(|piece| self.grid.asides_in(piece));
        let notes = cells.chain(asides.map(|&aside| self.recorder.text[aside].trim()));
        notes.filter(|note| !note.is_empty()).map(|note| unboxed(&format!("{name}: {note}"))).collect()
    }

    /// `names` has the state of each row below the header.
    pub fn finish<'n>(mut self, names: impl Iterator<Item = &'n str>) -> (Built, Sheet) {
        let text = self.recorder.text;
        for &comment in &self.grid.comments {
            self.recorder.comment(&text[comment], text[comment].trim_start_matches('%'));
        }
        let notes: Vec<_> = names.enumerate().map(|(index, name)| self.notes(index + 1, name)).collect();
        let in_header = self.grid.asides_in(self.grid.rows[0].whole).iter();
        let map = &mut self.recorder.map;
        map.remarks.extend(in_header.map(|&aside| text[aside].into()));
        map.remarks.extend(notes.iter().flatten().cloned());
        map.spell = Some(if self.markup == Markup::Markdown { markdown::spell } else { tabular::spell });
        let (built, names) = self.recorder.into_parts("Mark its row with an arrow.");
        (built, Sheet { names, markup: self.markup, grid: self.grid, notes })
    }
}
