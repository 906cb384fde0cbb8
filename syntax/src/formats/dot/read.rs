//! From a graph to an automaton.

use foldhash::HashSet;
use nerode_automata::StateId;

use super::convention::Convention;
use super::doubts::Doubter;
use super::edit::DotMap;
use super::fields::fields;
use super::graph::Graph;
use super::kind::{MachineKind, Unread};
use super::label::{drawn, without_entities};
use super::meaning::{Meaning, Purpose};
use super::outputs::is_complete;
use super::parse::parse;
use super::pointers::shows_words;
use super::start::{Start, stated};
use super::tool::Tool;
use super::transitions::Labels;
use super::write::LABELLED_STATE;
use super::{FORMAT, outputs};
use crate::model::suspicion::Origin;
use crate::model::{Code, Machine, Names};
use crate::reading::machine_builder::{Built, Role};
use crate::reading::source_map::{Kind, Recorder};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::Span;
use crate::text::display::short;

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
    let convention = Convention::of(text, &graph, &meaning);
    let kind = match MachineKind::of(text, &graph, &meaning, &convention) {
        Ok(kind) => kind,
        Err(Unread::Other(other)) => {
            return refused(FORMAT, Code::Unsupported, other.label, &other.message(text));
        }
        Err(Unread::NoAutomaton) => {
            let message = "This graph is not an automaton. That is a `digraph` with labels on its edges, and with a \
                           start arrow, a `doublecircle` or outputs.";
            let brace = Span { start: graph.body.start - 1, end: graph.body.start };
            return Reading { is_automaton: false, ..refused(FORMAT, Code::Unsupported, brace, message) };
        }
    };
    let has_marks = meaning.is_automaton() || graph.declared_kind.is_some();
    let Meaning { tool, purposes, .. } = meaning;
    let (mut built, map) = build(text, (graph, comments), (tool, purposes.clone()), convention, kind);
    let meaning = Meaning::new(text, &map.graph, tool, purposes);
    Doubter { text, map: &map, meaning: &meaning }.raise(&mut built);
    let is_automaton = has_marks || is_shaped_like_a_machine(&built.machine, kind);
    // Where every state reads every input, `SYN+ACK` is no choice between two others.
    let is_learned = kind == MachineKind::Mealy && is_complete(&built.machine);
    let origin = if is_learned { Origin::Generated } else { Origin::Typed };
    Reading { is_automaton, ..Reading::new(FORMAT, built, map).with_origin(origin) }
}

/// Many a diagram has labels such as `read/write`, or records. A machine also reads the same inputs in several states.
fn is_shaped_like_a_machine(machine: &Machine, kind: MachineKind) -> bool {
    let automaton = &machine.automaton;
    let inputs_recur = automaton.edge_count() > automaton.symbol_count() && automaton.symbol_count() > 1;
    automaton.as_dfa().is_some() && (is_complete(machine) || (kind == MachineKind::Mealy && inputs_recur))
}

/// The kind that [`read`] finds. `None` if it refuses the text.
pub(super) fn kind_of(text: &str) -> Option<MachineKind> {
    let (graph, _) = parse(text).ok()?;
    let meaning = Meaning::of(text, &graph);
    MachineKind::of(text, &graph, &meaning, &Convention::of(text, &graph, &meaning)).ok()
}

/// Any graph as an acceptor, and whether it has the marks of one. `None` if it does not parse.
pub(super) fn mapped(text: &str, kind: MachineKind) -> Option<(Machine, DotMap, bool)> {
    let (graph, comments) = parse(text).ok()?;
    let meaning = Meaning::of(text, &graph);
    let is_automaton = meaning.is_automaton() || graph.declared_kind.is_some();
    let convention = Convention::of(text, &graph, &meaning);
    let Meaning { tool, purposes, .. } = meaning;
    let (built, map) = build(text, (graph, comments), (tool, purposes), convention, kind);
    Some((built.machine, map, is_automaton))
}

