//! Takes the nodes and lines that go out of their paths, so that what stays is still a path.

use foldhash::{HashMap, HashSet};

use super::Editor;
use crate::formats::tikz::picture::Step;
use crate::formats::tikz::placement::{coordinate_for, references};
use crate::text::display::code;
use crate::text::{Refusal, Span};

impl Editor<'_, '_> {
    /// Goes backwards, so as to know at each node whether anything that stays refers to it.
    pub(super) fn edit_statements(&mut self, rewritten: &HashMap<usize, String>) -> Result<(), Refusal> {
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
                // The backslash goes along, since the comments within the step come to stand before the new text.
                Some(text) if is_the_command => {
                    let command = format!("\\{}", if text.is_empty() { "path" } else { text });
                    self.cuts.replace(Span { start: statement.whole.start, ..span }, &command);
                }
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
}
