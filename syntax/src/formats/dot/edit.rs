//! Editing a graph in place. The nodes that stay must also keep their looks, which depend on where they first
//! stand.

use std::hash::BuildHasher;

use foldhash::HashSet;
use nerode_automata::{StateId, SymbolId};

use super::convention::Convention;
use super::graph::{Defaults, Direction, End, Graph, Statement};
use super::kind::MachineKind;
use super::read::kind_of;
use super::start::{Start, only_root};
use crate::drawing::Sketch;
use crate::model::{Fate, Rewrite, kind_keyword};
use crate::reading::source_map::{Cuts, ListMap};
use crate::reading::stroke::Stroke;
use crate::reading::symbol_doubts::Meant;
use crate::reading::{Mention, ReadText, SourceMap};
use crate::text::{Refusal, Span, TextEdit, apply_edits, tidy_edits};

/// Attributes are copied when a chain is split or a node is pinned. That may add this much to the text's size.
pub(super) const MOST_COPIED_BYTES: usize = 16 << 20;

pub(super) struct DotMap {
    pub lists: ListMap,
    pub graph: Graph,
    /// For each node, if it is one.
    pub states: Vec<Option<StateId>>,
    /// For each node: whether its arrows mark starts.
    pub is_pointer: Vec<bool>,
    pub convention: Convention,
    pub kind: MachineKind,
    /// `None` if an arrow marks it.
    pub start: Option<Start>,
    /// The edges' labels that have no quotes, in order.
    pub bare_labels: Vec<Span>,
    /// The symbols with a use that has no place of its own, as in a default label.
    pub unplaced: HashSet<SymbolId>,
}

impl SourceMap for DotMap {
    fn says_none_accepts(&self) -> bool {
        self.graph.says_none_accepts
    }

    fn mentions(&self, source: &ReadText, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.lists.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &ReadText, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let mut edits = self.rewritten(source.text(), rewrite)?;
        edits.extend(self.kind_to_declare(source.text(), &edits));
        Ok(edits)
    }

    fn place_of_transition(
        &self,
        _: &ReadText,
        state: StateId,
        symbol: SymbolId,
        target: Option<StateId>,
    ) -> Option<Span> {
        let state_at = |place: u32| self.states[self.graph.uses[place as usize].node as usize];
        let ends = [Some(state), Some(target?)];
        let edges = self.graph.edges.iter().filter(|edge| [edge.source, edge.target].map(state_at) == ends);
        self.lists.place_that_reads(symbol, edges.filter_map(|edge| edge.look.label))
    }

    fn sketch(&self, source: &ReadText) -> Sketch {
        self.positions(source.text())
    }

    fn captions(&self, source: &ReadText, states: &[StateId]) -> Vec<Option<String>> {
        self.captions_of(source, states)
    }

    fn can_draw(&self) -> bool {
        true
    }

    fn stroke(&self, source: &ReadText, stroke: &Stroke) -> Result<Vec<TextEdit>, Refusal> {
        super::strokes::edits(source, self.kind, stroke)
    }

    fn add_trap(&self, source: &ReadText, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        self.trap_edits(source, trap)
    }

    fn can_add_trap(&self) -> bool {
        self.graph.last_statement_end.is_some() && self.kind == MachineKind::Acceptor
    }

    fn respell(&self, source: &ReadText, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.respelled(source, symbol, meant)
    }

    fn ignored_traits(&self, source: &ReadText) -> Option<Vec<u64>> {
        let hasher = foldhash::quality::FixedState::default();
        let mut traits = vec![0; source.machine.states.len()];
        for (node, state) in self.states.iter().enumerate() {
            let output = self.output_of(source.text(), node);
            let tag = self.tag_of(source.text(), node).map(|(words, _)| words);
            let has_outline =
                self.kind != MachineKind::Acceptor && self.graph.nodes[node].look.is_accepting();
            if let Some(state) = state.filter(|_| output.is_some() || tag.is_some() || has_outline) {
                traits[state.index()] = hasher.hash_one((output, tag, has_outline));
            }
        }
        traits.iter().any(|&it| it != 0).then_some(traits)
    }

    fn remarks(&self) -> &[String] {
        self.lists.remarks()
    }
}

