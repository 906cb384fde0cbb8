//! A regular expression for the language.

use nerode_automata::regex::Unprintable;
use nerode_automata::{Budget, Stopped};

use crate::expression::{self, Context, Operators, parse};
use crate::model::{Machine, Names};
use crate::reading::{Dialect, Format, Written, unreadable};
use crate::text::{MAX_NESTING, Refusal, Span};

/// Comparing an expression with its automaton can take exponential time, so it is given up past this.
const MOST_STATES_COMPARED: usize = 100_000;
const MAX_PRINTED_BYTES: usize = 1 << 20;

pub(crate) const SHORT: Format = Format::of(&Dialect {
    measures_its_text: true,
    operators: Some(Operators::All),
    ..Dialect::new("regex", &[], |machine| write(machine, Operators::All))
});

pub(crate) const TEXTBOOK: Format = Format::of(&Dialect {
    measures_its_text: true,
    operators: Some(Operators::Textbook),
    ..Dialect::new("regex-textbook", &[], |machine| write(machine, Operators::Textbook))
});

fn write(machine: &Machine, operators: Operators) -> Result<Written, Refusal> {
    match expression::short_for(&machine.automaton, &machine.symbols, operators, MAX_PRINTED_BYTES) {
        Ok(text) if is_misprint(&text, machine) => Err(unreadable(SHORT)),
        Ok(text) => Ok((text + "\n").into()),
        Err(Unprintable::TooLong) => Err(Refusal("the expression passes the limit of 1 MiB".into())),
        Err(Unprintable::TooDeep) => {
            Err(Refusal(format!("the expression passes the nesting limit of {MAX_NESTING}")))
        }
    }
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
