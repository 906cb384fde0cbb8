//! A parsed graph: its nodes and edges, and the statements that made them.

use std::ops::Range;

use nerode_automata::behaviour::OutputKind;

use crate::model::Names;
use crate::text::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    DoubleCircle,
    Point,
    /// Text without an outline.
    Bare,
    /// A box or a sheet of paper, as a title may have.
    Box,
    /// A box of fields, parted by `|` in the label.
    Record,
    Other,
    /// One that Graphviz does not have.
    Unknown,
}

/// Where an edge's arrowheads are.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Direction {
    #[default]
    Forward,
    Back,
    Both,
    None,
}

/// The attributes that bear on the meaning, each if it is set.
#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    pub shape: Option<Shape>,
    pub has_two_outlines: Option<bool>,
    pub is_invisible: Option<bool>,
    pub is_bold: Option<bool>,
    pub is_dashed: Option<bool>,
    pub has_no_head: Option<bool>,
    pub is_root: Option<bool>,
    /// By an attribute that says so in words, such as `initial=true`.
    pub is_marked_start: Option<bool>,
    pub is_marked_accepting: Option<bool>,
    /// Whether it has a colour or a pen of its own.
    pub is_highlighted: bool,
    pub label: Option<Span>,
    /// The `xlabel`.
    pub side_label: Option<Span>,
    /// With the place of the setting.
    pub direction: Option<(Direction, Span)>,
}

impl Look {
    /// This look, with what `newer` sets.
    pub fn with(self, newer: Self) -> Self {
        Self {
            shape: newer.shape.or(self.shape),
            has_two_outlines: newer.has_two_outlines.or(self.has_two_outlines),
            is_invisible: newer.is_invisible.or(self.is_invisible),
            is_bold: newer.is_bold.or(self.is_bold),
            is_dashed: newer.is_dashed.or(self.is_dashed),
            has_no_head: newer.has_no_head.or(self.has_no_head),
            is_root: newer.is_root.or(self.is_root),
            is_marked_start: newer.is_marked_start.or(self.is_marked_start),
            is_marked_accepting: newer.is_marked_accepting.or(self.is_marked_accepting),
            is_highlighted: newer.is_highlighted || self.is_highlighted,
            label: newer.label.or(self.label),
            side_label: newer.side_label.or(self.side_label),
            direction: newer.direction.or(self.direction),
        }
    }

    pub fn is_accepting(self) -> bool {
        self.has_two_outlines.unwrap_or(self.shape == Some(Shape::DoubleCircle))
            || self.is_marked_accepting == Some(true)
    }

    pub fn direction(self) -> Direction {
        self.direction.map(|(direction, _)| direction).unwrap_or_default()
    }

    /// What an edge needs, under these defaults, to be a visible arrow without a label.
    pub fn as_plain_arrow(self) -> &'static str {
        let has_defaults =
            self.label.is_some() || self.direction.is_some() || self.is_invisible == Some(true);
        if has_defaults { " [label=\"\", dir=forward, style=solid]" } else { "" }
    }

    pub fn is_bare(self) -> bool {
        matches!(self.shape, Some(Shape::Point | Shape::Bare)) || self.is_invisible == Some(true)
    }
}

/// The last `node […]` statement in force, as an index into [`Graph::node_defaults`].
pub(super) type Defaults = Option<u32>;

pub(super) struct Node {
    pub look: Look,
    /// The label that a statement of its own gives it.
    pub caption: Option<Span>,
    /// Whether a statement of its own makes it stand out.
    pub is_highlighted: bool,
    /// A node takes the defaults that hold where it first stands.
    pub first_use: u32,
}

/// A place where a node stands.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub node: u32,
    pub id: Span,
    /// With its port.
    pub whole: Span,
    pub defaults: Defaults,
    pub is_declaration: bool,
}

/// What an arrow leaves or enters: a list of nodes, or a subgraph.
pub(super) struct End {
    pub uses: Range<u32>,
    /// False for a subgraph that holds more than names.
    pub is_plain: bool,
}

/// Nodes if it has one end, else edges.
pub(super) struct Statement {
    pub whole: Span,
    pub ends: Range<u32>,
    pub attributes: Span,
    pub direction: Direction,
    /// Whether it stands in a subgraph.
    pub is_nested: bool,
}

/// From tail to head as it is drawn, whichever of the two is written first.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// Indices into [`Graph::uses`].
    pub source: u32,
    pub target: u32,
    pub look: Look,
}

/// The labels of `edges` in the order of the text, each once and with the number of edges that share it.
pub(super) fn distinct_labels<'a>(edges: impl Iterator<Item = &'a Edge>) -> Vec<(Span, usize)> {
    let mut labels: Vec<Span> = edges.filter_map(|edge| edge.look.label).collect();
    labels.sort_unstable();
    labels.chunk_by(|label, next| label == next).map(|same| (same[0], same.len())).collect()
}

/// A subgraph that is drawn with a frame or a label.
pub(super) struct Cluster {
    pub name: Option<Span>,
    pub label: Option<Span>,
    /// Those that first stand in it.
    pub nodes: Range<usize>,
}

#[derive(Default)]
pub(super) struct Graph {
    pub is_directed: bool,
    pub strict: Option<Span>,
    /// Between the outer braces.
    pub body: Span,
    /// Where the last statement outside any subgraph ends.
    pub last_statement_end: Option<u32>,
    pub name: Option<Span>,
    pub title: Option<Span>,
    /// The values of our own attributes `symbols` and `accepting=none`, which settle doubts.
    pub declared_symbols: Vec<Span>,
    pub says_none_accepts: bool,
    /// By our own `initial=none`, which keeps a start from being guessed.
    pub says_none_starts: bool,
    /// By our own `kind=mealy` or `kind=moore`, after which no label is taken for another machine's.
    pub declared_kind: Option<OutputKind>,
    /// The value of a node's `timers`, which AutomataLib gives a timed machine.
    pub timers: Option<Span>,
    /// Whether Graphviz has given it a bounding box.
    pub is_laid_out: bool,
    pub input_scale: Option<Span>,
    /// The key of each `key=value` statement outside any subgraph, and the whole of it.
    pub settings: Vec<(Span, Span)>,
    /// The values that are no shape, and those of `initial` or `accepting` that are neither true nor false.
    pub unknown_shapes: Vec<Span>,
    pub unknown_truths: Vec<Span>,
    /// In the order in which they end.
    pub clusters: Vec<Cluster>,
    /// Of the nodes.
    pub ids: Names,
    pub nodes: Vec<Node>,
    /// In the order of the text.
    pub uses: Vec<Use>,
    pub ends: Vec<End>,
    pub statements: Vec<Statement>,
    pub edges: Vec<Edge>,
    /// The attributes of each `node […]` statement, and those that held before it.
    pub node_defaults: Vec<(Span, Defaults)>,
    /// What a node, and an edge, would look like if it were added last.
    pub last_look: Look,
    pub last_edge_look: Look,
    pub last_defaults: Defaults,
    /// Where the last `edge […]` statement ends.
    pub last_edge_defaults_end: u32,
}

impl Graph {
    pub fn node_at(&self, place: u32) -> usize {
        self.uses[place as usize].node as usize
    }

    /// The nodes that an edge leaves and enters.
    pub fn ends_of(&self, edge: &Edge) -> (usize, usize) {
        (self.node_at(edge.source), self.node_at(edge.target))
    }

    pub fn first_use(&self, node: usize) -> Use {
        self.uses[self.nodes[node].first_use as usize]
    }
}
