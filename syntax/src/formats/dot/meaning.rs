//! What a drawing means: which nodes only point at the start, and whether it is an automaton at all.

use super::graph::{Edge, Graph};
use super::label::{LONGEST_LABEL_JUDGED, drawn};
use crate::text::Span;

pub(super) struct Meaning<'a> {
    text: &'a str,
    graph: &'a Graph,
    /// For each node: whether it is no state, but the tail of a start arrow or a caption.
    pub is_marker: Vec<bool>,
}

impl<'a> Meaning<'a> {
    pub fn with_markers(text: &'a str, graph: &'a Graph, is_marker: Vec<bool>) -> Self {
        Self { text, graph, is_marker }
    }

    pub fn of(text: &'a str, graph: &'a Graph) -> Self {
        let mut meaning = Self::with_markers(text, graph, Vec::new());
        let count = graph.nodes.len();
        let mut is_entered = vec![false; count];
        let mut reads = vec![false; count];
        let mut points = vec![false; count];
        let mut reads_into_bare = vec![false; count];
        for edge in graph.edges.iter().filter(|edge| !meaning.is_scaffold(edge)) {
            let source = graph.node_at(edge.source);
            let target = graph.node_at(edge.target);
            is_entered[target] = true;
            points[source] = true;
            reads[source] |= meaning.has_label(edge);
            reads_into_bare[source] |= meaning.has_label(edge) && graph.nodes[target].look.is_bare();
        }
        let is_marker = |(node, id): (usize, &str)| {
            let look = graph.nodes[node].look;
            let is_blank = id.trim().is_empty() || look.label.is_some_and(|label| meaning.is_blank(label));
            let is_called_start =
                ["start", "init", "initial"].iter().any(|name| id.eq_ignore_ascii_case(name));
            let is_plain_arrow = points[node] && !reads[node] && !look.is_accepting();
            // Where the states have no outline either, that tells nothing.
            let is_bare = look.is_bare() && !reads_into_bare[node];
            !is_entered[node]
                && ((id.starts_with("__start") && !reads[node])
                    || is_bare
                    || (is_plain_arrow && (is_blank || is_called_start)))
        };
        meaning.is_marker = graph.ids.iter().enumerate().map(is_marker).collect();
        // Beside a plain start arrow, one with a label is a transition from a state that is drawn bare.
        if (0..count).any(|node| meaning.is_marker[node] && points[node] && !reads[node]) {
            for (is_marker, reads) in meaning.is_marker.iter_mut().zip(reads) {
                *is_marker &= !reads;
            }
        }
        meaning
    }

    fn is_blank(&self, label: Span) -> bool {
        label.range().len() <= LONGEST_LABEL_JUDGED && drawn(&self.text[label]).trim().is_empty()
    }

    pub fn has_label(&self, edge: &Edge) -> bool {
        edge.look.label.is_some_and(|label| !self.is_blank(label))
    }

    /// An invisible edge that only arranges the nodes.
    fn is_scaffold(&self, edge: &Edge) -> bool {
        edge.look.is_invisible == Some(true) && !self.has_label(edge)
    }

    /// The edges that leave a marker, or else those that leave a state.
    pub fn edges(&self, from_marker: bool) -> impl Iterator<Item = &'a Edge> + Clone {
        let leaves = move |edge: &&Edge| self.is_marker[self.graph.node_at(edge.source)] == from_marker;
        self.graph.edges.iter().filter(leaves).filter(|edge| !self.is_scaffold(edge))
    }

    pub fn states(&self) -> impl Iterator<Item = &'a super::graph::Node> + Clone {
        self.graph
            .nodes
            .iter()
            .zip(&self.is_marker)
            .filter(|(_, is_marker)| !**is_marker)
            .map(|(node, _)| node)
    }

    /// The fewer marks of an automaton a graph has, the more of its edges must have labels.
    pub fn is_automaton(&self) -> bool {
        let total = self.edges(false).count();
        let labelled = self.edges(false).filter(|it| self.has_label(it)).count();
        let is_conventional =
            |edge: &Edge| self.graph.ids.get(self.graph.node_at(edge.source) as u32).starts_with("__start");
        let has_marks =
            match (self.edges(true).next().is_some(), self.states().any(|node| node.look.is_accepting())) {
                _ if self.edges(true).any(is_conventional) => true,
                (true, true) => labelled > 0 || total == 0,
                (false, true) => labelled * 2 > total || (total == 0 && self.states().count() == 1),
                (true, false) => labelled == total && (total > 0 || self.states().count() == 1),
                (false, false) => false,
            };
        self.graph.is_directed && has_marks
    }
}
