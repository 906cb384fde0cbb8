//! The automaton of a list.

use nerode_automata::{StateId, SymbolId};

use super::List;
use super::edit::{Entry, EntryMap};
use crate::formats::typeset::cell::{Marks, is_nothing, loose_key};
use crate::formats::typeset::columns;
use crate::formats::typeset::read::Reader;
use crate::model::Code;
use crate::reading::machine_builder::Role;
use crate::reading::typeset_label::places;
use crate::reading::{Named, Reading};
use crate::text::Span;
use crate::text::display::code;
use crate::text::tex::unboxed;

impl<'a> List<'a> {
    pub fn read(mut self, mut reader: Reader) -> Reading {
        let names = self.source_names();
        let mut marked = Vec::new();
        let mut entries = Vec::new();
        for (index, name) in names.iter().enumerate() {
            let row = index + 1;
            let source = self.source(&mut reader, row, name);
            marked.push((self.table.names[index].0, source));
            let targets = self.targets(&mut reader, row, &mut marked);
            let symbols = self.symbols(&mut reader, row, !targets.is_empty());
            let out = &mut reader.recorder.out;
            if out.spend(symbols.len().saturating_mul(targets.len()), reader.grid.rows[row].whole) {
                for &symbol in &symbols {
                    for &target in &targets {
                        out.edge(source, symbol, target);
                    }
                }
            }
            entries.push(Entry { source, symbols, targets });
        }
        reader.marks(&marked);
        let (built, sheet) = reader.finish(names.into_iter());
        for entry in &mut entries {
            for state in entry.targets.iter_mut().chain([&mut entry.source]) {
                *state = built.renumbering.final_id(*state);
            }
            entry.targets.sort_unstable();
            entry.targets.dedup();
        }
        let map = EntryMap {
            sheet,
            name_column: self.table.name_column,
            input_column: self.input_column,
            target_column: self.target_column,
            entries,
        };
        Reading::new(map.sheet.markup.format(), built, map)
    }

    /// For each row below the header. A blank cell repeats the one above.
    fn source_names(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> = Vec::new();
        for &(marks, name) in &self.table.names {
            let above = names.last().copied().filter(|_| name.is_empty() && marks == Marks::default());
            names.push(above.or_else(|| self.source_called(name)).unwrap_or_default());
        }
        names
    }

    fn source(&self, reader: &mut Reader, row: usize, name: &str) -> StateId {
        reader.is_well_formed(row, name);
        let span = reader.span(row, self.table.name_column);
        let is_list = name.contains(", ") && !name.starts_with(['{', '(', '[', '⟨', '<']);
        if is_list || matches!(name, "\"" | "〃" | "”") {
            let message = format!(
                "Expected one state, found {}. Give each source a row, with its name.",
                code(&unboxed(name))
            );
            reader.recorder.out.problems.add(Code::Syntax, span, message);
        }
        let state = reader.recorder.out.state(&unboxed(name), span, Role::Row);
        if !span.range().is_empty() {
            reader.recorder.mention(Named::State(state), span);
        }
        state
    }

    /// Adds their marks to `marked`. One that has no row must look like a name.
    fn targets(
        &mut self,
        reader: &mut Reader,
        row: usize,
        marked: &mut Vec<(Marks, StateId)>,
    ) -> Vec<StateId> {
        let cell = reader.span(row, self.target_column);
        let targets = self.targets_in(row);
        let places = places(&reader.code[cell], targets.len());
        let mut states = Vec::new();
        for (member, (accepts, name)) in targets.into_iter().enumerate() {
            let place = places.as_ref().map(|places| Span::of(places[member], reader.code));
            let is_name = !name.is_empty() && !name.contains([' ', '/', '(', ')', '{', '}', '|']);
            if !is_name && self.source_called(name).is_none() {
                let written = if name.is_empty() { reader.code[cell].into() } else { unboxed(name) };
                let message = format!("{} has no row, and is no plain name.", code(&written));
                reader.recorder.out.problems.add(Code::UndefinedState, place.unwrap_or(cell), message);
                continue;
            }
            let name = unboxed(self.sources.entry(loose_key(name)).or_insert(name));
            let state = reader.recorder.out.state(&name, place.unwrap_or(cell), Role::Mention);
            if let Some(place) = place {
                reader.recorder.mention(Named::State(state), place);
            }
            marked.push((Marks { starts: false, accepts }, state));
            states.push(state);
        }
        states
    }

    /// A row with neither an input nor a target only lists its state.
    fn symbols(&self, reader: &mut Reader, row: usize, has_targets: bool) -> Vec<SymbolId> {
        let span = reader.span(row, self.input_column);
        let cell =
            self.table.rows[row].get(self.input_column).filter(|cell| has_targets || !is_nothing(&cell.text));
        let label = cell.map(columns::symbols_in).unwrap_or_default();
        let symbols = reader.recorder.typeset_symbols(&label, &reader.code[span], span);
        if symbols.is_empty() && has_targets && !reader.recorder.out.is_past_limit() {
            let whole = reader.grid.rows[row].whole;
            reader.recorder.error(whole, || "This row has no input. For the empty word, write `ε`.".into());
        }
        symbols
    }
}
