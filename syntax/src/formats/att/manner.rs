//! The ways in which the tools write an arc. A file is printed afresh in its own, since each tool reads only that.

use nerode_automata::SymbolId;

use super::line::{ESCAPES, is_epsilon, is_number, is_wildcard, symbol_name};
use super::read::zero_is_epsilon;
use super::statement::statements;
use crate::model::Machine;
use crate::text::Refusal;
use crate::text::display::code;

pub(super) struct Manner {
    pub separator: u8,
    /// Whether a symbol stands twice. `fstcompile --acceptor` takes a fourth column for a weight.
    has_output: bool,
    pub epsilon: &'static str,
    /// HFST's way with a space in a symbol. foma takes it literally, and reads a space as it is.
    escapes_spaces: bool,
}

impl Manner {
    pub const FOMA: Self = Self { separator: b'\t', has_output: true, epsilon: "@0@", escapes_spaces: false };

    /// That of `text`, as far as it can hold `machine`.
    pub fn of(text: &str, machine: &Machine) -> Self {
        let mut arcs = statements(text).filter_map(|(_, statement)| Some((statement, statement.arc?)));
        let Some((first, (target, _))) = arcs.next() else { return Self::FOMA };
        let has_tabs = text[first.source.end as usize..target.start as usize].contains('\t');
        let mut is_written = vec![false; machine.symbols.len()];
        for (_, symbol, _) in machine.automaton.all_edges().filter(|edge| edge.1 != SymbolId::EPSILON) {
            is_written[symbol.index()] = true;
        }
        let are_numbers =
            machine.symbols.iter().zip(is_written).all(|(name, is_written)| !is_written || is_number(name));
        // In three columns of numbers, a symbol `0` would turn into ε.
        let has_output = first.has_output || (are_numbers && machine.find_symbol("0").is_some());
        let own_epsilon =
            ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"].into_iter().find(|it| text.contains(it));
        let epsilon = match own_epsilon {
            Some(epsilon) => epsilon,
            None if has_output => "@0@",
            None if are_numbers && zero_is_epsilon(text) => "0",
            None => "<eps>",
        };
        let escapes_spaces = !has_tabs || !has_output || text.contains(ESCAPES[0].0);
        Self { separator: if has_tabs { b'\t' } else { b' ' }, has_output, epsilon, escapes_spaces }
    }

    /// The end of an arc's line, from behind its target.
    pub fn label(&self, spelled: &str) -> String {
        let column = format!("{}{spelled}", char::from(self.separator));
        column.repeat(1 + usize::from(self.has_output)) + "\n"
    }

    pub fn spell(&self, symbol: &str) -> Result<String, Refusal> {
        let keeps_spaces = !self.escapes_spaces && (symbol == " " || symbol.trim_matches(' ') == symbol);
        let mut spelled = symbol.replace(ESCAPES[1].1, ESCAPES[1].0);
        if !keeps_spaces {
            spelled = spelled.replace(ESCAPES[0].1, ESCAPES[0].0);
        }
        let is_reserved = is_epsilon(symbol) || is_wildcard(symbol) || symbol_name(&spelled) != symbol;
        let breaks_columns = spelled != " "
            && (spelled.is_empty() || spelled.trim() != spelled || spelled.contains(['\n', '\r']));
        if is_reserved || breaks_columns {
            return Err(Refusal(format!("AT&T text cannot hold the symbol {}", code(symbol))));
        }
        Ok(spelled)
    }

    /// Whether a space is written as it is, which only foma reads.
    pub fn has_bare_space(&self, machine: &Machine) -> bool {
        !self.escapes_spaces && machine.symbols.iter().any(|symbol| symbol.contains(' '))
    }
}
