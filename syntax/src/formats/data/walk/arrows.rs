//! The transitions, where they are maps: nested ones, keys such as `q0,a`, and objects.

use foldhash::HashSet;

use super::rows::own_moves;
use super::{Walker, packed};
use crate::formats::data::keys::{self, Field, Part};
use crate::formats::data::parts::is_flag;
use crate::formats::data::plan::{Arrow, Reference, Row, Slot, Table};
use crate::formats::data::tree::{Entry, Node};
use crate::model::Code;
use crate::text::display::code;

/// The entries of an object that is one transition.
#[derive(Default)]
struct Record<'t> {
    source: Option<&'t Entry<'t>>,
    symbol: Option<&'t Entry<'t>>,
    target: Option<&'t Entry<'t>>,
    /// `Link`, `SelfLink` or `StartLink`, in a drawing of the Finite State Machine Designer.
    link: &'t str,
    rest: Vec<(&'t Entry<'t>, Option<Field>)>,
}

impl<'t> Record<'t> {
    /// Where a row or a key around it tells the source or the symbol, that is not looked for.
    fn of(object: &'t Node<'t>, has_source: bool, has_symbol: bool) -> Self {
        let mut record = Self::default();
        let mut vague = Vec::new();
        for entry in object.entries() {
            let link = entry.value.text().filter(|it| entry.name() == "type" && it.ends_with("Link"));
            match keys::field(entry.name()) {
                _ if link.is_some() => record.link = link.unwrap_or_default(),
                Some(Field::Source) if record.source.is_none() => record.source = Some(entry),
                Some(Field::Target) if record.target.is_none() => record.target = Some(entry),
                Some(Field::Symbol) if record.symbol.is_none() && !has_symbol => record.symbol = Some(entry),
                field => vague.push((entry, field)),
            }
        }
        // A name is the symbol only where no label is.
        vague.sort_by_key(|(entry, _)| keys::is_one_of("name key action", entry.name()));
        for (entry, field) in vague {
            match field {
                Some(Field::State) if record.source.is_none() && !has_source => record.source = Some(entry),
                Some(Field::State) if record.target.is_none() => record.target = Some(entry),
                Some(Field::Caption) if record.symbol.is_none() && !has_symbol => record.symbol = Some(entry),
                _ => record.rest.push((entry, field)),
            }
        }
        record
    }
}

/// What a member of a list of transitions has as its source.
pub(super) fn source_of<'t>(member: &'t Node<'t>) -> Option<&'t Node<'t>> {
    let is_source = |entry: &&Entry| member.is_list() || keys::field(entry.name()) == Some(Field::Source);
    member.entries().iter().find(is_source).map(|entry| &entry.value)
}

/// The one entry of `{"p": […]}`, if that is a state with its transitions.
pub(super) fn lone_row<'t>(object: &'t Node<'t>) -> Option<&'t Entry<'t>> {
    let [only] = object.entries() else { return None };
    let has_flags = only.value.entries().iter().any(is_flag);
    Some(only).filter(|_| object.is_map() && only.value.text().is_none() && !has_flags)
}

impl<'t> Walker<'t> {
    /// Whether the keys in the rows of `table` are states, and their values are not.
    fn has_targets_as_keys(&self, table: &Node) -> bool {
        let mut named: HashSet<&str> = table.entries().iter().map(Entry::name).collect();
        for accepting in self.entries(Part::Accepting) {
            named.extend(accepting.value.values().chain([&accepting.value]).filter_map(Node::text));
        }
        let is_state = |name: &str| named.contains(name) || self.is_state(name);
        let cells = || table.values().filter(|row| row.is_map()).flat_map(Node::entries);
        let is_no_label = |node: &Node| node.is_map() || node.text().is_some_and(is_state);
        let fits = |cell: &Entry| !self.is_symbol(cell.name()) && !cell.value.has(&is_no_label);
        table.is_map()
            && cells().all(fits)
            && cells().any(|cell| !cell.value.is_blank())
            && 2 * cells().filter(|cell| is_state(cell.name())).count() > cells().count()
    }

