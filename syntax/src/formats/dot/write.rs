//! Writing so that LearnLib and AALpy read it too: a `__start0` arrow, a statement a line, a label on every
//! node, a word for every id, and an edge for every symbol.

use nerode_automata::{StateId, SymbolId};

use super::FORMAT;
use super::check::reads_back;
use super::label::{escaped, is_old_epsilon, lightly_escaped};
use super::lex::is_plain_id;
use super::positions::{self, IN_POINTS};
use super::write_outputs::{edge_label, state_look};
use crate::drawing::Sketch;
use crate::model::suspicion::Origin;
use crate::model::{Machine, kind_keyword};
use crate::reading::printout::{Printout, Spelling};
use crate::reading::{Holds, Written, unreadable};
use crate::text::Refusal;
use crate::text::notation::{self, lone_character};

/// A node whose id starts so is called by its label.
pub(super) const LABELLED_STATE: &str = "__state";

/// An acceptor's longer text is checked without building its graph.
const MOST_BYTES_READ_WHOLE: usize = 1 << 20;

/// States are spelled as labels.
pub(super) const SPELLING: Spelling = Spelling {
    title: "DOT",
    state: |name| escaped(name).filter(|_| !name.trim().is_empty()),
    symbol: |name| lightly_escaped(name).filter(|_| !is_old_epsilon(name)),
    epsilon: Some("ε"),
    has_one_start: false,
    has_alphabet: false,
    edges: |_, _, _, _| {},
};

pub(super) fn write(machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
    let printout = Printout::new(machine, &SPELLING)?;
    let automaton = &machine.automaton;
    let id = |state: StateId| match printout.state(state) {
        name if is_plain_id(name) && !name.starts_with("__") => name.to_owned(),
        _ => format!("{LABELLED_STATE}{}", state.0),
    };
    let ids: Vec<String> = automaton.states().map(id).collect();
    let mut text = String::from("digraph automaton {\n    rankdir=LR;\n");
    if let Some(declaration) = declaration(&symbols_to_declare(&printout)) {
        text.extend(["    ", &declaration, "\n"]);
    }
    if let Some(kind) = machine.output_kind() {
        text.extend(["    kind=", kind_keyword(kind), ";\n"]);
    } else if automaton.accepting_states().next().is_none() {
        text.push_str("    accepting=none;\n");
    }
    if sketch.positions.iter().any(Option::is_some) {
        text.extend(["    ", IN_POINTS, ";\n"]);
    }
    let head = text.len();
    for state in automaton.states() {
        let (label, shape) = state_look(&printout, state)?;
        let pos = sketch.position(state).map(|centre| format!(", pos={}", positions::spelled(centre, 1.0)));
        text.extend([
            "    ",
            &ids[state.index()],
            " [label=\"",
            &label,
            "\", shape=",
            shape,
            pos.as_deref().unwrap_or_default(),
            "];\n",
        ]);
    }
    for (index, start) in automaton.starts().iter().enumerate() {
        text += &format!("    __start{index} [label=\"\", shape=none, width=0, height=0];\n");
        text += &format!("    __start{index} -> {};\n", ids[start.index()]);
    }
    for (source, symbol, target) in automaton.all_edges() {
        let label = edge_label(&printout, source, symbol)?;
        let source = &ids[source.index()];
        let target = &ids[target.index()];
        text.extend(["    ", source, " -> ", target, " [label=\"", &label, "\"];\n"]);
    }
    text.push_str("}\n");
    if text.len() <= MOST_BYTES_READ_WHOLE || machine.outputs.is_some() {
        return printout.finish(text);
    }
    if !reads_back(&text, head, &printout.machine) {
        return Err(unreadable(FORMAT));
    }
    Ok(Written { text, notes: printout.notes, holds: Holds::Checked })
}

pub(super) fn is_plain_symbol(name: &str) -> bool {
    match lone_character(name) {
        Some(character) => character != ',' && !character.is_whitespace() && !notation::is_epsilon(name),
        None => name.chars().all(|character| character.is_alphanumeric() || character == '_'),
    }
}

/// Those that could be taken for a list, a range or the like, and those that would raise a doubt.
fn symbols_to_declare<'a>(printout: &'a Printout) -> Vec<&'a str> {
    let suspects = printout.suspects(Origin::Typed);
    // A Mealy machine's lone `-` would be taken for any bit.
    let is_plain = |name| is_plain_symbol(name) && (name != "-" || printout.machine.outputs.is_none());
    let needs_it = |symbol: &SymbolId| {
        let name = printout.machine.symbol(*symbol);
        printout.is_used(*symbol) && (!is_plain(name) || suspects.binary_search(symbol).is_ok())
    };
    printout
        .machine
        .automaton
        .symbols()
        .filter(needs_it)
        .map(|symbol| printout.machine.symbol(symbol))
        .collect()
}

/// The statement that makes each of `names` one symbol, whatever it looks like. Graphviz ignores it.
pub(super) fn declaration(names: &[&str]) -> Option<String> {
    let names: Vec<String> = names.iter().map(|name| escaped(name)).collect::<Option<_>>()?;
    // AALpy takes every line with this word for a node.
    let list = names.join(", ").replace("label", "&#108;abel");
    (!names.is_empty()).then(|| format!("symbols=\"{list}\";"))
}
