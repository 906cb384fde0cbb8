//! The program that wrote a graph, where its boilerplate shows that. Each has habits that are trusted only there.

use super::graph::{Graph, distinct_labels};
use super::label::{LONGEST_LABEL_JUDGED, drawn};
use super::lex::value;

/// Every graph that the first release wrote starts so.
const FIRST_RELEASE_HEAD: &str = "digraph automaton {\n    rankdir=LR;\n    node [shape=circle];\n";
const FIRST_RELEASE_MARKER: &str = "    __start0 [label=\"\", shape=none, width=0, height=0];";
const FOMA_NODE: &str = "circle,style=filled]";
const HFST_NODE: &str = "node [shape=circle,style=filled,fillcolor=yellow]";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tool {
    #[default]
    Unknown,
    FirstRelease,
    Aalpy,
    Foma,
    Fstdraw,
    Hfst,
    Ragel,
}

impl Tool {
    pub fn of(text: &str, graph: &Graph) -> Self {
        let name = graph.name.map(|name| value(&text[name])).unwrap_or_default();
        if is_from_the_first_release(text) {
            Self::FirstRelease
        } else if name == "A" && text.contains(FOMA_NODE) && has_padded_labels(text, graph) {
            Self::Foma
        } else if text.contains(HFST_NODE) && has_padded_labels(text, graph) {
            Self::Hfst
        } else if name == "FST" && graph.ids.find("0").is_some() {
            Self::Fstdraw
        } else if has_arrow(text, graph, "ENTRY", "IN") {
            Self::Ragel
        } else if has_arrow(text, graph, "__start0", "") && graph.nodes.iter().all(|it| it.caption.is_some())
        {
            Self::Aalpy
        } else {
            Self::Unknown
        }
    }

    /// Whether it wrote this [`drawn`] label as one of its lists. Someone may have added others by hand.
    pub fn has_listed(self, label: &str) -> bool {
        matches!(self, Self::Foma | Self::Hfst) && is_padded(label)
    }

    /// The id of the start, if the tool draws no mark for it.
    pub fn start(self) -> Option<&'static str> {
        match self {
            Self::Foma => Some("0"),
            Self::Hfst => Some("q0"),
            _ => None,
        }
    }
}

fn is_from_the_first_release(text: &str) -> bool {
    let mut lines =
        crate::text::lines(text).map(|line| &text[line]).skip_while(|line| line.starts_with("//"));
    FIRST_RELEASE_HEAD.lines().all(|expected| lines.next() == Some(expected))
        && lines.any(|line| line == FIRST_RELEASE_MARKER)
}

fn is_padded(label: &str) -> bool {
    label.len() > 1 && label.ends_with([' ', '\n'])
}

fn has_padded_labels(text: &str, graph: &Graph) -> bool {
    let labels = distinct_labels(graph.edges.iter());
    let padded = labels.iter().filter(|(label, _)| is_padded(&drawn(&text[*label])));
    padded.count() * 2 > labels.len()
}

fn has_arrow(text: &str, graph: &Graph, tail: &str, label: &str) -> bool {
    let Some(tail) = graph.ids.find(tail) else { return false };
    let arrow = graph.edges.iter().find(|edge| graph.node_at(edge.source) == tail as usize);
    let found = arrow.and_then(|edge| edge.look.label).filter(|it| it.range().len() <= LONGEST_LABEL_JUDGED);
    found.is_some_and(|found| drawn(&text[found]) == label)
}
