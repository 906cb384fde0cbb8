//! Whether a text whose ending says nothing, such as `.txt`, was meant as an automaton.

use nerode_automata::graph;

use crate::model::Code;
use crate::reading::Reading;
use crate::text::scan::filled_lines;

/// The loose formats make an automaton of many a list, so it takes a word that leads from the start to an
/// accepting state, and few lines that were not understood.
pub(super) fn shows_an_automaton(text: &str, reading: &Reading) -> bool {
    let problems = &reading.built.problems;
    let automaton = &reading.built.machine.automaton;
    if reading.format.reader().is_some_and(|reader| reader.has_keywords) {
        return true;
    }
    if automaton.edge_count() < 2 || automaton.starts().is_empty() {
        return false;
    }
    let is_reachable = graph::reachable(automaton);
    let accepts_a_word = automaton.accepting_states().any(|state| is_reachable[state.index()]);
    // In a list of other things, a name seldom comes twice.
    let repeats_symbols = automaton.edge_count() > automaton.symbol_count() || automaton.symbol_count() <= 3;
    let slips = [Code::Syntax, Code::UndefinedState, Code::DuplicateState].map(|code| problems.count(code));
    let is_understood = slips.iter().sum::<usize>() * 3 <= filled_lines(text).count();
    accepts_a_word && repeats_symbols && is_understood
}
