//! New rows and arrows, each a copy of one that the table has, with other names in it.

use std::cell::Cell;

use nerode_automata::{StateId, SymbolId};

use super::changes::Changes;
use super::pen::Pen;
use super::spots::Spots;
use crate::formats::data::keys::{self, Part};
use crate::formats::data::plan::{Arrow, Flag, Row, Table};
use crate::formats::data::scalars::is_integer;
use crate::formats::data::tree::{Entry, Node, Value};
use crate::model::Machine;

/// The targets of a state on one symbol.
pub type Move = (SymbolId, Vec<usize>);

/// How a table's rows show one mark, as far as they do.
#[derive(Clone, Copy)]
struct Examples<'t> {
    mark: Part,
    set: Option<&'t Flag<'t>>,
    unset: Option<&'t Flag<'t>>,
    is_on_all: bool,
}

pub struct Stamper<'p, 't> {
    pen: &'p Pen<'t>,
    /// The automaton after the edit, and each of the pen's states in it.
    machine: &'p Machine,
    ids: &'p [StateId],
    pub arrow: Option<&'t Arrow<'t>>,
    pub row: Option<&'t Row<'t>>,
    /// For starting and accepting.
    flags: [Examples<'t>; 2],
    epsilon: &'t str,
    /// Each target is written alone, though the table has lists of them.
    pub unwraps_targets: bool,
    pub spots: Option<Spots>,
    next_id: Cell<u64>,
}

/// Whether it is written where it stands, with a place each for its source and its target.
pub fn can_imitate(arrow: &Arrow) -> bool {
    let is_self_link = arrow.named_source.as_ref().is_some_and(|source| {
        source.slot.range.is_none() && std::ptr::eq(source.slot.node, arrow.targets.slot.node)
    });
    let is_copy = arrow.entry.is_merged || arrow.entry.head().is_copy || arrow.targets.slot.node.is_copy;
    !is_copy && !is_self_link
}

pub fn is_keyed_by_target(arrow: &Arrow) -> bool {
    arrow.entry.key.as_deref().is_some_and(|key| std::ptr::eq(key, arrow.targets.slot.node))
}

fn best<'t>(arrows: impl Iterator<Item = &'t Arrow<'t>> + Clone) -> Option<&'t Arrow<'t>> {
    let mut fit = arrows.filter(|arrow| can_imitate(arrow));
    let is_typical = |arrow: &&Arrow| {
        !arrow.targets.members.is_empty() && arrow.labels.iter().all(|it| it.symbol.is_some())
    };
    fit.clone().find(is_typical).or_else(|| fit.next())
}

fn id_of<'t>(object: &'t Node<'t>) -> Option<&'t Node<'t>> {
    object.entries().iter().find(|entry| entry.name() == "id").map(|entry| &entry.value)
}

impl<'p, 't> Stamper<'p, 't> {
    pub fn new(pen: &'p Pen<'t>, table: &'t Table<'t>, machine: &'p Machine, ids: &'p [StateId]) -> Self {
        let arrow = best(table.all_arrows());
        let holds_it =
            |row: &&Row| arrow.is_none_or(|arrow| row.arrows.iter().any(|it| std::ptr::eq(it, arrow)));
        let flag = |mark, is_set| table.flags(mark).map(|(_, flag)| flag).find(|flag| flag.is_set == is_set);
        let mut labels = table.all_arrows().flat_map(|arrow| &arrow.labels);
        let epsilon =
            labels.find(|it| it.symbol.is_none() && !it.slot.node.is_null()).and_then(|it| it.slot.text());
        let numbers = table.all_arrows().filter_map(|arrow| {
            id_of(&arrow.entry.value)?
                .text()?
                .trim_start_matches(|it: char| !it.is_ascii_digit())
                .parse::<u32>()
                .ok()
        });
        Self {
            pen,
            machine,
            ids,
            arrow,
            row: table
                .rows
                .iter()
                .filter(|row| !row.entry.is_merged && !row.entry.value.is_copy)
                .find(holds_it),
            flags: [Part::Start, Part::Accepting].map(|mark| Examples {
                mark,
                set: flag(mark, true),
                unset: flag(mark, false),
                is_on_all: table.flags(mark).count() == table.rows.len(),
            }),
            epsilon: epsilon.unwrap_or_default(),
            unwraps_targets: false,
            spots: None,
            next_id: Cell::new(numbers.max().map_or(0, |most| u64::from(most) + 1)),
        }
    }

