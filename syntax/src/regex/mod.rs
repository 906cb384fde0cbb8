//! Regular expressions as text.

mod doubts;
mod escapes;
mod lex;
mod parse;
mod plus;
mod print;
mod spellings;

use nerode_automata::regex::{Regex, Unprintable, expression_of};
use nerode_automata::{Budget, Nfa, Stopped};

pub(crate) use self::parse::places_of;
pub use self::parse::{Context, Parsed, parse};
pub use self::plus::Plus;
use crate::format::{Dialect, unreadable};
use crate::span::tidy_edits;
use crate::{Format, MAX_NESTING, Machine, Names, Refusal, Span, Written, apply_edits};

/// Comparing an expression with its automaton can take exponential time, so it is given up past this.
const MOST_STATES_COMPARED: usize = 100_000;
const MAX_PRINTED_BYTES: usize = 1 << 20;

pub(crate) const DIALECT: Dialect =
    Dialect { name: "regex", endings: &[], holds_unused_symbols: false, reader: None, write };

fn write(machine: &Machine) -> Result<Written, Refusal> {
    match expression(&machine.automaton, &machine.symbols, MAX_PRINTED_BYTES) {
        Ok(text) if is_misprint(&text, machine) => Err(unreadable(Format::Regex)),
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
    print::print(&regex, symbols, max_bytes).map(without_doubts).ok_or(Unprintable::TooLong)
}

/// Spells out each symbol that a reader would doubt.
fn without_doubts(text: String) -> String {
    let parsed = parse(&text, Span::new(0, text.len()), &mut Names::default(), Context::default());
    let doubts = parsed.map(|parsed| parsed.doubts).unwrap_or_default();
    let edits = doubts.into_iter().filter_map(|mut doubt| doubt.fixes.pop()).flat_map(|fix| fix.edits);
    tidy_edits(edits.collect()).map(|edits| apply_edits(&text, &edits)).unwrap_or(text)
}

/// Whether `text` is seen not to read back with the language of `machine`.
fn is_misprint(text: &str, machine: &Machine) -> bool {
    let mut symbols = Names::default();
    let Ok(parsed) = parse(text, Span::new(0, text.len()), &mut symbols, Context::default()) else {
        return true;
    };
    let budget = Budget::new(MOST_STATES_COMPARED);
    let differs = || -> Result<bool, Stopped> {
        let printed = Machine::numbered(parsed.regex.to_nfa(symbols.len(), &budget)?.into(), symbols);
        let theirs = printed.over(&machine.alphabet_with(&printed)).deterministic(&budget)?.into_owned();
        Ok(machine.automaton.deterministic(&budget)?.counterexample(&theirs).is_some())
    };
    differs().unwrap_or(false)
}
