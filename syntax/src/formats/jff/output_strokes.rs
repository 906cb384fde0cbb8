//! The strokes that change the transitions and outputs of a Mealy or Moore machine.

use nerode_automata::StateId;
use quick_xml::escape::escape;

use super::outputs::{self, SPELLING};
use super::pen::{Taken, find_state};
use super::strokes::Seven;
use super::write::is_xml;
use crate::model::Names;
use crate::reading::handover::{Handover, Successor};
use crate::text::Refusal;
use crate::text::display::code;

fn spelled_output(name: &str) -> Result<String, Refusal> {
    if !is_xml(name) {
        return Err(Refusal(format!("JFLAP cannot hold the output {}", code(name))));
    }
    Ok(escape(name).into())
}

/// So that it raises no doubt among `inputs`.
fn spelled_input(name: &str, inputs: &Names) -> Result<String, Refusal> {
    let plain = (SPELLING.symbol)(name);
    let plain = plain.ok_or_else(|| Refusal(format!("JFLAP cannot hold the input {}", code(name))))?;
    Ok(outputs::spelled_out(name).filter(|_| outputs::may_be_several(name, inputs)).unwrap_or(plain))
}

impl Seven<'_, '_> {
    pub fn set_output(&mut self, state: StateId, output: &str) -> Result<(), Refusal> {
        let document = self.document;
        self.write_output(self.states[state.index()], "output", output)?;
        // The transitions into it repeat its output.
        for (index, _) in document.tagged("transition") {
            if self.ends_at(index, "to", state) && document.child(index, "transout").is_some() {
                self.write_output(index, "transout", output)?;
            }
        }
        Ok(())
    }

    pub fn hand_over(&mut self, handover: &Handover) -> Result<(), Refusal> {
        let document = self.document;
        let machine = &self.source.machine;
        let from = find_state(self.source, handover.from)?;
        let to = find_state(self.source, handover.to)?;
        let target = find_state(self.source, handover.target)?;
        let mut all_inputs = machine.symbols.clone();
        for response in &handover.given {
            all_inputs.intern(&response.input);
        }
        let mut written: Vec<usize> = document.tagged("transition").map(|(index, _)| index).collect();
        written.retain(|&index| self.ends_at(index, "from", from) && self.ends_at(index, "to", to));
        let input_of = |&index: &usize| document.child(index, "read").map_or("", |read| &*read.text);
        let inputs: Vec<&str> = written.iter().map(input_of).collect();
        let (successors, unplaced) = handover.successors(&inputs);
        let of_target = machine.output(target, None);
        for ((index, input), successor) in written.into_iter().zip(inputs).zip(successors) {
            let response = match successor {
                Successor::Itself => continue,
                Successor::Nothing => {
                    self.take_whole(index, Taken::Gone, None);
                    continue;
                }
                Successor::Given(response) => response,
            };
            if target != to {
                self.take_whole(index, Taken::LedTo(target), None);
            } else if response.input != input {
                self.take_whole(index, Taken::Gone, Some(spelled_input(&response.input, &all_inputs)?));
            }
            self.write_output(index, "transout", of_target.unwrap_or(&response.output))?;
        }
        let mut lines = String::new();
        for response in unplaced {
            lines += &self.transitions(from, &[spelled_input(&response.input, &all_inputs)?], target);
            let output = outputs::line("transout", &spelled_output(of_target.unwrap_or(&response.output))?);
            lines.insert_str(lines.len() - "</transition>\n".len(), &output);
        }
        if !lines.is_empty() {
            self.add_transitions(&lines);
        }
        Ok(())
    }

    /// Into the child `tag` of `parent`.
    fn write_output(&mut self, parent: usize, tag: &str, output: &str) -> Result<(), Refusal> {
        let spelled = spelled_output(output)?;
        match self.document.child(parent, tag) {
            Some(child) if child.text == output => {}
            Some(child) => self.editor.fill(child, &spelled),
            None if output.is_empty() => {}
            None => self.editor.append(parent, outputs::line(tag, &spelled).trim_start()),
        }
        Ok(())
    }
}
