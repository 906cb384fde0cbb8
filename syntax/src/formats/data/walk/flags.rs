//! A yes or a no for each state, in the place of a list of states: `[0, 0, 1]` or `{"p": false, "q": true}`.

use super::Walker;
use crate::formats::data::keys::{self, Part};
use crate::formats::data::parts::truth;
use crate::formats::data::plan::{Flag, Row, Table};
use crate::formats::data::tree::{Entry, Node};
use crate::model::Code;
use crate::text::display::count;

fn flag(node: &Node) -> Option<bool> {
    truth(node).or(match node.bare() {
        Some("0") => Some(false),
        Some("1") => Some(true),
        _ => None,
    })
}

impl<'t> Walker<'t> {
    /// `[0, 1]` in an automaton with two states may as well list both. That is doubted, unless the key tells.
    pub(super) fn are_flags(&mut self, entry: &Entry) -> bool {
        let node = &entry.value;
        let length = node.entries().len();
        if length == 0 || !node.values().all(|value| flag(value).is_some()) {
            return false;
        }
        if node.is_map() {
            return true;
        }
        if node.values().any(|value| truth(value).is_some()) {
            return node.values().any(|value| self.is_word(value));
        }
        if length > 2 || length != self.plan.states.len() {
            return length > 2;
        }
        let key = keys::folded(entry.name());
        let ones = node.values().filter(|value| flag(value) == Some(true)).count();
        if key.starts_with("is") || (length == 2 && ones != 1) {
            return true;
        }
        if length == 2 && !key.ends_with("states") {
            self.doubt(node.span, "This is read as a list of both states, but it may be a flag for each.");
        }
        false
    }

    pub(super) fn flags(&mut self, mark: Part, node: &'t Node<'t>) {
        let states = self.plan.declared.unwrap_or(self.plan.states.len());
        let length = node.entries().len();
        if node.is_list() && length != states {
            let message =
                format!("There are {} here, for {}.", count(length, "flag"), count(states, "state"));
            return self.plan.problems.add(Code::Syntax, node.span, message);
        }
        let mut table = Table::new(node);
        for (place, entry) in node.entries().iter().enumerate() {
            let row = if node.is_map() {
                self.named_row(entry, entry.head())
            } else if self.plan.declared.is_some() {
                Some(Row::new(entry, place))
            } else if let Some(&state) = self.by_name.get(&place.to_string()) {
                Some(Row::new(entry, state))
            } else {
                let message =
                    "These flags go by the order of the states. List those under a key such as `states`.";
                return self.plan.problems.add(Code::Syntax, node.span, message);
            };
            let flags = vec![Flag { mark, is_set: flag(&entry.value) == Some(true), entry }];
            table.rows.extend(row.map(|row| Row { flags, ..row }));
        }
        self.plan.tables.push(table);
    }
}
