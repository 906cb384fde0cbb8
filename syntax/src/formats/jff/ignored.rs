//! The parts of a state or a transition that its kind of machine has no place for.

use foldhash::HashMap;
use nerode_automata::behaviour::OutputKind;

use super::xml::{Document, Element};
use crate::model::{Code, Problem, Problems};
use crate::text::display::code;
use crate::text::{Span, TextEdit};

const IN_A_STATE: [&str; 5] = ["x", "y", "name", "label", "initial"];
const IN_A_TRANSITION: [&str; 5] = ["from", "to", "read", "controlx", "controly"];
/// JFLAP's other machines have these, and an empty one says nothing.
const OF_OTHER_MACHINES: [&str; 5] = ["output", "transout", "pop", "push", "write"];

/// Raises one doubt for each tag that is ignored.
pub(super) fn doubt(document: &Document, kind: Option<OutputKind>, problems: &mut Problems) {
    let of_the_kind: &[(&str, &str)] = match kind {
        None => &[("state", "final")],
        Some(OutputKind::Mealy) => &[("transition", "transout")],
        Some(OutputKind::Moore) => &[("state", "output"), ("transition", "transout")],
    };
    let mut by_tag: HashMap<&str, Vec<Span>> = HashMap::default();
    for (index, element) in document.elements.iter().enumerate() {
        let known: &[&str] = match element.tag {
            "state" => &IN_A_STATE,
            "transition" => &IN_A_TRANSITION,
            _ => continue,
        };
        let says_nothing =
            |child: &Element| child.text.trim().is_empty() && OF_OTHER_MACHINES.contains(&child.tag);
        let mut label: Option<&Element> = None;
        for child in document.children(index) {
            let ignored = match child.tag {
                "read" if element.tag == "transition" => label.replace(child),
                tag if known.contains(&tag) || says_nothing(child) => None,
                tag if of_the_kind.contains(&(element.tag, tag)) => None,
                _ => Some(child),
            };
            if let Some(ignored) = ignored {
                by_tag.entry(ignored.tag).or_default().push(ignored.whole);
            }
        }
    }
    let mut groups: Vec<(&str, Vec<Span>)> = by_tag.into_iter().collect();
    groups.sort_unstable_by_key(|(_, places)| places[0]);
    for (tag, places) in groups {
        problems.report(Code::AmbiguousText, |kind| {
            let shown = code(&format!("<{tag}>"));
            let message =
                format!("This {shown} is ignored, as JFLAP ignores it here, but it may bear on the meaning.");
            let removals = places.iter().copied().map(TextEdit::delete).collect();
            Problem::new(kind, places[0], message)
                .with_edits(format!("Remove each ignored {shown}"), removals)
        });
    }
}
