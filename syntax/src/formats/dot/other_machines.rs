//! Drawings of machines that are no finite automata, which are refused by name.

use super::convention::Convention;
use super::graph::{Graph, Node, Shape};
use super::label::{LONGEST_LABEL_JUDGED, drawn, has_output};
use super::meaning::Meaning;
use crate::text::Span;

/// What Spot and others write above a graph to give its acceptance condition.
const OMEGA_TITLES: [&str; 8] =
    ["büchi", "buchi", "buechi", "inf(", "fin(", "[all]", "[streett", "[parity m"];

/// The kind of machine that the graph shows itself to be, and a label that shows it.
pub(super) fn find(
    text: &str,
    graph: &Graph,
    meaning: &Meaning,
    convention: &Convention,
) -> Option<(&'static str, Span)> {
    let judge = Judge { text, meaning, convention };
    let is_omega = |title: &Span| {
        let title = drawn(&text[*title]).to_lowercase().replace("&uuml;", "ü");
        OMEGA_TITLES.iter().any(|mark| title.contains(mark))
    };
    let omega = graph.title.filter(is_omega).map(|title| ("Büchi and other ω-automata", title));
    omega.or_else(|| judge.by_edges()).or_else(|| judge.by_states())
}

struct Judge<'a> {
    text: &'a str,
    meaning: &'a Meaning<'a>,
    convention: &'a Convention,
}

impl Judge<'_> {
    fn has(&self, label: Span, marks: &[&str]) -> bool {
        if label.range().len() > LONGEST_LABEL_JUDGED {
            return false;
        }
        let label = drawn(&self.text[label]);
        marks.iter().any(|mark| has_output(&label, mark)) && !self.convention.is_declared(&label)
    }

    fn accepts_nowhere(&self) -> bool {
        !self.meaning.states().any(|node| node.look.is_accepting())
    }

    fn by_edges(&self) -> Option<(&'static str, Span)> {
        let edges = self.meaning.edges(false).filter(|edge| self.meaning.has_label(edge));
        let labels = edges.filter_map(|edge| edge.look.label);
        // Without accepting states, less evidence will do: outputs may be empty, or stand on a line of their own.
        let accepts_nowhere = self.accepts_nowhere();
        let marks: &[&str] = if accepts_nowhere { &["/", "->", "→", "\n"] } else { &["/", "->", "→"] };
        let first = labels.clone().find(|&label| self.has(label, marks))?;
        let total = labels.clone().count();
        let marked = labels.filter(|&label| self.has(label, marks)).count();
        if marked < total && !(accepts_nowhere && marked * 2 > total) {
            return None;
        }
        let label = drawn(&self.text[first]);
        let (input, output) = label.split_once(['/', '>', '→', '\n']).unwrap_or_default();
        let moves = output.contains(',') && output.trim_end().ends_with(['L', 'R']);
        let machines = match super::ranges::pieces(input).len() {
            _ if moves => "Turing machines",
            _ if output.trim().contains('.') && output.trim().parse::<f64>().is_ok() => "Weighted automata",
            2.. => "Pushdown automata",
            _ => "Mealy machines",
        };
        Some((machines, first))
    }

    /// A state may well be called `a|b`, but then not every state is, and not in a record or without acceptance.
    fn by_states(&self) -> Option<(&'static str, Span)> {
        let accepts_nowhere = self.accepts_nowhere();
        let output_caption = |node: &Node| {
            let label = node.caption?;
            let has_fields = accepts_nowhere
                || node.look.shape == Some(Shape::Record)
                || self.text[label].starts_with("\"{");
            (self.has(label, &["/", " | "]) || (has_fields && self.has(label, &["|"]))).then_some(label)
        };
        let mut captions = self.meaning.states().map(output_caption);
        let first = captions.next().flatten()?;
        captions.all(|caption| caption.is_some()).then_some(("Moore machines", first))
    }
}
