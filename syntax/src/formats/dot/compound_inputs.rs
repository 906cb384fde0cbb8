//! A Mealy machine's inputs such as `a,b` and `1-`, each of which may stand for several.

use super::doubts::Doubter;
use super::graph::distinct_labels;
use super::kind::MachineKind;
use super::outputs::is_complete;
use super::pairs::pairs;
use crate::model::{Code, Names, Problem};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::{TextEdit, ranges};

const LONGEST_LABEL_MADE: usize = 4096;

impl Doubter<'_> {
    pub fn compound_input(&self, built: &Built) -> Option<Problem> {
        let machine = &built.machine;
        if self.map.kind != MachineKind::Mealy || (is_complete(machine) && !may_be_lists(&machine.symbols)) {
            return None;
        }
        let are_bits = machine.symbols.iter().all(|name| name.bytes().all(|it| b"01-".contains(&it)));
        let are_cubes = are_bits && !is_complete(machine);
        let is_compound = |name: &str| ranges::pieces(name).len() > 1 || (are_cubes && name.contains('-'));
        let mut inputs = machine.symbols.iter().zip(&built.symbol_uses);
        let (name, usage) = inputs.find(|(name, usage)| !usage.is_settled && is_compound(name))?;
        let message = format!(
            "{} is read as one input, as are those like it, but it may stand for several.",
            code(name)
        );
        let doubt = Problem::new(Code::AmbiguousText, usage.first, message);
        let compounds: Vec<&str> = machine.symbols.iter().filter(|name| is_compound(name)).collect();
        let declaration = super::write::declaration(&compounds).map(|it| self.map.prepend(self.text, &it));
        let doubt = doubt
            .with_edits("Put each input on a line of its own", self.lists_as_lines().unwrap_or_default());
        Some(doubt.with_edits("Keep each as one input", Vec::from_iter(declaration)))
    }

    /// `None` if a label with a list has markup or escapes that would be lost.
    fn lists_as_lines(&self) -> Option<Vec<TextEdit>> {
        let mut edits = Vec::new();
        for (label, _) in distinct_labels(self.meaning.edges(false)) {
            let spelled = &self.text[label];
            let mut lines = Vec::new();
            let found = pairs(spelled)?;
            for pair in &found {
                let is_one = self.map.convention.is_declared(&pair.input);
                let inputs = if is_one { vec![&*pair.input] } else { ranges::pieces(&pair.input) };
                // Each line copies the output.
                if inputs.len().saturating_mul(pair.output.len()) > LONGEST_LABEL_MADE {
                    return None;
                }
                lines.extend(inputs.iter().map(|input| format!("{input}/{}", pair.output)));
            }
            if lines.len() == found.len() {
                continue;
            }
            if !spelled.starts_with('"') || spelled.replace("\\n", "").contains('\\') {
                return None;
            }
            edits.push(TextEdit::replace(label, format!("\"{}\"", lines.join("\\n"))));
        }
        edits.sort_by_key(|edit| edit.span);
        Some(edits)
    }
}

/// For inputs that every state reads. If two share a member, as `0,1` and `1,1` or `SYN,ACK` and `SYN` do, they are no
/// lists, since each state would have two transitions on that member.
fn may_be_lists(inputs: &Names) -> bool {
    let mut seen = foldhash::HashSet::default();
    inputs.iter().flat_map(ranges::pieces).all(|member| seen.insert(member))
}
