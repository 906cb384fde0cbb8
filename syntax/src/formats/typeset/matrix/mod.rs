//! A row for each state and a column for each symbol. Such a table is an automaton only if it marks a start or an
//! accepting state, and most of its cells name its rows.

mod edit;
mod read;

use foldhash::HashMap;

use super::cell::{is_nothing, loose_key, marked_name};
use super::columns::Column;
use super::table::{Table, text};
use crate::reading::typeset_label::members;

pub(super) struct Matrix<'a> {
    table: &'a Table<'a>,
    by_name: HashMap<&'a str, usize>,
    by_loose_key: HashMap<String, usize>,
}

impl<'a> Matrix<'a> {
    /// `None` if `table` is just a table.
    pub fn of(table: &'a Table<'a>) -> Option<Self> {
        let symbols: Vec<&str> = table.columns_of(Column::Targets).map(|it| table.heading(it)).collect();
        let corner = table.heading(table.name_column).to_lowercase();
        let is_about_states = corner.chars().count() <= 1 || corner.contains("state") || corner.contains('δ');
        if !table.is_marked_enough(table.marks(), &symbols, is_about_states) {
            return None;
        }
        let numbered = || table.names.iter().enumerate().rev().map(|(row, &(_, name))| (name, row));
        let by_name = numbered().collect();
        let by_loose_key = numbered().map(|(name, row)| (loose_key(name), row)).collect();
        Some(Self { table, by_name, by_loose_key }).filter(Self::names_its_rows)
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

    fn names_its_rows(&self) -> bool {
        let table = self.table;
        let mut filled = 0;
        let mut known = 0;
        for row in &table.rows[1..] {
            for column in table.columns_of(Column::Targets).take_while(|&column| column < row.len()) {
                let targets = self.targets_in(text(row, column));
                filled += usize::from(!targets.is_empty());
                known += usize::from(!targets.is_empty() && targets.iter().all(|(_, row)| row.is_some()));
            }
        }
        if filled == 0 {
            table.has_arrow() && table.heading(table.name_column).is_empty()
        } else {
            known * 2 >= filled
        }
    }
}
