//! What a drawing leaves open, apart from its symbols: the start, the accepting states, and an edge's direction.

use super::edit::DotMap;
use super::graph::Direction;
use super::label::{LONGEST_LABEL_JUDGED, drawn};
use super::meaning::Meaning;
use super::start::{Start, is_called_like_a_start};
use crate::model::suspicion::zero_may_be_epsilon;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::{Span, TextEdit};

const MOST_STATES_OFFERED: usize = 4;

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
        let whole_graph =
            [self.start(), self.acceptance(), self.outputs(), self.zero(built), self.start_label(built)];
        for doubt in whole_graph.into_iter().flatten() {
            built.problems.push(doubt);
        }
        let mut seen = foldhash::HashSet::default();
        for edge in self.meaning.edges(false) {
            if let Some((Direction::None, span)) = edge.look.direction
                && seen.insert(span)
            {
                built.problems.report(Code::AmbiguousText, |_| without_arrowhead(span));
            }
            if let Some(label) = edge.look.label.filter(|_| edge.look.is_invisible == Some(true))
                && seen.insert(label)
            {
                let message = "This edge is read as a transition, but it is not drawn, so it may only arrange the nodes.";
                built.problems.add(Code::AmbiguousText, label, message);
            }
        }
    }

    fn states(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.map.states.len()).filter(|&node| self.map.states[node].is_some())
    }

    fn name(&self, node: usize) -> String {
        code(self.map.graph.ids.get(node as u32))
    }

    fn place(&self, node: usize) -> Span {
        self.map.graph.first_use(node).id
    }

    fn start(&self) -> Option<Problem> {
        let start = self.map.start?;
        let taken = start.node();
        let is_likely =
            |node: &usize| *node != taken && is_called_like_a_start(self.map.graph.ids.get(*node as u32));
        let first = self.states().next()?;
        let name = self.name(taken);
        let message = match start {
            Start::First(_) => {
                format!("No arrow marks the start, so the first node, {name}, is taken for it.")
            }
            Start::Root(_)
                if is_likely(&first) && !is_called_like_a_start(self.map.graph.ids.get(taken as u32)) =>
            {
                format!(
                    "No arrow marks the start, so {name}, which nothing enters, is taken for it. It may be {}.",
                    self.name(first)
                )
            }
            Start::Root(_) | Start::Marked(_) => return None,
        };
        let mut is_entered = vec![false; self.map.states.len()];
        for edge in self.meaning.edges(false) {
            let source = self.map.graph.node_at(edge.source);
            let target = self.map.graph.node_at(edge.target);
            is_entered[target] |= source != target;
        }
        let rivals = self.states().filter(|node| is_likely(node) || (*node != taken && !is_entered[*node]));
        let mut doubt = Problem::new(Code::AssumedStart, self.place(taken), message);
        for node in [taken].into_iter().chain(rivals).take(MOST_STATES_OFFERED) {
            let arrow = self.map.start_arrow(self.text, node);
            doubt = doubt.with_fix(format!("Draw a start arrow to {}", self.name(node)), arrow);
        }
        Some(doubt)
    }

    fn acceptance(&self) -> Option<Problem> {
        let graph = &self.map.graph;
        if graph.says_none_accepts || self.states().any(|node| graph.nodes[node].look.is_accepting()) {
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
        let message = format!(
            "{shown} is read as a caption. If it gives an output or a weight, those are not modelled."
        );
        Some(Problem::new(Code::IgnoredOutputs, caption, message))
    }

    /// fstdraw, which marks the start by its style, draws ε as `0` unless it is given a symbol table.
    fn zero(&self, built: &Built) -> Option<Problem> {
        let Some(Start::Marked(start)) = self.map.start else { return None };
        let zero = zero_may_be_epsilon(&built.machine)
            .filter(|_| self.map.graph.nodes[start].look.is_bold == Some(true))?;
        let usage = built.symbol_uses[zero.index()];
        let message = "`0` is read as a digit, but it may mean ε, as in OpenFst without a symbol table.";
        let doubt = Problem::new(Code::AmbiguousSymbol, usage.first, message);
        (!usage.is_settled)
            .then(|| doubt.with_fix("Keep `0` as a symbol", self.map.prepend(self.text, "symbols=\"0\";")))
    }

    /// A start arrow may say `start`. If it has one of the symbols, its tail may be a state that is drawn bare.
    fn start_label(&self, built: &Built) -> Option<Problem> {
        let is_symbol = |label: &Span| {
            label.range().len() <= LONGEST_LABEL_JUDGED
                && built.machine.find_symbol(drawn(&self.text[*label]).trim()).is_some()
        };
        let (edge, label) =
            self.meaning.edges(true).find_map(|edge| Some((edge, edge.look.label.filter(is_symbol)?)))?;
        let tail = self.map.graph.node_at(edge.source);
        let message = format!(
            "This edge is read as the start arrow, since {} has no outline, but it may mean a transition.",
            self.name(tail)
        );
        let doubt = Problem::new(Code::AmbiguousText, label, message).with_fix(
            format!("Make {} the start state", self.name(tail)),
            self.map.start_arrow(self.text, tail),
        );
        Some(doubt.with_fix("Keep the start arrow, without its label", TextEdit::replace(label, "\"\"")))
    }
}

fn without_arrowhead(setting: Span) -> Problem {
    let message = "This edge is read as leading from its first node to its second, but it has no arrowhead, so it may \
                   lead both ways.";
    Problem::new(Code::AmbiguousText, setting, message)
        .with_fix("Lead both ways", TextEdit::replace(setting, "both"))
        .with_fix("Lead from the first to the second", TextEdit::replace(setting, "forward"))
}
