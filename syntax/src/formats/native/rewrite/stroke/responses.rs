//! The strokes that change the edges of a machine with outputs.

use nerode_automata::{StateId, SymbolId};

use super::edges::Written;
use super::{Pen, moore, symbol_ids};
use crate::formats::native::line::Line;
use crate::formats::native::rewrite::edge_style::EdgeStyle;
use crate::formats::native::rewrite::repair::Editor;
use crate::formats::native::rewrite::{Columns, clear_line};
use crate::formats::native::spelling;
use crate::reading::handover::Handover;
use crate::reading::stroke::{Response, Stroke, Transitions};
use crate::text::{TextEdit, apply_edits, tidy_edits};

impl Pen {
    pub(super) fn hand_over_edges(&mut self, stroke: &Stroke, handover: &Handover) -> Option<()> {
        for state in [handover.from, handover.to] {
            if self.is_moore() && !self.keeps_output(state, stroke, handover) {
                self.hold_output(state, |pen, line| pen.is_on_arrow(line, handover))?;
            }
        }
        let (edits, unplaced) = self.rewritten_edges(stroke, handover)?;
        self.step(edits)?;
        let arrow = handover.gained().on(&[]);
        for responses in unplaced {
            let inputs: Vec<_> = responses.iter().map(|it| Some(it.input.clone())).collect();
            let after =
                Stroke::Respond { transitions: arrow.clone(), responses }.apply(&self.source.machine)?;
            let editor = self.editor(&after, after.find_state(handover.from)?);
            let symbols = symbol_ids(&after, &Transitions { symbols: inputs, ..arrow.clone() })?;
            self.step(editor.add_edges(&symbols, after.find_state(handover.target)?))?;
        }
        Some(())
    }

    fn is_on_arrow(&self, line: &Line, handover: &Handover) -> bool {
        let name = |token| spelling::name(self.source.text(), token);
        let (source, _, targets) = self.layout.parts(line);
        source.is_some_and(|it| name(it) == handover.from)
            && targets.iter().any(|&it| name(it) == handover.to)
    }

    /// Whether a Moore machine's `state` has its output somewhere that the stroke leaves.
    fn keeps_output(&self, state: &str, stroke: &Stroke, handover: &Handover) -> bool {
        let edits = self.rewritten_edges(stroke, handover).and_then(|(edits, _)| tidy_edits(edits));
        let text = &apply_edits(self.source.text(), &edits.unwrap_or_default());
        let mut lines = self.layout.lines(text);
        while let Some(line) = lines.next() {
            if line.outputs.iter().any(|output| spelling::name(text, output.of) == state) {
                return true;
            }
        }
        false
    }

    /// The edits of the lines that lose an input, and by output the new transitions that none of them has taken.
    fn rewritten_edges(
        &self,
        stroke: &Stroke,
        handover: &Handover,
    ) -> Option<(Vec<TextEdit>, Vec<Vec<Response>>)> {
        let text = self.source.text();
        let after = &stroke.apply(&self.source.machine)?;
        let from = after.find_state(handover.from)?;
        let editor = self.editor(after, from);
        let style = EdgeStyle::of(&self.layout, text);
        let is_taken = |symbol: &SymbolId| handover.taken.contains(after.symbol(*symbol));
        let given = handover.given.iter().filter_map(|it| after.find_symbol(&it.input));
        let mut fresh: Vec<SymbolId> = given.filter(|symbol| !is_taken(symbol)).collect();
        let mut edits = Vec::new();
        let mut edges = editor.written_edges();
        edges.retain(|edge| edge.source == from && edge.symbols.iter().any(is_taken));
        for (index, edge) in edges.iter().enumerate() {
            let mut symbols = edge.symbols.clone();
            symbols.retain(|&symbol| editor.target(symbol).is_some());
            if index + 1 == edges.len() {
                symbols.append(&mut fresh);
            } else if symbols.is_empty() {
                // A line that is emptied takes one new output, so that its comment keeps an edge.
                let mut bundles = editor.bundles(&fresh, false).into_iter();
                symbols = bundles.next().unwrap_or_default();
                fresh = bundles.flatten().collect();
            }
            edits.extend(editor.rewritten_line(&style, edge, &symbols)?);
        }
        edits.extend(self.alphabet_for(after));
        let response = |symbol: SymbolId| Response {
            input: after.symbol(symbol).into(),
            output: after.output(from, Some(symbol)).unwrap_or("").into(),
        };
        let unplaced = editor.bundles(&fresh, false).into_iter();
        Some((edits, unplaced.map(|bundle| bundle.into_iter().map(response).collect()).collect()))
    }
}

