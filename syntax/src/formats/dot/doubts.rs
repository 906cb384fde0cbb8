//! What a drawing leaves open, apart from its symbols: the accepting states, captions, and an edge's direction.

use super::attributes::USUAL_SHAPES;
use super::edit::DotMap;
use super::graph::{Direction, Shape};
use super::kind::MachineKind;
use super::label::drawn;
use super::lex::value;
use super::meaning::Meaning;
use super::start::Start;
use crate::model::suspicion::zero_may_be_epsilon;
use crate::model::{Code, Problem, Problems};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::{Nearest, Span, TextEdit};

pub(super) const MOST_STATES_OFFERED: usize = 4;
const WITHOUT_ARROWHEAD: &str = "This edge is read as leading from its first node to its second, but it has no arrowhead, so it may lead both ways.";

pub(super) struct Doubter<'a> {
    pub text: &'a str,
    pub map: &'a DotMap,
    pub meaning: &'a Meaning<'a>,
}

impl Doubter<'_> {
    pub fn raise(&self, built: &mut Built) {
        if built.problems.hide_the_automaton() {
            return;
        }
        let whole_graph = [
            self.guessed_start(),
            self.overruled_start(),
            self.acceptance(),
            self.double_outline(&built.machine),
            self.compound_input(built),
            self.outputs().or_else(|| self.tags()),
            self.zero(built),
            self.start_label(&built.machine),
            self.start_or_note(),
        ];
        for doubt in whole_graph.into_iter().flatten() {
            built.problems.push(doubt);
        }
        self.unknown_values(&mut built.problems);
        let mut seen = foldhash::HashSet::default();
        for edge in self.meaning.edges(false) {
            if let Some((Direction::None, span)) = edge.look.direction
                && seen.insert(span)
            {
                built.problems.report(Code::AmbiguousText, |_| without_arrowhead(span));
            }
            let lacks_head = edge.look.has_no_head == Some(true) && edge.look.direction.is_none();
            if let Some(label) = edge.look.label.filter(|_| lacks_head)
                && seen.insert(label)
            {
                built.problems.add(Code::AmbiguousText, label, WITHOUT_ARROWHEAD);
            }
            if let Some(label) = edge.look.label.filter(|_| edge.look.is_invisible == Some(true))
                && seen.insert(label)
            {
                let message = "This edge is read as a transition, but it is not drawn, so it may only arrange the nodes.";
                built.problems.add(Code::AmbiguousText, label, message);
            }
        }
    }

    pub fn states(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.map.states.len()).filter(|&node| self.map.states[node].is_some())
    }

    pub fn name(&self, node: usize) -> String {
        code(self.map.graph.ids.get(node as u32))
    }

    pub fn place(&self, node: usize) -> Span {
        self.map.graph.first_use(node).id
    }

    /// A value that is not understood may be a misspelled mark of a start or of acceptance.
    fn unknown_values(&self, problems: &mut Problems) {
        let graph = &self.map.graph;
        let is_in_use = graph.nodes.iter().any(|node| node.look.shape == Some(Shape::Unknown));
        let mut nearest = Nearest::default();
        for &setting in graph.unknown_shapes.iter().filter(|_| is_in_use) {
            problems.report(Code::AmbiguousText, |kind| {
                let name = value(&self.text[setting]);
                let message = format!(
                    "Graphviz has no shape {}. It is read as a plain state, but it may mean another shape.",
                    code(&name)
                );
                let mut doubt = Problem::new(kind, setting, message);
                let meant = nearest.find(&name, USUAL_SHAPES.into_iter()).filter(|&shape| shape != "circle");
                for shape in meant.into_iter().chain(["circle"]) {
                    doubt = doubt.with_fix(format!("Write `{shape}`"), TextEdit::replace(setting, shape));
                }
                doubt
            });
        }
        for &setting in &graph.unknown_truths {
            problems.report(Code::AmbiguousText, |kind| {
                let name = value(&self.text[setting]);
                if graph.ids.find(&name).is_some() {
                    let message = format!(
                        "This attribute is ignored, but it may mean that {} starts or accepts.",
                        code(&name)
                    );
                    return Problem::new(kind, setting, message);
                }
                let message =
                    format!("{} is read as `false`, but it may mean more.", code(&self.text[setting]));
                Problem::new(kind, setting, message)
                    .with_fix("Write `true`", TextEdit::replace(setting, "true"))
                    .with_fix("Write `false`", TextEdit::replace(setting, "false"))
            });
        }
    }

    fn acceptance(&self) -> Option<Problem> {
        let graph = &self.map.graph;
        let needs_none = graph.says_none_accepts || self.map.kind != MachineKind::Acceptor;
        if needs_none || self.states().any(|node| graph.nodes[node].look.is_accepting()) {
            return None;
        }
        let message = "No state has a double outline, so none is read as accepting. The drawing may show acceptance in \
                       another way, or be a machine with outputs.";
        let mut doubt = Problem::new(Code::NoAcceptingMark, self.place(self.states().next()?), message);
        let highlighted = self.states().filter(|&node| graph.nodes[node].is_highlighted);
        for node in highlighted.take(MOST_STATES_OFFERED) {
            let statement = format!("{} [peripheries=2];", &self.text[self.place(node)]);
            doubt = doubt.with_fix(
                format!("Make {} accepting", self.name(node)),
                self.map.append(self.text, &statement),
            );
        }
        Some(doubt.with_fix("Declare that no state accepts", self.map.prepend(self.text, "accepting=none;")))
    }

    fn outputs(&self) -> Option<Problem> {
        let node = self.states().find(|&node| self.map.output_of(self.text, node).is_some())?;
        let caption = self.map.graph.nodes[node].caption?;
        let shown = code(&drawn(&self.text[caption]));
        let message =
            format!("{shown} is read as a caption. If it gives an output or a weight, that is ignored.");
        Some(Problem::new(Code::IgnoredOutputs, caption, message))
    }

    /// Single words that tell accepting states apart may be a scanner's kinds of token. Others mostly describe their state,
    /// unless every state has one and they recur or are numbers, as outputs do.
    fn tags(&self) -> Option<Problem> {
        let tag = |node: usize| self.map.tag_of(self.text, node);
        let words = |node: usize| tag(node).map(|(words, _)| words);
        let mut accepting = self.states().filter(|&node| self.map.graph.nodes[node].look.is_accepting());
        if let Some((first, span)) = accepting.clone().find_map(tag)
            && !accepting.clone().filter_map(words).any(|words| words.contains(' '))
            && accepting.any(|node| words(node).as_ref() != Some(&first))
        {
            let message = format!(
                "{} is read as a caption. If it is a kind of token or an output, that is ignored.",
                code(&first)
            );
            return Some(Problem::new(Code::IgnoredTokenKinds, span, message));
        }
        let all: Vec<String> = self.states().map(words).collect::<Option<_>>()?;
        let distinct: foldhash::HashSet<&String> = all.iter().collect();
        let are_numbers = all.iter().all(|words| words.parse::<f64>().is_ok());
        let are_outputs = distinct.len() > 1 && (are_numbers || distinct.len() < all.len());
        let (first, span) = self.states().find_map(tag).filter(|_| are_outputs)?;
        let message = format!(
            "{} is read as a caption. If it is an output, label each state `name | output`.",
            code(&first)
        );
        Some(Problem::new(Code::IgnoredOutputs, span, message))
    }

    /// fstdraw, which marks the start by its style, draws ε as `0` unless it is given a symbol table.
    fn zero(&self, built: &Built) -> Option<Problem> {
        let Some(Start::Marked(start) | Start::Evident(start)) = self.map.start else { return None };
        let zero = zero_may_be_epsilon(&built.machine)
            .filter(|_| self.map.graph.nodes[start].look.is_bold == Some(true))?;
        let usage = built.symbol_uses[zero.index()];
        let message = "`0` is read as a digit, but it may mean ε, as in OpenFst without a symbol table.";
        let doubt = Problem::new(Code::AmbiguousSymbol, usage.first, message);
        (!usage.is_settled)
            .then(|| doubt.with_fix("Keep `0` as a symbol", self.map.prepend(self.text, "symbols=\"0\";")))
    }
}

fn without_arrowhead(setting: Span) -> Problem {
    Problem::new(Code::AmbiguousText, setting, WITHOUT_ARROWHEAD)
        .with_fix("Lead both ways", TextEdit::replace(setting, "both"))
        .with_fix("Lead from the first to the second", TextEdit::replace(setting, "forward"))
}