    pub fn is_matrix(&self) -> bool {
        self.arrow.is_some_and(|arrow| arrow.label_slot.is_none())
    }

    /// What was said of the original is not true of a copy.
    fn leave_out_prose(changes: &mut Changes, object: &Node, is_used: impl Fn(&Entry) -> bool) {
        let is_about_it = |key: &str| keys::is_prose(key) || keys::is_one_of("name label displayid", key);
        for entry in object.entries().iter().filter(|it| is_about_it(it.name()) && !is_used(it)) {
            changes.cut(entry);
        }
    }

    /// Arrows like `model`.
    pub fn arrows(&self, model: &Arrow, source: usize, moves: &[Move]) -> Vec<String> {
        let is_keyed_by_symbol = model.entry.key.is_some() && !is_keyed_by_target(model);
        let holds_several = is_keyed_by_symbol || model.targets.is_list || model.label_slot.is_none();
        let mut written = Vec::new();
        for (symbol, targets) in moves {
            let symbol =
                if *symbol == SymbolId::EPSILON { self.epsilon } else { self.machine.symbol(*symbol) };
            if holds_several {
                written.push(self.one_arrow(model, source, symbol, targets));
            } else {
                written.extend(targets.chunks(1).map(|target| self.one_arrow(model, source, symbol, target)));
            }
        }
        written
    }

    fn one_arrow(&self, model: &Arrow, source: usize, symbol: &str, targets: &[usize]) -> String {
        let pen = self.pen;
        let mut changes = Changes::default();
        if let Some(named) = &model.named_source {
            pen.refer(&mut changes, named, source);
        }
        match &model.label_slot {
            Some(slot) if slot.node.is_list() => {
                changes.replace(slot.node, format!("[{}]", pen.scalar(symbol, model.labels[0].slot.node)));
            }
            Some(slot) => pen.put(&mut changes, slot, symbol),
            None => {}
        }
        match targets {
            [only] if self.unwraps_targets && model.targets.is_list => {
                pen.put_alone(&mut changes, &model.targets, *only)
            }
            [] if !model.targets.is_list => changes.replace(model.targets.slot.node, "null".into()),
            _ => pen.fill(&mut changes, &model.targets, targets),
        }
        let object = &model.entry.value;
        let is_used = |entry: &Entry| {
            let mut slots = model.label_slot.iter().chain([&model.targets.slot]);
            slots.any(|slot| std::ptr::eq(slot.node, &entry.value))
        };
        Self::leave_out_prose(&mut changes, object, is_used);
        if let Some(id) = id_of(object).filter(|id| !std::ptr::eq(*id, model.targets.slot.node)) {
            let number = self.next_id.replace(self.next_id.get() + 1);
            let prefix = if id.text().is_some_and(is_integer) { "" } else { "t" };
            changes.replace(id, pen.scalar(&format!("{prefix}{number}"), id));
        }
        changes.stamp(pen.tree, model.entry)
    }

    fn put_moves(&self, changes: &mut Changes, model: &Row, state: usize, moves: &[Move]) {
        for arrow in &model.arrows {
            changes.cut(arrow.entry);
        }
        if let Some((holder, arrow)) = model.moves.zip(self.arrow) {
            changes.add(&holder.value, self.arrows(arrow, state, moves));
        }
    }