fn build(
    text: &str,
    (graph, comments): (Graph, Vec<Span>),
    (tool, purposes): (Tool, Vec<Purpose>),
    convention: Convention,
    kind: MachineKind,
) -> (Built, DotMap) {
    let meaning = Meaning::new(text, &graph, tool, purposes);
    let mut recorder = Recorder::new(text);
    for comment in comments.iter().map(|&span| &text[span]) {
        let block = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
        recorder.comment(comment, block.unwrap_or(comment.trim_start_matches(['/', '#'])));
    }
    if let Some(kind) = kind.of_outputs() {
        recorder.out.declare_outputs(kind);
    }
    let mut states = states(&mut recorder, &graph, &meaning, kind);
    let state = |place: u32| states[graph.node_at(place)];
    let mut labels = Labels {
        recorder,
        graph: &graph,
        convention: &convention,
        tool: meaning.tool,
        kind,
        bare: Vec::new(),
        unplaced: HashSet::default(),
    };
    for edge in meaning.edges(false) {
        if let Some(ends) =
            state(edge.source).zip(state(edge.target)).filter(|_| !labels.recorder.out.is_past_limit())
        {
            labels.transition(edge, meaning.has_label(edge), ends);
        }
    }
    let Labels { mut recorder, bare: mut bare_labels, unplaced, .. } = labels;
    bare_labels.sort_unstable();
    let start = Start::of(&graph, &meaning, kind);
    let starts: Vec<usize> = match start {
        None => meaning.edges(true).map(|edge| graph.node_at(edge.target)).collect(),
        Some(Start::Stated(_)) => stated(&graph, &meaning).collect(),
        Some(start) => vec![start.node()],
    };
    for start in starts.into_iter().filter_map(|node| states[node]) {
        recorder.out.start(start);
    }
    let (built, lists) = recorder.into_parts("Point at it, as in `__start0 -> q0`.");
    for state in states.iter_mut().flatten() {
        *state = built.renumbering.final_id(*state);
    }
    let is_pointer = meaning.purposes.iter().map(|purpose| purpose.is_pointer()).collect();
    (built, DotMap { lists, graph, states, is_pointer, convention, kind, start, bare_labels, unplaced })
}

/// What the state of a node is called, given the node's caption as it is spelled.
pub(super) fn state_name(id: &str, caption: Option<&str>) -> String {
    name_by(id, || caption.map(plain_words))
}

fn name_by(id: &str, caption: impl FnOnce() -> Option<String>) -> String {
    let caption = if id.starts_with(LABELLED_STATE) { caption() } else { None };
    caption.filter(|caption| !caption.is_empty()).unwrap_or_else(|| id.replace("\\\\", "\\"))
}

fn plain_words(spelled: &str) -> String {
    without_entities(drawn(spelled).trim()).into_owned()
}

/// The state of each node that is one.
fn states(
    recorder: &mut Recorder,
    graph: &Graph,
    meaning: &Meaning,
    kind: MachineKind,
) -> Vec<Option<StateId>> {
    let text = recorder.text;
    let plain = |label: Span| plain_words(&text[label]);
    let caption_of = |node: usize| match kind {
        MachineKind::Moore(separator) if meaning.is_state(node) => {
            fields(text, &graph.nodes[node], separator).map(|fields| fields.name)
        }
        _ => graph.nodes[node].caption.map(plain),
    };
    let mut names = Names::default();
    // A state may be called like a node that is none, such as the `start` of a start arrow.
    let mut name_ids = vec![None; graph.nodes.len()];
    for node in meaning.state_nodes() {
        name_ids[node] = Some(names.push_unused(&name_by(graph.ids.get(node as u32), || caption_of(node))));
    }
    let name_of = |node: u32| name_ids[node as usize].map_or(graph.ids.get(node), |id| names.get(id));
    let mut is_source = vec![false; graph.uses.len()];
    for edge in meaning.edges(false) {
        is_source[edge.source as usize] = true;
    }
    let mut states = vec![None; graph.nodes.len()];
    for (place, is_source) in
        graph.uses.iter().zip(is_source).filter(|(it, _)| meaning.is_state(it.node as usize))
    {
        let role = match is_source {
            _ if place.is_declaration => Role::Row,
            true => Role::Source,
            false => Role::Mention,
        };
        states[place.node as usize] =
            Some(recorder.spelled_state(name_of(place.node), place.id, place.whole, role));
    }
    recorder.close(Kind::List, graph.body);
    recorder.map.remarks.extend(graph.title.map(plain).filter(|title| !title.is_empty()));
    for (index, node) in graph.nodes.iter().enumerate() {
        let name = name_of(index as u32);
        match (states[index], kind) {
            (Some(state), MachineKind::Acceptor) if node.look.is_accepting() => recorder.out.accept(state),
            (Some(state), MachineKind::Moore(separator)) => {
                outputs::of_state(recorder, state, node, graph.first_use(index).id, separator);
            }
            (None, _) if !shows_words(text, graph, index) => continue,
            _ => {}
        }
        let mut has_room = |label: &Span| recorder.out.spend(label.range().len(), *label);
        let inside = node.caption.filter(&mut has_room).and_then(|_| caption_of(index));
        let beside = node.look.side_label.filter(&mut has_room).map(plain);
        for caption in [inside, beside] {
            let caption = caption.filter(|caption| ![name, "", "\\N"].contains(&caption.as_str()));
            recorder.map.remarks.extend(caption.map(|caption| format!("{}: {caption}", short(name))));
        }
    }
    states
}
