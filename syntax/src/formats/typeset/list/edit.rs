//! Edits to a list. The rows of a state that stays all stay, since they may hold its marks, or its name for the next.

use std::cmp::Reverse;

use foldhash::HashSet;
use nerode_automata::repair::Repair;
use nerode_automata::{StateId, SymbolId};

use crate::formats::typeset::sheet::Sheet;
use crate::formats::typeset::speller::{Speller, targets_after};
use crate::model::{Machine, Rewrite};
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Mention, ReadText, SourceMap};
use crate::text::{Refusal, Span, TextEdit};

/// What a row says.
pub(super) struct Entry {
    pub source: StateId,
    pub symbols: Vec<SymbolId>,
    /// In order.
    pub targets: Vec<StateId>,
}

pub(super) struct EntryMap {
    pub sheet: Sheet,
    pub name_column: usize,
    pub input_column: usize,
    pub target_column: usize,
    /// For each row below the header.
    pub entries: Vec<Entry>,
}

impl EntryMap {
    fn cell(&self, entry: usize, column: usize) -> Option<Span> {
        self.sheet.grid.rows[entry + 1].cells.get(column).copied()
    }

    fn replace(&self, source: &ReadText, entry: usize, column: usize, new: &str) -> Option<TextEdit> {
        Some(self.sheet.replace_cell(source.text(), self.cell(entry, column)?, new))
    }

    /// It copies the longest spelling, which is the one with a mark if the state has that only as a target.
    fn speller<'a>(&'a self, source: &'a ReadText) -> Speller<'a> {
        let mut cells = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            let cell = self.cell(index, self.target_column);
            cells.extend(cell.map(|cell| (entry.targets.clone(), &source.text()[cell])));
        }
        cells.sort_by_key(|(_, cell)| Reverse(cell.len()));
        Speller::new(&self.sheet, &source.machine, cells)
    }

    /// Each symbol, spelled as in a row that has it alone.
    fn inputs(&self, source: &ReadText) -> Vec<String> {
        let markup = self.sheet.markup;
        let afresh = |name| (markup.spelling().symbol)(name).unwrap_or_else(|| markup.literal(name));
        let mut inputs: Vec<String> = source.machine.symbols.iter().map(afresh).collect();
        for (index, entry) in self.entries.iter().enumerate() {
            if let [symbol] = entry.symbols[..]
                && let Some(input) = inputs.get_mut(symbol.index())
                && let Some(cell) = self.cell(index, self.input_column)
            {
                *input = source.text()[cell].into();
            }
        }
        inputs
    }

    fn new_row<'a>(&self, source: &'a str, input: &'a str, target: &'a str) -> Vec<&'a str> {
        let mut cells = vec![""; self.sheet.grid.rows[0].cells.len()];
        cells[self.name_column] = source;
        cells[self.input_column] = input;
        cells[self.target_column] = target;
        cells
    }

    fn entry_of(&self, state: StateId, symbol: SymbolId, target: Option<StateId>) -> Option<usize> {
        let leads_there =
            |entry: &Entry| target.map_or(entry.targets.is_empty(), |it| entry.targets.contains(&it));
        self.entries
            .iter()
            .position(|it| it.source == state && it.symbols.contains(&symbol) && leads_there(it))
    }
}

impl SourceMap for EntryMap {
    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.sheet.names.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let speller = self.speller(source);
        let staying = self.entries.iter().filter(|entry| rewrite.keeps(entry.source));
        let mut shown: HashSet<SymbolId> = staying.flat_map(|entry| &entry.symbols).copied().collect();
        shown.insert(SymbolId::EPSILON);
        let start = speller.name(source.machine.state(source.machine.automaton.starts()[0]));
        let mut edits = Vec::new();
        let mut gone = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            if !rewrite.keeps(entry.source) {
                if entry.symbols.iter().all(|symbol| shown.contains(symbol)) {
                    gone.push(index);
                    continue;
                }
                // A symbol's last row keeps it in the alphabet, by saying that it leads nowhere from the start.
                shown.extend(&entry.symbols);
                edits.extend(self.replace(source, index, self.name_column, &start));
            }
            let new = targets_after(rewrite, entry.source, &entry.targets);
            if new != entry.targets {
                edits.extend(self.replace(source, index, self.target_column, &speller.cell(&new)));
            }
        }
        edits.extend(self.sheet.without_rows(source.text(), &gone));
        Ok(edits)
    }

    /// A row that leads nowhere takes the trap, and each other missing transition gets a row.
    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        let machine = &source.machine;
        let automaton = &machine.automaton;
        let speller = self.speller(source);
        let name = speller.name(trap);
        let is_missing =
            |state, symbol| symbol != SymbolId::EPSILON && automaton.edges_on(state, symbol).is_empty();
        let mut edits = Vec::new();
        let mut filled = HashSet::default();
        for (index, entry) in self.entries.iter().enumerate() {
            if !entry.symbols.is_empty()
                && entry.symbols.iter().all(|&symbol| is_missing(entry.source, symbol))
                && let Some(edit) = self.replace(source, index, self.target_column, &name)
            {
                edits.push(edit);
                filled.extend(entry.symbols.iter().map(|&symbol| (entry.source, symbol)));
            }
        }
        let inputs = self.inputs(source);
        let names: Vec<String> = machine.states.iter().map(|name| speller.name(name)).collect();
        let mut rows = Vec::new();
        for state in automaton.states() {
            let missing =
                automaton.symbols().filter(|&it| is_missing(state, it) && !filled.contains(&(state, it)));
            rows.extend(
                missing.map(|symbol| self.new_row(&names[state.index()], &inputs[symbol.index()], &name)),
            );
        }
        if machine.find_state(trap).is_none() {
            rows.extend(inputs.iter().map(|input| self.new_row(&name, input, &name)));
        }
        if !rows.is_empty() {
            edits.extend(self.sheet.with_rows(source.text(), &rows));
        }
        Ok(edits)
    }

    fn can_add_trap(&self) -> bool {
        true
    }

    fn remarks(&self) -> &[String] {
        self.sheet.names.remarks()
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.sheet.names.respell(source, symbol, meant)
    }

    fn repair(&self, source: &ReadText, repair: Repair, _: &Machine) -> Option<Vec<TextEdit>> {
        let Repair::Transition { state, symbol, old, new } = repair else { return None };
        let index = self.entry_of(state, symbol, old).filter(|&it| self.entries[it].symbols.len() == 1)?;
        let others = self.entries[index].targets.iter().copied().filter(|&target| Some(target) != old);
        let mut targets: Vec<StateId> = others.chain(new).collect();
        targets.sort_unstable();
        Some(vec![self.replace(source, index, self.target_column, &self.speller(source).cell(&targets))?])
    }

    fn place_of_transition(
        &self,
        _: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        self.cell(self.entry_of(state, symbol, target)?, self.target_column)
            .filter(|cell| !cell.range().is_empty())
    }
}
