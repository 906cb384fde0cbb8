//! The transitions, where only its place tells what a value is: triples, pairs and matrices.

use foldhash::HashSet;

use super::{Walker, packed};
use crate::formats::data::plan::{Arrow, Label, Row, Slot, Table};
use crate::formats::data::tree::{Entry, Node};

type Triple<'t> = [Slot<'t>; 3];

fn triple<'t>(node: &'t Node<'t>) -> Option<Triple<'t>> {
    match (node.text(), node.entries()) {
        (Some(text), _) => Some(packed::triple(text)?.map(|piece| Slot::piece(node, piece))),
        (_, [first, second, third]) => Some([first, second, third].map(|entry| Slot::of(&entry.value))),
        _ => None,
    }
}

impl<'t> Walker<'t> {
    pub(super) fn tuples(&mut self, table: &mut Table<'t>) {
        let node = table.node;
        let triples: Vec<Option<Triple>> = node.values().map(triple).collect();
        let whole: Vec<&Triple> = triples.iter().flatten().collect();
        let (column, are_sound) = self.symbol_column(&whole);
        if self.is_matrix(node) {
            if !(are_sound && whole.len() == triples.len()) {
                return self.matrix(table);
            }
            if self.plan.declared.is_some()
                && whole.iter().all(|it| it[column].text().is_some_and(|it| self.is_state(it)))
            {
                let message =
                    "This is read as a list of triples, but it may be a matrix with a row for each state.";
                self.doubt(node.span, message);
            }
        }
        if column == 1 && self.may_be_swapped(&whole) {
            let message = "The triples are read as source, symbol and target. With the symbol last they would be a DFA.";
            self.doubt(node.entries()[0].value.span, message);
        }
        for (entry, triple) in node.entries().iter().zip(triples) {
            match triple {
                Some(triple) => {
                    let [source, symbol, targets] = [0, column, 3 - column].map(|at| triple[at].clone());
                    table.arrows.extend(self.sourced_arrow(entry, source, symbol, targets));
                }
                None if entry.value.entries().len() > 3 && whole_is_longer(node) => {
                    let machines = match entry.value.entries().len() {
                        4 => "Mealy machines and weighted automata",
                        _ => "Pushdown automata and Turing machines",
                    };
                    let message = format!(
                        "{machines} are not supported: these transitions have more than three parts."
                    );
                    return self.refuse(entry.value.span, message);
                }
                None => self.expected("a source, a symbol and a target", &entry.value),
            }
        }
    }

    fn fits_symbol(&self, slot: &Slot) -> bool {
        self.is_epsilon(slot) || slot.text().is_some_and(|text| self.is_symbol(text))
    }

    /// Whether the symbols stand second or third, and whether the alphabet has all that stand there.
    fn symbol_column(&self, triples: &[&Triple]) -> (usize, bool) {
        let sources: HashSet<&str> = triples.iter().filter_map(|it| it[0].text()).collect();
        let is_state = |slot: &Slot| match slot.text() {
            Some(text) => self.is_state(text) || sources.contains(text),
            None => slot
                .node
                .values()
                .all(|it| it.text().is_none_or(|it| self.is_state(it) || sources.contains(it))),
        };
        let symbols = |column: usize| triples.iter().filter(|it| self.fits_symbol(&it[column])).count();
        let score =
            |column: usize| symbols(column) + triples.iter().filter(|it| is_state(&it[3 - column])).count();
        let column = if score(2) > score(1) { 2 } else { 1 };
        (column, symbols(column) == triples.len())
    }

    /// Where states and symbols have the same names, either order fits.
    fn may_be_swapped(&self, triples: &[&Triple]) -> bool {
        let sources: HashSet<_> = triples.iter().map(|it| it[0].text()).collect();
        let fits = |it: &&Triple| {
            sources.contains(&it[1].text()) && (self.symbols.is_none() || self.fits_symbol(&it[2]))
        };
        let is_deterministic = |column: usize| {
            let mut seen = HashSet::default();
            triples
                .iter()
                .all(|it| it[column].text().is_some() && seen.insert((it[0].text(), it[column].text())))
        };
        triples.iter().all(fits) && !is_deterministic(1) && is_deterministic(2)
    }

