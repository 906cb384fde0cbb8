//! The outputs of a Mealy or Moore machine, with their names.

use nerode_automata::behaviour::{Behaviour, OutputId, OutputKind, OutputTable};
use nerode_automata::{Nfa, StateId, SymbolId};

use super::{Machine, Names};
use crate::text::Refusal;

#[derive(Clone, Debug, PartialEq)]
pub struct Outputs {
    /// One may be empty, and some unused.
    pub names: Names,
    pub table: OutputTable,
}

impl Outputs {
    /// `name` is asked as in [`OutputTable::new`].
    pub fn named<'a>(
        kind: OutputKind,
        automaton: &Nfa,
        mut name: impl FnMut(StateId, Option<SymbolId>) -> &'a str,
    ) -> Self {
        let mut names = Names::default();
        let table =
            OutputTable::new(kind, automaton, |state, symbol| OutputId(names.intern(name(state, symbol))));
        Self { names, table }
    }

    pub fn kind(&self) -> OutputKind {
        self.table.kind()
    }

    #[inline]
    pub fn name(&self, output: OutputId) -> &str {
        self.names.get(output.0)
    }

    /// The same, numbered as in `names`, which gains those that it lacks.
    pub fn table_over(&self, names: &mut Names) -> OutputTable {
        let ids: Vec<u32> = self.names.iter().map(|name| names.intern(name)).collect();
        self.table.renumbered(|output| OutputId(ids[output.0 as usize]))
    }
}

/// As `kind:` and JSON have it.
pub fn kind_keyword(kind: OutputKind) -> &'static str {
    match kind {
        OutputKind::Mealy => "mealy",
        OutputKind::Moore => "moore",
    }
}

/// As a sentence has it.
pub fn kind_noun(kind: OutputKind) -> &'static str {
    match kind {
        OutputKind::Mealy => "Mealy machine",
        OutputKind::Moore => "Moore machine",
    }
}

impl Machine {
    /// `None` for an acceptor.
    pub fn output_kind(&self) -> Option<OutputKind> {
        self.outputs.as_ref().map(Outputs::kind)
    }

    /// Refuses a machine with outputs for `what`, which needs a language.
    pub fn require_language(&self, what: &str) -> Result<(), Refusal> {
        match self.output_kind() {
            Some(kind) => Err(Refusal(format!(
                "{what} needs a language, and a {} has outputs instead",
                kind_noun(kind)
            ))),
            None => Ok(()),
        }
    }

    /// `None` for an NFA.
    pub fn behaviour(&self) -> Option<Behaviour<'_>> {
        let outputs = self.outputs.as_ref().map(|outputs| &outputs.table);
        Some(Behaviour { dfa: self.automaton.as_dfa()?, outputs })
    }

    /// The output of a Moore machine's state, given no symbol, or of a Mealy machine's transition. Otherwise `None`.
    #[inline]
    pub fn output(&self, state: StateId, symbol: Option<SymbolId>) -> Option<&str> {
        let outputs = self.outputs.as_ref()?;
        outputs.table.get(&self.automaton, state, symbol).map(|output| outputs.name(output))
    }

    /// This machine's outputs for `automaton`, all of whose states and transitions it has, under the numbers that
    /// `old_state` and `old_symbol` give.
    pub fn outputs_for(
        &self,
        automaton: &Nfa,
        old_state: impl Fn(StateId) -> StateId,
        old_symbol: impl Fn(SymbolId) -> SymbolId,
    ) -> Option<Outputs> {
        let outputs = self.outputs.as_ref()?;
        let table = OutputTable::new(outputs.kind(), automaton, |state, symbol| {
            outputs.table.get(&self.automaton, old_state(state), symbol.map(&old_symbol)).unwrap_or_default()
        });
        Some(Outputs { names: outputs.names.clone(), table })
    }
}

/// Whether the two, which are for the same automaton, put out the same names.
pub(super) fn are_alike(ours: Option<&Outputs>, theirs: Option<&Outputs>) -> bool {
    match (ours, theirs) {
        (Some(ours), Some(theirs)) => {
            ours == theirs || theirs.table_over(&mut ours.names.clone()) == ours.table
        }
        (None, None) => true,
        _ => false,
    }
}