impl DotMap {
    fn editor<'a>(&'a self, text: &'a str, rewrite: &'a Rewrite) -> Editor<'a> {
        let mut nodes = vec![0; self.states.len()];
        for (node, state) in self.states.iter().enumerate() {
            if let Some(state) = state {
                nodes[state.index()] = node;
            }
        }
        Editor {
            map: self,
            text,
            rewrite,
            nodes,
            cuts: Cuts::new(text, &self.lists.comments),
            survivors: self.graph.uses.iter().map(|place| Some(place.node as usize)).collect(),
            allowance: text.len() + MOST_COPIED_BYTES,
        }
    }

    pub fn rewritten(&self, text: &str, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let mut editor = self.editor(text, rewrite);
        self.graph.statements.iter().try_for_each(|statement| editor.statement(statement))?;
        let first = editor.keep_start();
        editor.pin_nodes(first)?;
        editor.allow_parallel_edges();
        Ok(editor.cuts.finish())
    }

    /// Declares the kind, if the labels that `edits` leave no longer show it.
    fn kind_to_declare(&self, text: &str, edits: &[TextEdit]) -> Option<TextEdit> {
        let kind =
            self.kind.of_outputs().filter(|_| self.graph.declared_kind.is_none() && !edits.is_empty())?;
        let edited = apply_edits(text, &tidy_edits(edits.to_vec())?);
        let is_lost = kind_of(&edited) != Some(self.kind);
        is_lost.then(|| self.add_setting(text, &format!("kind={}", kind_keyword(kind))))
    }

    fn ends(&self, statement: &Statement) -> &[End] {
        &self.graph.ends[statement.ends.start as usize..statement.ends.end as usize]
    }

    pub fn check_plain(&self, statement: &Statement) -> Result<(), Refusal> {
        let why =
            "an arrow at a subgraph that has a name or attributes cannot be edited; list its nodes instead";
        if self.ends(statement).iter().all(|end| end.is_plain) { Ok(()) } else { Err(Refusal(why.into())) }
    }

    /// Cuts statements. Every state stays as it is.
    pub fn without(&self, text: &str, statements: &[&Statement]) -> Result<Vec<TextEdit>, Refusal> {
        let keep_all: Rewrite = self.states.iter().map(|_| Fate::Kept).collect();
        let mut editor = self.editor(text, &keep_all);
        for statement in statements {
            self.check_plain(statement)?;
            for end in self.ends(statement) {
                editor.survivors[end.uses.start as usize..end.uses.end as usize].fill(None);
            }
            editor.cut(statement);
        }
        editor.pin_nodes(None)?;
        Ok(editor.cuts.finish())
    }

    /// Leads statements of one arrow each to `head`. Every state stays as it is.
    pub fn redirected(
        &self,
        text: &str,
        arrows: &[&Statement],
        head: usize,
    ) -> Result<Vec<TextEdit>, Refusal> {
        let keep_all: Rewrite = self.states.iter().map(|_| Fate::Kept).collect();
        let mut editor = self.editor(text, &keep_all);
        for arrow in arrows {
            self.check_plain(arrow)?;
            editor
                .edit_list(&self.ends(arrow)[usize::from(arrow.direction != Direction::Back)], &[Some(head)]);
        }
        editor.pin_nodes(None)?;
        Ok(editor.cuts.finish())
    }
}

pub(super) fn too_much_copied() -> Refusal {
    Refusal("the edit would copy attributes past the limit of 16 MiB".into())
}

struct Editor<'a> {
    map: &'a DotMap,
    text: &'a str,
    rewrite: &'a Rewrite,
    /// For each state.
    nodes: Vec<usize>,
    cuts: Cuts<'a>,
    /// For each place where a node stood, the one that stands there afterwards.
    survivors: Vec<Option<usize>>,
    allowance: usize,
}

impl<'a> Editor<'a> {
    fn fate(&self, node: usize) -> Fate {
        self.map.states[node].map_or(Fate::Kept, |state| self.rewrite.fate(state))
    }

    fn stays(&self, node: usize) -> bool {
        matches!(self.fate(node), Fate::Kept | Fate::Emptied)
    }

