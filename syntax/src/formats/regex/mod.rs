//! A regular expression for the language.

mod file;
mod line;
mod read;

use nerode_automata::Budget;
use nerode_automata::regex::Unprintable;

pub(crate) use self::read::{ExpressionMap, reading};
use crate::expression::{self, Context, Operators, parse};
use crate::model::{Machine, Names};
use crate::reading::{Comments, Dialect, Format, Holds, Reader, Written, unreadable};
use crate::text::{MAX_NESTING, Refusal, Span};

/// Comparing an expression with its automaton can take exponential time, so it is given up past this.
const MOST_STATES_COMPARED: usize = 100_000;
const MAX_PRINTED_BYTES: usize = 1 << 20;
const COMMENT: &str = "# ";

pub(crate) const SHORT: Format = Format::of(&Dialect {
    // Nearly any line is an expression, so only the ending shows one.
    reader: Some(Reader { is_fallback: true, ..Reader::by_shape(|_, has_ending| has_ending, read::read) }),
    // Scripts take what is written for the bare expression, so only a file that had comments keeps them.
    comments: Comments::Placed(|text, _, are_its_own| are_its_own.then(|| text.into())),
    measures_its_text: true,
    operators: Some(Operators::All),
    ..Dialect::new("regex", &["regex", "re"], |machine, _| write(machine, Operators::All))
});

pub(crate) const TEXTBOOK: Format = Format::of(&Dialect {
    measures_its_text: true,
    operators: Some(Operators::Textbook),
    ..Dialect::new("regex-textbook", &[], |machine, _| write(machine, Operators::Textbook))
});

fn write(machine: &Machine, operators: Operators) -> Result<Written, Refusal> {
    Ok(Written { holds: Holds::Checked, ..(print(machine, operators)? + "\n").into() })
}

pub(crate) fn print(machine: &Machine, operators: Operators) -> Result<String, Refusal> {
    match expression::short_for(&machine.automaton, &machine.symbols, operators, MAX_PRINTED_BYTES) {
        Ok(text) if is_misprint(&text, machine) => Err(unreadable(SHORT)),
        Ok(text) => Ok(text),
        Err(Unprintable::TooLong) => Err(Refusal("the expression passes the limit of 1 MiB".into())),
        Err(Unprintable::TooDeep) => {
            Err(Refusal(format!("the expression passes the nesting limit of {MAX_NESTING}")))
        }
    }
}

/// Whether `text` is seen not to read back with the language of `machine`.
pub(crate) fn is_misprint(text: &str, machine: &Machine) -> bool {
    let mut symbols = Names::default();
    let Ok(parsed) = parse(text, Span::new(0, text.len()), &mut symbols, Context::default()) else {
        return true;
    };
    let nfa = parsed.regex.to_nfa(symbols.len(), &Budget::new(MOST_STATES_COMPARED));
    nfa.is_ok_and(|nfa| is_same_language(machine, &Machine::numbered(nfa.into(), symbols)) == Some(false))
}

/// `None` if that is too hard to tell.
fn is_same_language(machine: &Machine, other: &Machine) -> Option<bool> {
    let budget = Budget::new(MOST_STATES_COMPARED);
    let theirs = other.over(&machine.alphabet_with(other)).deterministic(&budget).ok()?.into_owned();
    Some(machine.automaton.deterministic(&budget).ok()?.counterexample(&theirs).is_none())
}
