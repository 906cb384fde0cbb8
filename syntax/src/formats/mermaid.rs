//! A Mermaid flowchart, for Markdown. Mermaid's state diagrams have no double circle.

use foldhash::HashMap;
use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling};
use crate::reading::{Comments, Dialect, Format, Written};
use crate::text::Refusal;
use crate::text::display::printable;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    comments: Comments::Marked("%% "),
    holds_outputs: true,
    ..Dialect::new("mermaid", &["mmd", "mermaid"], |machine, _| write(machine))
});

const SPELLING: Spelling = Spelling {
    title: "Mermaid",
    state: escaped,
    symbol: |name| escaped(name).filter(|_| name != "ε"),
    epsilon: Some("ε"),
    has_one_start: false,
    has_alphabet: false,
    edges: |_, _, _, _| {},
};

/// Labels are Markdown and HTML, so all but letters and digits is written as an entity.
fn escaped(name: &str) -> Option<String> {
    let spelled = |it: char| if it.is_alphanumeric() { it.into() } else { format!("#{};", u32::from(it)) };
    (!name.is_empty()).then(|| printable(name).chars().map(spelled).collect())
}

fn spelled_output(name: &str) -> Option<String> {
    Some(escaped(name).unwrap_or_default())
}

fn with_output(name: &str, output: Option<String>) -> String {
    output.map_or_else(|| name.into(), |output| format!("{name} / {output}").trim_end().into())
}

/// A Mealy machine's arrow has a line for each input.
fn labelled_arrows(printout: &Printout, source: StateId) -> Result<Vec<(StateId, String)>, Refusal> {
    let arrows = printout.arrows(source).into_iter();
    if printout.machine.output_kind() != Some(OutputKind::Mealy) {
        return Ok(arrows.map(|(target, symbols)| (target, symbols.join(", "))).collect());
    }
    let mut lines: HashMap<StateId, Vec<String>> = HashMap::default();
    for edge in printout.machine.automaton.edges(source) {
        let output = printout.output(source, Some(edge.symbol), spelled_output)?;
        lines.entry(edge.target).or_default().push(with_output(printout.symbol(edge.symbol), output));
    }
    Ok(arrows.map(|(target, _)| (target, lines[&target].join("<br>"))).collect())
}

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let printout = Printout::new(machine, &SPELLING)?;
    let automaton = &machine.automaton;
    let mut text = String::from("flowchart LR\n");
    for state in automaton.states() {
        let (open, close) = if automaton.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        let label = with_output(printout.state(state), printout.output(state, None, spelled_output)?);
        text += &format!("    s{}{open}\"{label}\"{close}\n", state.0);
    }
    for start in automaton.starts().iter().map(|start| start.0) {
        text +=
            &format!("    start{start}[\" \"] --> s{start}\n    style start{start} fill:none,stroke:none\n");
    }
    for source in automaton.states() {
        for (target, label) in labelled_arrows(&printout, source)? {
            text += &format!("    s{} -->|\"{label}\"| s{}\n", source.0, target.0);
        }
    }
    printout.finish(text)
}
