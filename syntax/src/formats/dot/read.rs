//! From a graph to an automaton.

use nerode_automata::{StateId, SymbolId};

use super::convention::{Convention, Term};
use super::doubts::Doubter;
use super::edit::DotMap;
use super::graph::{Edge, Graph};
use super::label::{drawn, without_entities};
use super::meaning::Meaning;
use super::parse::parse;
use super::ranges::Range;
use super::start::Start;
use super::write::LABELLED_STATE;
use super::{FORMAT, other_machines};
use crate::model::suspicion::Origin;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::display::{code, short};
use crate::text::{Span, TextEdit};

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let (graph, comments) = match parse(text) {
        Ok(parsed) => parsed,
        Err(fault) => {
            let is_automaton =
                ["doublecircle", "peripheries", "__start"].iter().any(|mark| text.contains(mark));
            return Reading { is_automaton, ..refused(FORMAT, fault.code, fault.span, &fault.message) };
        }
    };
    let meaning = Meaning::of(text, &graph);
    if !meaning.is_automaton() {
        let message = "This graph is not an automaton. That is a `digraph` with labels on its edges, and with a start \
                       arrow or a `doublecircle`.";
        let brace = Span { start: graph.body.start - 1, end: graph.body.start };
        return Reading { is_automaton: false, ..refused(FORMAT, Code::Unsupported, brace, message) };
    }
    let convention = Convention::of(text, &graph);
    if let Some((machines, label)) = other_machines::find(text, &graph, &meaning, &convention) {
        let message = format!(
            "{machines} are not supported: this is one, by labels such as {}.",
            code(drawn(&text[label]).trim())
        );
        return refused(FORMAT, Code::Unsupported, label, &message);
    }
    let mut recorder = Recorder::new(text);
    for comment in comments.iter().map(|&span| &text[span]) {
        let block = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
        recorder.comment(comment, block.unwrap_or(comment.trim_start_matches(['/', '#'])));
    }
    let mut states = states(&mut recorder, &graph, &meaning);
    let state = |place: u32| states[graph.node_at(place)];
    let mut labels = Labels { recorder, graph: &graph, convention: &convention, bare: Vec::new() };
    for edge in meaning.edges(false) {
        if let Some(ends) =
            state(edge.source).zip(state(edge.target)).filter(|_| !labels.recorder.out.is_past_limit())
        {
            labels.transition(edge, meaning.has_label(edge), ends);
        }
    }
    let Labels { mut recorder, bare: mut bare_labels, .. } = labels;
    bare_labels.sort_unstable();
    let start = Start::of(&graph, &meaning, &convention);
    let pointed_at = meaning.edges(true).filter_map(|edge| state(edge.target));
    for start in pointed_at.chain(start.and_then(|start| states[start.node()])) {
        recorder.out.start(start);
    }
    let (mut built, recorded) = recorder.into_parts("Point at it, as in `__start0 -> q0`.");
    for state in states.iter_mut().flatten() {
        *state = built.renumbering.final_id(*state);
    }
    let is_marker = meaning.is_marker;
    let map = DotMap { recorded, graph, states, convention, start, bare_labels };
    let meaning = Meaning::with_markers(text, &map.graph, is_marker);
    Doubter { text, map: &map, meaning: &meaning }.raise(&mut built);
    Reading::new(FORMAT, built, map).with_origin(Origin::Typed)
}

