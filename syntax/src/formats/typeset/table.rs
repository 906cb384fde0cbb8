//! The printed cells of a table, and the name and marks of each row.

use super::cell::{Marks, marked_name};
use super::columns::{self, Column};
use crate::text::tex::{Plain, is_boxed};

pub(super) struct Table<'a> {
    /// The header comes first.
    pub rows: &'a [Vec<Plain>],
    pub columns: Vec<Column>,
    pub name_column: usize,
    /// For each row below the header.
    pub names: Vec<(Marks, &'a str)>,
}

/// A row may end early.
pub(super) fn text(row: &[Plain], column: usize) -> &str {
    row.get(column).map_or("", |cell| &cell.text)
}

impl<'a> Table<'a> {
    pub fn of(rows: &'a [Vec<Plain>]) -> Option<Self> {
        rows.get(1)?;
        let columns = columns::of(rows);
        let name_column = columns.iter().position(|&column| column == Column::Names)?;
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
        Some(Self { rows, columns, name_column, names })
    }

    pub fn heading(&self, column: usize) -> &'a str {
        &self.rows[0][column].text
    }

    pub fn columns_of(&self, kind: Column) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&index| self.columns[index] == kind)
    }

    /// All that its rows have.
    pub fn marks(&self) -> Marks {
        self.names.iter().fold(Marks::default(), |all, &(marks, _)| all.and(marks))
    }

    /// Whether `marks` show that the table is an automaton. A star may be a footnote's and `>` may compare, so one
    /// kind of mark is not enough where the `symbols` look like the words of any table.
    pub fn is_marked_enough(&self, marks: Marks, symbols: &[&str], is_about_states: bool) -> bool {
        let is_word = |symbol: &str| {
            !is_boxed(symbol) && columns::without_lead(symbol).matches(char::is_alphabetic).count() > 1
        };
        let are_all =
            |test: fn(&str) -> bool| !symbols.is_empty() && symbols.iter().all(|symbol| test(symbol));
        match (marks.starts, marks.accepts) {
            (true, true) => true,
            (false, false) => false,
            _ if are_all(columns::is_title) => false,
            _ => is_about_states || self.has_arrow() || !are_all(is_word),
        }
    }

    /// Before a name, or in a column before those.
    pub fn has_arrow(&self) -> bool {
        let mut cells = self.rows[1..].iter().flat_map(|row| row.iter().take(self.name_column + 1));
        cells.any(|cell| {
            !cell.text.starts_with('>') && !cell.text.ends_with(')') && marked_name(&cell.text).0.starts
        })
    }
}