    fn is_matrix(&self, node: &Node) -> bool {
        let width = self.plan.alphabet.len();
        let height = node.entries().len();
        // Without a list of states, the cells must be places for the rows to be states.
        let is_place = |cell: &Node| {
            !cell.has(&|it| it.text().is_some_and(|it| it.contains(char::is_alphabetic) && it != "null"))
        };
        let has_states = self
            .plan
            .declared
            .map_or_else(|| self.plan.states.is_empty() && is_place(node), |it| it == height);
        height > 0 && has_states && node.values().all(|row| row.is_list() && row.entries().len() == width)
    }

    fn matrix(&mut self, table: &mut Table<'t>) {
        // The first cell of a row is no source.
        self.odd_sources.clear();
        if self.plan.declared.is_none() {
            self.number_states(table.node.values().map(|row| row.span));
        }
        for (state, entry) in table.node.entries().iter().enumerate() {
            let mut row = Row { moves: Some(entry), ..Row::new(entry, state) };
            self.cells(&mut row, &entry.value);
            table.rows.push(row);
        }
    }

    fn cells(&mut self, row: &mut Row<'t>, node: &'t Node<'t>) {
        for (column, entry) in node.entries().iter().enumerate() {
            let labels = vec![self.plan.alphabet[column].clone()];
            let targets = self.group(Slot::of(&entry.value));
            row.arrows.push(Arrow {
                entry,
                source: row.state,
                named_source: None,
                labels,
                label_slot: None,
                targets,
            });
        }
    }

    /// A map from each state to those that it reaches on ε.
    pub(super) fn epsilon_moves(&mut self, holder: &'t Entry<'t>) {
        let mut table = Table { is_for_epsilon: true, ..Table::new(&holder.value) };
        for entry in holder.value.entries() {
            let Some(mut row) = self.named_row(entry, entry.head()) else { continue };
            row.arrows.push(Arrow {
                entry,
                source: row.state,
                named_source: None,
                labels: vec![Label { symbol: None, slot: Slot::of(holder.head()) }],
                label_slot: None,
                targets: self.group(Slot::of(&entry.value)),
            });
            table.rows.push(row);
        }
        self.plan.tables.push(table);
    }

    /// The list of one state: pairs of a symbol and a target, or a cell for each symbol.
    pub(super) fn listed_moves(&mut self, row: &mut Row<'t>, node: &'t Node<'t>) {
        let pair = |entry: &'t Entry<'t>| match entry.value.entries() {
            [first, second] => Some([first, second].map(|it| Slot::of(&it.value))),
            _ => None,
        };
        let is_symbol = |slot: &Slot| match self.symbols {
            Some(_) => self.fits_symbol(slot),
            None => slot.text().is_some_and(|text| !self.is_state(text)),
        };
        let pairs: Option<Vec<[Slot; 2]>> = node.entries().iter().map(pair).collect();
        let fits =
            |column: &usize| pairs.as_ref().is_some_and(|it| it.iter().all(|pair| is_symbol(&pair[*column])));
        let column = [0, 1].into_iter().find(fits);
        if column.is_none() && node.entries().len() == self.plan.alphabet.len() {
            return self.cells(row, node);
        }
        let Some(pairs) = pairs else {
            return self.expected(
                "pairs of a symbol and a target, or a target for each symbol of the alphabet",
                node,
            );
        };
        let column = column.unwrap_or(0);
        for (entry, pair) in node.entries().iter().zip(pairs) {
            row.arrows.push(self.arrow(entry, row.state, pair[column].clone(), pair[1 - column].clone()));
        }
    }
}

/// Whether all transitions have more than three parts. If only some do, those are slips.
fn whole_is_longer(table: &Node) -> bool {
    table.values().take(8).all(|member| member.entries().len() > 3)
}