    pub(super) fn transitions(&mut self, node: &'t Node<'t>) {
        let mut table = Table::new(node);
        self.is_keyed_by_target = self.has_targets_as_keys(node);
        if node.is_list() && !node.values().any(Node::is_map) {
            self.tuples(&mut table);
        } else {
            for entry in node.entries() {
                if node.is_map() { self.keyed(&mut table, entry) } else { self.listed(&mut table, entry) }
            }
        }
        self.plan.tables.push(table);
    }

    fn keyed(&mut self, table: &mut Table<'t>, entry: &'t Entry<'t>) {
        let key = entry.head();
        let is_state = |name: &str| self.is_state(name);
        let may_be_pair = !is_state(entry.name()) && (!entry.value.is_map() || entry.value.is_set());
        let pair = match key.entries() {
            [source, symbol] if may_be_pair => Some((Slot::of(&source.value), Slot::of(&symbol.value))),
            _ if may_be_pair => packed::pair(entry.name(), is_state)
                .map(|it| (Slot::piece(key, it.0), Slot::piece(key, it.1))),
            _ => None,
        };
        if let Some((source, symbol)) = pair {
            return table.arrows.extend(self.sourced_arrow(entry, source, symbol, Slot::of(&entry.value)));
        }
        let is_named_record = entry.value.is_map() && !is_state(entry.name()) && {
            let record = Record::of(&entry.value, false, false);
            [record.source, record.target]
                .iter()
                .all(|it| it.is_some_and(|it| keys::is_one_of("from to", it.name())))
        };
        if is_named_record {
            return table.arrows.extend(self.record(entry, None, Some(Slot::of(key))));
        }
        if let Some(mut row) = self.named_row(entry, key) {
            let has_moves = own_moves(&entry.value)
                .is_some_and(|it| it.value.is_map() && keys::folded(it.name()).len() > 4);
            if has_moves {
                self.state_object(&mut row, false)
            } else {
                self.moves(&mut row, entry)
            }
            table.rows.push(row);
        }
    }

    fn listed(&mut self, table: &mut Table<'t>, entry: &'t Entry<'t>) {
        let object = &entry.value;
        if !object.is_map() {
            return self.expected("a transition as a map, like those beside it", object);
        }
        if let Some(inner) = lone_row(object) {
            if let Some(mut row) = self.named_row(entry, inner.head()) {
                self.moves(&mut row, inner);
                table.rows.push(row);
            }
            return;
        }
        let record = Record::of(object, false, false);
        match (record.source, record.target) {
            (Some(start), _) if record.link == "StartLink" => {
                table.pointers.extend(self.reference(Slot::of(&start.value)).map(|start| (entry, start)));
            }
            // A row: `{state: p, a: q, b: p}`, or with the arrows under a key of their own.
            (Some(source), None)
                if record.link.is_empty() && (record.symbol.is_none() || own_moves(object).is_some()) =>
            {
                if let Some(mut row) = self.named_row(entry, &source.value) {
                    self.state_object(&mut row, own_moves(object).is_none());
                    table.rows.push(row);
                }
            }
            _ => table.arrows.extend(self.record(entry, None, None)),
        }
    }

    /// Reads the arrows of a row from the value of `holder`.
    pub(super) fn moves(&mut self, row: &mut Row<'t>, holder: &'t Entry<'t>) {
        let node = &holder.value;
        row.moves = Some(holder);
        if node.text().is_some() && !node.is_null() {
            return self.expected("the state's transitions", node);
        }
        if node.is_list() && !node.values().any(Node::is_map) {
            return self.listed_moves(row, node);
        }
        for entry in node.entries() {
            if node.is_list() {
                let arrow = match entry.value.entries() {
                    [only] if entry.value.is_map() && self.is_lone_move(only) => {
                        self.keyed_arrow(row.state, only).map(|arrow| Arrow { entry, ..arrow })
                    }
                    _ => self.record(entry, Some(row.state), None),
                };
                row.arrows.extend(arrow);
            } else if !(is_flag(entry)
                && !self.is_state(entry.value.text().unwrap_or_default())
                && self.flag(row, entry))
            {
                row.arrows.extend(self.keyed_arrow(row.state, entry));
            }
        }
    }

