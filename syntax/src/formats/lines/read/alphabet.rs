//! The symbols that the header lists or counts, and which spellings in the transitions are ε.

use nerode_automata::SymbolId;

use super::Reader;
use crate::formats::lines::labels::Role;
use crate::formats::lines::rows::Token;
use crate::formats::lines::triples::{is_surely_epsilon, may_be_epsilon};
use crate::formats::lines::write;
use crate::text::notation::is_name_of_epsilon;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

impl Reader<'_, '_> {
    pub(super) fn alphabet(&mut self) {
        let rows = &self.fit.rows;
        let mut used: Vec<u32> = self.facts.symbols.iter().copied().collect();
        used.sort_unstable();
        let used: Vec<&str> = used.iter().map(|&id| rows.names[id as usize]).collect();
        let listed = self.layout.alphabet(rows, &self.facts.symbols);
        let promised = self.layout.number(rows, Role::SymbolCount);
        // A count alone stands for the first letters, if the transitions keep to those.
        let letters = promised.and_then(|count| LETTERS.get(..count)).filter(|letters| {
            let is_letter = |name: &&str| name.len() == 1 && letters.contains(name);
            listed.is_empty()
                && used.iter().any(is_letter)
                && used.iter().all(|it| is_letter(it) || may_be_epsilon(it))
        });
        let declared = self.members(Role::Epsilon).first().map(|token| token.name);
        let is_left_out = |name: &str| match letters {
            Some(letters) => !letters.contains(name),
            None if self.layout.has(Role::Symbols) => !listed.contains(&name),
            None => is_name_of_epsilon(name) || promised.is_some_and(|count| count < used.len()),
        };
        let is_epsilon = |name: &&str| {
            is_surely_epsilon(name) || Some(*name) == declared || (may_be_epsilon(name) && is_left_out(name))
        };
        self.epsilons = used.iter().copied().filter(is_epsilon).collect();
        for letter in letters.unwrap_or_default().split_inclusive(|_| true) {
            let symbol = self.recorder.implied_symbol(letter, self.place(Role::SymbolCount), true);
            self.recorder.out.settle(symbol.unwrap_or(SymbolId::EPSILON));
        }
        let tokens = self.members(Role::Symbols);
        for (index, &name) in listed.iter().enumerate() {
            if is_surely_epsilon(name) || Some(name) == declared {
                continue;
            }
            let token = tokens.get(index).filter(|token| token.name == name);
            let span = token.map_or(self.recorder.span(name), |token| token.span);
            let symbol = self.recorder.symbol(name, span, true);
            if let Some(symbol) =
                symbol.filter(|_| token.is_some_and(Token::is_quoted) || write::is_plain_symbol(name))
            {
                self.recorder.out.settle(symbol);
            }
        }
        self.recorder.alphabet = self.layout.has(Role::Symbols).then_some("the alphabet");
    }
}
