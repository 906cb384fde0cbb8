//! The strokes that write a Mealy machine's labels, and the outputs of a Moore machine's states.

use super::arrows::Ends;
use super::draft::Draft;
use super::fields::{RECORD_MARKS, fields};
use super::graph::Shape;
use super::kind::MachineKind;
use super::label::{output_name, without_entities};
use super::pairs::pairs;
use super::read::kind_of;
use super::strokes::escaped_name;
use super::write::SPELLING;
use super::write_outputs;
use crate::model::kind_keyword;
use crate::reading::handover::{Handover, Successor};
use crate::reading::stroke::Response;
use crate::text::display::code;
use crate::text::{Refusal, Span, TextEdit};

fn unfit(what: &str, name: &str) -> Refusal {
    Refusal(format!("DOT cannot hold the {what} {}", code(name)))
}

fn responses_in(label: &str) -> Vec<Response> {
    let mut responses = Vec::new();
    for pair in pairs(label).unwrap_or_default() {
        let output = output_name(&pair.output);
        for input in pair.inputs() {
            responses.push(Response { input: without_entities(input).into(), output: output.to_string() });
        }
    }
    responses
}

/// One side of a Moore machine's label, in which nothing is taken for a record's structure.
fn field(words: &str) -> Result<String, Refusal> {
    let mut spelled = write_outputs::spelled(words).ok_or_else(|| unfit("output", words))?;
    for mark in RECORD_MARKS {
        spelled = spelled.replace(mark, &format!("&#{};", u32::from(mark)));
    }
    Ok(spelled.replace("\\\\", "&#92;"))
}

impl Draft {
    /// Declares the kind, once the labels and the marks no longer show it.
    pub fn keep_kind(&mut self) -> Result<(), Refusal> {
        let is_shown = self.is_automaton && kind_of(&self.text) == Some(self.map.kind);
        match self.map.kind.of_outputs().filter(|_| self.map.graph.declared_kind.is_none() && !is_shown) {
            Some(kind) => {
                self.apply(vec![self.map.add_setting(&self.text, &format!("kind={}", kind_keyword(kind)))])
            }
            None => Ok(()),
        }
    }

    pub fn hand_over(&mut self, handover: &Handover) -> Result<(), Refusal> {
        let slash = self.usual_slash();
        self.declare(&handover.gained().symbols)?;
        let ends = self.isolate((self.node(handover.from)?, self.node(handover.to)?))?;
        let head = self.node(handover.target)?;
        let can_be_parallel = self.map.graph.strict.is_none() || self.arrows((ends.0, head)).is_empty();
        let statements = self.labelled(ends);
        let labels: Vec<Vec<Response>> =
            statements.iter().map(|&(_, label)| responses_in(&self.text[label])).collect();
        let inputs: Vec<&str> = labels.iter().flatten().map(|it| it.input.as_str()).collect();
        let (successors, mut unplaced) = handover.successors(&inputs);
        let mut successors = successors.into_iter();
        let mut edits = Vec::new();
        let mut gone = Vec::new();
        let mut moved = Vec::new();
        for (&(statement, _), old) in statements.iter().zip(&labels) {
            let mut staying = Vec::new();
            let mut leaving = Vec::new();
            for (response, successor) in old.iter().zip(&mut successors) {
                match successor {
                    Successor::Itself => staying.push(response),
                    Successor::Given(new) if head == ends.1 => staying.push(new),
                    Successor::Given(new) => leaving.push(new),
                    Successor::Nothing => {}
                }
            }
            // A statement that moves whole keeps its attributes.
            if leaving.len() == old.len() && can_be_parallel {
                moved.push(statement);
                continue;
            }
            unplaced.extend(leaving);
            if staying.is_empty() {
                gone.push(statement);
            } else if !staying.iter().copied().eq(old) {
                edits.push(self.map.set(&self.text, statement, "label", &quoted_lines(&staying, slash)?));
            }
        }
        edits.extend(self.map.without(&self.text, &gone)?);
        edits.extend(self.map.redirected(&self.text, &moved, head)?);
        self.apply(edits)?;
        if unplaced.is_empty() {
            return Ok(());
        }
        self.add_responses((self.node(handover.from)?, self.node(handover.target)?), &unplaced, slash)
    }

