//! From rows to an automaton. A table is one only if it marks a start or an accepting state, and most of its cells
//! name its rows.

use foldhash::HashMap;
use nerode_automata::{StateId, SymbolId};

use super::cell::{Marks, is_nothing, loose_key, marked_name};
use super::columns::{self, Column};
use super::edit::TableMap;
use super::{Grid, Markup, markdown, tabular};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::Recorder;
use crate::reading::typeset_label::{members, places};
use crate::reading::{Named, ReadOptions, Reading, refused};
use crate::text::display::{code, count};
use crate::text::tex::{Macros, Plain, unboxed};
use crate::text::{Nearest, Span, TextEdit};

const MOST_NAMES_COMPARED: usize = 1_000;

pub(super) fn read(text: &str, options: &ReadOptions, markup: Markup) -> Reading {
    let (code, grid) = markup.cut(text);
    let mut macros = Macros::default();
    macros.learn(options.definitions.as_deref().unwrap_or_default());
    let printed =
        |cells: &[Span]| cells.iter().map(|&cell| markup.printed(&code[cell.range()], &macros)).collect();
    let rows: Vec<Vec<Plain>> = grid.rows.iter().map(|row| printed(&row.cells)).collect();
    let no_automaton = |kind, message| Reading {
        is_automaton: false,
        ..refused(markup.format(), kind, grid.rows.first().map_or(Span::default(), |row| row.whole), message)
    };
    let Some(table) = Table::of(&rows).filter(Table::is_an_automaton) else {
        return no_automaton(Code::NoStart, "This table marks neither a start nor an accepting state.");
    };
    if table.columns.contains(&Column::Outputs) {
        return no_automaton(
            Code::Unsupported,
            "Moore machines are not supported: this table has a column of outputs.",
        );
    }
    let mut reader =
        Reader { recorder: Recorder::new(text), code: &code, grid: &grid, table: &table, markup };
    let symbols = reader.header();
    let states = reader.row_names();
    for (row, &state) in states.iter().enumerate() {
        reader.targets(row + 1, state, &states, &symbols);
    }
    reader.marks(&states);
    let mut recorder = reader.recorder;
    for &comment in &grid.comments {
        recorder.comment(&text[comment], text[comment].trim_start_matches('%'));
    }
    recorder.map.remarks.extend(table.remarks());
    recorder
        .map
        .remarks
        .extend(grid.captions.iter().map(|&caption| markup.printed(&code[caption.range()], &macros).text));
    recorder.map.spell = Some(if markup == Markup::Markdown { markdown::spell } else { tabular::spell });
    let (built, names) = recorder.into_parts("Mark its row with an arrow.");
    let map = TableMap { names, markup, columns: table.columns, symbols, grid };
    Reading::new(markup.format(), built, map).with_origin(Origin::Typed)
}

struct Table<'a> {
    /// The header comes first.
    rows: &'a [Vec<Plain>],
    columns: Vec<Column>,
    name_column: usize,
    /// For each row below the header.
    names: Vec<(Marks, &'a str)>,
    by_name: HashMap<&'a str, usize>,
    by_loose_key: HashMap<String, usize>,
}

impl<'a> Table<'a> {
    fn of(rows: &'a [Vec<Plain>]) -> Option<Self> {
        rows.get(1)?;
        let columns = columns::of(rows);
        let name_column = columns.iter().position(|&column| column == Column::Names)?;
        let text = |row: &'a [Plain], index: usize| row.get(index).map_or("", |cell| cell.text.as_str());
        let mut names: Vec<_> = rows[1..].iter().map(|row| marked_name(text(row, name_column))).collect();
        for (index, &column) in columns.iter().enumerate() {
            let cells = || rows[1..].iter().map(|row| text(row, index));
            let is_cross_yes = matches!(column, Column::Flags(_))
                && !cells().any(|cell| columns::flag(cell, false) == Some(true));
            for ((marks, _), cell) in names.iter_mut().zip(cells()) {
                *marks = match column {
                    Column::Marks => marks.and(columns::marks_in(cell).unwrap_or_default()),
                    Column::Flags(named) if columns::flag(cell, is_cross_yes) == Some(true) => {
                        marks.and(named)
                    }
                    _ => *marks,
                };
            }
        }
        let numbered = || names.iter().enumerate().rev().map(|(row, &(_, name))| (name, row));
        let by_name = numbered().collect();
        let by_loose_key = numbered().map(|(name, row)| (loose_key(name), row)).collect();
        Some(Self { rows, columns, name_column, names, by_name, by_loose_key })
    }

