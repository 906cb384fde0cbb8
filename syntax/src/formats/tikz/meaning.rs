//! Which nodes of a picture are states, and which of its lines are transitions.

use std::ops::Range;

use super::picture::{Link, Node, Picture, Place, Point, Step};
use super::styles::{Direction, has_key, is_mark};
use crate::reading::typeset_label::is_word_for_start;
use crate::text::Span;
use crate::text::tex::Plain;

pub(super) struct Meaning<'p, 'a> {
    /// For each node.
    pub is_state: Vec<bool>,
    pub lines: Vec<Line<'p, 'a>>,
}

/// An edge, or a run of links from one node to the next.
pub(super) struct Line<'p, 'a> {
    pub statement: usize,
    pub steps: Range<usize>,
    pub last: &'p Link<'a>,
    pub from: Point<'a>,
    pub whole: Span,
    /// Each as it is written and as it is printed. None is blank.
    pub labels: Vec<&'p (&'a str, Plain)>,
}

impl Line<'_, '_> {
    /// Where each of its arrows starts and ends.
    pub fn arrows(&self) -> Vec<(Place, Place)> {
        let forward = (self.from.place, self.last.to.place);
        let backward = (forward.1, forward.0);
        match self.last.direction {
            Direction::Both if forward != backward => vec![forward, backward],
            Direction::Backward => vec![backward],
            _ => vec![forward],
        }
    }

    pub fn has_no_symbol(&self) -> bool {
        self.labels.iter().all(|(_, label)| is_word_for_start(&label.text))
    }
}

/// The usual names of a style from another file count as the library's own.
pub(super) fn is_initial(node: &Node) -> bool {
    has_key(&node.options, |key| is_mark(key, "initial") || matches!(key, "start" | "init"))
}

pub(super) fn is_accepting_key(key: &str) -> bool {
    is_mark(key, "accepting") || matches!(key, "double" | "final" | "accept" | "double distance")
}

pub(super) fn is_accepting(node: &Node) -> bool {
    has_key(&node.options, is_accepting_key)
}

/// Whether it has a key that only the `automata` library gives.
pub(super) fn is_marked(node: &Node) -> bool {
    has_key(&node.options, |key| is_mark(key, "initial") || is_mark(key, "accepting"))
}

pub(super) fn has_state_style(node: &Node) -> bool {
    has_key(&node.options, |key| key == "state" || key.starts_with("state with"))
}

impl<'p, 'a> Meaning<'p, 'a> {
    pub fn of(picture: &'p Picture<'a>) -> Self {
        let is_hidden = |node: &Node| node.options.contains(&"draw=none") && node.text.trim().is_empty();
        let is_styled = |node: &Node| (has_state_style(node) || is_marked(node)) && !is_hidden(node);
        let mut meaning = Self { is_state: picture.nodes.iter().map(is_styled).collect(), lines: Vec::new() };
        for (index, statement) in picture.statements.iter().enumerate() {
            meaning.add_lines(picture, index, &statement.steps);
        }
        // What a labelled arrow joins is a state, whatever its style is called.
        for line in meaning.lines.iter().filter(|line| !line.has_no_symbol()) {
            if let (Place::Node(from), Place::Node(to)) = (line.from.place, line.last.to.place) {
                for end in [from, to] {
                    meaning.is_state[end] |= is_visible(&picture.nodes[end]);
                }
            }
        }
        meaning
    }

    fn add_lines(&mut self, picture: &Picture<'a>, statement: usize, steps: &'p [Step<'a>]) {
        let mut goes_on = false;
        for (index, step) in steps.iter().enumerate() {
            let Step::Link(link) = step else {
                goes_on = false;
                continue;
            };
            let labels = link.labels.iter().filter(|(_, label)| !label.text.is_empty());
            match self.lines.last_mut().filter(|_| goes_on && !link.is_edge()) {
                Some(line) => {
                    line.steps.end = index + 1;
                    line.last = link;
                    line.whole = line.whole.to(link.whole);
                    line.labels.extend(labels);
                }
                None => self.lines.push(Line {
                    statement,
                    steps: index..index + 1,
                    last: link,
                    from: link.from,
                    whole: link.whole,
                    labels: labels.collect(),
                }),
            }
            let ends_at_a_node = match link.to.place {
                Place::Node(node) => self.is_state[node] || is_visible(&picture.nodes[node]),
                place => place == Place::Undefined,
            };
            goes_on = !link.is_edge() && !ends_at_a_node;
        }
    }

    /// The nodes that are states.
    pub fn states(&self) -> impl Iterator<Item = usize> {
        (0..self.is_state.len()).filter(|&node| self.is_state[node])
    }

    /// Those that an arrow enters from nowhere.
    pub fn drawn_starts(&self, picture: &Picture) -> Vec<usize> {
        self.lines.iter().filter_map(|line| self.start_of(line, picture)).collect()
    }

    pub fn state_at(&self, place: Place) -> Option<usize> {
        match place {
            Place::Node(node) if self.is_state[node] => Some(node),
            _ => None,
        }
    }

    /// The transitions that `line` draws, as nodes.
    pub fn transitions(&self, line: &Line) -> Vec<(usize, usize)> {
        let ends = |(from, to)| Some((self.state_at(from)?, self.state_at(to)?));
        let is_invisible = !line.last.is_drawn && line.labels.is_empty();
        line.arrows().into_iter().filter_map(ends).filter(|_| !is_invisible).collect()
    }

    /// The state that `line` enters from nowhere, or from the word "start".
    pub fn start_of(&self, line: &Line, picture: &Picture) -> Option<usize> {
        let [(from, to)] = line.arrows()[..] else { return None };
        let is_from_nowhere = match from {
            Place::Node(node) => {
                let text = &picture.nodes[node].printed.text;
                !self.is_state[node] && (text.is_empty() || is_word_for_start(text))
            }
            place => place == Place::Elsewhere,
        };
        self.state_at(to).filter(|_| is_from_nowhere && line.has_no_symbol() && line.last.is_drawn)
    }
}

fn is_visible(node: &Node) -> bool {
    !node.text.trim().is_empty() || node.options.contains(&"circle")
}
