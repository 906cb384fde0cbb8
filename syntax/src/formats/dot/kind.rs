//! Whether a graph is an acceptor, a Mealy or a Moore machine, or none of them.

use nerode_automata::behaviour::OutputKind;

use super::convention::Convention;
use super::fields::{fields, separator};
use super::graph::{Graph, distinct_labels};
use super::label::{drawn, is_in_brackets};
use super::meaning::Meaning;
use super::other_machines::{self, Other};
use super::pairs::{Pair, pairs};
use super::tool::Tool;
use crate::text::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MachineKind {
    Acceptor,
    Mealy,
    /// With the mark that parts a state's name from its output.
    Moore(char),
}

pub(super) enum Unread {
    NoAutomaton,
    Other(Other),
}

impl MachineKind {
    pub fn of(text: &str, graph: &Graph, meaning: &Meaning, convention: &Convention) -> Result<Self, Unread> {
        match graph.declared_kind.filter(|_| graph.is_directed) {
            Some(OutputKind::Mealy) => return Ok(Self::Mealy),
            Some(OutputKind::Moore) => return Ok(Self::Moore(separator(text, meaning).unwrap_or('|'))),
            None => {}
        }
        let has_marks = meaning.is_automaton();
        let other = if has_marks { other_machines::find(text, graph, meaning, convention) } else { None };
        let shows_acceptance = graph.says_none_accepts || meaning.states().any(|it| it.look.is_accepting());
        let may_have_outputs = match &other {
            Some(other) => other.may_have_outputs,
            None if has_marks => !shows_acceptance,
            None => is_wholly_labelled(graph, meaning) && !shows_acceptance,
        };
        // These tools draw only acceptors and transducers, and put a weight behind a slash.
        let is_from_a_toolkit = matches!(meaning.tool, Tool::Foma | Tool::Hfst | Tool::Fstdraw | Tool::Ragel);
        if may_have_outputs && !is_from_a_toolkit {
            if let Some(labels) = mealy_labels(text, meaning, convention, has_marks) {
                return match other_machines::with_pairs(graph, &labels) {
                    Some(other) if has_marks => Err(Unread::Other(other)),
                    Some(_) => Err(Unread::NoAutomaton),
                    None => Ok(Self::Mealy),
                };
            }
            if let Some(mark) = moore_separator(text, meaning) {
                return Ok(Self::Moore(mark));
            }
        }
        match other {
            Some(other) => Err(Unread::Other(other)),
            None if has_marks => Ok(Self::Acceptor),
            None => Err(Unread::NoAutomaton),
        }
    }

    pub fn of_outputs(self) -> Option<OutputKind> {
        match self {
            Self::Acceptor => None,
            Self::Mealy => Some(OutputKind::Mealy),
            Self::Moore(_) => Some(OutputKind::Moore),
        }
    }
}

fn is_wholly_labelled(graph: &Graph, meaning: &Meaning) -> bool {
    let mut edges = meaning.edges(false).peekable();
    graph.is_directed && edges.peek().is_some() && edges.all(|edge| meaning.has_label(edge))
}

/// The labels with outputs, if most edges have one. It takes all of them where nothing else shows an automaton.
fn mealy_labels<'a>(
    text: &'a str,
    meaning: &Meaning,
    convention: &Convention,
    has_marks: bool,
) -> Option<Vec<(Span, Vec<Pair<'a>>)>> {
    let mut labels = Vec::new();
    let mut with_outputs = 0;
    let mut without = 0;
    for (label, edges) in distinct_labels(meaning.edges(false).filter(|edge| meaning.has_label(edge))) {
        let is_one_symbol = |found: &Vec<Pair>| {
            convention.is_declared(&drawn(&text[label]))
                || found.iter().all(|pair| is_in_brackets(&pair.input, &pair.output))
        };
        match pairs(&text[label]).filter(|found| !is_one_symbol(found)) {
            Some(found) => {
                with_outputs += edges;
                labels.push((label, found));
            }
            None => without += edges,
        }
    }
    let has_output = labels.iter().flat_map(|(_, found)| found).any(|pair| !pair.output.is_empty());
    let are_enough = if has_marks { with_outputs > without } else { without == 0 };
    (has_output && are_enough).then_some(labels)
}

fn moore_separator(text: &str, meaning: &Meaning) -> Option<char> {
    let mark = separator(text, meaning)?;
    let all = || meaning.states().filter_map(|node| fields(text, node, mark));
    let has_output = all().any(|it| !it.name.is_empty() && !it.output.is_empty());
    (has_output && !all().any(|it| is_in_brackets(&it.name, &it.output))).then_some(mark)
}
