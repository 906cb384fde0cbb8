//! Where a graph starts that has no start arrow.

use super::graph::{Graph, Look};
use super::kind::MachineKind;
use super::meaning::Meaning;
use super::tool::Tool;

/// A node, and why it is the start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// The first of those that say so, as with `initial=true`. All of them start.
    Stated(usize),
    /// By the habit of the tool that wrote the graph.
    Marked(usize),
    /// The drawing leaves no other likely.
    Evident(usize),
    /// It alone has edges and is entered from no other node, but the first node may be meant.
    Root(usize),
    /// It is the first node, which is a guess.
    First(usize),
}

impl Start {
    /// `None` if the graph has a start arrow, no state, or says that none starts.
    pub fn of(graph: &Graph, meaning: &Meaning, kind: MachineKind) -> Option<Self> {
        if meaning.edges(true).next().is_some() {
            return None;
        }
        if let Some(node) = stated(graph, meaning).next() {
            return Some(Self::Stated(node));
        }
        if graph.says_none_starts {
            return None;
        }
        let by_id = meaning.tool.start().and_then(|id| graph.ids.find(id)).map(|node| node as usize);
        let by_style = || hinted(graph, meaning).filter(|_| meaning.tool == Tool::Fstdraw);
        if let Some(node) = by_id.filter(|&node| meaning.is_state(node)).or_else(by_style) {
            return Some(Self::Marked(node));
        }
        let first = meaning.state_nodes().next()?;
        let drawing = Drawing::new(graph, meaning, first);
        Some(if kind == MachineKind::Acceptor { drawing.guess() } else { drawing.first_declared() })
    }

    pub fn node(self) -> usize {
        let (Self::Stated(node)
        | Self::Marked(node)
        | Self::Evident(node)
        | Self::Root(node)
        | Self::First(node)) = self;
        node
    }
}

/// The states that an attribute calls initial.
pub(super) fn stated<'a>(graph: &'a Graph, meaning: &'a Meaning) -> impl Iterator<Item = usize> + 'a {
    meaning.state_nodes().filter(|&node| graph.nodes[node].look.is_marked_start == Some(true))
}

/// The one state with `root=true`, or else the one that is bold. Either may serve the layout or the eye alone.
pub(super) fn hinted(graph: &Graph, meaning: &Meaning) -> Option<usize> {
    let only_with = |mark: fn(Look) -> Option<bool>| {
        only(meaning.state_nodes().filter(|&node| mark(graph.nodes[node].look) == Some(true)))
    };
    // Bold may as well mean accepting, so another mark must show that.
    let has_accepting = meaning.states().any(|node| node.look.is_accepting());
    only_with(|look| look.is_root).or_else(|| only_with(|look| look.is_bold).filter(|_| has_accepting))
}

/// What the order, the names and the edges of a graph tell of its start.
struct Drawing<'a> {
    graph: &'a Graph,
    meaning: &'a Meaning<'a>,
    first: usize,
    /// Where the first edge that is written begins.
    first_source: Option<usize>,
    /// In order.
    edges: Vec<(u32, u32)>,
}

impl<'a> Drawing<'a> {
    fn new(graph: &'a Graph, meaning: &'a Meaning<'a>, first: usize) -> Self {
        let ends = meaning.edges(false).map(|edge| graph.ends_of(edge));
        let first_source = ends.clone().next().map(|(source, _)| source);
        let mut edges: Vec<_> = ends.map(|(source, target)| (source as u32, target as u32)).collect();
        edges.sort_unstable();
        Self { graph, meaning, first, first_source, edges }
    }

    fn guess(&self) -> Start {
        let first = self.first;
        let hint = hinted(self.graph, self.meaning);
        if let Some(hint) = hint.filter(|&hint| self.bears_out(hint)) {
            return Start::Evident(hint);
        }
        let edges = self.edges.iter().map(|&(source, target)| (source as usize, target as usize));
        let root = only_root(self.graph.nodes.len(), edges).or_else(|| only(self.meaning.state_nodes()));
        let Some(root) = root.filter(|&root| root == first || self.is_likelier_than_first(root)) else {
            return Start::First(first);
        };
        let is_rivalled = root != first && self.targets(first).next().is_some();
        let is_hinted_elsewhere = hint.is_some_and(|hint| hint != root);
        match is_rivalled || is_hinted_elsewhere {
            false => Start::Evident(root),
            true if root == first => Start::First(first),
            true => Start::Root(root),
        }
    }

