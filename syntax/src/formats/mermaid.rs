//! A Mermaid flowchart, for Markdown. Mermaid's state diagrams have no double circle.

use crate::model::Machine;
use crate::reading::printout::{Printout, Spelling};
use crate::reading::{Comments, Dialect, Format, Written};
use crate::text::Refusal;
use crate::text::display::printable;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    comments: Comments::Marked("%% "),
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

fn write(machine: &Machine) -> Result<Written, Refusal> {
    let printout = Printout::new(machine, &SPELLING)?;
    let automaton = &machine.automaton;
    let mut text = String::from("flowchart LR\n");
    for state in automaton.states() {
        let (open, close) = if automaton.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        text += &format!("    s{}{open}\"{}\"{close}\n", state.0, printout.state(state));
    }
    for start in automaton.starts().iter().map(|start| start.0) {
        text +=
            &format!("    start{start}[\" \"] --> s{start}\n    style start{start} fill:none,stroke:none\n");
    }
    for source in automaton.states() {
        for (target, symbols) in printout.arrows(source) {
            text += &format!("    s{} -->|\"{}\"| s{}\n", source.0, symbols.join(", "), target.0);
        }
    }
    printout.finish(text)
}
