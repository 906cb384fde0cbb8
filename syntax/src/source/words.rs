//! Reading a stroke back in a JFLAP file with labels of several symbols. A drawing shows each such label as one symbol,
//! and none of the helper states that spell it out.

use nerode_automata::{NfaBuilder, SymbolId};

use super::Source;
use crate::model::{Automaton, Machine, Names};

impl Source {
    pub fn with_words_as_symbols(&self) -> Machine {
        let machine = &self.machine;
        let automaton = &machine.automaton;
        let states: Names = self.shown_states().map(|state| machine.state(state)).collect();
        let mut symbols = machine.symbols.clone();
        let mut builder = NfaBuilder::new();
        for &start in automaton.starts().iter().filter(|&&start| self.is_shown(start)) {
            builder.add_start(start);
        }
        for state in self.shown_states() {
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
