//! From the label of an edge to its transitions.

use foldhash::HashSet;
use nerode_automata::{StateId, SymbolId};

use super::convention::{Convention, Term};
use super::graph::{Edge, Graph};
use super::kind::MachineKind;
use super::label::drawn;
use super::tool::Tool;
use super::tool_lists::may_be_cut;
use crate::model::{Code, Problem};
use crate::reading::source_map::Recorder;
use crate::text::display::code;
use crate::text::ranges::Range;
use crate::text::{Span, TextEdit};

const PAIR: &str = "is read as one symbol, as are the labels like it. If it is an input with an output or a weight, \
                    those are not modelled.";
const FLAG: &str = "is read as a symbol, but it may be a flag, which reads nothing and is not modelled.";

/// Reads the labels of edges.
pub(super) struct Labels<'a> {
    pub recorder: Recorder<'a>,
    pub graph: &'a Graph,
    pub convention: &'a Convention,
    pub tool: Tool,
    pub kind: MachineKind,
    /// Those that have no quotes.
    pub bare: Vec<Span>,
    pub unplaced: HashSet<SymbolId>,
}

impl Labels<'_> {
    pub fn transition(&mut self, edge: &Edge, has_label: bool, (source, target): (StateId, StateId)) {
        let [tail, head] = [edge.source, edge.target].map(|place| self.graph.uses[place as usize].id);
        let Some(span) = edge.look.label.filter(|_| has_label) else {
            let wanted = match self.kind {
                MachineKind::Acceptor => "its symbols, or `ε`",
                MachineKind::Mealy => "its `input / output`",
                MachineKind::Moore(_) => "its input",
            };
            let message = || format!("This edge has no label. Give it {wanted}.");
            return self.recorder.error(if tail < head { tail.to(head) } else { head }, message);
        };
        if !self.recorder.out.spend(span.range().len(), span) {
            return;
        }
        if self.kind == MachineKind::Mealy {
            return self.with_outputs(span, span.start > head.start, (source, target));
        }
        let text = self.recorder.text;
        let spelled = &text[span];
        if !spelled.starts_with(['"', '<']) {
            self.bare.push(span);
        }
        if self.tool == Tool::Hfst && may_be_cut(spelled) {
            let message = "HFST cuts a long label short, so this edge may have more symbols than are read. Its AT&T \
                           text has them all.";
            self.recorder.out.problems.add(Code::AmbiguousText, span, message);
        }
        let label = drawn(spelled);
        let terms = self.convention.terms(&label);
        // A default label belongs to no one edge, and a decoded name has no place unless it is all of its label.
        let place = |name: &str| match spelled.as_bytes().as_ptr_range().contains(&name.as_ptr()) {
            _ if span.start < head.start => None,
            true => Some(self.convention.piece_of(Span::of(name, text), span, text)),
            false => (terms.len() == 1 && spelled.starts_with('"'))
                .then(|| Span { start: span.start + 1, end: span.end - 1 }),
        };
        let places: Vec<Option<Span>> = terms.iter().map(|term| term.name().and_then(place)).collect();
        for (term, place) in terms.iter().zip(places) {
            for symbol in self.symbols(term, place, span) {
                self.recorder.out.edge(source, symbol, target);
                if place.is_none() && matches!(term, Term::Bare(_)) {
                    self.unplaced.insert(symbol);
                }
            }
        }
    }

    fn symbols(&mut self, term: &Term, place: Option<Span>, label: Span) -> Vec<SymbolId> {
        let recorder = &mut self.recorder;
        let symbols = match term {
            Term::Epsilon => return vec![SymbolId::EPSILON],
            Term::Wildcard(name) => {
                self.report_once(
                    Code::Unsupported,
                    label,
                    name,
                    "is not supported: it stands for any symbol outside the alphabet.",
                );
                return Vec::new();
            }
            Term::Bare(name) | Term::Settled(name) | Term::Pair(name) | Term::Flag(name) => {
                Vec::from_iter(match place {
                    Some(place) => recorder.symbol(name, place, true),
                    None => recorder.implied_symbol(name, label, true),
                })
            }
            Term::Range(Range::Characters(first, last)) => recorder.range((*first, *last), label, true),
            Term::Range(Range::Numbers(first, last)) => {
                let names = (*first..=*last).map(|number| number.to_string());
                recorder.run_of_symbols(names, label, true)
            }
        };
        match term {
            Term::Bare(name) if name.contains('\n') => self.line_break(name, place, label),
            Term::Bare(_) => return symbols,
            Term::Pair(name) => self.report_once(Code::IgnoredOutputs, place.unwrap_or(label), name, PAIR),
            Term::Flag(name) => self.report_once(Code::IgnoredConditions, place.unwrap_or(label), name, FLAG),
            _ => {}
        }
        for &symbol in &symbols {
            self.recorder.out.settle(symbol);
        }
        symbols
    }

    fn report_once(&mut self, kind: Code, span: Span, name: &str, predicate: &str) {
        let problems = &mut self.recorder.out.problems;
        if problems.count(kind) == 0 {
            problems.add(kind, span, format!("{} {predicate}", code(name)));
        }
    }

    fn line_break(&mut self, name: &str, place: Option<Span>, label: Span) {
        let convention = self.convention;
        self.recorder.out.problems.report(Code::SuspiciousLabel, |kind| {
            let message = format!(
                "{} is read as one symbol, but its lines may be a choice, or an input and an output.",
                code(name)
            );
            let lines: Option<Vec<String>> = name.lines().map(|line| convention.spell(line.trim())).collect();
            let split = lines.zip(place).map(|(lines, place)| TextEdit::replace(place, lines.join(", ")));
            Problem::new(kind, label, message).with_edits("Make each line a symbol", Vec::from_iter(split))
        });
    }
}
