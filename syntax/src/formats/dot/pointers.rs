//! Which arrows from nodes that are no states mark the start, and which only tie a note to a state.

use super::graph::{Direction, Edge, Graph, Shape};
use super::label::{LONGEST_LABEL_JUDGED, drawn};

/// How words for the start begin, in the languages that courses are held in.
const START_STEMS: [&str; 14] = [
    "start", "init", "inic", "iníc", "iniz", "begin", "entr", "enter", "anfang", "début", "debut", "départ",
    "нач", "开始",
];

/// As in "start state". A longer text is a note, such as "word starts with a".
const MOST_WORDS: usize = 2;

/// Whether `text` says "start" or the like, or draws an arrow.
pub(super) fn says_start(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    let words: Vec<&str> =
        text.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_start = |word: &&str| START_STEMS.iter().any(|stem| word.starts_with(stem));
    ["in", "ini", "->", "=>", ">", "→"].contains(&text.as_str())
        || (words.len() <= MOST_WORDS && words.iter().any(is_start))
}

/// Whether a node shows words, and other ones than "start".
pub(super) fn shows_words(text: &str, graph: &Graph, node: usize) -> bool {
    let look = graph.nodes[node].look;
    if look.shape == Some(Shape::Point) || look.is_invisible == Some(true) {
        return false;
    }
    let is_telling = |words: &str| !words.trim().is_empty() && !says_start(words);
    match look.label.filter(|&label| &text[label] != "\"\\N\"") {
        Some(label) => label.range().len() > LONGEST_LABEL_JUDGED || is_telling(&drawn(&text[label])),
        None => is_telling(graph.ids.get(node as u32)),
    }
}

pub(super) fn is_headless(edge: &Edge) -> bool {
    edge.look.has_no_head == Some(true) || edge.look.direction() == Direction::None
}

/// Whether an edge is drawn as the line from a note mostly is.
pub(super) fn is_faint(edge: &Edge) -> bool {
    is_headless(edge) || edge.look.is_dashed == Some(true)
}
