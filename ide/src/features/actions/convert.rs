//! Convert to: table ⇄ edges, and another format to ours.

use nerode_syntax::{Change, FORMATS, Refusal, TextEdit, format_named};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::Analysis;

pub(super) fn offers(context: &Context) -> impl Iterator<Item = Offer> {
    let source = &context.analysis.source;
    let cost = source.format.drawing().map(|loss| format!(" ({loss})")).unwrap_or_default();
    FORMATS
        .iter()
        .filter(|_| source.takes_other_formats())
        .filter(|&&format| format.is_native() && format.fits(&source.machine) && format != source.format)
        .map(move |format| {
            let name = format.name();
            Offer::new(format!("Convert to {name}{cost}"), Action::Convert(name.into()), Vec::new())
        })
}

pub(super) fn edits(analysis: &Analysis, format: &str) -> Result<Vec<TextEdit>, Refusal> {
    let format = format_named(format).ok_or_else(inapplicable)?;
    analysis.source.guard(Change::Reprint)?;
    Ok(analysis.source.replace(analysis.machine(), format)?.edits)
}