    fn row_called(&self, name: &str) -> Option<usize> {
        let name = marked_name(name).1;
        let row = self.by_name.get(name).or_else(|| self.by_loose_key.get(&loose_key(name)));
        row.copied().filter(|_| !name.is_empty())
    }

    /// Each name in a cell, with its row. A set is one name where a row is called that.
    fn targets_in<'c>(&self, cell: &'c str) -> Vec<(&'c str, Option<usize>)> {
        match self.row_called(cell) {
            Some(row) => vec![(cell, Some(row))],
            None if is_nothing(cell) => Vec::new(),
            None => members(cell).into_iter().map(|name| (name, self.row_called(name))).collect(),
        }
    }

    fn target_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(|&index| self.columns[index] == Column::Targets)
    }

    fn titles(&self) -> impl Iterator<Item = usize> {
        self.target_columns().filter(|&index| columns::is_title(&self.rows[0][index].text))
    }

    /// What the table says of each state for people to read.
    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        for (row, (_, name)) in self.rows[1..].iter().zip(&self.names) {
            let cells = row
                .iter()
                .zip(&self.columns)
                .filter(|(cell, column)| **column == Column::Remarks && !cell.text.is_empty());
            remarks.extend(cells.map(|(cell, _)| unboxed(&format!("{name}: {}", cell.text))));
        }
        remarks
    }

    fn is_an_automaton(&self) -> bool {
        let starts = self.names.iter().any(|(marks, _)| marks.starts);
        let accepts = self.names.iter().any(|(marks, _)| marks.accepts);
        // A star may be a footnote's, and an arrow may point at a row of any table.
        let has_only_titles =
            self.target_columns().count() > 0 && self.titles().count() == self.target_columns().count();
        let lists_transitions =
            self.target_columns().any(|index| self.rows[0][index].text.eq_ignore_ascii_case("input"));
        if !(starts || accepts) || (has_only_titles && (lists_transitions || !starts || !accepts)) {
            return false;
        }
        let mut filled = 0;
        let mut known = 0;
        for row in &self.rows[1..] {
            for targets in
                self.target_columns().filter_map(|index| Some(self.targets_in(&row.get(index)?.text)))
            {
                filled += usize::from(!targets.is_empty());
                known += usize::from(!targets.is_empty() && targets.iter().all(|(_, row)| row.is_some()));
            }
        }
        let has_arrow = self.rows[1..].iter().flatten().any(|cell| cell.text.starts_with('→'));
        if filled == 0 {
            has_arrow && self.rows[0][self.name_column].text.is_empty()
        } else {
            known * 2 >= filled
        }
    }
}

struct Reader<'a> {
    recorder: Recorder<'a>,
    /// The text without its comments.
    code: &'a str,
    grid: &'a Grid,
    table: &'a Table<'a>,
    markup: Markup,
}

