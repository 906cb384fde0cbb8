//! Drawings of machines that are no finite automata, Mealy or Moore machines, which are refused by name.

use super::convention::{Convention, Term};
use super::graph::{Graph, Node, Shape, distinct_labels};
use super::label::{LONGEST_LABEL_JUDGED, drawn, has_output};
use super::meaning::Meaning;
use super::pairs::Pair;
use crate::text::Span;
use crate::text::display::code;
use crate::text::{notation, ranges};

/// What Spot and others write above a graph to give its acceptance condition.
const OMEGA_TITLES: [&str; 8] =
    ["büchi", "buchi", "buechi", "inf(", "fin(", "[all]", "[streett", "[parity m"];

/// The kind of machine that a graph seems to be.
pub(super) struct Other {
    machines: &'static str,
    /// One that suggests it.
    pub label: Span,
    /// Whether a closer look at the labels may still show a Mealy or Moore machine.
    pub may_have_outputs: bool,
}

impl Other {
    pub fn message(&self, text: &str) -> String {
        let machines = self.machines;
        let label = code(drawn(&text[self.label]).trim());
        let advice = if self.may_have_outputs {
            " A Mealy machine has labels such as `in/out`, and `kind=mealy` in the graph says that it is one."
        } else {
            ""
        };
        format!("{machines} are not supported, and this looks like one, by labels such as {label}.{advice}")
    }
}

/// What the graph seems to be, if no acceptor.
pub(super) fn find(text: &str, graph: &Graph, meaning: &Meaning, convention: &Convention) -> Option<Other> {
    let judge = Judge { text, meaning, convention };
    let is_omega = |title: &Span| {
        let title = drawn(&text[*title]).to_lowercase().replace("&uuml;", "ü");
        OMEGA_TITLES.iter().any(|mark| title.contains(mark))
    };
    if let Some(label) = graph.title.filter(is_omega) {
        return Some(Other { machines: "Büchi and other ω-automata", label, may_have_outputs: false });
    }
    let (machines, label) = judge.by_edges().or_else(|| judge.by_states())?;
    Some(Other { machines, label, may_have_outputs: true })
}

/// What a graph with these labels of the form `in/out` seems to be, if no Mealy machine.
pub(super) fn with_pairs(graph: &Graph, labels: &[(Span, Vec<Pair>)]) -> Option<Other> {
    let with_any = |test: fn(&Pair) -> bool| {
        labels.iter().find(|(_, pairs)| pairs.iter().any(test)).map(|&(label, _)| label)
    };
    let with_all = |test: fn(&Pair) -> bool| {
        with_any(test).filter(|_| labels.iter().all(|(_, pairs)| pairs.iter().all(test)))
    };
    // Without accepting states, a number such as `21.5` is more likely an output than a weight.
    let has_accepting = graph.nodes.iter().any(|node| node.look.is_accepting());
    let are_weights = if has_accepting {
        with_all(|pair| pair.output.parse::<f64>().is_ok())
    } else {
        with_all(|pair| is_at_most_one(&pair.output))
    };
    let weighted = are_weights.and(with_any(|pair| is_fraction(&pair.output)));
    let has_stack = with_all(|pair| pair.inputs().all(|input| ranges::pieces(input).len() == 2))
        .filter(|_| has_accepting || with_any(shows_a_stack).is_some());
    let signs = [
        ("Timed machines", graph.timers),
        ("Stochastic machines", with_any(has_probability)),
        ("Turing machines", with_all(|pair| moves_a_head(&pair.output))),
        (
            "Pushdown automata",
            with_any(|pair| ["push(", "pop("].iter().any(|it| pair.output.starts_with(it))),
        ),
        ("Pushdown automata", has_stack),
        ("Weighted automata", weighted),
    ];
    signs
        .into_iter()
        .find_map(|(machines, label)| Some(Other { machines, label: label?, may_have_outputs: true }))
}

/// Whether `a,Z/AZ` is more than two inputs of one sort with their output, as `0,1/0` and `a,b/x` are.
fn shows_a_stack(pair: &Pair) -> bool {
    let [read, popped] = ranges::pieces(&pair.input)[..] else { return true };
    let are_both = |is_of_sort: fn(&u8) -> bool| read.bytes().chain(popped.bytes()).all(|it| is_of_sort(&it));
    let are_letters = are_both(u8::is_ascii_lowercase) || are_both(u8::is_ascii_uppercase);
    let is_pushed_back = pair.output.contains(popped) && pair.output.len() <= 2 * popped.len();
    let is_alike = are_both(u8::is_ascii_digit) || (are_letters && !is_pushed_back);
    !is_alike || [read, popped, &pair.output].into_iter().any(notation::is_epsilon)
}

fn is_fraction(text: &str) -> bool {
    text.contains('.') && text.trim().parse::<f64>().is_ok()
}

fn has_probability(pair: &Pair) -> bool {
    let Some((_, last)) = pair.output.rsplit_once(':') else { return false };
    is_fraction(last) && is_at_most_one(last)
}

fn is_at_most_one(text: &str) -> bool {
    text.trim().parse().is_ok_and(|number: f64| (0.0..=1.0).contains(&number))
}

fn moves_a_head(output: &str) -> bool {
    output.rsplit_once(',').is_some_and(|(_, way)| ["L", "R", "S", "N"].contains(&way.trim()))
}

/// In `GET /index` the slash belongs to the word behind it. One before an output is spaced alike on both sides.
fn has_path(label: &str) -> bool {
    label.split_once('/').is_some_and(|(before, behind)| before.ends_with(' ') && !behind.starts_with(' '))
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
        if self.meaning.tool.has_listed(&label) {
            let is_weighted = |term: &Term| matches!(term, Term::Pair(pair) if has_output(pair, "/"));
            return self.convention.terms(&label).iter().any(is_weighted);
        }
        marks.iter().any(|mark| has_output(&label, mark)) && !self.convention.is_declared(&label)
    }

    fn accepts_nowhere(&self) -> bool {
        !self.meaning.states().any(|node| node.look.is_accepting())
    }

    fn by_edges(&self) -> Option<(&'static str, Span)> {
        let edges = self.meaning.edges(false).filter(|edge| self.meaning.has_label(edge));
        let labels = distinct_labels(edges);
        // Without accepting states, less evidence will do: outputs may be empty, or stand on a line of their own.
        let accepts_nowhere = self.accepts_nowhere();
        let marks: &[&str] = if accepts_nowhere { &["/", "->", "→", "\n"] } else { &["/", "->", "→"] };
        let shows_output =
            |label: Span| self.has(label, marks) && (accepts_nowhere || !has_path(&self.text[label]));
        let with_output: Vec<&(Span, usize)> =
            labels.iter().filter(|(label, _)| shows_output(*label)).collect();
        let &&(first, _) = with_output.first()?;
        let total: usize = labels.iter().map(|(_, edges)| edges).sum();
        let marked: usize = with_output.iter().map(|(_, edges)| edges).sum();
        if marked < total && !(accepts_nowhere && marked * 2 > total) {
            return None;
        }
        let label = drawn(&self.text[first]);
        let (input, output) = label.split_once(['/', '>', '→', '\n']).unwrap_or_default();
        let moves = output.contains(',') && output.trim_end().ends_with(['L', 'R']);
        let machines = match ranges::pieces(input).len() {
            _ if moves => "Turing machines",
            _ if is_fraction(output) => "Weighted automata",
            2.. => "Pushdown automata",
            _ => "Transducers",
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
        captions
            .all(|caption| caption.is_some())
            .then_some(("Machines whose states give their outputs in several ways", first))
    }
}