    /// The tools for machines with outputs start in the first node. That is a guess only if something speaks against it.
    fn first_declared(&self) -> Start {
        let first = self.first;
        let is_hinted_elsewhere = hinted(self.graph, self.meaning).is_some_and(|hint| hint != first);
        let is_reached = self.reached_from(first);
        let reaches_all = self.meaning.state_nodes().all(|node| is_reached[node]);
        let named = self.meaning.state_nodes().find(|&node| self.is_named(node));
        let is_likeliest = match named {
            Some(named) if named == first => true,
            Some(named) => reaches_all && !self.reached_from(named)[first],
            None => reaches_all,
        };
        if is_likeliest && !is_hinted_elsewhere { Start::Evident(first) } else { Start::First(first) }
    }

    /// Whether nothing speaks against a start at `hint`.
    fn bears_out(&self, hint: usize) -> bool {
        let is_outnamed = !self.is_named(hint) && self.meaning.state_nodes().any(|node| self.is_named(node));
        if is_outnamed {
            return false;
        }
        if hint == self.first {
            return !self.is_first_only_for_its_shape();
        }
        let is_reached = self.reached_from(hint);
        let reaches_all = self.edges.iter().all(|&(source, _)| is_reached[source as usize]);
        let has_other_reason = self.accepts(hint) && self.first_source != Some(hint);
        reaches_all && !has_other_reason && self.is_first_only_for_its_shape()
    }

    fn is_likelier_than_first(&self, root: usize) -> bool {
        if !self.accepts_a_word(root) {
            return false;
        }
        if self.is_named(self.first) != self.is_named(root) {
            return self.is_named(root);
        }
        let leads_nowhere = self.targets(self.first).next().is_none() || !self.accepts_a_word(self.first);
        let is_declared_ahead = self.is_first_only_for_its_shape() && self.first_source == Some(root);
        leads_nowhere || is_declared_ahead || self.is_first_only_passed_through(root)
    }

    /// Whether the first node accepts on the way from `root`, and no edge leads back to it.
    fn is_first_only_passed_through(&self, root: usize) -> bool {
        let is_reached = self.reached_from(self.first);
        let leads_back =
            |&(source, target): &(u32, u32)| is_reached[source as usize] && target as usize == self.first;
        self.accepts(self.first) && self.reached_from(root)[self.first] && !self.edges.iter().any(leads_back)
    }

    /// Accepting states are often declared ahead of the rest, to give them their shape.
    fn is_first_only_for_its_shape(&self) -> bool {
        self.accepts(self.first) && self.first_source.is_some_and(|source| source != self.first)
    }

    fn is_named(&self, node: usize) -> bool {
        is_called_like_a_start(self.graph.ids.get(node as u32))
    }

    fn accepts(&self, node: usize) -> bool {
        self.graph.nodes[node].look.is_accepting()
    }

    fn accepts_a_word(&self, start: usize) -> bool {
        let is_reached = self.reached_from(start);
        self.meaning.state_nodes().any(|node| is_reached[node] && self.accepts(node))
    }

    fn targets(&self, node: usize) -> impl Iterator<Item = usize> {
        let from = self.edges.partition_point(|&(source, _)| (source as usize) < node);
        let leaving = self.edges[from..].iter().take_while(move |&&(source, _)| source as usize == node);
        leaving.map(|&(_, target)| target as usize)
    }

    fn reached_from(&self, start: usize) -> Vec<bool> {
        let mut is_reached = vec![false; self.graph.nodes.len()];
        is_reached[start] = true;
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            for target in self.targets(node) {
                if !std::mem::replace(&mut is_reached[target], true) {
                    pending.push(target);
                }
            }
        }
        is_reached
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
