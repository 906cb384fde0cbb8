//! A row for each transition, under headings such as `From`, `Input` and `To`.

mod edit;
mod read;

use foldhash::HashMap;

use super::cell::{Marks, is_nothing, loose_key, marked_name};
use super::columns::Column;
use super::table::{Table, text};
use crate::reading::typeset_label::members;

const WORDS_FOR_INPUT: &str = "input inputs symbol symbols read reads on event letter char character label \
    entrada símbolo simbolo symbole entrée eingabe zeichen вход символ 输入";
const WORDS_FOR_TARGET: &str = "to next target destination new result resulting goto goes \
    destino siguiente próximo suivant folgezustand ziel следующее 下一状态";
/// They may stand in either heading.
const OTHER_WORDS: &str = "state states estado état состояние";

pub(super) struct List<'a> {
    table: &'a Table<'a>,
    input_column: usize,
    target_column: usize,
    /// The first spelling of each state that has a row, by its loose key. Reading adds the other states.
    sources: HashMap<String, &'a str>,
}

/// Whether `heading` is made of `words`, apart from what it adds in parentheses.
fn says(heading: &str, words: &str) -> bool {
    let is_among = |word: &str, words: &str| words.split(' ').any(|known| known == word);
    let lower = heading.split('(').next().unwrap_or_default().to_lowercase();
    let mut telling = lower.split_whitespace().filter(|word| !is_among(word, OTHER_WORDS)).peekable();
    telling.peek().is_some() && telling.all(|word| is_among(word, words))
}

impl<'a> List<'a> {
    /// `None` unless the headings are those of a list, which is then no matrix.
    pub fn of(table: &'a Table<'a>) -> Option<Self> {
        let only_column = |is_such: fn(&str) -> bool| {
            let mut found = table.columns_of(Column::Targets).filter(|&it| is_such(table.heading(it)));
            found.next().filter(|_| found.next().is_none())
        };
        let input_column = only_column(|heading| says(heading, WORDS_FOR_INPUT))?;
        let target_column =
            only_column(|heading| says(heading, WORDS_FOR_TARGET) || heading.starts_with('δ'))?;
        let names = table.names.iter().rev().map(|&(_, name)| name).filter(|name| !name.is_empty());
        let sources = names.map(|name| (loose_key(name), name)).collect();
        Some(Self { table, input_column, target_column, sources }).filter(|list| !list.has_verbs_as_symbols())
    }

    /// `read` and `next` may be the symbols of a matrix, and then both have states below them.
    fn has_verbs_as_symbols(&self) -> bool {
        let is_target = |cell: &&str| is_nothing(cell) || self.source_called(cell).is_some();
        matches!(self.table.heading(self.input_column), "read" | "on" | "label" | "event" | "letter" | "char")
            && self.inputs().iter().all(is_target)
    }

    fn source_called(&self, name: &str) -> Option<&'a str> {
        self.sources.get(&loose_key(name)).copied()
    }

    /// Each target in `row`, and whether it is marked as accepting. A set is one name where a row starts with it.
    fn targets_in(&self, row: usize) -> Vec<(bool, &'a str)> {
        let cell = text(&self.table.rows[row], self.target_column);
        let whole = marked_name(cell);
        let marked = match self.source_called(whole.1) {
            Some(_) => vec![whole],
            None if is_nothing(cell) => Vec::new(),
            None => members(cell).into_iter().map(marked_name).collect(),
        };
        // An arrow before a target only says "goes to".
        marked.into_iter().map(|(marks, name)| (marks.accepts && !name.is_empty(), name)).collect()
    }

    fn inputs(&self) -> Vec<&'a str> {
        self.table.rows[1..].iter().map(|row| text(row, self.input_column)).collect()
    }

    /// As for a matrix, it must mark a state, and most of its targets must be known as states.
    pub fn is_an_automaton(&self) -> bool {
        let targets: Vec<_> = (1..self.table.rows.len()).flat_map(|row| self.targets_in(row)).collect();
        let known = targets.iter().filter(|&&(accepts, name)| accepts || self.source_called(name).is_some());
        let of_targets = Marks { starts: false, accepts: targets.iter().any(|&(accepts, _)| accepts) };
        // A star alone stands for any state.
        let named = self.table.names.iter().filter(|(_, name)| !name.is_empty());
        let marks = named.fold(of_targets, |all, &(marks, _)| all.and(marks));
        let leads_to_a_row = targets.iter().any(|&(_, name)| self.source_called(name).is_some());
        (leads_to_a_row || (marks.starts && marks.accepts))
            && known.count() * 2 >= targets.len()
            && self.table.is_marked_enough(marks, &self.inputs(), false)
    }

    /// Why it is refused, if it says more than a finite automaton does.
    pub fn other_kind(&self) -> Option<&'static str> {
        let columns = &self.table.columns;
        let inputs = self.inputs();
        let has_two_sides = |input: &&&str| input.trim_matches(['/', '→', ';']).contains(['/', '→', ';']);
        if columns.contains(&Column::Outputs) {
            Some("Mealy and Moore machines are not supported: this table has a column of outputs.")
        } else if inputs.iter().filter(has_two_sides).count() * 2 > inputs.len() {
            Some("Mealy and pushdown machines are not supported: most inputs of this table have an output.")
        } else if self.table.columns_of(Column::Targets).count() > 2 {
            Some(
                "This list of transitions has a column that is not understood. If it only describes them, head it `Notes`.",
            )
        } else if columns[self.target_column..]
            .iter()
            .any(|it| matches!(it, Column::Flags(_) | Column::Marks))
        {
            Some(
                "The marks behind the targets may be those of the sources. Put each beside its state's name.",
            )
        } else {
            None
        }
    }
}
