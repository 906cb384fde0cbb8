//! The one change that would make a failed assertion hold.

use nerode_syntax::{Code, Refusal, TextEdit};

use super::{Action, Context, Offer, inapplicable};
use crate::analysis::Analysis;
use crate::analysis::mistakes::Mend;

/// Offered on the mistake's line, and on the assertion's.
pub(super) fn offers(context: &Context) -> Vec<Offer> {
    let mut offers = Vec::new();
    for placed in context.analysis.mistakes.get().into_iter().flatten() {
        let mut mends = vec![(Code::ProbableMistake, placed.span), (Code::AssertionFailed, placed.assertion)];
        mends.retain(|(_, span)| span.touches(context.lines));
        if let Some(mend) = placed.mistake.mend.as_ref().filter(|_| !mends.is_empty()) {
            offers.push(Offer::quick_fix(
                mend.title(context.analysis.machine()),
                Action::Mend(mend.clone()),
                mends,
            ));
        }
    }
    offers
}

pub(super) fn edits(analysis: &Analysis, mend: &Mend) -> Result<Vec<TextEdit>, Refusal> {
    let (repair, symbols) = mend.as_repair(analysis.machine()).ok_or_else(inapplicable)?;
    Ok(analysis.source.repair(repair, symbols)?.edits)
}
