//! Writing as JFLAP 8 does.

use quick_xml::escape::escape;

use crate::drawing::Sketch;
use crate::formats::jff::write::{self as seven, in_view, is_xml, points, printable_lines};
use crate::model::Machine;
use crate::reading::Written;
use crate::reading::printout::{Printout, Spelling};
use crate::text::Refusal;
use crate::text::notation::{is_epsilon, is_name_of_epsilon, lone_character};

pub(super) type Point = (f64, f64);

const LOOP_HEIGHT: f64 = 70.0;
/// The edges to and fro between two states lie so far from the straight line.
const BULGE: f64 = 15.0;
const END_OF_NOTES: &str = "\t</note_map>\n</structure>\n";
const NO_NOTES: &str = "\t<note_map/>\n</structure>\n";

pub(super) const SPELLING: Spelling = Spelling {
    title: "JFLAP 8",
    symbol: |name| {
        let is_letter = lone_character(name).is_some_and(|it| !it.is_whitespace());
        (is_letter && is_xml(name) && !is_epsilon(name) && !is_name_of_epsilon(name))
            .then(|| escape(name).into())
    },
    has_alphabet: true,
    ..seven::SPELLING
};

fn indented(text: &str, depth: usize) -> String {
    let indent = "\t".repeat(depth);
    text.split_inclusive('\n').flat_map(|line| [&indent, line]).collect()
}

fn element(tag: &str, attributes: &str, content: &str) -> String {
    format!("<{tag}{attributes}>\n{}</{tag}>\n", indented(content, 1))
}

pub(super) fn structure(kind: &str, content: &str) -> String {
    element("structure", &format!(" type=\"{kind}\""), content)
}

pub(super) fn state(tag: &str, name: &str, id: &str) -> String {
    element(tag, "", &format!("<name>{name}</name>\n<id>{id}</id>\n"))
}

/// Each end is a name and an id.
pub(super) fn transition(from: (&str, &str), label: &str, to: (&str, &str)) -> String {
    let content =
        [format!("<input>{label}</input>\n"), state("from", from.0, from.1), state("to", to.0, to.1)];
    element("fsa_trans", "", &content.concat())
}

fn point((x, y): Point) -> String {
    element("point", "", &format!("<x>{x:.1}</x>\n<y>{y:.1}</y>\n"))
}

pub(super) fn state_point(id: &str, at: Point) -> String {
    element("state_point", "", &format!("<state>{id}</state>\n{}", point(at)))
}

pub(super) fn control_point((from, start): (&str, Point), (to, end): (&str, Point)) -> String {
    let across = end.0 - start.0;
    let down = end.1 - start.1;
    let length = across.hypot(down);
    let at = if length == 0.0 {
        (start.0, start.1 - LOOP_HEIGHT)
    } else {
        (start.0 + across / 2.0 + BULGE * down / length, start.1 + down / 2.0 - BULGE * across / length)
    };
    element("control_point", "", &format!("<from>{from}</from>\n<to>{to}</to>\n{}", point(at)))
}

pub(super) fn write(machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
    let sketch = &in_view(sketch);
    let printout = Printout::new(machine, &SPELLING)?;
    let automaton = &printout.machine.automaton;
    let ids: Vec<String> = automaton.states().map(|state| state.0.to_string()).collect();
    let points = points(&printout.machine, sketch);
    let end = |it| (printout.state(it), ids[it.index()].as_str());
    let member = |it| state("state", printout.state(it), &ids[it.index()]);
    let symbols: String = printout.symbols.iter().map(|name| format!("<symbol>{name}</symbol>\n")).collect();
    let edges = automaton
        .all_edges()
        .map(|(from, symbol, to)| transition(end(from), printout.symbol(symbol), end(to)));
    let sets = [
        structure("input_alph", &symbols),
        structure("state_set", &automaton.states().map(member).collect::<String>()),
        structure("start_state", &member(printout.start())),
        structure("final_states", &automaton.accepting_states().map(member).collect::<String>()),
        structure("transition_set", &edges.collect::<String>()),
    ];
    let mut places = String::new();
    let mut bends = String::new();
    for source in automaton.states() {
        let from = (ids[source.index()].as_str(), points[source.index()]);
        places += &state_point(from.0, from.1);
        for (target, _) in printout.arrows(source) {
            bends += &control_point(from, (&ids[target.index()], points[target.index()]));
        }
    }
    let graph = [
        element("structure", " mode=\"Default mode\" type=\"fsa\"", &sets.concat()),
        element("state_point_map", "", &places),
        element("control_point_map", "", &bends),
    ];
    let mut text = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure type=\"editor_panel\">\n{}\t<state_label_map/>\n{NO_NOTES}",
        indented(&structure("transition_graph", &graph.concat()), 1)
    );
    for note in &sketch.notes {
        push_note(&mut text, &printable_lines(&note.text), (note.position.x, note.position.y));
    }
    printout.finish(text)
}

/// A text of [`write`] with a note of these printable lines in its corner.
pub(super) fn with_notes(text: &str, lines: &[String]) -> String {
    let mut text = text.to_owned();
    push_note(&mut text, &lines.join("\n"), (10.0, 10.0));
    text
}

fn push_note(text: &mut String, words: &str, at: Point) {
    if let Some(start) = text.strip_suffix(END_OF_NOTES) {
        text.truncate(start.len());
    } else {
        text.truncate(text.trim_end_matches(NO_NOTES).len());
        text.push_str("\t<note_map>\n");
    }
    let place = indented(&point(at), 3);
    *text +=
        &format!("\t\t<note>\n\t\t\t<value>{}</value>\n{place}\t\t</note>\n{END_OF_NOTES}", escape(words));
}