/// The state of each node that is one.
fn states(recorder: &mut Recorder, graph: &Graph, meaning: &Meaning) -> Vec<Option<StateId>> {
    let text = recorder.text;
    let plain = |label: Span| without_entities(drawn(&text[label]).trim()).into_owned();
    let mut names = Names::default();
    for (id, node) in graph.ids.iter().zip(&graph.nodes) {
        let label = node.caption.filter(|_| id.starts_with(LABELLED_STATE)).map(plain);
        names.push_unused(
            &label.filter(|label| !label.is_empty()).unwrap_or_else(|| id.replace("\\\\", "\\")),
        );
    }
    let mut is_source = vec![false; graph.uses.len()];
    for edge in meaning.edges(false) {
        is_source[edge.source as usize] = true;
    }
    let mut states = vec![None; graph.nodes.len()];
    for (place, is_source) in
        graph.uses.iter().zip(is_source).filter(|(it, _)| !meaning.is_marker[it.node as usize])
    {
        let role = match is_source {
            _ if place.is_declaration => Role::Row,
            true => Role::Source,
            false => Role::Mention,
        };
        states[place.node as usize] =
            Some(recorder.spelled_state(names.get(place.node), place.id, place.whole, role));
    }
    recorder.close(Kind::List, graph.body);
    recorder.map.remarks.extend(graph.title.map(plain).filter(|title| !title.is_empty()));
    for ((node, state), name) in graph.nodes.iter().zip(&states).zip(names.iter()) {
        let Some(state) = *state else { continue };
        if node.look.is_accepting() {
            recorder.out.accept(state);
        }
        let caption = node.caption.filter(|&label| recorder.out.spend(label.range().len(), label)).map(plain);
        let caption = caption.filter(|caption| ![name, "", "\\N"].contains(&caption.as_str()));
        recorder.map.remarks.extend(caption.map(|caption| format!("{}: {caption}", short(name))));
    }
    states
}

/// Reads the labels of edges.
struct Labels<'a> {
    recorder: Recorder<'a>,
    graph: &'a Graph,
    convention: &'a Convention,
    /// Those that have no quotes.
    bare: Vec<Span>,
}

impl Labels<'_> {
    fn transition(&mut self, edge: &Edge, has_label: bool, (source, target): (StateId, StateId)) {
        let [tail, head] = [edge.source, edge.target].map(|place| self.graph.uses[place as usize].id);
        let Some(span) = edge.look.label.filter(|_| has_label) else {
            let message = || "This edge has no label. Give it its symbols, or `ε`.".into();
            return self.recorder.error(if tail < head { tail.to(head) } else { head }, message);
        };
        if !self.recorder.out.spend(span.range().len(), span) {
            return;
        }
        let spelled = &self.recorder.text[span];
        if !spelled.starts_with(['"', '<']) {
            self.bare.push(span);
        }
        let label = drawn(spelled);
        let terms = self.convention.terms(&label);
        // A default label belongs to no one edge, and a decoded name has no place unless it is all of its label.
        let place = |name: &str| match spelled.as_bytes().as_ptr_range().contains(&name.as_ptr()) {
            _ if span.start < head.start => None,
            true => Some(Span::of(name, self.recorder.text)),
            false => (terms.len() == 1 && spelled.starts_with('"'))
                .then(|| Span { start: span.start + 1, end: span.end - 1 }),
        };
        let places: Vec<Option<Span>> = terms.iter().map(|term| term.name().and_then(place)).collect();
        for (term, place) in terms.iter().zip(places) {
            for symbol in self.symbols(term, place, span) {
                self.recorder.out.edge(source, symbol, target);
            }
        }
    }

    fn symbols(&mut self, term: &Term, place: Option<Span>, label: Span) -> Vec<SymbolId> {
        let recorder = &mut self.recorder;
        let symbols = match term {
            Term::Epsilon => return vec![SymbolId::EPSILON],
            Term::Wildcard => {
                let message =
                    "foma's `@` and `?` are not supported: they stand for symbols outside any alphabet.";
                if recorder.out.problems.count(Code::Unsupported) == 0 {
                    recorder.out.problems.add(Code::Unsupported, label, message);
                }
                return Vec::new();
            }
            Term::Bare(name) | Term::Settled(name) => Vec::from_iter(match place {
                Some(place) => recorder.symbol(name, place, true),
                None => recorder.implied_symbol(name, label, true),
            }),
            Term::Range(Range::Characters(first, last)) => recorder.range((*first, *last), label, true),
            Term::Range(Range::Numbers(first, last)) => {
                let names = (*first..=*last).map(|number| number.to_string());
                recorder.run_of_symbols(names, label, true)
            }
        };
        match term {
            Term::Bare(name) if name.contains('\n') => self.line_break(name, place, label),
            Term::Bare(_) => return symbols,
            _ => {}
        }
        for &symbol in &symbols {
            self.recorder.out.settle(symbol);
        }
        symbols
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
