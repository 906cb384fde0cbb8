//! The states: a list of names, a count, or objects with flags and transitions of their own.

use foldhash::HashSet;

use super::{Walker, packed};
use crate::formats::data::keys::{self, Part};
use crate::formats::data::parts::{is_flag, truth};
use crate::formats::data::plan::{Flag, Group, Reference, Row, Slot, Table, Via};
use crate::formats::data::tree::{Entry, Node};
use crate::model::Code;
use crate::text::display::{code, number};

const MOST_COUNTED: usize = 1_000_000;
const NAME_KEYS: [&str; 3] =
    ["name nome nombre nom имя statename", "state estado etat zustand", "label text"];

fn scalar_under<'t>(object: &'t Node<'t>, words: &str) -> Option<&'t Node<'t>> {
    let is_wanted = |entry: &&Entry| entry.value.text().is_some() && keys::is_one_of(words, entry.name());
    object.entries().iter().find(is_wanted).map(|entry| &entry.value)
}

/// What the transitions may call a state, and its name beside that.
fn id_and_name<'t>(entry: &'t Entry<'t>) -> (Option<&'t Node<'t>>, Option<&'t Node<'t>>) {
    if entry.key.is_some() || !entry.value.is_map() {
        return (None, Some(entry.head()));
    }
    let name = NAME_KEYS.iter().find_map(|words| scalar_under(&entry.value, words));
    match (scalar_under(&entry.value, "id stateid key"), name) {
        (id, None) => (None, id),
        both => both,
    }
}

pub(super) fn own_moves<'t>(object: &'t Node<'t>) -> Option<&'t Entry<'t>> {
    let holds_moves = |entry: &&Entry| {
        let is_collection = entry.value.text().is_none() || entry.value.is_null();
        is_collection
            && entry.name().chars().count() > 1
            && keys::part(entry.name()) == Some(Part::Transitions)
    };
    object.entries().iter().find(holds_moves)
}

impl<'t> Walker<'t> {
    pub(super) fn states(&mut self, node: &'t Node<'t>) {
        if let Some(count) = node.bare().and_then(|text| text.parse::<usize>().ok()) {
            return self.counted_states(node, count);
        }
        if (node.is_map() && !node.is_set() && !node.is_blank()) || node.values().any(Node::is_map) {
            return self.state_objects(node, &node.entries().iter().collect::<Vec<_>>());
        }
        self.has_subsets |= node.values().any(Node::is_list);
        let is_first = self.plan.declared.is_none();
        let mut members = Vec::new();
        for piece in node.text().filter(|_| !node.is_null()).map(packed::members).unwrap_or_default() {
            members.extend(self.reference(Slot::piece(node, piece)));
        }
        for entry in node.entries() {
            members.extend(
                self.reference(Slot::of(entry.head())).map(|it| Reference { entry: Some(entry), ..it }),
            );
        }
        let group = Group { slot: Slot::of(node), is_list: node.text().is_none(), members };
        self.plan.lists.push((Part::States, group));
        if is_first {
            self.close_declarations();
        }
    }

    fn close_declarations(&mut self) {
        let is_number = |name: &str| name.parse::<usize>().is_ok();
        let has_numbers = self.plan.states.iter().any(|it| is_number(it.id.unwrap_or(&it.name)));
        self.plan.declared = Some(self.plan.states.len());
        self.counts_places |= !has_numbers;
    }

    fn counted_states(&mut self, node: &'t Node<'t>, count: usize) {
        let starts_at_zero =
            self.plan.parts.all(Part::Start).any(|it| it.value.has(&|it| it.text() == Some("0")));
        if count > MOST_COUNTED {
            let message = format!("A count of states passes the limit of {}.", number(MOST_COUNTED));
            self.plan.problems.add(Code::Limit, node.span, message);
        } else if starts_at_zero && self.plan.states.is_empty() {
            self.number_states(std::iter::repeat_n(node.span, count));
        }
    }

    pub(super) fn state_objects(&mut self, node: &'t Node<'t>, entries: &[&'t Entry<'t>]) {
        let mut table = Table::new(node);
        table.rows =
            if self.plan.declared.is_none() { self.declare(entries) } else { self.name_again(entries) };
        let has_own_moves = entries.iter().any(|entry| own_moves(&entry.value).is_some());
        let is_inline = !has_own_moves && !self.plan.parts.has(Part::Transitions);
        for row in &mut table.rows {
            let object = &row.entry.value;
            if object.is_map() {
                self.state_object(row, is_inline);
            } else if is_inline {
                self.moves(row, row.entry);
            } else if row.entry.key.is_some() && !object.is_blank() && !self.word_flags(row, row.entry) {
                self.expected("what the state is, as a map", object);
            }
        }
        self.plan.tables.push(table);
    }