impl Editor<'_> {
    fn target(&self, symbol: SymbolId) -> Option<StateId> {
        self.machine.automaton.edges_on(self.state, symbol).first().map(|edge| edge.target)
    }

    fn spelled_output(&self, symbol: SymbolId) -> Option<String> {
        self.machine.output(self.state, Some(symbol)).map(|output| spelling::output(output).into())
    }

    /// The symbols that can share a line, in the order of their first ones.
    fn bundles(&self, symbols: &[SymbolId], mixes_outputs: bool) -> Vec<Vec<SymbolId>> {
        let mut indices = foldhash::HashMap::default();
        let mut bundles: Vec<Vec<SymbolId>> = Vec::new();
        for &symbol in symbols {
            let output = self.machine.output(self.state, Some(symbol)).filter(|_| !mixes_outputs);
            let index = *indices.entry((self.target(symbol), output)).or_insert(bundles.len());
            if index == bundles.len() {
                bundles.push(Vec::new());
            }
            bundles[index].push(symbol);
        }
        bundles
    }

    /// The line then has `symbols`. Those that cannot share it go below.
    fn rewritten_line(
        &self,
        style: &EdgeStyle,
        edge: &Written,
        symbols: &[SymbolId],
    ) -> Option<Vec<TextEdit>> {
        let mut bundles = self.bundles(symbols, edge.outputs_in_list > 1);
        if bundles.is_empty() {
            return Some(vec![clear_line(self.text, &edge.line)]);
        }
        let staying = bundles.iter().position(|it| self.target(it[0]).as_slice() == edge.targets);
        let own = bundles.remove(staying.unwrap_or(0));
        let mut columns = Columns::new(self.text, &edge.line);
        let mut edits = Vec::new();
        let is_as_before = |&symbol: &SymbolId| {
            self.machine.output(self.state, Some(symbol))
                == self.source.machine.output(self.state, Some(symbol))
        };
        if own != edge.symbols || !own.iter().all(is_as_before) {
            edits.push(columns.replace(edge.list, &self.label(style, edge, &own)));
        }
        let target = self.target(own[0])?;
        let [name, whole] = edge.target;
        let behind = match self.spelled_output(own[0]) {
            _ if name == whole => String::new(),
            Some(output) => style.output(&output),
            None => moore::suffix(self.machine, target),
        };
        let is_moved = edge.targets != [target];
        if is_moved || (!behind.is_empty() && self.spelled_output(own[0]).is_some()) {
            let name = if is_moved { self.spelled(target) } else { &self.text[name] };
            edits.push(columns.replace(whole, &[name, &behind].concat()));
        }
        let mut below = Vec::new();
        for bundle in self.bundles(&bundles.concat(), false) {
            below.extend(self.lines(style, &bundle, self.target(bundle[0])?));
        }
        edits.extend(style.insert(edge.place, &below));
        Some(edits)
    }

    /// `symbols` for the list of `edge`, with outputs where that has them.
    pub(super) fn label(&self, style: &EdgeStyle, edge: &Written, symbols: &[SymbolId]) -> String {
        let with_output = |symbols: &[SymbolId]| {
            let output = self.spelled_output(symbols[0]).filter(|_| edge.outputs_in_list > 0);
            style.symbol_list(self.machine, symbols) + &output.map(|it| style.output(&it)).unwrap_or_default()
        };
        if edge.outputs_in_list <= 1 {
            return with_output(symbols);
        }
        let gap = if self.text[edge.list].contains(", ") { ", " } else { " " };
        symbols.chunks(1).map(with_output).collect::<Vec<_>>().join(gap)
    }

    /// The state's transitions on `symbols`, which have one output if any.
    pub(super) fn lines(&self, style: &EdgeStyle, symbols: &[SymbolId], target: StateId) -> Vec<String> {
        let source = self.spelled(self.state);
        let target = self.spelled(target);
        match symbols.first().and_then(|&first| self.spelled_output(first)) {
            Some(output) => {
                vec![style.response(source, &style.symbol_list(self.machine, symbols), &output, target)]
            }
            None => style.transitions(self.machine, source, symbols, &[target]),
        }
    }
}
