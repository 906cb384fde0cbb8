//! Writing with the `__start0` arrow that LearnLib and AALpy read.

use super::label::{escaped, is_epsilon};
use super::lex::id;
use crate::display::is_unprintable;
use crate::formats::shared::{Page, Style};
use crate::{Machine, Refusal, Written};

pub(super) const STYLE: Style = Style {
    title: "DOT",
    state: |name| {
        let is_marker = name.trim().is_empty() || name.starts_with("__start");
        (!is_marker && !name.contains(is_unprintable)).then(|| id(name))
    },
    symbol: |name| escaped(name).filter(|_| !is_epsilon(name)),
    epsilon: Some("ε"),
    has_one_start: false,
    has_alphabet: false,
    edges: |text, source, symbols, target| {
        text.extend([source, " -> ", target, " [label=\"", &symbols.join(", "), "\"];\n"]);
    },
};

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    let (page, automaton) = (Page::new(machine, &STYLE)?, &machine.automaton);
    let mut text = String::from("digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n");
    for state in automaton.states() {
        let shape = automaton.is_accepting(state).then(|| "shape=doublecircle".to_owned());
        // Graphviz would draw the name `&lt;` as `<`.
        let label = Some(machine.state(state)).filter(|name| name.contains('&')).and_then(escaped);
        let attributes: Vec<String> =
            shape.into_iter().chain(label.map(|it| format!("label=\"{it}\""))).collect();
        let list =
            if attributes.is_empty() { String::new() } else { format!(" [{}]", attributes.join(", ")) };
        text.extend(["    ", page.state(state), &list, ";\n"]);
    }
    for (index, &start) in automaton.starts().iter().enumerate() {
        text += &format!("    __start{index} [label=\"\", shape=none, width=0, height=0];\n");
        text += &format!("    __start{index} -> {};\n", page.state(start));
    }
    text.extend([&page.edges("    "), "}\n"]);
    page.finish(text)
}