    fn name_again(&mut self, entries: &[&'t Entry<'t>]) -> Vec<Row<'t>> {
        let row = |&entry: &&'t Entry<'t>| {
            let (id, name) = id_and_name(entry);
            self.named_row(entry, id.or(name).unwrap_or(&entry.value))
        };
        entries.iter().filter_map(row).collect()
    }

    pub(super) fn named_row(&mut self, entry: &'t Entry<'t>, name: &'t Node<'t>) -> Option<Row<'t>> {
        let name = self.reference(Slot::of(name))?;
        Some(Row { names: vec![name.clone()], ..Row::new(entry, name.state) })
    }

    /// A state is shown by its name if all have one of their own, or else by its id or its place.
    fn declare(&mut self, entries: &[&'t Entry<'t>]) -> Vec<Row<'t>> {
        let named: Vec<_> = entries.iter().map(|entry| id_and_name(entry)).collect();
        let names: HashSet<&str> =
            named.iter().filter_map(|it| it.1?.text()).filter(|it| !it.is_empty()).collect();
        let is_drawing =
            entries.iter().any(|entry| entry.key.is_none() && scalar_under(&entry.value, "text").is_some());
        let are_apart = names.len() == entries.len();
        let mut rows = Vec::new();
        for (&entry, (id, name)) in entries.iter().zip(named) {
            let shown = if are_apart { name } else { id.or(name.filter(|_| !is_drawing)) };
            let text = shown.and_then(Node::text).filter(|text| !text.is_empty());
            let span = shown.map_or(entry.value.span, |it| Slot::of(it).span(self.text));
            let shown = text.map_or_else(|| self.plan.states.len().to_string(), str::to_owned);
            let id_text = id.and_then(Node::text);
            if self.by_name.contains_key(&shown) || id_text.is_some_and(|id| self.by_id.contains_key(id)) {
                let message = format!("{} is declared twice.", code(id_text.unwrap_or(&shown)));
                self.plan.problems.add(Code::DuplicateState, span, message);
                continue;
            }
            let state = self.add_state(shown, span);
            self.plan.states[state].id = id_text;
            self.by_id.extend(id_text.map(|id| (id, state)));
            self.plan.invents_names |= id.is_some() || text.is_none();
            self.counts_places |= text.is_none() || (is_drawing && id.is_none());
            let reference = |(node, via)| Some(Reference { state, via, slot: Slot::of(node?), entry: None });
            let names = [(id, Via::Id), (name, Via::Name)].into_iter().filter_map(reference).collect();
            rows.push(Row { names, ..Row::new(entry, state) });
        }
        self.close_declarations();
        rows
    }

    /// If it `is_inline`, the keys that are no flags are symbols.
    pub(super) fn state_object(&mut self, row: &mut Row<'t>, is_inline: bool) {
        let object = &row.entry.value;
        let moves = own_moves(object).filter(|_| !is_inline);
        if is_inline {
            row.moves = Some(row.entry);
        }
        for entry in object.entries() {
            let is_name = row.names.iter().any(|name| std::ptr::eq(name.slot.node, &entry.value));
            let may_be_flag =
                !is_inline || is_flag(entry) || (entry.name().len() > 5 && !self.is_symbol(entry.name()));
            if is_name || (may_be_flag && self.flag(row, entry)) {
                continue;
            }
            match keys::part(entry.name()) {
                _ if moves.is_some_and(|moves| std::ptr::eq(moves, entry)) => self.moves(row, entry),
                _ if is_inline && self.is_inline_arrow(entry) => {
                    row.arrows.extend(self.keyed_arrow(row.state, entry))
                }
                Some(Part::Foreign(foreign)) if !entry.value.is_blank() => {
                    self.foreign(foreign, entry, keys::MOORE)
                }
                Some(Part::States) if entry.value.is_map() => {
                    self.refuse(
                        entry.head().span,
                        "Statecharts are not supported: this state has states inside it.".into(),
                    );
                }
                Some(Part::Kind) if self.word_flags(row, entry) => {}
                Some(Part::Others) if truth(&entry.value).is_some() => {}
                _ => self.pass_over(entry, "state"),
            }
        }
    }

    fn is_inline_arrow(&self, entry: &Entry) -> bool {
        let key = entry.name();
        let is_other =
            keys::is_decoration(key) || matches!(keys::part(key), Some(Part::Foreign(_) | Part::Kind));
        let leads_to_a_state = entry.value.has(&|it| it.text().is_some_and(|it| self.is_state(it)));
        !is_other
            || key.len() == 1
            || self.is_symbol(key)
            || (leads_to_a_state && !keys::is_one_of("name id label output", key))
    }

    pub(super) fn flag(&mut self, row: &mut Row<'t>, entry: &'t Entry<'t>) -> bool {
        let Some(mark @ (Part::Start | Part::Accepting)) = keys::part(entry.name()) else { return false };
        let is_set =
            truth(&entry.value).or_else(|| match entry.value.text()?.to_ascii_lowercase().as_str() {
                "yes" | "on" | "1" => Some(true),
                "no" | "off" | "0" => Some(false),
                _ => None,
            });
        row.flags.extend(is_set.map(|is_set| Flag { mark, is_set, entry }));
        is_set.is_some()
    }

    /// Reads a value such as `final` or `[start, accept]`, if all its words are known.
    fn word_flags(&mut self, row: &mut Row<'t>, entry: &'t Entry<'t>) -> bool {
        let words: Vec<&str> = match entry.value.text() {
            Some(text) => vec![text],
            None => entry.value.values().map(|word| word.text().unwrap_or("?")).collect(),
        };
        words.into_iter().all(|word| match keys::part(word) {
            Some(mark @ (Part::Start | Part::Accepting)) if !keys::is_one_of("s z", word) => {
                row.flags.push(Flag { mark, is_set: true, entry });
                true
            }
            part => {
                part == Some(Part::Others)
                    || keys::is_one_of("normal regular intermediate atomic state default n", word)
            }
        })
    }
}