    fn spelling(&self, node: usize) -> &'a str {
        &self.text[self.map.graph.first_use(node).id]
    }

    fn copy(&mut self, span: Span) -> Result<&'a str, Refusal> {
        self.allowance = self.allowance.checked_sub(span.range().len()).ok_or_else(too_much_copied)?;
        Ok(&self.text[span])
    }

    /// The node that an arrow into `node` enters afterwards. A start arrow stays on a state that loses its edges.
    fn target(&self, node: usize, is_start_arrow: bool) -> Option<usize> {
        match self.fate(node) {
            Fate::Kept => Some(node),
            Fate::MergedInto(survivor) => Some(self.nodes[survivor.index()]),
            Fate::Emptied => is_start_arrow.then_some(node),
            Fate::Removed => None,
        }
    }

    /// What becomes of each node on the two sides of an arrow, unless the arrow goes.
    fn arrow(&self, sources: &End, targets: &End) -> Option<[Vec<Option<usize>>; 2]> {
        let nodes = |end: &End| end.uses.clone().map(|place| self.map.graph.node_at(place));
        let is_start_arrow = nodes(sources).all(|node| self.map.states[node].is_none());
        let sides: [Vec<_>; 2] = [
            nodes(sources).map(|node| (self.fate(node) == Fate::Kept).then_some(node)).collect(),
            nodes(targets).map(|node| self.target(node, is_start_arrow)).collect(),
        ];
        sides.iter().all(|side| side.iter().any(Option::is_some)).then_some(sides)
    }

    /// [`Editor::arrow`] with the sides in the order in which they are written.
    fn written_arrow(&self, first: &End, second: &End, points_back: bool) -> Option<[Vec<Option<usize>>; 2]> {
        if !points_back {
            return self.arrow(first, second);
        }
        let [sources, targets] = self.arrow(second, first)?;
        Some([targets, sources])
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Refusal> {
        let graph = &self.map.graph;
        let ends = self.map.ends(statement);
        let places = || ends.iter().flat_map(|end| end.uses.clone());
        if places().all(|place| self.fate(graph.node_at(place)) == Fate::Kept) {
            return Ok(());
        }
        self.map.check_plain(statement)?;
        for place in places() {
            self.survivors[place as usize] = None;
        }
        let sides = match ends {
            [_] => {
                let nodes = places().map(|place| graph.node_at(place));
                let kept: Vec<_> = nodes.map(|node| self.stays(node).then_some(node)).collect();
                kept.iter().any(Option::is_some).then(|| vec![kept])
            }
            [first, second] if statement.direction != Direction::Both => {
                self.written_arrow(first, second, statement.direction == Direction::Back).map(Vec::from)
            }
            _ => return self.split_chain(statement, ends),
        };
        match sides {
            Some(sides) => ends.iter().zip(&sides).for_each(|(end, side)| self.edit_list(end, side)),
            None => self.cut(statement),
        }
        Ok(())
    }

    /// In `p q;`, the semicolon looks like that of both statements, and so it stays.
    fn cut(&mut self, &Statement { whole, .. }: &Statement) {
        let before = self.text[..whole.start as usize].trim_end_matches([' ', '\t']);
        let is_shared = self.text[whole].ends_with(';') && !before.ends_with(['\n', '\r', ';', '{', '/']);
        self.cuts.cut(Span { end: whole.end - u32::from(is_shared), ..whole });
    }

    fn edit_list(&mut self, end: &End, side: &[Option<usize>]) {
        let uses = &self.map.graph.uses[end.uses.start as usize..end.uses.end as usize];
        self.cuts.thin(uses.iter().zip(side).map(|(place, node)| (place.whole, node.is_some())));
        self.survivors[end.uses.start as usize..end.uses.end as usize].copy_from_slice(side);
        for (place, node) in uses.iter().zip(side) {
            if let Some(node) = node.filter(|&node| node != place.node as usize) {
                self.cuts.replace(place.id, self.spelling(node));
            }
        }
    }

    /// `a -> b -> c` becomes a statement for each arrow that stays, and so does an arrow with two heads.
    fn split_chain(&mut self, statement: &Statement, ends: &[End]) -> Result<(), Refusal> {
        let mut arrows = Vec::new();
        for pair in ends.windows(2) {
            let forward = self.written_arrow(&pair[0], &pair[1], false);
            let back = self.written_arrow(&pair[0], &pair[1], true);
            let ways = match statement.direction {
                Direction::Back => vec![(back, "")],
                Direction::Both if forward != back => {
                    vec![(forward, " [dir=forward]"), (back, " [dir=back]")]
                }
                _ => vec![(forward, "")],
            };
            for (sides, direction) in ways {
                let Some(sides) = sides else { continue };
                let [first, second] = [0, 1].map(|side| self.print_list(&pair[side], &sides[side]));
                let attributes = self.copy(statement.attributes)?;
                arrows.push(
                    format!("{first} -> {second} {attributes}").trim_end().to_owned() + direction + ";",
                );
            }
        }
        if arrows.is_empty() {
            self.cut(statement)
        } else {
            self.cuts.replace(statement.whole, &arrows.join(" "))
        }
        Ok(())
    }

    fn print_list(&mut self, end: &End, side: &[Option<usize>]) -> String {
        let mut names = Vec::new();
        for (place, node) in
            end.uses.clone().zip(side).filter_map(|(place, node)| Some((place as usize, (*node)?)))
        {
            let old = self.map.graph.uses[place];
            names.push(
                [self.spelling(node), &self.text[old.id.end as usize..old.whole.end as usize]].concat(),
            );
            self.survivors[place] = Some(node);
        }
        if names.len() == 1 { names.concat() } else { format!("{{{}}}", names.join(" ")) }
    }

    /// The edges that stay, as the nodes that they then join.
    fn kept_edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let graph = &self.map.graph;
        graph.edges.iter().filter_map(|edge| {
            let source = Some(graph.node_at(edge.source)).filter(|&node| self.fate(node) == Fate::Kept)?;
            Some((source, self.target(graph.node_at(edge.target), false)?))
        })
    }

    /// Draws the start arrow if the edited graph would be read with another start, or no longer surely with this
    /// one. Returns the node that must stay the first instead, if there is one.
    fn keep_start(&mut self) -> Option<usize> {
        let start = self.map.start.filter(|_| !self.rewrite.changes_nothing())?;
        let graph = &self.map.graph;
        let is_state = |node: usize| self.map.states[node].is_some();
        let root = only_root(graph.nodes.len(), self.kept_edges().filter(|&(source, _)| is_state(source)));
        let mut states = (0..graph.nodes.len()).filter(|&node| is_state(node));
        let node = start.node();
        let first = states.clone().next()?;
        let has_accepting = states.any(|it| self.stays(it) && graph.nodes[it].look.is_accepting());
        let has_outputs = self.map.kind != MachineKind::Acceptor;
        match start {
            Start::Stated(_) if has_outputs => {}
            _ if has_outputs => return Some(node),
            Start::Stated(_) | Start::Marked(_) if has_accepting => {}
            _ if node == first && has_accepting && root.is_none_or(|root| root == node) => return Some(node),
            // The root was preferred for what the first node is like, so that must stay the first.
            _ if has_accepting && root == Some(node) && self.stays_outranked(first, node) => {
                return Some(first);
            }
            _ => self.cuts.edit(self.map.start_arrow(self.text, node)),
        }
        None
    }

    /// Whether the first node stays, and its edges still leave `root` the likelier start.
    fn stays_outranked(&self, first: usize, root: usize) -> bool {
        let sources = || self.kept_edges().map(|(source, _)| source);
        self.fate(first) == Fate::Kept && (sources().next() == Some(root) || sources().all(|it| it != first))
    }

    /// Declares at the top, with the defaults that it had, each node that would now take others or be lost. So too
    /// `must_be_first`, if it would not be.
    fn pin_nodes(&mut self, must_be_first: Option<usize>) -> Result<(), Refusal> {
        let graph = &self.map.graph;
        let mut defaults: Vec<Option<Defaults>> = vec![None; graph.nodes.len()];
        for (place, node) in graph.uses.iter().zip(&self.survivors) {
            if let &Some(node) = node {
                defaults[node].get_or_insert(place.defaults);
            }
        }
        let is_state = |node: &usize| self.map.states[*node].is_some();
        let has_moved = |&node: &usize| {
            self.stays(node)
                && defaults[node].map_or(is_state(&node), |now| now != graph.first_use(node).defaults)
        };
        let mut pinned: Vec<usize> = (0..graph.nodes.len()).filter(has_moved).collect();
        let first = pinned.iter().chain(self.survivors.iter().flatten()).copied().find(is_state);
        if let Some(start) = must_be_first.filter(|&start| first != Some(start)) {
            pinned.insert(0, start);
        }
        let lead = self.map.lead(self.text);
        let mut lines = String::new();
        for node in pinned {
            let statement = |index: u32| graph.node_defaults[index as usize];
            let in_force = std::iter::successors(graph.first_use(node).defaults.map(statement), |it| {
                it.1.map(statement)
            });
            let lists: Vec<&str> = in_force.map(|(span, _)| self.copy(span)).collect::<Result<_, _>>()?;
            lines.extend([&lead, self.spelling(node)]);
            lines.extend(lists.iter().rev().flat_map(|list| [" ", list]).chain([";"]));
        }
        if !lines.is_empty() {
            self.cuts.edit(TextEdit::insert(graph.body.start, lines));
        }
        Ok(())
    }

    /// A strict graph would keep only the last label of two edges that a merge makes parallel.
    fn allow_parallel_edges(&mut self) {
        let mut seen = HashSet::default();
        if let Some(strict) =
            self.map.graph.strict.filter(|_| !self.kept_edges().all(|ends| seen.insert(ends)))
        {
            self.cuts.cut(strict);
        }
    }
}
