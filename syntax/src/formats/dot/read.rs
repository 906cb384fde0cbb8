//! From a graph to an automaton.

use nerode_automata::{StateId, SymbolId};

use super::edit::DotMap;
use super::graph::{Edge, Graph, Look, Shape};
use super::label::{drawn, is_epsilon, symbols, without_entities};
use super::meaning::Meaning;
use super::parse::parse;
use super::write::STYLE;
use crate::collector::Role;
use crate::display::{code, short};
use crate::format::refused;
use crate::formats::shared::{Additions, Kind, Recorder};
use crate::source::Reading;
use crate::{Code, Format, Names, Problem, ReadOptions, Span};

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let (graph, comments) = match parse(text) {
        Ok(parsed) => parsed,
        Err(fault) => {
            let is_automaton =
                ["doublecircle", "peripheries", "__start"].iter().any(|mark| text.contains(mark));
            return Reading { is_automaton, ..refused(Format::Dot, fault.code, fault.span, &fault.message) };
        }
    };
    let meaning = Meaning::of(text, &graph);
    if !meaning.is_automaton() {
        let message = "This graph is not an automaton. That is a `digraph` with labels on its edges, and with a start \
                       arrow or a `doublecircle`.";
        let brace = Span { start: graph.body.start - 1, end: graph.body.start };
        return Reading { is_automaton: false, ..refused(Format::Dot, Code::Unsupported, brace, message) };
    }
    if let Some((machines, label)) = meaning.other_machine() {
        let message = format!(
            "{machines} are not supported: this is one, by labels such as {}.",
            code(&drawn(&text[label]))
        );
        return refused(Format::Dot, Code::Unsupported, label, &message);
    }
    let mut recorder = Recorder::new(text);
    for comment in comments.iter().map(|&span| &text[span]) {
        let block = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
        recorder.comment(comment, block.unwrap_or(comment.trim_start_matches(['/', '#'])));
    }
    let mut states = states(&mut recorder, &graph, &meaning);
    let state = |place: u32| states[graph.node_at(place)];
    for edge in meaning.edges(false) {
        if let Some(ends) =
            state(edge.source).zip(state(edge.target)).filter(|_| !recorder.out.is_past_limit())
        {
            transition(&mut recorder, &graph, edge, meaning.has_label(edge), ends);
        }
    }
    meaning.edges(true).filter_map(|edge| state(edge.target)).for_each(|start| recorder.out.start(start));
    let assumed_start = states.iter().position(Option::is_some).filter(|_| !recorder.out.has_start());
    if let Some((node, state)) = assumed_start.and_then(|node| Some((node, states[node]?))) {
        recorder.out.start(state);
        let name = code(graph.ids.get(node as u32));
        let message = format!("No arrow marks the start, so the first node, {name}, is taken for it.");
        recorder.out.problems.add(Code::AssumedStart, graph.first_use(node).id, message);
    }
    recorder.map.additions = graph.last_statement_end.map(|below| Additions {
        style: &STYLE,
        declaration: Some((below, "\n".into(), format!("{};", plain_state_attributes(graph.last_look)))),
        id: None,
        below,
    });
    let (collected, recorded) = recorder.into_parts("Point at it, as in `__start0 -> q0`.");
    states.iter_mut().flatten().for_each(|state| *state = collected.renumbering.final_id(*state));
    Reading::new(Format::Dot, collected, DotMap { recorded, graph, states, assumed_start })
}

/// What a new node needs, under these defaults, to be a visible state that does not accept.
fn plain_state_attributes(defaults: Look) -> &'static str {
    match defaults {
        Look { has_two_outlines: Some(true), .. } => " [shape=circle, peripheries=1]",
        Look { is_invisible: Some(true), .. } => " [shape=circle, style=solid]",
        Look { shape: Some(Shape::DoubleCircle | Shape::Bare), .. } => " [shape=circle]",
        _ => "",
    }
}

/// The state of each node that is one.
fn states(recorder: &mut Recorder, graph: &Graph, meaning: &Meaning) -> Vec<Option<StateId>> {
    let text = recorder.text;
    let mut names = Names::default();
    graph.ids.iter().for_each(|id| _ = names.push_unused(&id.replace("\\\\", "\\")));
    let mut is_source = vec![false; graph.uses.len()];
    meaning.edges(false).for_each(|edge| is_source[edge.source as usize] = true);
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
    let plain = |label: Span| without_entities(drawn(&text[label]).trim()).into_owned();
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

fn transition(
    recorder: &mut Recorder,
    graph: &Graph,
    edge: &Edge,
    has_label: bool,
    ends: (StateId, StateId),
) {
    let Some(span) = edge.look.label.filter(|_| has_label) else {
        let [source, target] = [edge.source, edge.target].map(|place| graph.uses[place as usize].id);
        let message = || "This edge has no label. Give it its symbols, or `ε`.".into();
        return recorder.error(if source < target { source.to(target) } else { target }, message);
    };
    if !recorder.out.spend(span.range().len(), span) {
        return;
    }
    let spelled = &recorder.text[span];
    let label = drawn(spelled);
    for name in symbols(&label) {
        if name.contains('\n') {
            let message = || format!("{} is one symbol, since only a comma parts symbols.", code(&name));
            recorder.out.problems.report(Code::SuspiciousLabel, |kind| Problem::new(kind, span, message()));
        }
        // A symbol that needed no decoding has a place of its own.
        let is_in_place = spelled.as_bytes().as_ptr_range().contains(&name.as_ptr());
        let symbol = match is_in_place && span.start > graph.uses[edge.target as usize].id.start {
            _ if is_epsilon(&name) => Some(SymbolId::EPSILON),
            true => recorder.symbol(&name, recorder.span(&name), true),
            false => recorder.implied_symbol(&name, span, true),
        };
        symbol.inspect(|&symbol| recorder.out.edge(ends.0, symbol, ends.1));
    }
}
