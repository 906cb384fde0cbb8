//! Regular expressions over symbol ids: to automata by Thompson's construction, and back by eliminating
//! states.
//!
//! An expression is a shared tree, so a clone is O(1), and a new node costs only its own list of parts.

mod compile;
mod eliminate;
mod shortest;
mod simplify;

use std::hash::BuildHasher;
use std::rc::Rc;

pub use eliminate::{Unprintable, eliminated, trace};
pub use shortest::expression_of;

use crate::ids::SymbolId;

/// An expression. Cloning shares it, and its measures are kept, so that asking for them walks nothing.
///
/// Functions recurse over expressions: whoever builds one keeps its [`Regex::depth`] modest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex(Rc<Measured>);

/// The hash comes first, so that unequal expressions nearly always compare in one step.
#[derive(Debug, PartialEq, Eq)]
struct Measured {
    hash: u64,
    size: usize,
    groups: usize,
    depth: usize,
    is_nullable: bool,
    node: Node,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// Any one of these, which are sorted. With none, this is ∅.
    Symbols(Vec<SymbolId>),
    /// With no part, this is ε.
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat {
        body: Regex,
        min: u32,
        max: Option<u32>,
    },
}

impl std::hash::Hash for Regex {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Regex {
    pub fn new(node: Node) -> Self {
        let total = |parts: &[Regex]| parts.iter().map(Regex::size).fold(0, usize::saturating_add);
        let deepest = |parts: &[Regex]| parts.iter().map(|part| part.depth() + 1).max().unwrap_or(0);
        let (size, depth, is_nullable) = match &node {
            Node::Symbols(symbols) => (symbols.len(), 0, false),
            Node::Concat(parts) => (total(parts), deepest(parts), parts.iter().all(Regex::is_nullable)),
            Node::Union(parts) => (
                total(parts).saturating_add(parts.len()),
                deepest(parts),
                parts.iter().any(Regex::is_nullable),
            ),
            Node::Repeat { body, min, .. } => {
                (body.size().saturating_add(1), body.depth() + 1, *min == 0 || body.is_nullable())
            }
        };
        let hash = foldhash::quality::FixedState::default().hash_one(&node);
        Self(Rc::new(Measured { hash, size, groups: groups_in(&node), depth, is_nullable, node }))
    }

    pub fn nothing() -> Self {
        Self::new(Node::Symbols(Vec::new()))
    }

    pub fn epsilon() -> Self {
        Self::new(Node::Concat(Vec::new()))
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// About how many symbols and operators it has.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// About how many characters it takes to write: its size, and its parentheses.
    pub fn length(&self) -> usize {
        self.size().saturating_add(self.0.groups.saturating_mul(2))
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    fn is_nullable(&self) -> bool {
        self.0.is_nullable
    }
}

/// How many pairs of parentheses or brackets it needs.
fn groups_in(node: &Node) -> usize {
    let is_choice = |part: &Regex| match part.node() {
        Node::Symbols(symbols) => symbols.len() > 1,
        other => matches!(other, Node::Union(_)),
    };
    let within = |part: &Regex, is_grouped: bool| part.0.groups.saturating_add(usize::from(is_grouped));
    match node {
        Node::Symbols(_) => 0,
        Node::Concat(parts) => {
            parts.iter().map(|part| within(part, is_choice(part))).fold(0, usize::saturating_add)
        }
        Node::Union(parts) => parts.iter().map(|part| part.0.groups).fold(0, usize::saturating_add),
        Node::Repeat { body, .. } => {
            within(body, is_choice(body) || !matches!(body.node(), Node::Symbols(_)))
        }
    }
}
