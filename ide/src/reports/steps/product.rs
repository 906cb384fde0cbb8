//! The product's table of pairs.

use nerode_syntax::{Machine, Refusal};

use super::subsets::first_determinize;
use super::{MOST_ROWS, Working, check_count, check_size, is_partial, transitions};
use crate::analysis::limits::Limits;
use crate::constructions::closure_ops::{self, Product};
use crate::markup::Markup;

/// The working of a product of `operands`, which it calls A and B.
pub fn product(
    operation: Product,
    operands: [&Machine; 2],
    markup: Markup,
    limits: &Limits,
) -> Result<Working, Refusal> {
    let [first, second] = operands;
    let symbols = first.alphabet_with(second);
    let mut working = Working::new(markup);
    let mut has_gaps = false;
    for (operand, letter) in operands.into_iter().zip(["A", "B"]) {
        check_size(operand)?;
        let mut side = operand.with_alphabet(&symbols);
        check_size(&side)?;
        if side.automaton.as_dfa().is_some() {
            working.heading(&format!("The automaton {letter}"));
            working.table(transitions(&side, "State", side.automaton.states()), 2)?;
        } else {
            working.heading(&format!("The subset construction for {letter}"));
            side = first_determinize(&mut working, &side, closure_ops::SUBSET_PREFIX, limits)?;
        }
        has_gaps |= is_partial(&side);
    }
    let result = closure_ops::product(operation, first, second, limits)?;
    check_count(result.states.len(), "pairs", MOST_ROWS)?;
    let rule = match operation {
        Product::Union => "p or q accepts",
        Product::Intersection => "both p and q accept",
        Product::Difference => "p accepts and q does not",
        Product::SymmetricDifference => "just one of p and q accepts",
    };
    working.heading("The product");
    working.say(&format!(
        "The pair p×q has A in p and B in q, and a symbol moves both. The first row is the pair of the starts, and each new pair gets a row. It accepts (*) if {rule}."
    ));
    if has_gaps {
        working.say("A side that has run into a missing transition is ∅ from then on, and rejects.");
    }
    working.table(transitions(&result, "Pair", result.automaton.states()), 2)?;
    if is_partial(&result) {
        working.say("Where a missing transition rules out accepting, the pair is left out (-).");
    }
    Ok(working)
}
