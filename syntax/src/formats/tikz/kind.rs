//! Whether a picture is a finite automaton. It is one only if it marks a start or an accepting state. Pushdown
//! machines and sketches are passed over, since a document may hold those beside its finite automata.

use super::meaning::{Line, Meaning, has_state_style, is_accepting, is_marked};
use super::picture::{Picture, Place};
use super::styles::has_key;

pub(super) fn has_marks(picture: &Picture, meaning: &Meaning) -> bool {
    let has_start_arrow = !meaning.drawn_starts(picture).is_empty();
    let mut states = meaning.states().map(|node| &picture.nodes[node]);
    states.any(|node| is_marked(node) || (is_accepting(node) && (has_start_arrow || has_state_style(node))))
        || has_unread_marks(picture)
}

/// A loop or a macro may draw all the marked states, and must not hide the automaton by that.
fn has_unread_marks(picture: &Picture) -> bool {
    let is_unread = |word: &str| picture.unread_words.contains(word);
    (is_unread("initial") || is_unread("accepting"))
        && (is_unread("state") || picture.nodes.iter().any(has_state_style))
}

/// What the picture shows, if that is no finite automaton.
pub(super) fn other_kind(picture: &Picture, meaning: &Meaning) -> Option<&'static str> {
    let nodes = &picture.nodes;
    let arrows: Vec<&Line> =
        meaning.lines.iter().filter(|line| !meaning.transitions(line).is_empty()).collect();
    let share = |is_such: &dyn Fn(&str) -> bool| {
        arrows.iter().filter(|line| line.labels.iter().any(|(_, label)| is_such(&label.text))).count()
    };
    let has_two_sides = |label: &str, marks: &[&str]| {
        marks
            .iter()
            .filter_map(|mark| label.split_once(mark))
            .any(|(left, right)| !left.is_empty() && !right.is_empty())
    };
    let moves_a_head =
        |label: &str| label.matches(',').count() >= 2 && label.trim_end_matches(')').ends_with(['L', 'R']);
    let is_dots = |node: usize| matches!(&*nodes[node].printed.text, "…" | "...");
    let mut ends = meaning.lines.iter().flat_map(|line| [line.from.place, line.last.to.place]);
    let unlabelled = arrows.iter().filter(|line| line.labels.is_empty()).count();
    if nodes.iter().any(|node| has_key(&node.options, |key| key == "state with output")) {
        Some("Moore machines are not supported: this picture has states with outputs.")
    } else if share(&|label| has_two_sides(label, &["→", "->", ";"]) || moves_a_head(label)) * 2
        > arrows.len()
    {
        Some("Pushdown automata and Turing machines are not supported: only finite automata are.")
    } else if share(&|label| has_two_sides(label, &["/"])) * 2 > arrows.len() {
        Some("Mealy and pushdown machines are not supported: most labels of this picture have an output.")
    } else if ends.any(|end| matches!(end, Place::Node(node) if is_dots(node))) {
        Some("This picture is a sketch: dots stand for some of its states.")
    } else if unlabelled > 1 && unlabelled * 2 > arrows.len() {
        Some("This picture is a sketch: most of its arrows have no label.")
    } else {
        None
    }
}
