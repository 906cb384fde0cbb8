//! Edits to a matrix. Row by row its states are the automaton's.

use nerode_automata::repair::Repair;
use nerode_automata::{Nfa, StateId, SymbolId};

use crate::formats::typeset::columns::Column;
use crate::formats::typeset::grid::Row;
use crate::formats::typeset::sheet::Sheet;
use crate::formats::typeset::speller::{Speller, targets_after};
use crate::model::{Machine, Rewrite};
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Mention, ReadText, SourceMap};
use crate::text::{Refusal, Span, TextEdit};

/// Longer spellings come before those that they hold.
const ACCEPTING_MARKS: [&str; 12] =
    ["$*$", "$\\ast$", "$\\star$", "$^*$", "^{*}", "^*", "{*}", "\\*", "\\ast", "\\star", "*", "∗"];

pub(super) struct MatrixMap {
    pub sheet: Sheet,
    pub columns: Vec<Column>,
    /// Of each column.
    pub symbols: Vec<Vec<SymbolId>>,
}

fn targets(automaton: &Nfa, state: StateId, symbol: SymbolId) -> Vec<StateId> {
    automaton.edges_on(state, symbol).iter().map(|edge| edge.target).collect()
}

impl MatrixMap {
    fn row(&self, state: StateId) -> &Row {
        &self.sheet.grid.rows[state.index() + 1]
    }

    /// Each column of targets, with one of its symbols.
    fn target_columns(&self) -> impl Iterator<Item = (usize, SymbolId)> {
        self.symbols.iter().enumerate().filter_map(|(index, symbols)| Some((index, *symbols.first()?)))
    }

    fn cell(&self, state: StateId, symbol: SymbolId) -> Option<Span> {
        let column = self.symbols.iter().position(|symbols| symbols.contains(&symbol))?;
        self.row(state).cells.get(column).copied()
    }

    fn speller<'a>(&'a self, source: &'a ReadText) -> Speller<'a> {
        let automaton = &source.machine.automaton;
        let mut cells = Vec::new();
        for state in automaton.states() {
            for (column, symbol) in self.target_columns() {
                if let Some(&cell) = self.row(state).cells.get(column) {
                    cells.push((targets(automaton, state, symbol), &source.text()[cell]));
                }
            }
        }
        Speller::new(&self.sheet, &source.machine, cells)
    }

    /// A row for a state that has no mark, and leads to itself.
    fn new_row<'a>(&self, source: &'a ReadText, name: &'a str) -> Vec<&'a str> {
        let automaton = &source.machine.automaton;
        let unmarked =
            automaton.states().find(|&it| !automaton.is_accepting(it) && !automaton.starts().contains(&it));
        let cell = |(index, column): (usize, &Column)| match column {
            Column::Names => name,
            Column::Targets if self.symbols[index] != [SymbolId::EPSILON] => name,
            Column::Flags(_) => unmarked
                .and_then(|state| self.row(state).cells.get(index))
                .map_or("", |&cell| &source.text()[cell]),
            _ => "",
        };
        self.columns.iter().enumerate().map(cell).collect()
    }

    fn set_acceptance(&self, source: &ReadText, state: StateId, accepts: bool) -> Option<TextEdit> {
        let text = source.text();
        let automaton = &source.machine.automaton;
        let is_start = |state| automaton.starts().contains(&state);
        let has_marks = |index: &usize| match self.columns[*index] {
            Column::Flags(marks) => marks.accepts,
            column => column == Column::Marks,
        };
        let is_model = |&other: &StateId| automaton.is_accepting(other) == accepts;
        if let Some(column) = (0..self.columns.len()).rfind(has_marks) {
            let mut models = automaton.states().filter(is_model);
            let model =
                models.clone().find(|&other| is_start(other) == is_start(state)).or_else(|| models.next())?;
            let spelled = &text[*self.row(model).cells.get(column)?];
            return Some(self.sheet.replace_cell(text, *self.row(state).cells.get(column)?, spelled));
        }
        let name = source.definitions[state.index()];
        if accepts {
            return Some(TextEdit::insert(
                name.start,
                self.sheet.markup.accepting_mark(self.sheet.grid.is_math),
            ));
        }
        let mark = ACCEPTING_MARKS.iter().find_map(|mark| text[name].matches(mark).next())?;
        Some(TextEdit::delete(Span::of(mark, text)))
    }
}

impl SourceMap for MatrixMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.sheet.names.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let automaton = &source.machine.automaton;
        let speller = self.speller(source);
        let gone: Vec<usize> =
            automaton.states().filter(|&state| !rewrite.keeps(state)).map(StateId::index).collect();
        let mut edits = self.sheet.without_rows(source.text(), &gone);
        for state in automaton.states().filter(|&state| rewrite.keeps(state)) {
            for (column, symbol) in self.target_columns() {
                let old = targets(automaton, state, symbol);
                let new = targets_after(rewrite, state, &old);
                if new != old {
                    edits.push(self.sheet.replace_cell(
                        source.text(),
                        self.row(state).cells[column],
                        &speller.cell(&new),
                    ));
                }
            }
        }
        Ok(edits)
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        if !self.can_add_trap() {
            return Err(source.no_trap_in_place());
        }
        let text = source.text();
        let automaton = &source.machine.automaton;
        let name = self.speller(source).name(trap);
        let mut edits = Vec::new();
        for state in automaton.states() {
            let is_missing = |&(_, symbol): &(usize, SymbolId)| {
                symbol != SymbolId::EPSILON && automaton.edges_on(state, symbol).is_empty()
            };
            for (column, _) in self.target_columns().filter(is_missing) {
                let cell = self.row(state).cells.get(column);
                let cell = cell.ok_or_else(|| Refusal("a row has fewer cells than the header".into()))?;
                edits.push(self.sheet.replace_cell(text, *cell, &name));
            }
        }
        if source.machine.find_state(trap).is_none() {
            edits.extend(self.sheet.with_rows(text, &[self.new_row(source, &name)]));
        }
        Ok(edits)
    }

    fn can_add_trap(&self) -> bool {
        !self.sheet.grid.is_transposed
    }

    fn remarks(&self) -> &[String] {
        self.sheet.names.remarks()
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.sheet.names.respell(source, symbol, meant)
    }

    fn repair(&self, source: &ReadText, repair: Repair, repaired: &Machine) -> Option<Vec<TextEdit>> {
        let edit = match repair {
            Repair::Acceptance { state, accepts } => self.set_acceptance(source, state, accepts)?,
            Repair::Transition { state, symbol, .. } => {
                let spelled = self.speller(source).cell(&targets(&repaired.automaton, state, symbol));
                self.sheet.replace_cell(source.text(), self.cell(state, symbol)?, &spelled)
            }
        };
        Some(vec![edit])
    }

    fn place_of_transition(
        &self,
        _: &ReadText,
        state: StateId,
        symbol: SymbolId,
        _: Option<StateId>,
    ) -> Option<Span> {
        self.cell(state, symbol).filter(|cell| !cell.range().is_empty())
    }
}
