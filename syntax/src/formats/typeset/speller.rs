//! Spells new cells as their table does.

use foldhash::HashMap;
use nerode_automata::StateId;

use super::sheet::Sheet;
use crate::model::{Machine, Rewrite};
use crate::text::latex;

/// What the targets `old` of `source` become, in order.
pub(super) fn targets_after(rewrite: &Rewrite, source: StateId, old: &[StateId]) -> Vec<StateId> {
    let mut new: Vec<StateId> = old.iter().filter_map(|&target| rewrite.target(source, target)).collect();
    new.sort_unstable();
    new.dedup();
    new
}

pub(super) struct Speller<'a> {
    sheet: &'a Sheet,
    machine: &'a Machine,
    has_subscripts: bool,
    /// How the table spells each set of targets that it has.
    cells: HashMap<Vec<StateId>, &'a str>,
}

impl<'a> Speller<'a> {
    /// `written` are the table's cells with their targets. Of those that say the same, the first is copied.
    pub fn new(sheet: &'a Sheet, machine: &'a Machine, written: Vec<(Vec<StateId>, &'a str)>) -> Self {
        let cells: HashMap<_, _> = written.into_iter().rev().collect();
        let has = |mark: char| cells.values().any(|cell| cell.contains(mark));
        let has_subscripts = has('_') && (has('$') || sheet.grid.is_math);
        Self { sheet, machine, has_subscripts, cells }
    }

    pub fn name(&self, name: &str) -> String {
        let is_math = self.sheet.grid.is_math;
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
            None => (self.sheet.markup.spelling().state)(name).unwrap_or_else(|| name.into()),
        }
    }

    pub fn cell(&self, targets: &[StateId]) -> String {
        if let Some(&known) = self.cells.get(targets) {
            return known.into();
        }
        let names: Vec<String> = targets.iter().map(|&state| self.name(self.machine.state(state))).collect();
        super::write::cell(&names, self.sheet.markup)
    }
}
