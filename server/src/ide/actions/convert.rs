//! Convert to: table ⇄ edges, and another format to ours.

use nerode_syntax::{Change, Format, Refusal, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::ide::Analysis;

pub(super) fn offers(context: &Context) -> impl Iterator<Item = Offer> {
    let source = &context.analysis.source;
    let has_columns = !source.machine.symbols.is_empty();
    let cost = match source.format {
        Format::Jff => " (drops the layout; JFLAP can no longer open the file)",
        Format::Dot => " (drops the layout and styles; no longer a Graphviz file)",
        _ => "",
    };
    [(Format::Table, has_columns), (Format::Edges, true)]
        .into_iter()
        .filter(|&(format, is_possible)| is_possible && format != source.format)
        .map(move |(format, _)| {
            let name = format.name();
            Offer::new(format!("Convert to {name}{cost}"), Action::Convert(name.into()), Vec::new())
        })
}

pub(super) fn edits(analysis: &Analysis, format: &str) -> Result<Vec<TextEdit>, Refusal> {
    let format = Format::named(format).ok_or_else(inapplicable)?;
    analysis.source.guard(Change::Reprint)?;
    Ok(analysis.source.replace(analysis.machine(), format)?.edits)
}
