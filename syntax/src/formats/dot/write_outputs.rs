//! Writing outputs as AALpy does. It trims and decodes nothing, so a label has no space or escape that it can spare.

use std::borrow::Cow;

use nerode_automata::{StateId, SymbolId};

use super::fields::RECORD_MARKS;
use super::label::{is_empty_word, lightly_escaped};
use super::pairs::{listed_pairs, may_part_later};
use crate::reading::printout::Printout;
use crate::text::Refusal;

/// The label of an edge, without its quotes.
pub(super) fn edge_label<'a>(
    printout: &'a Printout,
    source: StateId,
    symbol: SymbolId,
) -> Result<Cow<'a, str>, Refusal> {
    let Some(output) = printout.output(source, Some(symbol), spelled)? else {
        return Ok(printout.symbol(symbol).into());
    };
    Ok(pair(printout.symbol(symbol), "/", &output).into())
}

/// An escaped input and a [`spelled`] output, with `slash` between them.
pub(super) fn pair(input: &str, slash: &str, output: &str) -> String {
    let input = without_quotes(input).replace('/', "&#47;");
    let label = [&input, slash, output].concat();
    if output.contains('/') && (listed_pairs(&label).is_some() || may_part_later(&label)) {
        return [&input, slash, &output.replace('/', "&#47;")].concat();
    }
    label
}

/// The label of a state, without its quotes, and the value of its `shape` with any further attributes.
pub(super) fn state_look(printout: &Printout, state: StateId) -> Result<(String, &'static str), Refusal> {
    let name = printout.state(state);
    let Some(output) = printout.output(state, None, spelled)? else {
        let accepts = printout.machine.automaton.is_accepting(state);
        return Ok((name.into(), if accepts { "doublecircle" } else { "circle" }));
    };
    let name = without_quotes(name).replace('{', "&#123;");
    // AALpy takes every line with an arrow for an edge.
    let output = output.replace("->", "-&gt;");
    let fits_a_record = |field: &str| !field.contains(RECORD_MARKS) && !field.contains('\\');
    let is_record = fits_a_record(&name) && fits_a_record(&output);
    Ok((format!("{name}|{output}"), if is_record { "record, style=rounded" } else { "box, style=rounded" }))
}

pub(super) fn spelled(output: &str) -> Option<String> {
    match output.chars().next() {
        None => Some(String::new()),
        Some(letter) if is_empty_word(output) => Some(format!("&#{};", u32::from(letter))),
        Some(_) => Some(without_quotes(&lightly_escaped(output)?)),
    }
}

/// AALpy ends a label at any quote.
fn without_quotes(escaped: &str) -> String {
    escaped.replace("\\\"", "&quot;")
}
