//! Convert a Mealy machine to a Moore machine, or back.

use nerode_automata::behaviour::OutputKind;
use nerode_syntax::{Change, Refusal, TextEdit, kind_noun};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::Analysis;
use crate::constructions::output_kinds::{converted, may_fail_assertions};

/// A scanner's format holds no Mealy machine.
fn other_kind(analysis: &Analysis) -> Option<OutputKind> {
    match analysis.machine().output_kind().filter(|_| !analysis.source.format.has_token_kinds())? {
        OutputKind::Mealy => Some(OutputKind::Moore),
        OutputKind::Moore => Some(OutputKind::Mealy),
    }
}

pub(super) fn offer(context: &Context) -> Option<Offer> {
    let kind = other_kind(context.analysis)?;
    let source = &context.analysis.source;
    let cost = if source.format.has_drawing() {
        " (replaces the layout)"
    } else if may_fail_assertions(source, kind) {
        " (assertions must then leave out the start's output)"
    } else {
        ""
    };
    Some(Offer::new(format!("Convert to a {}{cost}", kind_noun(kind)), Action::OtherKind, Vec::new()))
}

pub(super) fn edits(analysis: &Analysis) -> Result<Vec<TextEdit>, Refusal> {
    let kind = other_kind(analysis).ok_or_else(inapplicable)?;
    analysis.source.guard(Change::Reprint)?;
    Ok(analysis.source.replace_alike(&converted(analysis.machine(), kind, &analysis.limits)?)?.edits)
}
