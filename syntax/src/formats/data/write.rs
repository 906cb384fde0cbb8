//! Writing the arguments of automata-lib's `DFA` and `NFA`.

use nerode_automata::{Edge, StateId};

use super::scalars::string;
use super::tree::Syntax;
use crate::model::Machine;
use crate::reading::Written;
use crate::reading::printout::{Printout, Spelling, line_per_symbol};
use crate::text::Refusal;
use crate::text::notation::is_epsilon;

const JSON: Spelling = Spelling {
    title: "automata-lib's JSON",
    state: |name| (!name.is_empty()).then(|| string(name, Syntax::Json)),
    symbol: |name| (!name.is_empty() && !is_epsilon(name)).then(|| string(name, Syntax::Json)),
    epsilon: Some("\"\""),
    has_one_start: true,
    has_alphabet: true,
    edges: line_per_symbol,
};

const YAML: Spelling = Spelling {
    title: "automata-lib's YAML",
    state: |name| (!name.is_empty()).then(|| string(name, Syntax::Yaml)),
    symbol: |name| (!name.is_empty() && !is_epsilon(name)).then(|| string(name, Syntax::Yaml)),
    ..JSON
};

pub(super) fn write(machine: &Machine, syntax: Syntax) -> Result<Written, Refusal> {
    let is_json = syntax == Syntax::Json;
    let printout = Printout::new(machine, if is_json { &JSON } else { &YAML })?;
    let automaton = &printout.machine.automaton;
    let is_dfa = automaton.as_dfa().is_some();
    let cell = |edges: &[Edge]| {
        let targets = edges.iter().map(|edge| printout.state(edge.target)).collect::<Vec<_>>().join(", ");
        let symbol = printout.symbol(edges[0].symbol);
        if is_dfa { format!("{symbol}: {targets}") } else { format!("{symbol}: [{targets}]") }
    };
    let row = |state: StateId| {
        let cells = automaton.edges(state).chunk_by(|edge, next| edge.symbol == next.symbol).map(cell);
        format!("{}: {{{}}}", printout.state(state), cells.collect::<Vec<_>>().join(", "))
    };
    let rows: Vec<String> = automaton.states().map(row).collect();
    let table = if is_json {
        format!(" {{\n    {}\n  }}", rows.join(",\n    "))
    } else {
        format!("\n  {}", rows.join("\n  "))
    };
    let mut parts = vec![
        ("states", format!(" [{}]", printout.states.join(", "))),
        ("input_symbols", format!(" [{}]", printout.symbols.join(", "))),
        ("transitions", table),
        ("initial_state", format!(" {}", printout.state(printout.start()))),
        ("final_states", format!(" [{}]", printout.accepting().join(", "))),
    ];
    if is_dfa && is_partial(&printout.machine) {
        parts.push(("allow_partial", " true".into()));
    }
    let parts: Vec<String> =
        parts.iter().map(|(key, value)| format!("{}:{value}", string(key, syntax))).collect();
    let text = if is_json { format!("{{\n  {}\n}}\n", parts.join(",\n  ")) } else { parts.join("\n") + "\n" };
    printout.finish(text)
}

/// Whether a DFA lacks a transition.
pub(super) fn is_partial(machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    automaton.edge_count() < automaton.state_count().saturating_mul(automaton.symbol_count())
}
