//! Regular expressions as text.

mod doubts;
mod escapes;
mod lex;
mod parse;
mod plus;
mod print;
mod sets;
mod spellings;

use nerode_automata::Nfa;
use nerode_automata::regex::{Regex, Unprintable, expression_of};

pub(crate) use self::parse::places_of;
pub use self::parse::{Context, Parsed, parse};
pub use self::plus::Plus;
pub use self::print::{Operators, print};
use crate::model::Names;
use crate::text::{MAX_NESTING, Span, apply_edits, tidy_edits};

/// A short expression for the language, of at most `max_bytes`.
pub fn short_for(
    nfa: &Nfa,
    symbols: &Names,
    operators: Operators,
    max_bytes: usize,
) -> Result<String, Unprintable> {
    // Ranges and counts make the text shorter than the tree, so the tree gets some room.
    let regex: Regex = expression_of(nfa, max_bytes.max(1024), MAX_NESTING - 2)?;
    spelled(&regex, symbols, operators, max_bytes).ok_or(Unprintable::TooLong)
}

/// [`print()`], such that a reader has no doubt.
pub fn spelled(regex: &Regex, symbols: &Names, operators: Operators, max_bytes: usize) -> Option<String> {
    print(regex, symbols, operators, max_bytes).map(without_doubts)
}

/// Spells out each symbol that a reader would doubt.
fn without_doubts(text: String) -> String {
    let parsed = parse(&text, Span::new(0, text.len()), &mut Names::default(), Context::default());
    let doubts = parsed.map(|parsed| parsed.doubts).unwrap_or_default();
    let edits = doubts.into_iter().filter_map(|mut doubt| doubt.fixes.pop()).flat_map(|fix| fix.edits);
    tidy_edits(edits.collect()).map(|edits| apply_edits(&text, &edits)).unwrap_or(text)
}
