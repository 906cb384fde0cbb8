//! A comparison as JSON.

use serde::{Serialize, Serializer};

use super::Comparison;
use super::refinement::Refinement;
use crate::analysis::mistakes::NamedMend;
use crate::analysis::observed::Observed;

#[derive(Serialize)]
struct Answer<'a> {
    equivalent: bool,
    /// Whether the second accepts every word that the first does. Left out unless that was asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    subset: Option<bool>,
    /// The first word that makes the answer no.
    word: Option<Vec<&'a str>>,
    accepted_by: Option<Side>,
    /// The last that each gives on `word`. Left out unless they have outputs and differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<[Observed<'a>; 2]>,
    /// From the first's names to the second's, or null.
    isomorphism: Mapping<'a>,
    /// From one side's states onto the other's, if they are not isomorphic.
    homomorphism: Option<&'a Refinement<'a>>,
    /// The union of the two.
    alphabet: Vec<&'a str>,
    /// A symbol of `word` that the side which rejects it does not have.
    lacking_symbol: Option<&'a str>,
    /// The one change that gives the second the language of the first.
    repair: Option<NamedMend<'a>>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Side {
    First,
    Second,
}

/// The mapping may have a million entries, so it is written without being built.
struct Mapping<'a>(&'a Comparison<'a>);

impl Serialize for Mapping<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.pairs() {
            Some(pairs) => serializer.collect_map(pairs),
            None => serializer.serialize_none(),
        }
    }
}

impl Serialize for Comparison<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counterexample = self.counterexample.as_ref();
        let answer = Answer {
            equivalent: self.is_equivalent,
            subset: self.question.asks_subset.then(|| self.holds()),
            word: counterexample.map(|(word, _)| self.aligned.words().names(word)),
            accepted_by: self.accepter().map(|side| [Side::First, Side::Second][side]),
            outputs: self.outputs(),
            isomorphism: Mapping(self),
            homomorphism: self.refinement.as_ref(),
            alphabet: self.aligned.alphabet().iter().collect(),
            lacking_symbol: self.lacking_symbol(),
            repair: self
                .mistake
                .as_ref()
                .and_then(|it| it.mend.as_ref())
                .map(|mend| mend.named(self.sides[1].1)),
        };
        answer.serialize(serializer)
    }
}
