//! Changes to a picture that leave it compiling, and its other states where they were.

mod statements;

use foldhash::HashMap;

use super::meaning::{Line, Meaning};
use super::picture::{Picture, Step};
use super::styles::{Direction, has_key, is_loop};
use crate::reading::source_map::Cuts;
use crate::text::{Refusal, Span, TextEdit, line_break, line_start};

/// An arrow that is to be drawn, between nodes.
struct NewArrow {
    ends: (usize, usize),
    label: String,
    /// The dropped line that it is written in the place of.
    home: Option<usize>,
}

pub(super) struct Editor<'e, 'a> {
    text: &'a str,
    /// The text without its comments.
    code: &'a str,
    pub picture: &'e Picture<'a>,
    pub meaning: &'e Meaning<'e, 'a>,
    pub cuts: Cuts<'a>,
    pub is_dropped: Vec<bool>,
    pub is_gone: Vec<bool>,
    /// New commands, for the end of the picture.
    pub additions: Vec<String>,
    new_arrows: Vec<NewArrow>,
}

/// `label` and `more` as one label, and in one formula if each is one.
fn joined(label: &str, more: &str) -> String {
    let formula = |text: &str| {
        text.trim().strip_prefix('$')?.strip_suffix('$').filter(|it| !it.contains('$')).map(String::from)
    };
    match formula(label).zip(formula(more)) {
        Some((label, more)) => format!("${label}, {more}$"),
        None => format!("{}, {}", label.trim_end(), more.trim()),
    }
}

/// All the labels of `line`, as one.
pub(super) fn label_of(line: &Line) -> String {
    let mut labels = line.labels.iter().map(|(raw, _)| raw.trim());
    let first = labels.next().unwrap_or_default().to_owned();
    labels.fold(first, |label, more| joined(&label, more))
}

impl<'e, 'a> Editor<'e, 'a> {
    pub fn new(
        text: &'a str,
        code: &'a str,
        comments: &'a [Span],
        picture: &'e Picture<'a>,
        meaning: &'e Meaning<'e, 'a>,
    ) -> Self {
        Self {
            text,
            code,
            picture,
            meaning,
            cuts: Cuts::new(text, comments),
            is_dropped: vec![false; meaning.lines.len()],
            is_gone: vec![false; picture.nodes.len()],
            additions: Vec::new(),
            new_arrows: Vec::new(),
        }
    }

    pub fn span(&self, part: &str) -> Span {
        Span::of(part, self.code)
    }

    /// `home` is a dropped line from the same state, whose place and options it takes if it can.
    pub fn draw(&mut self, ends: (usize, usize), label: String, home: Option<usize>) {
        self.new_arrows.push(NewArrow { ends, label, home });
    }

