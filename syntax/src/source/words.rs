//! Reading a stroke back in a JFLAP file with labels of several symbols. A drawing shows each such label as one symbol,
//! and none of the helper states that spell it out.

use nerode_automata::{NfaBuilder, SymbolId};

use super::Source;
use crate::model::{Automaton, Machine, Names};
use crate::reading::stroke::Stroke;

impl Source {
    /// Whether `result` is what `stroke` makes of this text. `None` if it has no such labels.
    pub(super) fn is_drawn_in_words(&self, stroke: &Stroke, result: &Source) -> Option<bool> {
        if !self.format.invents_names() || !self.has_helpers() {
            return None;
        }
        let drawn = result.with_words_as_symbols();
        let is_drawn = |it: Machine| it.states.len() == drawn.states.len() && it.is_kept_by(&drawn, true);
        Some(stroke.apply(&self.with_words_as_symbols()).is_some_and(is_drawn))
    }

    fn with_words_as_symbols(&self) -> Machine {
        let machine = &self.machine;
        let automaton = &machine.automaton;
        let states: Names = self.shown_states().map(|state| machine.state(state)).collect();
        let mut symbols = machine.symbols.clone();
        let mut builder = NfaBuilder::new();
        for state in self.shown_states() {
            if automaton.starts().contains(&state) {
                builder.add_start(state);
            }
            if automaton.is_accepting(state) {
                builder.add_accepting(state);
            }
            for edge in automaton.edges(state) {
                let mut word = machine.symbol(edge.symbol).to_owned();
                let mut target = edge.target;
                while let Some(next) = automaton.edges(target).first().filter(|_| !self.is_shown(target)) {
                    word.push_str(machine.symbol(next.symbol));
                    target = next.target;
                }
                let symbol =
                    if target == edge.target { edge.symbol } else { SymbolId(symbols.intern(&word)) };
                if self.is_shown(target) {
                    builder.add_edge(state, symbol, target);
                }
            }
        }
        Machine::acceptor(Automaton::Nfa(builder.build(states.len(), symbols.len())), states, symbols)
    }
}
