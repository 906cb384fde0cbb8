//! Where a graph starts that has no start arrow.

use super::convention::Convention;
use super::graph::Graph;
use super::meaning::Meaning;

/// A node, and why it is the start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// By an attribute, or by being foma's state 0.
    Marked(usize),
    /// It alone has edges and is entered from no other node.
    Root(usize),
    /// It is the first node, which is a guess.
    First(usize),
}

impl Start {
    /// `None` if the graph has a start arrow, or no state.
    pub fn of(graph: &Graph, meaning: &Meaning, convention: &Convention) -> Option<Self> {
        if meaning.edges(true).next().is_some() {
            return None;
        }
        let states = || (0..graph.nodes.len()).filter(|&node| !meaning.is_marker[node]);
        let look = |node: &usize| graph.nodes[*node].look;
        let by_attribute = only(states().filter(|node| look(node).is_marked_start == Some(true)));
        // fstdraw's way. Elsewhere bold may as well mean accepting, so another mark must show that.
        let has_accepting = states().any(|node| look(&node).is_accepting());
        let by_style =
            || only(states().filter(|node| look(node).is_bold == Some(true))).filter(|_| has_accepting);
        let by_number = || graph.ids.find("0").filter(|_| convention.is_foma).map(|node| node as usize);
        if let Some(node) = by_attribute.or_else(by_style).or_else(by_number) {
            return Some(Self::Marked(node));
        }
        let edges = meaning.edges(false).map(|edge| (graph.node_at(edge.source), graph.node_at(edge.target)));
        let root = only_root(graph.nodes.len(), edges).or_else(|| only(states()));
        root.map(Self::Root).or_else(|| states().next().map(Self::First))
    }

    pub fn node(self) -> usize {
        let (Self::Marked(node) | Self::Root(node) | Self::First(node)) = self;
        node
    }
}

fn only(mut nodes: impl Iterator<Item = usize>) -> Option<usize> {
    let first = nodes.next()?;
    nodes.next().is_none().then_some(first)
}

/// The one node that has an edge and that no edge from another node enters.
pub(super) fn only_root(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Option<usize> {
    let mut has_edge = vec![false; count];
    let mut is_entered = vec![false; count];
    for (source, target) in edges {
        has_edge[source] = true;
        is_entered[target] |= source != target;
    }
    only((0..count).filter(|&node| has_edge[node] && !is_entered[node]))
}

/// Whether a state is called as a start state mostly is.
pub(super) fn is_called_like_a_start(name: &str) -> bool {
    ["0", "q0", "s0", "q_0", "s_0", "z0", "start", "init", "initial"]
        .iter()
        .any(|it| name.eq_ignore_ascii_case(it))
}
