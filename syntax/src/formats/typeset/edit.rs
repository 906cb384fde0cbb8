//! Edits to a table. Row by row its states are the automaton's, and a new cell is copied from one that says the same.

use foldhash::HashMap;
use nerode_automata::repair::Repair;
use nerode_automata::{Nfa, StateId, SymbolId};

use super::columns::Column;
use super::{Grid, Markup, Row};
use crate::model::{Machine, Rewrite};
use crate::reading::source_map::{Cuts, ListMap};
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Mention, ReadText, SourceMap};
use crate::text::{Refusal, Span, TextEdit, latex};

/// Longer spellings come before those that they hold.
const ACCEPTING_MARKS: [&str; 12] =
    ["$*$", "$\\ast$", "$\\star$", "$^*$", "^{*}", "^*", "{*}", "\\*", "\\ast", "\\star", "*", "∗"];

pub(super) struct TableMap {
    pub names: ListMap,
    pub markup: Markup,
    pub grid: Grid,
    pub columns: Vec<Column>,
    /// Of each column.
    pub symbols: Vec<Vec<SymbolId>>,
}

fn targets(automaton: &Nfa, state: StateId, symbol: SymbolId) -> Vec<StateId> {
    automaton.edges_on(state, symbol).iter().map(|edge| edge.target).collect()
}

impl TableMap {
    fn row(&self, state: StateId) -> &Row {
        &self.grid.rows[state.index() + 1]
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
        let mut cells = HashMap::default();
        for state in automaton.states() {
            for (column, symbol) in self.target_columns() {
                if let Some(&cell) = self.row(state).cells.get(column) {
                    cells.entry(targets(automaton, state, symbol)).or_insert(&source.text()[cell]);
                }
            }
        }
        let has = |mark: char| cells.values().any(|cell| cell.contains(mark));
        let has_subscripts = has('_') && (has('$') || self.grid.is_math);
        Speller { map: self, machine: &source.machine, has_subscripts, cells }
    }

    /// A row for a state that has no mark, and leads to itself.
    fn new_row(&self, source: &ReadText, name: &str) -> String {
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
        let cells: Vec<&str> = self.columns.iter().enumerate().map(cell).collect();
        match self.markup {
            Markup::Markdown => format!("| {} |", cells.join(" | ")),
            Markup::Tabular => format!("{} \\\\", cells.join(" & ")),
        }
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
            return Some(replace_cell(text, *self.row(state).cells.get(column)?, spelled));
        }
        let name = source.definitions[state.index()];
        if accepts {
            return Some(TextEdit::insert(name.start, self.markup.accepting_mark(self.grid.is_math)));
        }
        let mark = ACCEPTING_MARKS.iter().find_map(|mark| text[name].matches(mark).next())?;
        Some(TextEdit::delete(Span::of(mark, text)))
    }
}

/// Keeps the next cell where it is, as far as the spaces behind this one allow.
fn replace_cell(text: &str, cell: Span, new: &str) -> TextEdit {
    let behind = &text[cell.end as usize..];
    let spaces = behind.len() - behind.trim_start_matches(' ').len();
    let old_width = text[cell].chars().count() + spaces;
    let is_last = behind[spaces..].is_empty() || behind[spaces..].starts_with(['\n', '\r']);
    let least = if is_last { 0 } else { usize::from(spaces > 0 || cell.range().is_empty()) };
    let padding = if spaces > 1 { old_width.saturating_sub(new.chars().count()).max(least) } else { least };
    TextEdit::replace(Span { end: cell.end + spaces as u32, ..cell }, format!("{new}{}", " ".repeat(padding)))
}

struct Speller<'a> {
    map: &'a TableMap,
    machine: &'a Machine,
    has_subscripts: bool,
    /// How the table spells each set of targets that it has.
    cells: HashMap<Vec<StateId>, &'a str>,
}

impl Speller<'_> {
    fn name(&self, name: &str) -> String {
        let is_math = self.map.grid.is_math;
        match latex::letter_and_index(name).filter(|_| self.has_subscripts) {
            Some((letter, index)) => {
                let formula = if index.len() == 1 {
                    format!("{letter}_{index}")
                } else {
                    format!("{letter}_{{{index}}}")
                };
                if is_math { formula } else { format!("${formula}$") }
            }
            None if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) => name.into(),
            None if is_math => latex::in_a_box(name),
            None => (self.map.markup.spelling().state)(name).unwrap_or_else(|| name.into()),
        }
    }

    fn cell(&self, targets: &[StateId]) -> String {
        if let Some(&known) = self.cells.get(targets) {
            return known.into();
        }
        let names: Vec<String> = targets.iter().map(|&state| self.name(self.machine.state(state))).collect();
        super::write::cell(&names, self.map.markup)
    }
}

impl SourceMap for TableMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.names.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let automaton = &source.machine.automaton;
        let speller = self.speller(source);
        let mut cuts = Cuts::new(source.text(), &self.grid.comments);
        for state in automaton.states() {
            if !rewrite.keeps(state) {
                cuts.cut(self.row(state).whole);
                continue;
            }
            for (column, symbol) in self.target_columns() {
                let old = targets(automaton, state, symbol);
                let mut new: Vec<StateId> =
                    old.iter().filter_map(|&target| rewrite.target(state, target)).collect();
                new.sort_unstable();
                new.dedup();
                if new != old {
                    cuts.edit(replace_cell(
                        source.text(),
                        self.row(state).cells[column],
                        &speller.cell(&new),
                    ));
                }
            }
        }
        Ok(cuts.finish())
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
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
                edits.push(replace_cell(text, *cell, &name));
            }
        }
        if source.machine.find_state(trap).is_none() {
            let last = self.grid.rows[self.grid.rows.len() - 1].whole;
            if self.markup == Markup::Tabular && !text[last].contains("\\\\") {
                edits.push(TextEdit::insert(last.end, " \\\\"));
            }
            edits.push(self.names.insert_below(text, last.end, &self.new_row(source, &name)));
        }
        Ok(edits)
    }

    fn can_add_trap(&self) -> bool {
        true
    }

    fn remarks(&self) -> &[String] {
        self.names.remarks()
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.names.respell(source, symbol, meant)
    }

    fn repair(&self, source: &ReadText, repair: Repair, repaired: &Machine) -> Option<Vec<TextEdit>> {
        let edit = match repair {
            Repair::Acceptance { state, accepts } => self.set_acceptance(source, state, accepts)?,
            Repair::Transition { state, symbol, .. } => {
                let spelled = self.speller(source).cell(&targets(&repaired.automaton, state, symbol));
                replace_cell(source.text(), self.cell(state, symbol)?, &spelled)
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
