//! Regular expressions as text.

mod lex;
mod parse;
mod print;

use nerode_automata::Nfa;
use nerode_automata::regex::{Regex, Unprintable, expression_of};

pub use self::parse::{Parsed, parse};
use crate::format::Dialect;
use crate::{MAX_NESTING, Machine, Names, Refusal, Written};

const MAX_PRINTED_BYTES: usize = 1 << 20;

pub(crate) const DIALECT: Dialect =
    Dialect { name: "regex", endings: &[], holds_unused_symbols: false, reader: None, write };

fn write(machine: &Machine) -> Result<Written, Refusal> {
    match expression(&machine.automaton, &machine.symbols, MAX_PRINTED_BYTES) {
        Ok(text) => Ok((text + "\n").into()),
        Err(Unprintable::TooLong) => Err(Refusal("the expression passes the limit of 1 MiB".into())),
        Err(Unprintable::TooDeep) => {
            Err(Refusal(format!("the expression passes the nesting limit of {MAX_NESTING}")))
        }
    }
}

/// A short expression for the language, of at most `max_bytes`.
pub fn expression(nfa: &Nfa, symbols: &Names, max_bytes: usize) -> Result<String, Unprintable> {
    // Ranges and counts make the text shorter than the tree, so the tree gets some room.
    let regex: Regex = expression_of(nfa, max_bytes.max(1024), MAX_NESTING - 2)?;
    print::print(&regex, symbols, max_bytes).ok_or(Unprintable::TooLong)
}
