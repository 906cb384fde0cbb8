//! A graph on its way through the steps of a stroke. It is read again after each, so each step can be simple.

use nerode_automata::StateId;

use super::edit::DotMap;
use super::kind::MachineKind;
use super::read::mapped;
use crate::model::Machine;
use crate::text::display::code;
use crate::text::{Refusal, TextEdit, apply_edits, compose_edits, tidy_edits};

pub(super) struct Draft {
    pub text: Box<str>,
    pub machine: Machine,
    pub map: DotMap,
    /// Whether it has the marks by which an automaton is told from other graphs.
    pub is_automaton: bool,
    /// From the first text to this one.
    pub edits: Vec<TextEdit>,
}

fn broken() -> Refusal {
    Refusal("the edited graph would not read back, so nothing was changed".into())
}

impl Draft {
    pub fn of(text: String, kind: MachineKind) -> Result<Self, Refusal> {
        let (machine, map, is_automaton) = mapped(&text, kind).ok_or_else(broken)?;
        Ok(Self { text: text.into(), machine, map, is_automaton, edits: Vec::new() })
    }

    pub fn apply(&mut self, edits: Vec<TextEdit>) -> Result<(), Refusal> {
        if edits.is_empty() {
            return Ok(());
        }
        let edits = tidy_edits(edits).ok_or_else(broken)?;
        let next = Self::of(apply_edits(&self.text, &edits), self.map.kind)?;
        *self = Self { edits: compose_edits(&self.edits, &self.text, &edits), ..next };
        Ok(())
    }

    pub fn state(&self, name: &str) -> Result<StateId, Refusal> {
        self.machine.find_state(name).ok_or_else(|| Refusal(format!("there is no state {}", code(name))))
    }

    /// The node of the state `name`.
    pub fn node(&self, name: &str) -> Result<usize, Refusal> {
        let state = self.state(name)?;
        self.map.states.iter().position(|&it| it == Some(state)).ok_or_else(broken)
    }

    /// As it is written.
    pub fn id(&self, node: usize) -> &str {
        &self.text[self.map.graph.first_use(node).id]
    }

    pub fn state_nodes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.map.states.len()).filter(|&node| self.map.states[node].is_some())
    }

    /// AALpy knows a state only by a line with its label.
    pub fn labels_every_state(&self) -> bool {
        self.state_nodes().all(|node| self.map.graph.nodes[node].caption.is_some())
    }

    pub fn set_on_node(&mut self, node: usize, key: &str, spelled: &str) -> Result<(), Refusal> {
        self.apply(self.map.set_on_nodes(&self.text, key, &[(node, spelled.into())]))
    }

    /// The one of `keys` that the graph's nodes use, or else the first.
    pub fn usual_key(&self, keys: &[&'static str]) -> &'static str {
        let statements = &self.map.graph.statements;
        let is_used =
            |key: &&str| statements.iter().any(|it| super::lists::setting(&self.text, it, key).is_some());
        keys.iter().copied().find(is_used).unwrap_or(keys[0])
    }
}
