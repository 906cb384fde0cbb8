//! Convert to: table ⇄ edges, and another format to ours.

use nerode_syntax::{Format, Refusal, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::ide::Analysis;

pub(super) fn offers(context: &Context) -> impl Iterator<Item = Offer> {
    let source = &context.analysis.source;
    let has_columns = !source.machine.symbols.is_empty();
    [(Format::Table, "Convert to table", has_columns), (Format::Edges, "Convert to edges", true)]
        .into_iter()
        .filter(|&(format, _, is_possible)| is_possible && format != source.format)
        .map(|(format, title, _)| Offer::new(title.into(), Action::Convert(format.name().into()), Vec::new()))
}

pub(super) fn edits(analysis: &Analysis, format: &str) -> Result<Vec<TextEdit>, Refusal> {
    let format = Format::named(format).ok_or_else(inapplicable)?;
    Ok(analysis.source.replace(analysis.machine(), format)?.edits)
}
