//! An answer's automaton, as its question has it read.

use std::borrow::Cow;

use nerode_automata::SymbolId;
use nerode_syntax::{Machine, Names, Source};

pub(super) struct Given<'a> {
    pub source: &'a Source,
    pub machine: Cow<'a, Machine>,
}

impl<'a> Given<'a> {
    /// JFLAP has no symbols of several letters. Where the question has them, a label that spells one is that symbol.
    pub fn of(source: &'a Source, alphabet: &Names) -> Self {
        let machine = &source.machine;
        let has_words = machine.automaton.state_count() > source.definitions.len();
        if is_jflap(source) && has_words && machine.outputs.is_none() {
            let folded = source.with_words_as_symbols();
            if used_symbols(&folded).into_iter().any(|name| is_word(name) && alphabet.find(name).is_some()) {
                return Self { source, machine: Cow::Owned(folded) };
            }
        }
        Self { source, machine: Cow::Borrowed(machine) }
    }
}

pub(super) fn is_jflap(source: &Source) -> bool {
    source.format.endings().iter().any(|ending| ["jff", "jflap"].contains(ending))
}

pub(super) fn is_word(symbol: &str) -> bool {
    symbol.chars().nth(1).is_some()
}

/// Those that stand on a transition.
pub(super) fn used_symbols(machine: &Machine) -> Vec<&str> {
    let mut used: Vec<SymbolId> = machine.automaton.all_edges().map(|(_, symbol, _)| symbol).collect();
    used.sort_unstable();
    used.dedup();
    used.retain(|&symbol| symbol != SymbolId::EPSILON);
    used.into_iter().map(|symbol| machine.symbol(symbol)).collect()
}
