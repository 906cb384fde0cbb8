//! The strokes that change a table's cells.

use nerode_automata::{NfaBuilder, SymbolId};

use super::{Pen, symbol_ids};
use crate::formats::native::rewrite::Columns;
use crate::formats::native::rewrite::repair::Editor;
use crate::model::Machine;
use crate::reading::handover::Handover;
use crate::reading::stroke::{Stroke, Transitions};
use crate::text::TextEdit;

impl Pen {
    pub(super) fn change_cells(&mut self, stroke: &Stroke, transitions: &Transitions) -> Option<()> {
        for symbol in &transitions.symbols {
            self.open_column(symbol.as_deref(), transitions)?;
        }
        let after = stroke.apply(&self.source.machine)?;
        let editor = self.editor(&after, after.find_state(&transitions.from)?);
        let changed = symbol_ids(&after, transitions)?;
        let mut edits = Vec::new();
        for (index, &column) in self.layout.columns().iter().enumerate() {
            let first = *editor.symbols(&[column]).first()?;
            if changed.binary_search(&first).is_ok() {
                match self.layout.outputs {
                    Some(_) => edits.extend(editor.write_cell_and_output(index, first)?),
                    None => edits.push(editor.write_cell(index, first)?),
                }
            }
        }
        self.step(edits)
    }

    pub(super) fn hand_over_cells(&mut self, stroke: &Stroke, handover: &Handover) -> Option<()> {
        let mut changed = handover.gained();
        let mut taken: Vec<&str> = handover.taken.iter().copied().collect();
        taken.sort_unstable();
        changed.symbols.extend(taken.into_iter().map(|input| Some(input.into())));
        // Inputs that share a column may get different outputs, so each gets its own.
        for symbol in &changed.symbols {
            self.open_column(symbol.as_deref(), &changed.on(std::slice::from_ref(symbol)))?;
        }
        self.change_cells(stroke, &changed)
    }

    /// Gives `symbol` a column, unless it has one that holds only symbols of `transitions`.
    fn open_column(&mut self, symbol: Option<&str>, transitions: &Transitions) -> Option<()> {
        let old = &self.source.machine;
        let mut symbols = old.symbols.clone();
        let symbol = symbol.map_or(SymbolId::EPSILON, |name| SymbolId(symbols.intern(name)));
        let automaton = NfaBuilder::from(&*old.automaton).build(old.states.len(), symbols.len()).into();
        let mut machine = Machine::acceptor(automaton, old.states.clone(), symbols);
        machine.outputs = old.outputs_for(&machine.automaton, |state| state, |symbol| symbol);
        let editor = self.editor(&machine, machine.find_state(&transitions.from)?);
        let changes = |other: &SymbolId| {
            let name = (*other != SymbolId::EPSILON).then(|| machine.symbol(*other));
            transitions.symbols.iter().any(|changed| changed.as_deref() == name)
        };
        let column = editor.column_of(symbol).map(|index| self.layout.columns()[index]);
        if column.is_some_and(|column| editor.symbols(&[column]).iter().all(changes)) {
            return Some(());
        }
        let spelled = match symbol {
            SymbolId::EPSILON => "ε".into(),
            _ => self.spell_symbol(machine.symbol(symbol)),
        };
        self.step(editor.new_column(symbol, &spelled)?)
    }
}

impl Editor<'_> {
    /// [`Editor::write_cell`] for a machine with outputs.
    fn write_cell_and_output(&self, column: usize, symbol: SymbolId) -> Option<Vec<TextEdit>> {
        self.with_row(|row| {
            let cell = *row.cells().0.get(column)?;
            let mut columns = Columns::new(self.text, row);
            let mut written = self.whole_cell(self.state, symbol);
            let mut edits = Vec::new();
            match (row.output_of(cell), self.machine.automaton.edges_on(self.state, symbol)) {
                (Some(output), _) if self.has_output_block() => {
                    edits.push(columns.replace(output.token.span, &self.output_cell(self.state, symbol)));
                }
                (Some(_), [edge]) => written += &super::moore::suffix(self.machine, edge.target),
                _ => {}
            }
            edits.push(columns.replace(row.extent(cell), &written));
            Some(edits)
        })
    }
}
