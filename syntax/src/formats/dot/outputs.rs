//! Reading the outputs of a graph's edges and states, and what those leave open.

use std::borrow::Cow;

use foldhash::HashMap;
use nerode_automata::{StateId, SymbolId};

use super::doubts::Doubter;
use super::fields::{fields, is_record};
use super::graph::Node;
use super::kind::MachineKind;
use super::label::{drawn, output_name, without_entities};
use super::pairs::{Pair, listed_pairs, pairs};
use super::transitions::Labels;
use crate::model::{Code, Machine, Problem, kind_keyword, kind_noun};
use crate::reading::source_map::Recorder;
use crate::text::display::code;
use crate::text::{Span, TextEdit, notation};

impl Labels<'_> {
    /// Reads the label of a Mealy machine's edge. `is_own` is false for a default, which belongs to no one edge.
    pub fn with_outputs(&mut self, label: Span, is_own: bool, (source, target): (StateId, StateId)) {
        let spelled = &self.recorder.text[label];
        let Some(found) = pairs(spelled) else {
            return self.recorder.error(label, || {
                format!(
                    "Expected `input / output` on each line, as in a Mealy machine, found {}. The output may be empty.",
                    code(drawn(spelled).trim())
                )
            });
        };
        for pair in &found {
            let is_placed = is_own && matches!(pair.input, Cow::Borrowed(_));
            let symbols: Vec<SymbolId> =
                pair.inputs().filter_map(|input| self.input(input, label, is_placed)).collect();
            for &symbol in &symbols {
                self.recorder.out.edge(source, symbol, target);
            }
            self.recorder.out.shared_output(source, &symbols, &output_name(&pair.output), label);
            if pair.may_part_later {
                self.doubt_path(pair, label, found.len() == 1);
            } else if pair.output.contains('/') {
                self.doubt_list(pair, label, found.len() == 1);
            }
        }
    }

    /// `is_placed` says that `input` is a slice of the text, and belongs to one edge.
    fn input(&mut self, input: &str, label: Span, is_placed: bool) -> Option<SymbolId> {
        let name = without_entities(input);
        let is_declared = self.convention.is_declared(input);
        if !is_declared && notation::is_epsilon(&name) {
            let message = "This edge reads nothing, but a Mealy machine must be deterministic.";
            self.recorder.out.problems.add(Code::Nondeterministic, label, message);
            return None;
        }
        let symbol = if is_placed {
            self.recorder.symbol(&name, self.recorder.span(input), true)?
        } else {
            self.recorder.implied_symbol(&name, label, true)?
        };
        if is_declared || (input.contains("&#") && name.is_ascii()) {
            self.recorder.out.settle(symbol);
        }
        Some(symbol)
    }

    fn doubt_path(&mut self, pair: &Pair, label: Span, is_alone: bool) {
        let spelled = &self.recorder.text[label];
        self.recorder.out.problems.report(Code::AmbiguousText, |kind| {
            let message = format!(
                "{} is read as the input and {} as the output, but the first `/` may belong to the input.",
                code(&pair.input),
                code(&pair.output)
            );
            let doubt = Problem::new(kind, label, message);
            let parted = spelled.rsplit_once(" / ").or_else(|| spelled.rsplit_once('/'));
            let Some((input, output)) = parted.filter(|_| is_alone && is_plainly_quoted(spelled)) else {
                return doubt;
            };
            let later = format!("{} / {output}", input.replace('/', "&#47;"));
            let first = format!("\"{} / {}\"", pair.input, pair.output.replace('/', "&#47;"));
            doubt
                .with_fix("Make the `/` a part of the input", TextEdit::replace(label, later))
                .with_fix("Keep it as one output", TextEdit::replace(label, first))
        });
    }

    fn doubt_list(&mut self, pair: &Pair, label: Span, is_alone: bool) {
        let line = format!("{}/{}", pair.input, pair.output);
        let Some(pieces) = listed_pairs(&line) else { return };
        let spelled = &self.recorder.text[label];
        self.recorder.out.problems.report(Code::AmbiguousText, |kind| {
            let message = format!(
                "{} is read as one output, but the label may list several inputs, each with its own.",
                code(&pair.output)
            );
            let doubt = Problem::new(kind, label, message);
            if !is_alone || !is_plainly_quoted(spelled) {
                return doubt;
            }
            let lines = format!("\"{}\"", pieces.join("\\n"));
            let whole = format!("\"{}/{}\"", pair.input, pair.output.replace('/', "&#47;"));
            doubt
                .with_fix("Put each input on a line of its own", TextEdit::replace(label, lines))
                .with_fix("Keep it as one output", TextEdit::replace(label, whole))
        });
    }
}

/// Whether a label can be spelled anew from what was read in it.
fn is_plainly_quoted(spelled: &str) -> bool {
    spelled.starts_with('"') && !spelled.contains('\\')
}

/// Gives a Moore machine's state, which first stands at `place`, the output in the label of its node.
pub(super) fn of_state(recorder: &mut Recorder, state: StateId, node: &Node, place: Span, separator: char) {
    let label = node.caption.unwrap_or(place);
    if !recorder.out.spend(label.range().len(), label) {
        return;
    }
    match fields(recorder.text, node, separator) {
        Some(fields) => recorder.out.output(state, None, &fields.output, label),
        None => recorder.out.problems.add(
            Code::Syntax,
            label,
            "Expected a label such as `name | output`, as on every state of a Moore machine.",
        ),
    }
}

pub(super) fn is_complete(machine: &Machine) -> bool {
    let automaton = &machine.automaton;
    automaton.edge_count() == automaton.cell_count()
}

impl Doubter<'_> {
    /// A double outline is mere decoration if it tells no states apart that the start and the outputs do not.
    pub fn double_outline(&self, machine: &Machine) -> Option<Problem> {
        let graph = &self.map.graph;
        let kind = machine.output_kind().filter(|_| graph.declared_kind.is_none())?;
        let is_marked = |node: usize| graph.nodes[node].look.is_accepting();
        let is_start =
            |node: usize| self.map.states[node].is_some_and(|it| machine.automaton.starts().contains(&it));
        let node = self.states().find(|&node| is_marked(node) && !is_start(node))?;
        let mut by_output = HashMap::default();
        let follows_the_output = |node: usize| {
            let output = self.map.states[node].and_then(|state| machine.output(state, None));
            *by_output.entry(output).or_insert(is_marked(node)) == is_marked(node)
        };
        // Unless the graph has records, `p/q` and `{p|q}` may be the names of an acceptor's merged states.
        let may_be_merged = match self.map.kind {
            MachineKind::Moore('|') => !graph.nodes.iter().any(is_record),
            kind => kind != MachineKind::Mealy,
        };
        if !may_be_merged && self.states().all(follows_the_output) {
            return None;
        }
        let noun = kind_noun(kind);
        let message = format!(
            "The double outline of {} is read as decoration, since a {noun} accepts nothing. If it marks where a run \
             may end, that is not modelled.",
            self.name(node)
        );
        let declaration = self.map.add_setting(self.text, &format!("kind={}", kind_keyword(kind)));
        let doubt = Problem::new(Code::IgnoredOutputs, self.place(node), message);
        Some(doubt.with_fix(format!("Declare a {noun}"), declaration))
    }
}
