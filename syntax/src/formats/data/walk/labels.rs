//! The alphabet, and which symbols a label stands for.

use super::{Walker, packed};
use crate::formats::data::keys;
use crate::formats::data::plan::{Label, Slot};
use crate::formats::data::tree::Node;
use crate::text::notation::{is_epsilon, is_name_of_epsilon, is_stand_in_for_epsilon, lone_character};

impl<'t> Walker<'t> {
    pub(super) fn alphabet(&mut self, node: &'t Node<'t>) {
        let slots: Vec<Slot> = match node.text() {
            Some(_) if node.is_null() => Vec::new(),
            // `language` and `e` hold a description as often as an alphabet.
            Some(_) if !self.has_telling_alphabet() => return,
            Some(text) if text.contains([',', ' ']) => {
                packed::members(text).into_iter().map(|piece| Slot::piece(node, piece)).collect()
            }
            Some(text) => text.split_inclusive(|_| true).map(|piece| Slot::piece(node, piece)).collect(),
            None => node.entries().iter().map(|entry| Slot::of(entry.head())).collect(),
        };
        let mut symbols = self.symbols.take().unwrap_or_default();
        for slot in slots {
            let Some(text) = slot.text() else {
                self.expected("a symbol", slot.node);
                continue;
            };
            let is_empty = self.is_surely_epsilon(text) || slot.node.bare() == Some("null");
            let symbol = Some(text).filter(|_| !is_empty);
            symbols.extend(symbol);
            self.plan.alphabet.push(Label { symbol, slot });
        }
        self.symbols = Some(symbols);
    }

    fn has_telling_alphabet(&self) -> bool {
        self.plan
            .parts
            .all(keys::Part::Alphabet)
            .any(|entry| !keys::is_one_of("language e alpha", entry.name()))
    }

    fn is_surely_epsilon(&self, text: &str) -> bool {
        text.is_empty() || is_epsilon(text) || self.epsilon == Some(text)
    }

    pub(super) fn is_symbol(&self, text: &str) -> bool {
        self.symbols.as_ref().is_some_and(|symbols| symbols.contains(text))
    }

    /// An alphabet that lacks `$` or `e` settles that it is no symbol.
    pub(super) fn is_epsilon(&self, slot: &Slot) -> bool {
        let text = slot.text().unwrap_or("?");
        if self.is_symbol(text) {
            return false;
        }
        let has_neighbours = |letters: [&str; 2]| letters.iter().any(|letter| self.is_symbol(letter));
        let is_stand_in = match text {
            "e" => !has_neighbours(["d", "f"]),
            "E" => !has_neighbours(["D", "F"]),
            _ => is_stand_in_for_epsilon(text) || ["#", "null", "None"].contains(&text),
        };
        let is_settled = self.symbols.is_some() && self.epsilon.is_none() && !self.says_dfa;
        self.is_surely_epsilon(text)
            || (slot.range.is_none() && slot.node.is_null())
            || (is_settled && (is_stand_in || is_name_of_epsilon(text)))
    }

    pub(super) fn labels(&mut self, slot: &Slot<'t>) -> Vec<Label<'t>> {
        let node = slot.node;
        let slots = match slot.text() {
            Some(text) => match self.packed_symbols(text) {
                Some(pieces) => pieces.into_iter().map(|piece| Slot::piece(node, piece)).collect(),
                None => vec![slot.clone()],
            },
            None if node.is_list() && !node.is_blank() && node.values().all(|it| it.text().is_some()) => {
                node.values().map(Slot::of).collect()
            }
            None => {
                self.expected("a symbol", node);
                Vec::new()
            }
        };
        slots
            .into_iter()
            .map(|slot| Label { symbol: slot.text().filter(|_| !self.is_epsilon(&slot)), slot })
            .collect()
    }

    /// The symbols in a label such as `0,1`, unless the alphabet has it as one.
    fn packed_symbols(&self, text: &'t str) -> Option<Vec<&'t str>> {
        if !text.contains(',') || self.is_symbol(text) {
            return None;
        }
        let pieces: Vec<&str> = text.split(',').map(str::trim).collect();
        let fits = |piece: &&str| match self.symbols {
            _ if is_epsilon(piece) => true,
            Some(_) => self.is_symbol(piece),
            None => lone_character(piece).is_some(),
        };
        pieces.iter().all(fits).then_some(pieces)
    }
}
