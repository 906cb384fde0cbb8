//! The automaton of a matrix.

use nerode_automata::{StateId, SymbolId};

use super::Matrix;
use super::edit::MatrixMap;
use crate::formats::typeset::cell::marked_name;
use crate::formats::typeset::columns::{self, Column};
use crate::formats::typeset::read::Reader;
use crate::formats::typeset::tabular::columns_spanned;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::typeset_label::places;
use crate::reading::{Named, Reading};
use crate::text::display::code;
use crate::text::tex::unboxed;
use crate::text::{Nearest, Span, TextEdit};

const MOST_NAMES_COMPARED: usize = 1_000;

impl Matrix<'_> {
    pub fn read(&self, mut reader: Reader) -> Reading {
        let table = self.table;
        let symbols = reader.header();
        let states = reader.row_names();
        for row in 1..table.rows.len() {
            reader.targets(self, row, &states, &symbols);
        }
        let marks = table.names.iter().map(|&(marks, _)| marks);
        reader.marks(&marks.zip(states).collect::<Vec<_>>());
        let (built, sheet) = reader.finish(table.names.iter().map(|&(_, name)| name));
        Reading::new(
            sheet.markup.format(),
            built,
            MatrixMap { sheet, columns: table.columns.clone(), symbols },
        )
    }
}

impl Reader<'_> {
    /// The symbols of each column.
    fn header(&mut self) -> Vec<Vec<SymbolId>> {
        let mut symbols = vec![Vec::new(); self.table.columns.len()];
        let mut taken = foldhash::HashSet::default();
        for index in self.table.columns_of(Column::Targets) {
            let span = self.grid.rows[0].cells[index];
            let label = columns::symbols_in(&self.table.rows[0][index]);
            symbols[index] = self.recorder.typeset_symbols(&label, &self.code[span], span);
            if symbols[index].is_empty() && !self.recorder.out.is_past_limit() {
                self.recorder
                    .error(self.grid.rows[0].whole, || format!("Column {} has no symbol.", index + 1));
            } else if !symbols[index].iter().all(|&symbol| taken.insert(symbol)) {
                self.recorder.error(span, || "This symbol has a column already.".into());
            }
        }
        let table = self.table;
        let (titles, others): (Vec<usize>, Vec<usize>) =
            table.columns_of(Column::Targets).partition(|&index| columns::is_title(table.heading(index)));
        if !others.is_empty() {
            for index in titles {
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

    /// The state of each row below the header.
    fn row_names(&mut self) -> Vec<StateId> {
        let mut states = Vec::new();
        for (index, &(_, name)) in self.table.names.iter().enumerate() {
            let span = self.span(index + 1, self.table.name_column);
            let name = unboxed(name);
            if self.is_well_formed(index + 1, &name)
                && let Err(earlier) = self.recorder.out.row(&name, span)
            {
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

    fn targets(&mut self, matrix: &Matrix, row: usize, states: &[StateId], symbols: &[Vec<SymbolId>]) {
        for index in self.table.columns_of(Column::Targets) {
            let Some(&cell) = self.grid.rows[row].cells.get(index) else { break };
            let targets = matrix.targets_in(&self.table.rows[row][index].text);
            if !targets.is_empty() && columns_spanned(&self.code[cell]) > 1 {
                self.recorder
                    .error(cell, || "This cell spans several columns. Write its target in each.".into());
            }
            let places = places(&self.code[cell], targets.len());
            for (member, &(name, target)) in targets.iter().enumerate() {
                let place = places.as_ref().map(|places| Span::of(places[member], self.code));
                let Some(target) = target else {
                    self.undefined(name, place.unwrap_or(cell));
                    continue;
                };
                if marked_name(name).0.accepts && !self.table.names[target].0.accepts {
                    let message = "This state is marked as accepting here, but not in its row, so it is read as rejecting.";
                    self.recorder.out.problems.add(Code::AmbiguousText, place.unwrap_or(cell), message);
                }
                if let Some(place) = place {
                    self.recorder.mention(Named::State(states[target]), place);
                }
                if self.recorder.out.spend(symbols[index].len(), cell) {
                    for &symbol in &symbols[index] {
                        self.recorder.out.edge(states[row - 1], symbol, states[target]);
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
}