    pub fn id(&self, node: usize) -> &'a str {
        self.picture.nodes[node].id.unwrap_or_default()
    }

    pub fn finish(mut self) -> Result<Vec<TextEdit>, Refusal> {
        let mut staying: HashMap<(usize, usize), &Line> = HashMap::default();
        for (line, _) in
            self.meaning.lines.iter().zip(&self.is_dropped).filter(|(_, is_dropped)| !**is_dropped)
        {
            if let [ends] = self.meaning.transitions(line)[..] {
                staying.entry(ends).or_insert(line);
            }
        }
        let mut rewritten = HashMap::default();
        for arrow in self.joined_arrows() {
            // Two arrows between the same states would be drawn over each other. A quoted label takes no comma.
            let is_in_braces = |raw: &&str| self.code[..self.span(raw).start as usize].ends_with('{');
            let label = staying.get(&arrow.ends).and_then(|line| line.labels.last()).map(|(raw, _)| *raw);
            if let Some(label) = label.filter(is_in_braces) {
                self.cuts.edit(TextEdit::replace(self.span(label), joined(label, &arrow.label)));
                continue;
            }
            let opposite = staying.get(&(arrow.ends.1, arrow.ends.0));
            let bends_right =
                opposite.is_some_and(|line| has_key(&line.last.options, |key| key == "bend right"));
            let bend = if bends_right { "bend right" } else { "bend left" };
            match arrow.home.filter(|&home| self.can_house(home, &arrow)) {
                Some(home) => {
                    _ = rewritten.insert(home, self.redirected(&self.meaning.lines[home], &arrow, bend))
                }
                None => {
                    let edge = self.new_edge(&arrow, bend);
                    self.additions.push(format!("\\path[->] ({}) {edge};", self.id(arrow.ends.0)));
                }
            }
        }
        self.edit_statements(&rewritten)?;
        self.keep_notes();
        self.add_commands();
        Ok(self.cuts.finish())
    }

    /// One arrow for each pair of states.
    fn joined_arrows(&mut self) -> Vec<NewArrow> {
        let mut arrows: Vec<NewArrow> = Vec::new();
        let mut by_ends = HashMap::default();
        for arrow in std::mem::take(&mut self.new_arrows) {
            let index = *by_ends.entry(arrow.ends).or_insert(arrows.len());
            match arrows.get_mut(index) {
                Some(earlier) => earlier.label = joined(&earlier.label, &arrow.label),
                None => arrows.push(arrow),
            }
        }
        arrows
    }

    /// The new target must be defined by then, and the path must not go on from the old one.
    fn can_house(&self, home: usize, arrow: &NewArrow) -> bool {
        let line = &self.meaning.lines[home];
        let next = self.picture.statements[line.statement].steps.get(line.steps.end);
        let goes_on = !line.last.is_edge() && matches!(next, Some(Step::Link(_)));
        line.steps.len() == 1
            && line.last.direction == Direction::Forward
            && matches!(line.last.operator, "edge" | "to")
            && !goes_on
            && self.picture.nodes[arrow.ends.1].whole.end <= line.whole.start
    }

    fn new_edge(&self, arrow: &NewArrow, bend: &str) -> String {
        let (from, to) = arrow.ends;
        let (route, side) = if from == to { ("loop above", "") } else { (bend, "[auto]") };
        format!("edge[{route}] node{side} {{{}}} ({})", arrow.label, self.id(to))
    }

    /// The text of `line`, led to a new target. A straight arrow is bent, since other states may lie in its way.
    fn redirected(&self, line: &Line, arrow: &NewArrow, bend: &str) -> String {
        let link = line.last;
        let stays_a_plain_arrow =
            arrow.ends.0 != arrow.ends.1 && !is_loop(&link.options) && !link.to.name.is_empty();
        if !stays_a_plain_arrow || arrow.label != label_of(line) {
            return self.new_edge(arrow, bend);
        }
        let mut edits = Vec::new();
        if !has_key(&link.options, |key| key.starts_with("bend") || matches!(key, "in" | "out")) {
            edits.push(match link.brackets.filter(|list| !list.trim().is_empty()) {
                Some(list) => TextEdit::insert(self.span(list).end, format!(", {bend}")),
                None => TextEdit::insert(self.span(link.operator).end, format!("[{bend}]")),
            });
        }
        edits.push(TextEdit::replace(self.span(link.to.name), self.id(arrow.ends.1)));
        let mut text = self.code[line.whole].to_owned();
        for edit in edits.iter().rev() {
            let start = (edit.span.start - line.whole.start) as usize;
            text.replace_range(start..start + edit.span.range().len(), &edit.text);
        }
        text
    }

    /// What stood beside a node that goes stays as a comment.
    fn keep_notes(&mut self) {
        for (node, _) in self.picture.nodes.iter().zip(&self.is_gone).filter(|(_, is_gone)| **is_gone) {
            for note in node.notes() {
                let words: Vec<&str> = note.split_whitespace().collect();
                self.additions.push(format!("% {}: {}", node.name(), words.join(" ")));
            }
        }
    }

    fn add_commands(&mut self) {
        let Some(end) = self.code.rfind("\\end").filter(|_| !self.additions.is_empty()) else { return };
        let indent_at = |offset: usize| {
            let line = &self.text[line_start(self.text, offset)..offset];
            &line[..line.len() - line.trim_start().len()]
        };
        let indent = self.picture.statements.last().map_or("", |last| indent_at(last.whole.start as usize));
        let start = line_start(self.text, end);
        let is_first_on_line = self.text[start..end].trim().is_empty();
        let line_break = line_break(self.text);
        let lines: String = self.additions.iter().flat_map(|command| [indent, command, line_break]).collect();
        self.cuts.edit(TextEdit::insert(if is_first_on_line { start } else { end } as u32, lines));
    }
}
