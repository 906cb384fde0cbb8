//! Changes to a picture that leave it compiling, and its other states where they were.

use foldhash::{HashMap, HashSet};

use super::meaning::{Line, Meaning};
use super::picture::{Picture, Step};
use super::placement::{coordinate_for, references};
use super::styles::{Direction, has_key, is_loop};
use crate::reading::source_map::Cuts;
use crate::text::display::code;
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

    /// Goes backwards, so as to know at each node whether anything that stays refers to it.
    fn edit_statements(&mut self, rewritten: &HashMap<usize, String>) -> Result<(), Refusal> {
        let mut lines: HashMap<(usize, usize), usize> = HashMap::default();
        for (index, line) in self.meaning.lines.iter().enumerate() {
            lines.extend(line.steps.clone().map(|step| ((line.statement, step), index)));
        }
        let mut needed: HashSet<String> = HashSet::default();
        let mut order: Vec<usize> = (0..self.picture.statements.len()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(self.picture.statements[index].whole.start));
        for index in order {
            let statement = &self.picture.statements[index];
            // For each step, `None` if it stays as it is.
            let mut texts: Vec<Option<String>> = vec![None; statement.steps.len()];
            let mut goes_on = false;
            let mut loses_links = false;
            for (position, step) in statement.steps.iter().enumerate().rev() {
                let line = lines.get(&(index, position)).filter(|&&line| self.is_dropped[line]);
                texts[position] = match (step, line) {
                    (Step::Link(_), Some(line)) if rewritten.contains_key(line) => {
                        Some(rewritten[line].clone())
                    }
                    (Step::Link(link), Some(_)) if goes_on && !link.is_edge() => {
                        Some(self.code[link.to.whole].into())
                    }
                    (Step::Link(_), Some(_)) => Some(String::new()),
                    (Step::Move(_), _) if loses_links && !goes_on => Some(String::new()),
                    (Step::Node(node), _) if self.is_gone[*node] => {
                        let is_needed = needed.remove(self.id(*node));
                        Some(if is_needed {
                            coordinate_for(&self.picture.nodes[*node])
                        } else {
                            String::new()
                        })
                    }
                    _ => None,
                };
                let text = texts[position].as_deref();
                if let (Step::Link(link), Some(text)) = (step, text)
                    && let Some(id) =
                        link.label_ids.iter().find(|id| needed.contains(**id) && !text.contains(**id))
                {
                    return Err(Refusal(format!(
                        "the label {} would go, and something is placed by it",
                        code(id)
                    )));
                }
                needed
                    .extend(references(text.unwrap_or(&self.options_of(step))).into_iter().map(String::from));
                let is_cut = text == Some("");
                let is_start_of_path =
                    matches!(step, Step::Move(_)) || text.is_some_and(|text| text.starts_with(['(', '+']));
                loses_links = !is_start_of_path && (loses_links || is_cut);
                goes_on = !is_start_of_path && (goes_on || !is_cut);
            }
            self.apply(index, texts);
        }
        Ok(())
    }

    /// The text of `step` in which another node may be named.
    fn options_of(&self, step: &Step) -> String {
        match step {
            Step::Node(node) => {
                let node = &self.picture.nodes[*node];
                format!("[{}]({})", node.options.join(","), node.at.unwrap_or_default())
            }
            _ => self.code[self.picture.span_of(step)].into(),
        }
    }

    fn apply(&mut self, statement: usize, texts: Vec<Option<String>>) {
        let statement = &self.picture.statements[statement];
        if !texts.is_empty() && texts.iter().all(|text| text.as_deref() == Some("")) {
            return self.cuts.cut(statement.whole);
        }
        let last_staying = texts.iter().rposition(|text| text.as_deref() != Some("")).unwrap_or(0);
        for (position, (step, text)) in statement.steps.iter().zip(texts).enumerate() {
            let span = self.picture.span_of(step);
            let is_the_command = span.start == statement.whole.start + 1;
            match text.as_deref() {
                None => {}
                Some("") if is_the_command => self.cuts.replace(span, "path"),
                // The semicolon moves up with the end of the path, unless a comment stands between.
                Some("") if position > last_staying => {
                    let before = self.text[..span.start as usize].trim_end().len();
                    let is_behind_code = self.code[..span.start as usize].trim_end().len() == before;
                    self.cuts.cut(if is_behind_code { Span { start: before as u32, ..span } } else { span });
                }
                Some("") => self.cuts.cut(span),
                Some(text) => self.cuts.replace(span, text),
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
