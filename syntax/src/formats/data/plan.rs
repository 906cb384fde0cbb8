//! What the nodes of a tree say about an automaton. Reading builds the machine from this, and an edit finds in it
//! what to change and what to imitate.

use std::ops::Range;

use super::keys::Part;
use super::parts::Parts;
use super::tree::{Entry, Node};
use crate::model::Problems;
use crate::text::Span;

pub struct Plan<'t> {
    pub parts: Parts<'t>,
    /// The declared ones come first, in their order. Everything else has indices into this.
    pub states: Vec<State<'t>>,
    /// `None` if the file has no list of them.
    pub declared: Option<usize>,
    pub alphabet: Vec<Label<'t>>,
    /// The lists of states: all, the starting, the accepting and any others.
    pub lists: Vec<(Part, Group<'t>)>,
    pub tables: Vec<Table<'t>>,
    /// Some names are places or ids, and so shift when other states go.
    pub invents_names: bool,
    pub problems: Problems,
}

pub struct State<'t> {
    pub name: String,
    pub id: Option<&'t str>,
    /// If it is written as a list of other states.
    pub members: Option<Vec<&'t str>>,
    pub definition: Span,
}

/// Where a name stands: a node, or a range of a scalar's text.
#[derive(Clone)]
pub struct Slot<'t> {
    pub node: &'t Node<'t>,
    pub range: Option<Range<usize>>,
}

/// How a state is referred to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Via {
    Name,
    Id,
    Place,
}

#[derive(Clone)]
pub struct Reference<'t> {
    pub state: usize,
    pub via: Via,
    pub slot: Slot<'t>,
    /// If it is a member of a list or a set.
    pub entry: Option<&'t Entry<'t>>,
}

/// Any number of states: as a list, as one name, or as names within one scalar.
#[derive(Clone)]
pub struct Group<'t> {
    pub slot: Slot<'t>,
    pub is_list: bool,
    pub members: Vec<Reference<'t>>,
}

#[derive(Clone)]
pub struct Label<'t> {
    /// `None` for ε.
    pub symbol: Option<&'t str>,
    pub slot: Slot<'t>,
}

pub struct Arrow<'t> {
    pub entry: &'t Entry<'t>,
    pub source: usize,
    /// `None` where its row names the source.
    pub named_source: Option<Reference<'t>>,
    pub labels: Vec<Label<'t>>,
    /// Where the labels stand. `None` where its place tells the symbol, as in a matrix.
    pub label_slot: Option<Slot<'t>>,
    pub targets: Group<'t>,
}

/// An entry of a state that says whether it starts or accepts.
pub struct Flag<'t> {
    pub mark: Part,
    pub is_set: bool,
    pub entry: &'t Entry<'t>,
}

/// An entry that is about one state.
pub struct Row<'t> {
    pub entry: &'t Entry<'t>,
    pub state: usize,
    /// Its key, name and id, as far as it has them.
    pub names: Vec<Reference<'t>>,
    pub flags: Vec<Flag<'t>>,
    /// The entry whose value holds the arrows: this one, or one inside it.
    pub moves: Option<&'t Entry<'t>>,
    pub arrows: Vec<Arrow<'t>>,
}

/// A collection of rows, or of arrows that name their sources.
pub struct Table<'t> {
    pub node: &'t Node<'t>,
    pub rows: Vec<Row<'t>>,
    pub arrows: Vec<Arrow<'t>>,
    /// The arrows that come from nowhere and point at a start.
    pub pointers: Vec<(&'t Entry<'t>, Reference<'t>)>,
    /// It holds the arrows that read nothing, and has no place for a symbol.
    pub is_for_epsilon: bool,
}

impl<'t> Slot<'t> {
    pub fn of(node: &'t Node<'t>) -> Self {
        Self { node, range: None }
    }

    /// `piece` is a slice of the node's text.
    pub fn piece(node: &'t Node<'t>, piece: &str) -> Self {
        Self { node, range: Some(Span::of(piece, node.text().unwrap_or(piece)).range()) }
    }

    pub fn text(&self) -> Option<&'t str> {
        let text = self.node.text()?;
        Some(self.range.clone().map_or(text, |range| &text[range]))
    }

    /// Its place in `source`, without the quotes if it is spelled letter for letter.
    pub fn span(&self, source: &str) -> Span {
        let whole = self.node.span;
        let Some(text) = self.node.text().filter(|text| !text.is_empty() && !self.node.is_copy) else {
            return whole;
        };
        let start = whole.start as usize + usize::from(self.node.bare().is_none());
        let range = self.range.clone().unwrap_or(0..text.len());
        let written = source.get(start..whole.end as usize).unwrap_or_default();
        let is_literal =
            written.len() <= text.len() + 1 && written.get(range.clone()) == text.get(range.clone());
        if is_literal { Span::new(start + range.start, start + range.end) } else { whole }
    }
}

impl<'t> Table<'t> {
    pub fn new(node: &'t Node<'t>) -> Self {
        Self { node, rows: Vec::new(), arrows: Vec::new(), pointers: Vec::new(), is_for_epsilon: false }
    }

    pub fn all_arrows(&self) -> impl Iterator<Item = &Arrow<'t>> + Clone {
        self.arrows.iter().chain(self.rows.iter().flat_map(|row| &row.arrows))
    }

    pub fn flags(&self, mark: Part) -> impl Iterator<Item = (usize, &Flag<'t>)> {
        let all = self.rows.iter().flat_map(|row| row.flags.iter().map(|flag| (row.state, flag)));
        all.filter(move |(_, flag)| flag.mark == mark)
    }
}

impl<'t> Plan<'t> {
    pub fn arrows(&self) -> impl Iterator<Item = &Arrow<'t>> + Clone {
        self.tables.iter().flat_map(Table::all_arrows)
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row<'t>> + Clone {
        self.tables.iter().flat_map(|table| &table.rows)
    }

    pub fn references(&self) -> impl Iterator<Item = &Reference<'t>> {
        let listed = self.lists.iter().flat_map(|(_, group)| &group.members);
        let pointed = self.tables.iter().flat_map(|table| &table.pointers).map(|(_, start)| start);
        let on_arrows =
            self.arrows().flat_map(|arrow| arrow.named_source.iter().chain(&arrow.targets.members));
        listed.chain(self.rows().flat_map(|row| &row.names)).chain(pointed).chain(on_arrows)
    }

    /// Each of the ways in which the file says which states start, or accept: where it does, and the states.
    pub fn marked(&self, mark: Part) -> Vec<(Span, Vec<usize>)> {
        let mut ways = Vec::new();
        for (_, group) in self.lists.iter().filter(|(part, _)| *part == mark) {
            ways.push((group.slot.node.span, group.members.iter().map(|member| member.state).collect()));
        }
        for table in &self.tables {
            if let Some((_, first)) = table.flags(mark).next() {
                let set = table.flags(mark).filter(|(_, flag)| flag.is_set);
                ways.push((first.entry.whole, set.map(|(state, _)| state).collect()));
            }
            if let Some((first, _)) = table.pointers.first().filter(|_| mark == Part::Start) {
                ways.push((first.whole, table.pointers.iter().map(|(_, start)| start.state).collect()));
            }
        }
        ways
    }
}

impl<'t> Row<'t> {
    pub fn new(entry: &'t Entry<'t>, state: usize) -> Self {
        Self { entry, state, names: Vec::new(), flags: Vec::new(), moves: None, arrows: Vec::new() }
    }
}
