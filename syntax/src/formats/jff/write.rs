//! Writing as JFLAP 7 does, with the states laid out by their distance from the start.

use quick_xml::escape::escape;

use super::label::{is_suspicious, spelled_out};
use crate::model::Machine;
use crate::model::suspicion::Origin;
use crate::reading::Written;
use crate::reading::grid::grid;
use crate::reading::printout::{Printout, Spelling};
use crate::text::Refusal;
use crate::text::display::is_unprintable;

const END: &str = "\t</automaton>\n</structure>\n";
const MARGIN: f64 = 80.0;
const COLUMN_WIDTH: f64 = 150.0;
const ROW_HEIGHT: f64 = 120.0;

pub(super) const SPELLING: Spelling = Spelling {
    title: "JFLAP",
    state: |name| (!name.trim().is_empty() && is_xml(name)).then(|| escape(name).into()),
    // JFLAP would read a longer symbol a character at a time, and a lone `[` as the start of a range.
    symbol: |name| match name {
        "[" => Some("[[-[]".into()),
        _ => (name.chars().count() == 1 && is_xml(name)).then(|| escape(name).into()),
    },
    epsilon: Some(""),
    has_one_start: true,
    has_alphabet: false,
    edges: transition,
};

fn is_xml(text: &str) -> bool {
    !text.contains(|it| is_unprintable(it) || matches!(it, '\u{fffe}' | '\u{ffff}'))
}

pub(super) fn transition(text: &mut String, from: &str, labels: &[&str], to: &str) {
    for &label in labels {
        text.extend(["<transition>\n\t<from>", from, "</from>\n\t<to>", to, "</to>\n\t"]);
        text.extend(if label.is_empty() { ["<read/>", "", ""] } else { ["<read>", label, "</read>"] });
        text.push_str("\n</transition>\n");
    }
}

/// The text of a state before its name, and behind it.
pub(super) fn state_around_name(id: &str, (x, y): (f64, f64), marks: &str) -> (String, String) {
    (
        format!("<state id=\"{id}\" name=\""),
        format!("\">\n\t<x>{x:.1}</x>\n\t<y>{y:.1}</y>\n{marks}</state>\n"),
    )
}

pub(super) fn write(machine: &Machine) -> Result<Written, Refusal> {
    let mut printout = Printout::new(machine, &SPELLING)?;
    let slips = machine.automaton.symbols().filter(|&symbol| is_suspicious(machine.symbol(symbol)));
    for symbol in printout.suspects(Origin::Typed).into_iter().chain(slips) {
        printout.symbols[symbol.index()] = spelled_out(machine.symbol(symbol));
    }
    let mut body = String::new();
    let automaton = &printout.machine.automaton;
    for (state, (column, row)) in automaton.states().zip(grid(automaton)) {
        // Every other column is lower, so that an edge that skips one does not run through its state.
        let x = column as f64 * COLUMN_WIDTH;
        let y = (row as f64 + (column % 2) as f64 / 2.0) * ROW_HEIGHT;
        let initial = if state == printout.start() { "\t<initial/>\n" } else { "" };
        let marks = [initial, if automaton.is_accepting(state) { "\t<final/>\n" } else { "" }].concat();
        let (before, behind) = state_around_name(&state.0.to_string(), (MARGIN + x, MARGIN + y), &marks);
        body.extend([&before, printout.state(state), &behind]);
    }
    for (source, symbol, target) in automaton.all_edges() {
        transition(&mut body, &source.0.to_string(), &[printout.symbol(symbol)], &target.0.to_string());
    }
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    text.push_str("<structure>\n\t<type>fa</type>\n\t<automaton>\n");
    text.extend(body.split_inclusive('\n').flat_map(|line| ["\t\t", line]).chain([END]));
    printout.finish(text)
}

/// A text of [`write`] with a note of these printable lines below the states.
pub(super) fn with_notes(text: &str, lines: &[String]) -> String {
    let heights =
        text.lines().filter_map(|line| line.trim().strip_prefix("<y>")?.strip_suffix("</y>")?.parse().ok());
    let y = heights.fold(0.0, f64::max) + ROW_HEIGHT;
    let note = lines.join("\n");
    let start = text.strip_suffix(END).unwrap_or(text);
    let note = escape(note.as_str());
    format!(
        "{start}\t\t<note>\n\t\t\t<text>{note}</text>\n\t\t\t<x>{MARGIN:.1}</x>\n\t\t\t<y>{y:.1}</y>\n\t\t</note>\n{END}"
    )
}