impl Reader<'_> {
    /// The symbols of each column.
    fn header(&mut self) -> Vec<Vec<SymbolId>> {
        let mut symbols = vec![Vec::new(); self.table.columns.len()];
        let mut taken = foldhash::HashSet::default();
        for index in self.table.target_columns() {
            let span = self.grid.rows[0].cells[index];
            let heading = &self.table.rows[0][index];
            let label =
                Plain { text: columns::without_lead(&heading.text).into(), unknown: heading.unknown.clone() };
            symbols[index] = self.recorder.typeset_symbols(&label, &self.code[span], span);
            if symbols[index].is_empty() && !self.recorder.out.is_past_limit() {
                self.recorder
                    .error(self.grid.rows[0].whole, || format!("Column {} has no symbol.", index + 1));
            } else if !symbols[index].iter().all(|&symbol| taken.insert(symbol)) {
                self.recorder.error(span, || "This symbol has a column already.".into());
            }
        }
        if self.table.titles().count() < self.table.target_columns().count() {
            for index in self.table.titles() {
                self.doubt_title(index);
            }
        }
        symbols
    }

    fn doubt_title(&mut self, column: usize) {
        let span = self.grid.rows[0].cells[column];
        let name = unboxed(&self.table.rows[0][column].text);
        let message = format!(
            "{} is read as a symbol, but it may head a column that only describes the states. Head that `Notes`.",
            code(&name)
        );
        let kept = TextEdit::replace(span, self.markup.literal(&name));
        let doubt = Problem::new(Code::AmbiguousText, span, message)
            .with_fix("Head the column `Notes`", TextEdit::replace(span, "Notes"))
            .with_fix(format!("Keep {} as a symbol", code(&name)), kept);
        self.recorder.out.problems.push(doubt);
    }

    fn name_span(&self, row: usize) -> Span {
        let row = &self.grid.rows[row];
        row.cells.get(self.table.name_column).copied().unwrap_or(row.whole)
    }

    /// The state of each row below the header.
    fn row_names(&mut self) -> Vec<StateId> {
        let mut states = Vec::new();
        for (index, &(_, name)) in self.table.names.iter().enumerate() {
            let span = self.name_span(index + 1);
            let row = &self.grid.rows[index + 1];
            let name = unboxed(name);
            let width = self.table.columns.len();
            let is_too_long = row.cells.iter().skip(width).any(|cell| !cell.range().is_empty());
            if name.is_empty() {
                self.recorder.error(row.whole, || "This row has no state's name.".into());
            } else if is_too_long {
                let cells = count(row.cells.len(), "cell");
                self.recorder
                    .error(row.whole, || format!("This row has {cells}, and the header has {width}."));
            } else if let Err(earlier) = self.recorder.out.row(&name, span) {
                let message = format!("{} has a row already.", code(&name));
                let problem =
                    Problem::new(Code::DuplicateState, span, message).with_related(earlier, "Its first row");
                self.recorder.out.problems.push(problem);
            }
            let state = self.recorder.out.state(&name, span, Role::Mention);
            self.recorder.mention(Named::State(state), span);
            states.push(state);
        }
        states
    }

    fn targets(&mut self, row: usize, source: StateId, states: &[StateId], symbols: &[Vec<SymbolId>]) {
        for index in self.table.target_columns() {
            let Some(&cell) = self.grid.rows[row].cells.get(index) else { break };
            let targets = self.table.targets_in(&self.table.rows[row][index].text);
            let places = places(&self.code[cell], targets.len());
            for (member, &(name, target)) in targets.iter().enumerate() {
                let place = places.as_ref().map(|places| Span::of(places[member], self.code));
                let Some(target) = target else {
                    self.undefined(name, place.unwrap_or(cell));
                    continue;
                };
                if let Some(place) = place {
                    self.recorder.mention(Named::State(states[target]), place);
                }
                if self.recorder.out.spend(symbols[index].len(), cell) {
                    for &symbol in &symbols[index] {
                        self.recorder.out.edge(source, symbol, states[target]);
                    }
                }
            }
        }
    }

    fn undefined(&mut self, name: &str, span: Span) {
        let names = self.table.names.iter().map(|&(_, name)| name).take(MOST_NAMES_COMPARED);
        self.recorder.out.problems.report(Code::UndefinedState, |kind| {
            let hint = Nearest::hint(Nearest::default().find(name, names));
            Problem::new(kind, span, format!("{} has no row.{hint}", code(&unboxed(name))))
        });
    }

    fn marks(&mut self, states: &[StateId]) {
        let first = self.name_span(1);
        let out = &mut self.recorder.out;
        for (&(marks, _), &state) in self.table.names.iter().zip(states) {
            if marks.starts {
                out.start(state);
            }
            if marks.accepts {
                out.accept(state);
            }
        }
        if !out.has_start() {
            out.start(states[0]);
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
        if !says_which_accept && !self.table.names.iter().any(|(marks, _)| marks.accepts) {
            let message = "No row is marked with `*`, so no state is read as accepting. Bold type and circles are not read.";
            out.problems.add(Code::NoAcceptingMark, first, message);
        }
    }
}
