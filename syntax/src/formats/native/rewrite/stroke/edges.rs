//! The strokes that change a list of edges.

use nerode_automata::{StateId, SymbolId};

use super::{Pen, symbol_ids};
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::rewrite::edge_style::{EdgeStyle, Place, place_for_new};
use crate::formats::native::rewrite::repair::Editor;
use crate::formats::native::rewrite::{Columns, insert_below};
use crate::reading::stroke::{Stroke, Transitions};
use crate::text::{Span, TextEdit, apply_edits, line_break, tidy_edits};

/// An edge as it is written.
pub(super) struct Written {
    pub place: Place,
    /// Where its line starts, if another can go above without parting it from a comment or a bracket.
    free_start: Option<u32>,
    pub line: Line<'static>,
    pub source: StateId,
    /// Its symbols, with any outputs among them.
    pub list: Span,
    pub symbols: Vec<SymbolId>,
    pub targets: Vec<StateId>,
    /// The last of those, without an output and with it.
    pub target: [Span; 2],
    /// How many outputs its symbols have among them.
    pub outputs_in_list: usize,
}

impl Pen {
    pub(super) fn change_edges(
        &mut self,
        stroke: &Stroke,
        transitions: &Transitions,
        target: Option<&str>,
    ) -> Option<()> {
        let after = stroke.apply(&self.source.machine)?;
        let editor = self.editor(&after, after.find_state(&transitions.from)?);
        let symbols = symbol_ids(&after, transitions)?;
        let to = after.find_state(&transitions.to)?;
        let edits = match stroke {
            Stroke::Add(_) => editor.add_edges(&symbols, to),
            _ => editor.move_edges(&symbols, to, target.and_then(|name| after.find_state(name))),
        };
        self.step(edits)
    }

    /// Changes the symbols where they stand, so that the line keeps its place and its comment. `None` unless one line
    /// has all the `old` ones, and can hold the `new`.
    pub(super) fn relabelled_line(
        &self,
        stroke: &Stroke,
        old: &Transitions,
        new: &Transitions,
    ) -> Option<Vec<TextEdit>> {
        let text = self.source.text();
        let after = stroke.apply(&self.source.machine)?;
        let from = after.find_state(&old.from)?;
        let to = after.find_state(&old.to)?;
        let leaving = symbol_ids(&after, old)?;
        let is_leaving = |symbol: &SymbolId| leaving.binary_search(symbol).is_ok();
        let mut edges = self.editor(&after, from).written_edges().into_iter();
        let edge =
            edges.find(|it| it.source == from && it.targets == [to] && it.symbols.iter().any(is_leaving))?;
        let mut symbols: Vec<SymbolId> = edge.symbols.iter().copied().filter(|it| !is_leaving(it)).collect();
        symbols.extend(symbol_ids(&after, new)?);
        let list = EdgeStyle::of(&self.layout, text).symbol_list(&after, &symbols);
        let mut edits = vec![Columns::new(text, &edge.line).replace(edge.list, &list)];
        edits.extend(self.alphabet_for(&after));
        let edits = tidy_edits(edits)?;
        let result = self.reread(apply_edits(text, &edits));
        (result.is_understood() && self.source.is_followed_by(&result, &after)).then_some(edits)
    }
}

