//! Code actions. Offering one is cheap; its edits are computed only when it is chosen.

mod convert;
mod determinize;
mod fixes;
mod mend;
mod merge;
mod other_kind;
pub(super) mod quotient;
mod remove;
#[cfg(test)]
mod tests;
mod trap;

use nerode_automata::StateId;
use nerode_syntax::{Change, Code, Refusal, Span, TextEdit};
use serde::{Deserialize, Serialize};

use crate::analysis::mistakes::Mend;
use crate::analysis::{Analysis, Facts};

/// A selection of a whole file is not meant to bring an action for each of its states.
const MOST_STATES_CONSIDERED: usize = 8;

/// An action on one version of a file. It travels to the editor and back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Action {
    Quotient,
    /// The quotient of a DFA that may be a scanner: as a scanner, or as an acceptor whatever that loses.
    ScannerQuotient {
        keeps_kinds: bool,
    },
    Merge(u32),
    Remove(u32),
    RemoveUnreachable,
    RemoveDead,
    AddTrap,
    Determinize,
    Convert(String),
    /// From Mealy to Moore, or back.
    OtherKind,
    Mend(Mend),
    /// A repair that a reader has spelled out already, as start, end and new text.
    Edit(Vec<(u32, u32, String)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    QuickFix,
    Rewrite,
}

#[derive(Clone, Debug)]
pub struct Offer {
    pub title: String,
    pub kind: Kind,
    pub action: Action,
    /// The diagnostics that it mends.
    pub mends: Vec<(Code, Span)>,
}

impl Offer {
    /// A quick fix if it mends something, else a rewrite.
    fn new(title: String, action: Action, mends: Vec<(Code, Span)>) -> Self {
        Self { title, kind: if mends.is_empty() { Kind::Rewrite } else { Kind::QuickFix }, action, mends }
    }

    fn quick_fix(title: String, action: Action, mends: Vec<(Code, Span)>) -> Self {
        Self { title, kind: Kind::QuickFix, action, mends }
    }
}

/// Where the user is.
struct Context<'a> {
    analysis: &'a Analysis,
    /// The selection, widened to whole lines.
    lines: Span,
    /// The state under the cursor, then those defined on the lines.
    states: Vec<StateId>,
}

impl Context<'_> {
    /// The warning on `state`, if it has one and that is on these lines.
    fn warning(&self, facts: Facts, state: StateId) -> Option<(Code, Span)> {
        let found = (facts.flaw(state)?.code(), self.analysis.definition(state));
        (found.1.touches(self.lines) && !self.analysis.source.allowed.contains(&found.0)).then_some(found)
    }
}

pub fn offers(analysis: &Analysis, selection: Span) -> Vec<Offer> {
    let lines = selection.whole_lines(analysis.source.text());
    let under_cursor = analysis.state_at(selection.start).map(|(state, _)| state);
    let is_flawed = |state: &StateId| analysis.facts().is_some_and(|facts| facts.flaw(*state).is_some());
    let mut defined: Vec<StateId> =
        analysis.states_defined_in(lines).take(64 * MOST_STATES_CONSIDERED).collect();
    defined.retain(|&state| Some(state) != under_cursor);
    defined.sort_by_key(|state| !is_flawed(state));
    let states = under_cursor.into_iter().chain(defined).take(MOST_STATES_CONSIDERED).collect();
    let context = Context { analysis, lines, states };
    if analysis.source.format.keeps_only_the_language() {
        return fixes::offers(&context).into_iter().collect();
    }
    let mut offers = Vec::new();
    offers.extend(determinize::offer(&context));
    offers.extend(fixes::offers(&context));
    if let Some(facts) = analysis.facts() {
        offers.extend(mend::offers(&context));
        offers.extend(quotient::offers(&context, facts));
        offers.extend(merge::offers(&context, facts));
        offers.extend(remove::offers(&context, facts));
        offers.extend(trap::offer(&context, facts));
        offers.extend(convert::offers(&context));
        offers.extend(other_kind::offer(&context));
    }
    let mut distinct: Vec<Offer> = Vec::new();
    for offer in offers {
        match distinct.iter_mut().find(|earlier| earlier.action == offer.action) {
            Some(earlier) => earlier.mends.extend(offer.mends),
            None => distinct.push(offer),
        }
    }
    distinct.sort_by_key(|offer| offer.kind != Kind::QuickFix);
    distinct
}

fn inapplicable() -> Refusal {
    Refusal("the action does not apply to this file".into())
}

impl Action {
    /// Whether it is the safe one of two that do a like thing.
    pub fn is_preferred(&self) -> bool {
        *self == Self::ScannerQuotient { keeps_kinds: true }
    }

    /// In order and apart.
    pub fn edits(&self, analysis: &Analysis) -> Result<Vec<TextEdit>, Refusal> {
        let facts = || analysis.facts().ok_or_else(inapplicable);
        let state = |id: u32| {
            Some(StateId(id)).filter(|&state| analysis.source.is_shown(state)).ok_or_else(inapplicable)
        };
        let rewrite = match self {
            Self::Quotient => quotient::rewrite(facts()?),
            Self::ScannerQuotient { keeps_kinds } => return quotient::scanner_edits(analysis, *keeps_kinds),
            Self::Merge(id) => merge::rewrite(facts()?, state(*id)?),
            Self::Remove(id) => remove::one(facts()?, state(*id)?),
            Self::RemoveUnreachable => Some(remove::all_unreachable(facts()?)),
            Self::RemoveDead => Some(remove::all_dead(facts()?)),
            Self::AddTrap => return trap::edits(analysis, facts()?),
            Self::Determinize => return determinize::edits(analysis),
            Self::Convert(format) => return facts().and_then(|_| convert::edits(analysis, format)),
            Self::OtherKind => return facts().and_then(|_| other_kind::edits(analysis)),
            Self::Mend(mend) => return facts().and_then(|_| mend::edits(analysis, mend)),
            Self::Edit(edits) => return fixes::edits(analysis, edits).ok_or_else(inapplicable),
        };
        let rewrite = rewrite.ok_or_else(inapplicable)?;
        analysis.source.guard(Change::Rewrite(&rewrite))?;
        Ok(analysis.source.rewrite(&rewrite)?.edits)
    }
}
