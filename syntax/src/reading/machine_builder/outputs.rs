//! The outputs that a reader has met, until the automaton that they belong to is built.

use nerode_automata::behaviour::{OutputId, OutputKind, OutputTable};
use nerode_automata::{StateId, SymbolId};

use super::{MachineBuilder, Renumbering};
use crate::model::{Code, Machine, Names, Outputs, Problem, Problems};
use crate::text::Span;
use crate::text::display::code;

const UNSET: OutputId = OutputId(u32::MAX);
/// Stands for "no symbol" in a state's entry, where an `Option` would add a fifth to each.
const OF_THE_STATE: SymbolId = SymbolId(u32::MAX - 1);

pub(super) struct MetOutputs {
    kind: OutputKind,
    names: Names,
    /// Most outputs are one ASCII character, and looking those up here saves hashing them.
    ascii_outputs: [Option<OutputId>; 128],
    entries: Vec<Entry>,
}

struct Entry {
    state: StateId,
    symbol: SymbolId,
    output: OutputId,
    span: Span,
}

impl MachineBuilder {
    /// Makes it a machine with outputs. A state or transition that is given none has the empty output.
    pub fn declare_outputs(&mut self, kind: OutputKind) {
        self.outputs = Some(MetOutputs {
            kind,
            names: Names::default(),
            ascii_outputs: [None; 128],
            entries: Vec::new(),
        });
    }

    /// Gives the output `name`, which stands at `span`, to a Moore machine's state, or with a symbol to a Mealy
    /// machine's transition, which is added as any other. A second, different one is an error.
    #[inline]
    pub fn output(&mut self, state: StateId, symbol: Option<SymbolId>, name: &str, span: Span) {
        let Some(outputs) = &mut self.outputs else { return };
        let output = outputs.id(name);
        outputs.entries.push(Entry { state, symbol: symbol.unwrap_or(OF_THE_STATE), output, span });
    }

    /// [`Self::output`] for the transitions on all of `symbols`. There may be many, so the name is looked up once.
    #[inline]
    pub fn shared_output(&mut self, state: StateId, symbols: &[SymbolId], name: &str, span: Span) {
        let Some(outputs) = &mut self.outputs else { return };
        let output = outputs.id(name);
        outputs.entries.extend(symbols.iter().map(|&symbol| Entry { state, symbol, output, span }));
    }
}

impl MetOutputs {
    #[inline]
    fn id(&mut self, name: &str) -> OutputId {
        let mut intern = || OutputId(self.names.intern(name));
        match name.as_bytes() {
            &[byte] => *self.ascii_outputs[usize::from(byte)].get_or_insert_with(intern),
            _ => intern(),
        }
    }

    pub fn renumber_symbols(&mut self, ids: &[u32]) {
        for entry in &mut self.entries {
            entry.symbol = ids.get(entry.symbol.index()).map_or(entry.symbol, |&id| SymbolId(id));
        }
    }

    pub fn finish(self, machine: &Machine, renumbering: &Renumbering, problems: &mut Problems) -> Outputs {
        let Self { kind, mut names, entries, .. } = self;
        let automaton = &machine.automaton;
        let mut table = OutputTable::new(kind, automaton, |_, _| UNSET);
        // Backwards, so that the first of two stays.
        for entry in entries.iter().rev() {
            let symbol = Some(entry.symbol).filter(|&symbol| symbol != OF_THE_STATE);
            table.replace(automaton, renumbering.final_id(entry.state), symbol, entry.output);
        }
        for entry in &entries {
            let state = renumbering.final_id(entry.state);
            let symbol = Some(entry.symbol).filter(|&symbol| symbol != OF_THE_STATE);
            if let Some(first) = table.get(automaton, state, symbol).filter(|&first| first != entry.output) {
                problems.report(Code::Nondeterministic, |problem_code| {
                    let on = symbol
                        .map_or(String::new(), |symbol| format!(" on {}", code(machine.symbol(symbol))));
                    let [first, second] = [first, entry.output].map(|output| code(names.get(output.0)));
                    let message =
                        format!("{} has two outputs{on}: {first} and {second}.", code(machine.state(state)));
                    Problem::new(problem_code, entry.span, message)
                });
            }
        }
        if table.all().contains(&UNSET) {
            let empty = OutputId(names.intern(""));
            table = table.renumbered(|output| if output == UNSET { empty } else { output });
        }
        Outputs { names, table }
    }
}

/// The error for a machine with outputs that is not deterministic, where its reader has no better place for one.
pub(crate) fn nondeterminism(machine: &Machine, definitions: &[Span]) -> Option<Problem> {
    let noun = crate::model::kind_noun(machine.output_kind()?);
    let automaton = &machine.automaton;
    if automaton.as_dfa().is_some() {
        return None;
    }
    let is_clash = |&(source, symbol, _): &(StateId, SymbolId, StateId)| {
        symbol == SymbolId::EPSILON || automaton.edges_on(source, symbol).len() > 1
    };
    let (state, fault) = match automaton.all_edges().find(is_clash) {
        Some((source, SymbolId::EPSILON, _)) => (source, "has a transition that reads nothing".into()),
        Some((source, symbol, _)) => {
            (source, format!("has two transitions on {}", code(machine.symbol(symbol))))
        }
        None => (*automaton.starts().get(1)?, "is a second start".into()),
    };
    let message = format!("{} {fault}, but a {noun} must be deterministic.", code(machine.state(state)));
    let span = definitions.get(state.index()).copied().unwrap_or_default();
    Some(Problem::new(Code::Nondeterministic, span, message))
}