    /// An edge for each, as the learning tools need it. A strict graph has only one.
    fn add_responses(&mut self, ends: Ends, new: &[&Response], slash: &str) -> Result<(), Refusal> {
        let mut lines = lines(new, slash)?;
        if self.map.graph.strict.is_none() {
            return self.apply(vec![self.new_arrows(ends, lines.chunks(1))]);
        }
        let ends = self.isolate(ends)?;
        let edit = match self.labelled(ends).last() {
            Some(&(statement, label)) => {
                let old = responses_in(&self.text[label]);
                let all: Vec<&Response> = old.iter().chain(new.iter().copied()).collect();
                self.map.set(&self.text, statement, "label", &quoted_lines(&all, slash)?)
            }
            None => {
                lines = vec![lines.join("\\n")];
                self.new_arrows(ends, lines.chunks(1))
            }
        };
        self.apply(vec![edit])
    }

    /// With spaces around it, if the last label has them.
    fn usual_slash(&self) -> &'static str {
        let mut labels = self.map.graph.edges.iter().rev().filter_map(|edge| edge.look.label);
        let before = labels.find_map(|label| Some(self.text[label].split_once('/')?.0));
        if before.is_some_and(|input| input.ends_with(' ')) { " / " } else { "/" }
    }

    pub fn set_output(&mut self, node: usize, output: &str) -> Result<(), Refusal> {
        let MachineKind::Moore(separator) = self.map.kind else {
            return Err(Refusal("this graph's states have no outputs".into()));
        };
        if let Some(place) = self.place_of_output(node, separator) {
            return self.apply(vec![TextEdit::replace(place, field(output)?)]);
        }
        let old = fields(&self.text, &self.map.graph.nodes[node], separator);
        let title = old.map(|it| it.name).filter(|name| !name.is_empty());
        let title = title.map_or(Ok(String::new()), |name| self.escaped_title(&name))?;
        self.set_on_node(node, "label", &format!("\"{title}{separator}{}\"", field(output)?))
    }

    /// `None` unless the node has a label of its own, in quotes and without escapes.
    fn place_of_output(&self, node: usize, separator: char) -> Option<Span> {
        let label = self.map.graph.nodes[node].caption.filter(|_| !self.shares_label(node))?;
        let inside = self.text[label].strip_prefix('"')?.strip_suffix('"')?;
        let in_braces = inside.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let (title, output) =
            in_braces.filter(|_| separator == '|').unwrap_or(inside).split_once(separator)?;
        (!title.ends_with('\\')).then(|| Span::of(output.trim_start().trim_end(), &self.text))
    }

    /// The words that a state is drawn with, as they stand between quotes.
    pub fn escaped_title(&self, words: &str) -> Result<String, Refusal> {
        let escaped = escaped_name(words)?;
        if matches!(self.map.kind, MachineKind::Moore(_)) {
            return Ok(field(words)?.replace('/', "&#47;"));
        }
        Ok(escaped)
    }

    /// In quotes. In a Moore machine it has the output of `node`, or else the empty one.
    pub fn state_label(&self, words: &str, node: Option<usize>) -> Result<String, Refusal> {
        let title = self.escaped_title(words)?;
        let MachineKind::Moore(separator) = self.map.kind else { return Ok(format!("\"{title}\"")) };
        let output = node.and_then(|node| self.machine.output(self.map.states[node]?, None));
        Ok(format!("\"{title}{separator}{}\"", field(output.unwrap_or(""))?))
    }

    /// What a new state needs to be a record, if the others are, and the defaults do not see to it.
    pub fn record_attributes(&self) -> Option<&'static str> {
        let graph = &self.map.graph;
        let is_record = |node: usize| graph.nodes[node].look.shape == Some(Shape::Record);
        let is_needed = self.map.kind == MachineKind::Moore('|')
            && graph.last_look.shape != Some(Shape::Record)
            && self.state_nodes().next().is_none_or(is_record);
        is_needed.then_some("shape=record, style=rounded")
    }
}

fn lines(responses: &[&Response], slash: &str) -> Result<Vec<String>, Refusal> {
    let line = |Response { input, output }: &Response| {
        let input = (SPELLING.symbol)(input).ok_or_else(|| unfit("input", input))?;
        let output = write_outputs::spelled(output).ok_or_else(|| unfit("output", output))?;
        Ok(write_outputs::pair(&input, slash, &output).trim_end().to_owned())
    };
    responses.iter().copied().map(line).collect()
}

fn quoted_lines(responses: &[&Response], slash: &str) -> Result<String, Refusal> {
    Ok(format!("\"{}\"", lines(responses, slash)?.join("\\n")))
}
