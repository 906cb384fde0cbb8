//! Writing as JFLAP 7 does, with the states where a sketch or a fresh layout puts them.

use nerode_automata::SymbolId;
use quick_xml::escape::escape;

use super::label::{Label, is_suspicious, spelled_out};
use super::xml::Document;
use super::{FORMAT, outputs};
use crate::drawing::{Point, Sketch, centres_for_straight_arrows};
use crate::model::suspicion::Origin;
use crate::model::{Machine, kind_keyword};
use crate::reading::printout::{Printout, Spelling};
use crate::reading::{Holds, Written, unreadable};
use crate::text::Refusal;
use crate::text::display::{is_unprintable, printable};

pub(super) const HEAD: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n";
pub(super) const END: &str = "\t</automaton>\n</structure>\n";
/// Reading takes several times a text's size in memory, so an acceptor's larger one is read back an element at a time.
const MOST_BYTES_READ_WHOLE: usize = 1 << 20;
const MARGIN: f64 = 80.0;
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

pub(super) fn is_xml(text: &str) -> bool {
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

/// Where each state is drawn.
pub(super) fn points(machine: &Machine, sketch: &Sketch) -> Vec<(f64, f64)> {
    centres_for_straight_arrows(machine, sketch).iter().map(|centre| (centre.x, centre.y)).collect()
}

/// JFLAP shows nothing to the left of its origin or above it, so a sketch that reaches there is moved.
pub(super) fn in_view(sketch: &Sketch) -> Sketch {
    let shift = |axis: fn(&Point) -> f64| {
        let least = sketch.positions.iter().flatten().map(axis).fold(f64::INFINITY, f64::min);
        if least <= 0.0 { MARGIN - least } else { 0.0 }
    };
    let shift = Point::new(shift(|point| point.x), shift(|point| point.y));
    let mut moved = sketch.clone();
    let corners = moved.notes.iter_mut().map(|note| &mut note.position);
    for point in moved.positions.iter_mut().flatten().chain(corners) {
        *point = *point + shift;
    }
    moved
}

/// The words of a note, as XML can hold them.
pub(super) fn printable_lines(text: &str) -> String {
    text.lines().map(printable).collect::<Vec<_>>().join("\n")
}

/// A printout in which each symbol that would raise a doubt is spelled out.
fn without_doubts(machine: &Machine) -> Result<Printout<'_>, Refusal> {
    let has_outputs = machine.outputs.is_some();
    let mut printout = Printout::new(machine, if has_outputs { &outputs::SPELLING } else { &SPELLING })?;
    let is_slip = |&symbol: &SymbolId| match machine.symbol(symbol) {
        name if has_outputs => outputs::may_be_several(name, &machine.symbols),
        name => is_suspicious(name),
    };
    let slips = machine.automaton.symbols().filter(is_slip);
    for symbol in printout.suspects(Origin::Typed).into_iter().chain(slips) {
        let name = machine.symbol(symbol);
        let spelled = if has_outputs { outputs::spelled_out(name) } else { Some(spelled_out(name)) };
        if let Some(spelled) = spelled {
            printout.symbols[symbol.index()] = spelled;
        }
    }
    Ok(printout)
}

pub(super) fn write(machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
    let sketch = &in_view(sketch);
    let printout = without_doubts(machine)?;
    let kind = machine.output_kind().map_or("fa", kind_keyword);
    let mut text = HEAD.replace("<type>fa<", &format!("<type>{kind}<"));
    let body_start = text.len();
    let automaton = &printout.machine.automaton;
    for (state, point) in automaton.states().zip(points(&printout.machine, sketch)) {
        let initial = if state == printout.start() { "\t<initial/>\n" } else { "" };
        let accepting = if automaton.is_accepting(state) { "\t<final/>\n" } else { "" };
        let output = outputs::element(&printout, "output", state, None)?.unwrap_or_default();
        let marks = [initial, accepting, &output].concat();
        let (before, behind) = state_around_name(&state.0.to_string(), point, &marks);
        push_indented(&mut text, &[&before, printout.state(state), &behind].concat());
    }
    let mut element = String::new();
    for (source, symbol, target) in automaton.all_edges() {
        element.clear();
        transition(&mut element, &source.0.to_string(), &[printout.symbol(symbol)], &target.0.to_string());
        let own = outputs::element(&printout, "transout", source, Some(symbol))?;
        if let Some(output) = own.or(outputs::element(&printout, "transout", target, None)?) {
            element.insert_str(element.len() - "</transition>\n".len(), &output);
        }
        push_indented(&mut text, &element);
    }
    let is_large = text.len() > MOST_BYTES_READ_WHOLE && machine.outputs.is_none();
    if is_large && !reads_back(&text[body_start..], &printout.machine) {
        return Err(unreadable(FORMAT));
    }
    for note in &sketch.notes {
        text += &note_element(&printable_lines(&note.text), note.position.x, note.position.y);
    }
    text.push_str(END);
    if is_large {
        Ok(Written { text, notes: printout.notes, holds: Holds::Checked })
    } else {
        printout.finish(text)
    }
}

fn push_indented(text: &mut String, element: &str) {
    text.extend(element.split_inclusive('\n').flat_map(|line| ["\t\t", line]));
}

/// Whether the elements of `body`, each parsed by itself, are the states and then the transitions of `machine`.
fn reads_back(body: &str, machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    let (states, transitions) = body.split_at(body.find("\t\t<transition>").unwrap_or(body.len()));
    let mut states = states.split_inclusive("</state>\n").map(Document::of);
    let mut transitions = transitions.split_inclusive("</transition>\n").map(Document::of);
    let are_states_kept = automaton.states().all(|state| {
        let Some(Some(document)) = states.next() else { return false };
        let element = &document.elements[0];
        element.id.as_ref().is_some_and(|(id, _)| id.parse() == Ok(state.0))
            && element.name.as_ref().is_some_and(|(name, _)| name == machine.state(state))
            && document.child(0, "initial").is_some() == automaton.starts().contains(&state)
            && document.child(0, "final").is_some() == automaton.is_accepting(state)
    });
    let are_edges_kept = automaton.all_edges().all(|(source, symbol, target)| {
        let Some(Some(document)) = transitions.next() else { return false };
        let text = |tag| document.child(0, tag).map_or("", |child| &child.text);
        let name = if symbol == SymbolId::EPSILON { "" } else { machine.symbol(symbol) };
        let is_same_symbol = match Label::of(text("read")) {
            Label::Word => text("read") == name,
            Label::Range(first, last) => first == last && name.parse() == Ok(first),
            Label::Broken => false,
        };
        is_same_symbol && text("from").parse() == Ok(source.0) && text("to").parse() == Ok(target.0)
    });
    are_states_kept && are_edges_kept && states.next().is_none() && transitions.next().is_none()
}

/// A text of [`write`] with a note of these printable lines below the states.
pub(super) fn with_notes(text: &str, lines: &[String]) -> String {
    let heights =
        text.lines().filter_map(|line| line.trim().strip_prefix("<y>")?.strip_suffix("</y>")?.parse().ok());
    let y = heights.fold(0.0, f64::max) + ROW_HEIGHT;
    let start = text.strip_suffix(END).unwrap_or(text);
    format!("{start}{}{END}", note_element(&lines.join("\n"), MARGIN, y))
}

fn note_element(text: &str, x: f64, y: f64) -> String {
    let text = escape(text);
    format!("\t\t<note>\n\t\t\t<text>{text}</text>\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n\t\t</note>\n")
}
