//! Editing a graph in place. The nodes that stay must also keep their looks, which depend on where they first
//! stand.

use foldhash::HashSet;
use nerode_automata::StateId;

use super::graph::{Defaults, End, Graph, Statement};
use crate::formats::shared::{Cuts, Recorded};
use crate::source::SourceMap;
use crate::span::line_break;
use crate::{Fate, Mention, Refusal, Rewrite, Source, Span, TextEdit};

/// Attributes are copied when a chain is split or a node is pinned. That may add this much to the text's size.
const MOST_COPIED_BYTES: usize = 16 << 20;

pub(super) struct DotMap {
    pub recorded: Recorded,
    pub graph: Graph,
    /// For each node, unless it is a marker.
    pub states: Vec<Option<StateId>>,
    /// The node that starts only because it is the first.
    pub assumed_start: Option<usize>,
}

impl SourceMap for DotMap {
    fn mentions(&self, source: &Source, within: Span, visit: &mut dyn FnMut(Mention)) {
        self.recorded.mentions(source, within, visit);
    }

    fn rewrite(&self, source: &Source, rewrite: &Rewrite) -> Result<Vec<TextEdit>, Refusal> {
        let (text, graph) = (source.text(), &self.graph);
        let mut nodes = vec![0; source.machine.states.len()];
        for (node, state) in self.states.iter().enumerate() {
            state.inspect(|state| nodes[state.index()] = node);
        }
        let mut editor = Editor {
            map: self,
            text,
            rewrite,
            nodes,
            cuts: Cuts::new(text, &self.recorded.comments),
            survivors: graph.uses.iter().map(|place| Some(place.node as usize)).collect(),
            allowance: text.len() + MOST_COPIED_BYTES,
        };
        graph.statements.iter().try_for_each(|statement| editor.statement(statement))?;
        editor.pin_nodes()?;
        editor.allow_parallel_edges();
        Ok(editor.cuts.finish())
    }

    fn add_trap(&self, source: &Source, trap: &str) -> Result<Vec<TextEdit>, Refusal> {
        self.recorded.add_trap(source, trap)
    }

    fn can_add_trap(&self) -> bool {
        self.recorded.can_add_trap()
    }

    fn remarks(&self) -> &[String] {
        self.recorded.remarks()
    }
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
        let refusal = || Refusal("the edit would copy attributes past the limit of 16 MiB".into());
        self.allowance = self.allowance.checked_sub(span.range().len()).ok_or_else(refusal)?;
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

    fn statement(&mut self, statement: &Statement) -> Result<(), Refusal> {
        let graph = &self.map.graph;
        let ends = &graph.ends[statement.ends.start as usize..statement.ends.end as usize];
        let places = || ends.iter().flat_map(|end| end.uses.clone());
        if places().all(|place| self.fate(graph.node_at(place)) == Fate::Kept) {
            return Ok(());
        }
        if !ends.iter().all(|end| end.is_plain) {
            let why = "an arrow at a subgraph that has a name or attributes cannot be edited; list its nodes instead";
            return Err(Refusal(why.into()));
        }
        places().for_each(|place| self.survivors[place as usize] = None);
        let sides = match ends {
            [_] => {
                let nodes = places().map(|place| graph.node_at(place));
                let kept: Vec<_> = nodes.map(|node| self.stays(node).then_some(node)).collect();
                kept.iter().any(Option::is_some).then(|| vec![kept])
            }
            [sources, targets] => self.arrow(sources, targets).map(Vec::from),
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

    /// `a -> b -> c` becomes a statement for each arrow that stays.
    fn split_chain(&mut self, statement: &Statement, ends: &[End]) -> Result<(), Refusal> {
        let mut arrows = Vec::new();
        for pair in ends.windows(2) {
            let Some(sides) = self.arrow(&pair[0], &pair[1]) else { continue };
            let [sources, targets] = [0, 1].map(|side| self.print_list(&pair[side], &sides[side]));
            let attributes = self.copy(statement.attributes)?;
            arrows.push(format!("{sources} -> {targets} {attributes}").trim_end().to_owned() + ";");
        }
        match arrows.is_empty() {
            true => self.cut(statement),
            false => self.cuts.replace(statement.whole, &arrows.join(" ")),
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

    /// Declares at the top, with the defaults that it had, each node that would now take others or be lost. So too
    /// an assumed start that would no longer be the first node.
    fn pin_nodes(&mut self) -> Result<(), Refusal> {
        let graph = &self.map.graph;
        let mut defaults: Vec<Option<Defaults>> = vec![None; graph.nodes.len()];
        for (place, node) in graph.uses.iter().zip(&self.survivors) {
            node.inspect(|&node| _ = defaults[node].get_or_insert(place.defaults));
        }
        let is_state = |node: &usize| self.map.states[*node].is_some();
        let has_moved = |&node: &usize| {
            self.stays(node)
                && defaults[node].map_or(is_state(&node), |now| now != graph.first_use(node).defaults)
        };
        let mut pinned: Vec<usize> = (0..graph.nodes.len()).filter(has_moved).collect();
        let first = pinned.iter().chain(self.survivors.iter().flatten()).copied().find(is_state);
        if let Some(start) = self.map.assumed_start.filter(|&start| first != Some(start)) {
            pinned.insert(0, start);
        }
        let body = &self.text[graph.body];
        let blanks = &body[..body.len() - body.trim_start().len()];
        let indent =
            blanks.rfind(['\n', '\r']).map(|at| &blanks[at + 1..]).filter(|indent| indent.len() <= 64);
        let lead = indent.map_or(" ".into(), |indent| [line_break(self.text), indent].concat());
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
        let (graph, mut seen) = (&self.map.graph, HashSet::default());
        let mut kept = graph.edges.iter().filter_map(|edge| {
            let source = Some(graph.node_at(edge.source)).filter(|&node| self.fate(node) == Fate::Kept)?;
            Some((source, self.target(graph.node_at(edge.target), false)?))
        });
        if let Some(strict) = graph.strict.filter(|_| !kept.all(|ends| seen.insert(ends))) {
            self.cuts.cut(strict);
        }
    }
}