    pub fn new_row(&self, state: usize, moves: &[Move]) -> Option<String> {
        let model = self.row?;
        let object = &model.entry.value;
        let mut changes = Changes::default();
        for name in &model.names {
            self.pen.refer(&mut changes, name, state);
        }
        let is_used = |entry: &Entry| {
            model.names.iter().any(|name| std::ptr::eq(name.slot.node, &entry.value))
                || model.arrows.iter().any(|arrow| std::ptr::eq(arrow.entry, entry))
        };
        Self::leave_out_prose(&mut changes, object, is_used);
        if let Some(spots) = &self.spots {
            spots.place(&mut changes, self.pen, model, state);
        }
        let automaton = &self.machine.automaton;
        for Examples { mark, set, unset, is_on_all } in self.flags {
            let id = self.ids[state];
            let is_set = if mark == Part::Start {
                automaton.starts().contains(&id)
            } else {
                automaton.is_accepting(id)
            };
            let own = model.flags.iter().find(|flag| flag.mark == mark);
            if let Some(own) = own.filter(|own| own.is_set != is_set && std::ptr::eq(own.entry, model.entry))
            {
                changes.replace(object, self.opposite(own)?);
                continue;
            }
            let wanted = match (is_set, set, unset) {
                _ if own.is_some_and(|own| own.is_set == is_set) => continue,
                (true, Some(flag), _) | (false, _, Some(flag)) => {
                    Some(Changes::default().stamp(self.pen.tree, flag.entry))
                }
                (true, None, Some(flag)) => Some(self.negated(flag)?),
                (false, Some(flag), None) if is_on_all => self.negated(flag),
                _ => None,
            };
            match (own, wanted) {
                (Some(own), Some(wanted)) => changes.replace_entry(own.entry, wanted),
                (Some(own), None) => changes.cut(own.entry),
                (None, Some(wanted)) if is_set => changes.add(object, [wanted]),
                (None, _) => {}
            }
        }
        self.put_moves(&mut changes, model, state, moves);
        Some(changes.stamp(self.pen.tree, model.entry))
    }

    /// The value that `flag` does not have, as it would be written.
    fn opposite(&self, flag: &Flag) -> Option<String> {
        const OPPOSITES: [[&str; 2]; 4] = [["false", "true"], ["False", "True"], ["no", "yes"], ["0", "1"]];
        let node = &flag.entry.value;
        let Value::Scalar(text, _) = &node.value else { return None };
        let pair = OPPOSITES.iter().find(|pair| pair.contains(&text.as_ref()))?;
        Some(self.pen.tree.text[node.span].replace(text.as_ref(), pair[usize::from(!flag.is_set)]))
    }

    fn negated(&self, flag: &Flag) -> Option<String> {
        let mut changes = Changes::default();
        changes.replace(&flag.entry.value, self.opposite(flag)?);
        Some(changes.stamp(self.pen.tree, flag.entry))
    }

    /// Adds moves to a row that the table has.
    pub fn extend_row(&self, changes: &mut Changes, row: &'t Row<'t>, moves: &[Move]) -> Option<()> {
        let object = &row.entry.value;
        let filled = row.moves.filter(|holder| !holder.value.entries().is_empty());
        if let Some(holder) = filled {
            let model = best(row.arrows.iter()).or(self.arrow)?;
            changes.add(&holder.value, self.arrows(model, row.state, moves));
            return Some(());
        }
        let model = self.row?;
        let holder = model.moves?;
        if std::ptr::eq(holder, model.entry) || object.entries().is_empty() {
            changes.replace_entry(row.entry, self.new_row(row.state, moves)?);
            return Some(());
        }
        let mut inner = Changes::default();
        self.put_moves(&mut inner, model, row.state, moves);
        let written = inner.stamp(self.pen.tree, holder);
        match row.moves {
            Some(empty) => changes.replace_entry(empty, written),
            None => changes.add(object, [written]),
        }
        Some(())
    }
}