    /// Whether `- a: q` is a transition on `a`, and not an object that lacks its other keys.
    fn is_lone_move(&self, entry: &Entry) -> bool {
        self.is_symbol(entry.name()) || keys::field(entry.name()).is_none()
    }

    pub(super) fn keyed_arrow(&mut self, source: usize, entry: &'t Entry<'t>) -> Option<Arrow<'t>> {
        let symbol = Slot::of(entry.head());
        if self.is_keyed_by_target {
            // In a full matrix, a blank may mean ε as well as no transition.
            if entry.value.is_blank() {
                self.expected("a symbol, or `ε`", &entry.value);
                return None;
            }
            return Some(self.arrow(entry, source, Slot::of(&entry.value), Slot::of(entry.head())));
        }
        if entry.value.is_map() && !entry.value.is_set() && !entry.value.is_blank() {
            return self.record(entry, Some(source), Some(symbol));
        }
        if self.plan.declared.is_some()
            && entry.value.text().is_some_and(|it| !self.is_state(it))
            && !self.is_symbol(entry.name())
            && keys::part(entry.name()) == Some(Part::Foreign(keys::Foreign::Output))
        {
            self.foreign(keys::Foreign::Output, entry, keys::MOORE);
        }
        Some(self.arrow(entry, source, symbol, Slot::of(&entry.value)))
    }

    pub(super) fn arrow(
        &mut self,
        entry: &'t Entry<'t>,
        source: usize,
        symbol: Slot<'t>,
        targets: Slot<'t>,
    ) -> Arrow<'t> {
        let labels = self.labels(&symbol);
        Arrow {
            entry,
            source,
            named_source: None,
            labels,
            label_slot: Some(symbol),
            targets: self.group(targets),
        }
    }

    pub(super) fn sourced_arrow(
        &mut self,
        entry: &'t Entry<'t>,
        source: Slot<'t>,
        symbol: Slot<'t>,
        targets: Slot<'t>,
    ) -> Option<Arrow<'t>> {
        let source = match source.node.entries() {
            [only] if !self.has_subsets => Slot::of(&only.value),
            _ => source,
        };
        let source: Reference = self.reference(source)?;
        let arrow = self.arrow(entry, source.state, symbol, targets);
        Some(Arrow { named_source: Some(source), ..arrow })
    }

    fn record(
        &mut self,
        entry: &'t Entry<'t>,
        source: Option<usize>,
        key: Option<Slot<'t>>,
    ) -> Option<Arrow<'t>> {
        let record = Record::of(&entry.value, source.is_some(), key.is_some() && source.is_some());
        for &(other, field) in &record.rest {
            match field {
                Some(Field::Foreign(foreign)) if !other.value.is_blank() => {
                    self.foreign(foreign, other, keys::MEALY)
                }
                _ => self.pass_over(other, "transition"),
            }
        }
        let slot = |entry: &'t Entry<'t>| Slot::of(&entry.value);
        let symbol = record.symbol.map(slot).or(key);
        let target = record.target.or(record.source.filter(|_| record.link == "SelfLink")).map(slot);
        let (lacking, example) = match (source, record.source, symbol, target) {
            (_, Some(source), Some(symbol), Some(target)) => {
                return self.sourced_arrow(entry, slot(source), symbol, target);
            }
            (Some(source), None, Some(symbol), Some(target)) => {
                return Some(self.arrow(entry, source, symbol, target));
            }
            (.., None) => ("target", "to"),
            (_, _, None, _) => ("symbol", "symbol"),
            _ => ("source", "from"),
        };
        let message =
            format!("This transition has no {lacking}. Give it under a key such as {}.", code(example));
        self.plan.problems.add(Code::Syntax, entry.value.span, message);
        None
    }
}
