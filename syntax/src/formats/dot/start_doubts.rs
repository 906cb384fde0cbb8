//! What a drawing leaves open about its start.

use super::doubts::{Doubter, MOST_STATES_OFFERED};
use super::graph::Edge;
use super::label::{LONGEST_LABEL_JUDGED, drawn, parted_at_commas};
use super::pointers::{is_faint, is_headless, says_start, shows_words};
use super::start::{Start, hinted, is_called_like_a_start, stated};
use super::tool::Tool;
use crate::model::{Code, Machine, Problem};
use crate::text::notation::lone_character;
use crate::text::{Span, TextEdit};

impl Doubter<'_> {
    pub fn guessed_start(&self) -> Option<Problem> {
        let graph = &self.map.graph;
        let start = self.map.start?;
        let taken = start.node();
        let first = self.states().next()?;
        let name = self.name(taken);
        let message = match start {
            Start::First(_) => {
                format!("No arrow marks the start, so the first node, {name}, is taken for it.")
            }
            Start::Root(_) => format!(
                "No arrow marks the start, so {name}, which nothing enters, is taken for it. It may be {}.",
                self.name(first)
            ),
            Start::Stated(_) | Start::Marked(_) | Start::Evident(_) => return None,
        };
        let mut is_entered = vec![false; graph.nodes.len()];
        for (source, target) in self.meaning.edges(false).map(|edge| graph.ends_of(edge)) {
            is_entered[target] |= source != target;
        }
        let hint = hinted(graph, self.meaning);
        let is_rival = |&node: &usize| {
            let is_named = is_called_like_a_start(graph.ids.get(node as u32));
            node != taken && (node == first || hint == Some(node) || is_named || !is_entered[node])
        };
        let mut doubt = Problem::new(Code::AssumedStart, self.place(taken), message);
        for node in [taken].into_iter().chain(self.states().filter(is_rival)).take(MOST_STATES_OFFERED) {
            doubt = self.with_start_arrow(doubt, node);
        }
        Some(doubt)
    }

    fn with_start_arrow(&self, doubt: Problem, node: usize) -> Problem {
        doubt.with_fix(
            format!("Draw a start arrow to {}", self.name(node)),
            self.map.start_arrow(self.text, node),
        )
    }

    /// A state that an attribute calls initial, while the start arrows point elsewhere.
    pub fn overruled_start(&self) -> Option<Problem> {
        let graph = &self.map.graph;
        if self.map.start.is_some() {
            return None;
        }
        let mut is_pointed_at = vec![false; graph.nodes.len()];
        for edge in self.meaning.edges(true) {
            is_pointed_at[graph.node_at(edge.target)] = true;
        }
        let node = stated(graph, self.meaning).find(|&node| !is_pointed_at[node])?;
        let message = format!(
            "The arrows are taken to mark the start, but an attribute says that {} starts too.",
            self.name(node)
        );
        Some(self.with_start_arrow(Problem::new(Code::AssumedStart, self.place(node), message), node))
    }

    /// A start arrow may say `start`. If it says something else, its tail may be a state that is drawn bare.
    pub fn start_label(&self, machine: &Machine) -> Option<Problem> {
        let graph = &self.map.graph;
        let mut judged = foldhash::HashSet::default();
        let (tail, label) = self.meaning.edges(true).find_map(|edge| {
            let label = edge.look.label.filter(|_| self.meaning.has_label(edge))?;
            let tail = graph.node_at(edge.source);
            (judged.insert((tail, label)) && self.may_be_read(tail, label, machine)).then_some((tail, label))
        })?;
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

    fn may_be_read(&self, tail: usize, label: Span, machine: &Machine) -> bool {
        if label.range().len() > LONGEST_LABEL_JUDGED {
            return shows_words(self.text, &self.map.graph, tail);
        }
        let label = drawn(&self.text[label]);
        if parted_at_commas(&label).any(|piece| machine.find_symbol(piece).is_some()) {
            return true;
        }
        // Ragel labels an arrow with the name of each entry point.
        if says_start(&label) || self.meaning.tool == Tool::Ragel {
            return false;
        }
        let has_letters = parted_at_commas(&label).all(|piece| lone_character(piece).is_some());
        has_letters || shows_words(self.text, &self.map.graph, tail)
    }

    /// An arrow from a text that is drawn unlike a start arrow, or unlike the graph's other ones.
    pub fn start_or_note(&self) -> Option<Problem> {
        let graph = &self.map.graph;
        let is_wordy =
            |node: usize| self.meaning.purposes[node].is_pointer() && shows_words(self.text, graph, node);
        let has_words: Vec<bool> = (0..graph.nodes.len()).map(is_wordy).collect();
        let mut arrows = self.meaning.edges(true).filter(|edge| !self.meaning.has_label(edge));
        let is_sure = |edge: &&Edge| !has_words[graph.node_at(edge.source)] && !is_headless(edge);
        let sure_target = arrows.clone().find(is_sure).map(|edge| graph.node_at(edge.target));
        let is_odd = |edge: &&Edge| {
            let (tail, target) = graph.ends_of(edge);
            let has_caption = has_words[tail] && graph.nodes[tail].caption.is_some();
            !is_sure(edge) && sure_target.map_or(has_caption && is_faint(edge), |sure| sure != target)
        };
        let edge = arrows.find(is_odd)?;
        let (tail, target) = graph.ends_of(edge);
        let message = format!(
            "This edge is read as a start arrow to {}, but {} may be a note on that state.",
            self.name(target),
            self.name(tail)
        );
        Some(Problem::new(Code::AmbiguousText, graph.uses[edge.source as usize].id, message))
    }
}
