//! Which state a name, an id, a place or a list of names stands for.

use super::{Walker, packed};
use crate::formats::data::plan::{Group, Reference, Slot, State, Via};
use crate::formats::data::tree::Node;
use crate::text::Span;
use crate::text::notation::{is_empty_set, resembles_empty_set};

/// Whether people write `word` where a transition has no target.
fn means_none(word: &str) -> bool {
    ["", "-", "--", "—", "-1", "{}", "[]", "~", "null", "Null", "NULL", "None", "none", "nil", "phi"]
        .contains(&word)
        || is_empty_set(word)
        || resembles_empty_set(word)
}

/// The name of a state that is written as a list, and its members.
fn subset<'t>(node: &'t Node<'t>) -> Option<(String, Vec<&'t str>)> {
    let members: Vec<&str> =
        node.values().map(Node::text).collect::<Option<_>>().filter(|_| node.is_list())?;
    let mut sorted = members.clone();
    sorted.sort_by_key(|&name| (name.trim_end_matches(|last: char| last.is_ascii_digit()), name.len(), name));
    let name = if let [only] = sorted[..] { only.into() } else { format!("{{{}}}", sorted.join(",")) };
    Some((name, members))
}

impl<'t> Walker<'t> {
    /// Notes what the sources of a table show, which its targets cannot be read without.
    pub(super) fn look_ahead(&mut self, table: &'t Node<'t>) {
        for entry in table.entries() {
            let source =
                if table.is_map() { Some(entry.head()) } else { super::arrows::source_of(&entry.value) };
            if let Some(word) = source.and_then(Node::text).filter(|word| means_none(word)) {
                self.odd_sources.insert(word);
            }
        }
    }

    pub(super) fn is_state(&self, name: &str) -> bool {
        self.known(name).is_some()
    }

    fn known(&self, name: &str) -> Option<(usize, Via)> {
        let place = || name.parse().ok().filter(|&it| self.counts_places && Some(it) < self.plan.declared);
        let by_id = self.by_id.get(name).map(|&state| (state, Via::Id));
        let by_place = || place().map(|state| (state, Via::Place));
        by_id.or_else(by_place).or_else(|| self.by_name.get(name).map(|&state| (state, Via::Name)))
    }

    pub(super) fn add_state(&mut self, name: String, definition: Span) -> usize {
        let state = self.plan.states.len();
        self.by_name.insert(name.clone(), state);
        self.plan.states.push(State { name, id: None, members: None, definition });
        state
    }

    /// Declares states that have no other name than their places.
    pub(super) fn number_states(&mut self, definitions: impl Iterator<Item = Span>) {
        for (place, definition) in definitions.enumerate() {
            self.add_state(place.to_string(), definition);
        }
        self.plan.declared = Some(self.plan.states.len());
        self.plan.invents_names = true;
        self.counts_places = true;
    }

    /// The one state that stands in `slot`, or an error.
    pub(super) fn reference(&mut self, slot: Slot<'t>) -> Option<Reference<'t>> {
        let span = slot.span(self.text);
        let (state, via) = match (slot.text(), subset(slot.node)) {
            (Some(name), _) if !name.is_empty() => {
                self.known(name).unwrap_or_else(|| (self.add_state(name.into(), span), Via::Name))
            }
            (None, Some((name, members))) => {
                let state = self.by_name.get(&name).copied().unwrap_or_else(|| self.add_state(name, span));
                self.plan.states[state].members.get_or_insert(members);
                (state, Via::Name)
            }
            _ => {
                self.expected("a state", slot.node);
                return None;
            }
        };
        Some(Reference { state, via, slot, entry: None })
    }

    fn is_none(&self, slot: &Slot) -> bool {
        slot.text()
            .is_some_and(|word| means_none(word) && !self.is_state(word) && !self.odd_sources.contains(word))
    }

    /// The states that stand in `slot`, however many.
    pub(super) fn group(&mut self, slot: Slot<'t>) -> Group<'t> {
        let node = slot.node;
        let is_one_subset =
            self.has_subsets && subset(node).is_some_and(|(name, _)| self.by_name.contains_key(&name));
        let is_set = node.is_set() || (node.is_map() && node.entries().is_empty());
        let is_list = (node.is_list() && !is_one_subset) || is_set;
        let mut members = Vec::new();
        if is_list {
            for entry in node.entries() {
                let member = Slot::of(entry.head());
                if !self.is_none(&member) {
                    members.extend(self.reference(member).map(|it| Reference { entry: Some(entry), ..it }));
                }
            }
        } else if let Some(pieces) = slot.text().and_then(|text| self.packed_states(text)) {
            members.extend(pieces.into_iter().filter_map(|piece| self.reference(Slot::piece(node, piece))));
        } else if !self.is_none(&slot) {
            members.extend(self.reference(slot.clone()));
        }
        Group { slot, is_list, members }
    }

    /// The states in a text such as `p, q`, unless it is itself the name of one.
    fn packed_states(&self, text: &'t str) -> Option<Vec<&'t str>> {
        if self.plan.declared.is_none() || self.is_state(text) {
            return None;
        }
        let pieces = packed::members(text);
        (!pieces.is_empty() && pieces.iter().all(|piece| self.is_state(piece))).then_some(pieces)
    }
}
