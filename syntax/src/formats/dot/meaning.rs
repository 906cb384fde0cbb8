//! What a drawing means: which nodes only point at the start, and whether it is an automaton at all.

use super::decoration;
use super::graph::{Edge, Graph, Node};
use super::label::{LONGEST_LABEL_JUDGED, drawn};
use super::pointers::{is_faint, is_headless, shows_words};
use super::tool::Tool;
use crate::text::Span;

/// What a node is there for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    State,
    /// It is the tail of start arrows, if it has any.
    Pointer,
    /// A title, a note, or part of a legend. Its edges mean nothing.
    Decoration,
}

impl Purpose {
    pub fn is_pointer(self) -> bool {
        self == Self::Pointer
    }
}

pub(super) struct Meaning<'a> {
    text: &'a str,
    graph: &'a Graph,
    pub tool: Tool,
    /// For each node.
    pub purposes: Vec<Purpose>,
}

impl<'a> Meaning<'a> {
    pub fn new(text: &'a str, graph: &'a Graph, tool: Tool, purposes: Vec<Purpose>) -> Self {
        Self { text, graph, tool, purposes }
    }

    pub fn of(text: &'a str, graph: &'a Graph) -> Self {
        let mut meaning = Self::new(text, graph, Tool::of(text, graph), Vec::new());
        let visible = graph.edges.iter().filter(|edge| !meaning.is_scaffold(edge));
        let is_decoration = decoration::find(text, graph, visible.map(|edge| graph.ends_of(edge)));
        let is_marker = meaning.markers(&is_decoration);
        let purpose = |node: usize| match is_marker[node] {
            _ if is_decoration[node] => Purpose::Decoration,
            true => Purpose::Pointer,
            false => Purpose::State,
        };
        meaning.purposes = (0..graph.nodes.len()).map(purpose).collect();
        meaning.set_notes_apart();
        meaning
    }

    /// Beside a sure start arrow, a text that only faint lines leave is a note.
    fn set_notes_apart(&mut self) {
        let graph = self.graph;
        let is_wordy = |node: usize| self.purposes[node].is_pointer() && shows_words(self.text, graph, node);
        let has_words: Vec<bool> = (0..graph.nodes.len()).map(is_wordy).collect();
        let is_sure = |edge: &&Edge| !has_words[graph.node_at(edge.source)] && !is_headless(edge);
        let Some(sure) = self.edges(true).find(is_sure) else { return };
        let mut is_note = has_words;
        for edge in self.edges(true) {
            is_note[graph.node_at(edge.source)] &= is_headless(edge) || (is_faint(edge) && !is_faint(sure));
        }
        for (purpose, is_note) in self.purposes.iter_mut().zip(is_note) {
            if is_note {
                *purpose = Purpose::Decoration;
            }
        }
    }

    /// For each node: whether it is no state, but the tail of a start arrow or a caption.
    fn markers(&self, is_decoration: &[bool]) -> Vec<bool> {
        let graph = self.graph;
        let count = graph.nodes.len();
        let mut is_entered = vec![false; count];
        let mut reads = vec![false; count];
        let mut points = vec![false; count];
        let mut reads_into_bare = vec![false; count];
        for edge in graph.edges.iter().filter(|edge| !self.is_scaffold(edge)) {
            let source = graph.node_at(edge.source);
            let target = graph.node_at(edge.target);
            is_entered[target] = true;
            points[source] = true;
            reads[source] |= self.has_label(edge);
            reads_into_bare[source] |= self.has_label(edge) && graph.nodes[target].look.is_bare();
        }
        let is_marker = |(node, id): (usize, &str)| {
            let look = graph.nodes[node].look;
            let is_blank = id.trim().is_empty() || look.label.is_some_and(|label| self.is_blank(label));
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
        let mut is_marker: Vec<bool> = graph.ids.iter().enumerate().map(is_marker).collect();
        // Beside a plain start arrow, one with a label is a transition from a state that is drawn bare.
        if (0..count).any(|node| is_marker[node] && !is_decoration[node] && points[node] && !reads[node]) {
            for (is_marker, reads) in is_marker.iter_mut().zip(reads) {
                *is_marker &= !reads;
            }
        }
        is_marker
    }

    fn is_blank(&self, label: Span) -> bool {
        let spelled = &self.text[label];
        // This is asked for each edge, and most labels tell by their first letter.
        let starts_with_letter = spelled.trim_start_matches('"').starts_with(char::is_alphanumeric);
        !starts_with_letter && spelled.len() <= LONGEST_LABEL_JUDGED && drawn(spelled).trim().is_empty()
    }

    pub fn has_label(&self, edge: &Edge) -> bool {
        let is_a_space = |label: Span| &self.text[label] == "\"  \"" && self.tool.has_listed("  ");
        edge.look.label.is_some_and(|label| !self.is_blank(label) || is_a_space(label))
    }

    /// An invisible edge that only arranges the nodes.
    fn is_scaffold(&self, edge: &Edge) -> bool {
        edge.look.is_invisible == Some(true) && !self.has_label(edge)
    }

    /// The start arrows, or else the edges that leave a state.
    pub fn edges(&self, from_pointer: bool) -> impl Iterator<Item = &'a Edge> + Clone {
        let purpose = if from_pointer { Purpose::Pointer } else { Purpose::State };
        let leaves = move |edge: &&Edge| self.purposes[self.graph.node_at(edge.source)] == purpose;
        self.graph.edges.iter().filter(leaves).filter(|edge| !self.is_scaffold(edge))
    }

    pub fn is_state(&self, node: usize) -> bool {
        self.purposes[node] == Purpose::State
    }

    pub fn state_nodes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.graph.nodes.len()).filter(|&node| self.is_state(node))
    }

    pub fn states(&self) -> impl Iterator<Item = &'a Node> + Clone {
        self.state_nodes().map(|node| &self.graph.nodes[node])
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
        let says_so = self.graph.says_none_starts || (self.graph.says_none_accepts && labelled == total);
        self.graph.is_directed && (has_marks || says_so)
    }
}