/// `q` and 12 for `q12`.
fn numbered(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

impl Editor<'_> {
    pub(super) fn written_edges(&self) -> Vec<Written> {
        let mut edges = Vec::new();
        let mut follows_comment = false;
        let mut lines = self.layout.lines(self.text);
        while let Some(line) = lines.next() {
            if let (Some(source), symbols @ [first, ..], targets) = self.layout.parts(&line)
                && let Some(&source) = self.states(&[source]).first()
            {
                let is_free = !follows_comment
                    && self.layout.script.is_none()
                    && !self.text[line.span].starts_with('\u{feff}');
                edges.push(Written {
                    place: Place::of(self.text, &line),
                    free_start: is_free.then_some(line.span.start),
                    line: line.with_tokens(&[]),
                    source,
                    list: first.span.to(line.extent(symbols[symbols.len() - 1])),
                    target: targets.last().map(|&last| [last.span, line.extent(last)]).unwrap_or_default(),
                    outputs_in_list: symbols.iter().filter(|&&it| line.output_of(it).is_some()).count(),
                    symbols: self.symbols(symbols),
                    targets: self.states(targets),
                });
            }
            follows_comment = line.shape == Shape::Blank && line.comment.is_some();
        }
        edges
    }

    /// In a Mealy machine, `symbols` all have one output.
    pub(super) fn add_edges(&self, symbols: &[SymbolId], target: StateId) -> Vec<TextEdit> {
        let style = EdgeStyle::of(self.layout, self.text);
        let edges = self.written_edges();
        let lists_symbols = edges.iter().any(|edge| edge.symbols.len() > 1);
        let output = |symbols: &[SymbolId]| self.machine.output(self.state, Some(*symbols.first()?));
        let same_arrow = edges.iter().rfind(|edge| {
            edge.source == self.state
                && edge.targets == [target]
                && edge.outputs_in_list <= 1
                && output(&edge.symbols) == output(symbols)
        });
        if let Some(edge) = same_arrow.filter(|_| lists_symbols) {
            let list = self.label(&style, edge, &[&edge.symbols, symbols].concat());
            return vec![Columns::new(self.text, &edge.line).replace(edge.list, &list)];
        }
        let mut arrows = foldhash::HashSet::default();
        let splits_arrows = !lists_symbols && !edges.iter().all(|it| arrows.insert((it.source, &it.targets)));
        let bundles = symbols.chunks(if splits_arrows { 1 } else { symbols.len().max(1) });
        let write = |bundle| self.lines(&style, bundle, target);
        let added: Vec<String> = bundles.flat_map(write).collect();
        let Some(&first_symbol) = symbols.first() else { return Vec::new() };
        if edges.is_empty() {
            return self.first_edges(&style, &added);
        }
        let index = self.index_for(&edges, first_symbol);
        let joins_next = edges.get(index).is_some_and(|next| next.source == self.state);
        let follows_own = index > 0 && edges[index - 1].source == self.state;
        let is_above = index == 0 || (joins_next && !follows_own);
        match edges.get(index).and_then(|next| Some((next, next.free_start?))) {
            Some((next, start)) if is_above => {
                let indent = &self.text[Span { start, end: next.line.content(self.text).start }];
                let lines = added.iter().flat_map(|edge| [indent, edge, line_break(self.text)]);
                vec![TextEdit::insert(start, lines.collect::<String>())]
            }
            _ if is_above => {
                let last_own = edges.iter().rfind(|edge| edge.source == self.state);
                style.insert(last_own.unwrap_or(&edges[edges.len() - 1]).place, &added)
            }
            _ => style.insert(edges[index - 1].place, &added),
        }
    }

    /// Where a new edge belongs among `edges`: with its source's others by its symbol, or else by its source's number.
    fn index_for(&self, edges: &[Written], symbol: SymbolId) -> usize {
        let machine = self.machine;
        let is_own = |edge: &Written| edge.source == self.state;
        if let Some(first_own) = edges.iter().position(is_own) {
            let is_earlier = |it: &SymbolId| machine.symbol(*it) <= machine.symbol(symbol);
            let earlier = edges.iter().rposition(|edge| is_own(edge) && edge.symbols.iter().any(is_earlier));
            return earlier.map_or(first_own, |index| index + 1);
        }
        let own = numbered(machine.state(self.state));
        let is_later = |edge: &&Written| {
            own.zip(numbered(machine.state(edge.source)))
                .is_some_and(|(own, it)| own.0 == it.0 && own.1 < it.1)
        };
        edges.len() - edges.iter().rev().take_while(is_later).count()
    }

    /// Below the directives and a blank line.
    fn first_edges(&self, style: &EdgeStyle, added: &[String]) -> Vec<TextEdit> {
        let place = place_for_new(self.layout, self.text, |_| false);
        if self.layout.script.is_some() {
            return style.insert(place, added);
        }
        vec![insert_below(self.text, place.end(), &format!("\n{}", added.join("\n")))]
    }
}
