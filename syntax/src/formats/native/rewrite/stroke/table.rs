//! The strokes that change a table's cells.

use nerode_automata::{NfaBuilder, SymbolId};

use super::{Pen, symbol_ids};
use crate::model::Machine;
use crate::reading::stroke::{Stroke, Transitions};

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
                edits.push(editor.write_cell(index, first)?);
            }
        }
        self.step(edits)
    }

    /// Gives `symbol` a column, unless it has one that holds only symbols of `transitions`.
    fn open_column(&mut self, symbol: Option<&str>, transitions: &Transitions) -> Option<()> {
        let old = &self.source.machine;
        let mut symbols = old.symbols.clone();
        let symbol = symbol.map_or(SymbolId::EPSILON, |name| SymbolId(symbols.intern(name)));
        let automaton = NfaBuilder::from(&*old.automaton).build(old.states.len(), symbols.len()).into();
        let machine = Machine::acceptor(automaton, old.states.clone(), symbols);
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
