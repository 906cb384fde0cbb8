//! Writing what the course's simulator reads: a DFA is complete, and an NFA has one line for a state and a symbol.

use std::borrow::Cow;

use super::SPELLING;
use crate::model::Machine;
use crate::reading::Written;
use crate::reading::printout::Printout;
use crate::text::Refusal;
use crate::text::display::{count, number};

const MOST_TRANSITIONS_ADDED: usize = 16_000_000;

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    let automaton = &machine.automaton;
    let cells = automaton.state_count().saturating_mul(automaton.symbol_count());
    let missing = if automaton.is_deterministic() { cells - automaton.edge_count() } else { 0 };
    if missing > MOST_TRANSITIONS_ADDED {
        let most = number(MOST_TRANSITIONS_ADDED);
        return Err(Refusal(format!(
            "a DFA in the sets format is complete, which passes the limit of {most} added transitions"
        )));
    }
    let complete = if missing > 0 {
        Cow::Owned(machine.with_trap(&machine.states.unused("trap")))
    } else {
        Cow::Borrowed(machine)
    };
    complete.check_room_for_transitions()?;
    let mut printout = Printout::of(complete, &SPELLING, |_| false)?;
    if missing > 0 {
        let missing = count(missing, "missing transition");
        printout
            .notes
            .push(format!("a DFA in the sets format is complete, so a trap state is added for {missing}"));
    }
    let mut text = format!(
        "states = {{{}}}\ninput_alphabet = {{{}}}\nstart_state = {}\naccept_states = {{{}}}\ndelta =\n",
        printout.states.join(","),
        printout.symbols.join(","),
        printout.state(printout.start()),
        printout.accepting().join(","),
    );
    let automaton = &printout.machine.automaton;
    for source in automaton.states() {
        for edges in automaton.edges(source).chunk_by(|edge, next| edge.symbol == next.symbol) {
            let targets: Vec<&str> = edges.iter().map(|edge| printout.state(edge.target)).collect();
            let targets =
                if let [only] = targets[..] { only.into() } else { format!("{{{}}}", targets.join(",")) };
            text.push_str("    ");
            (SPELLING.edges)(
                &mut text,
                printout.state(source),
                &[printout.symbol(edges[0].symbol)],
                &targets,
            );
        }
    }
    printout.finish(text)
}
