//! `probable-mistake`: the place that a failed `assert language` or `assert equivalent` points at.

use nerode_syntax::Code;
use serde::Serialize;

use super::{Diagnostic, List};
use crate::analysis::mistakes::NamedMend;
use crate::analysis::{Analysis, Facts};

#[derive(Serialize)]
struct Data<'a> {
    state: &'a str,
    repair: Option<NamedMend<'a>>,
}

pub(super) fn check(analysis: &Analysis, facts: Facts, list: &mut List) {
    let mistakes = analysis.mistakes.get().map_or(&[][..], Vec::as_slice);
    for (index, placed) in mistakes.iter().enumerate() {
        let mistake = &placed.mistake;
        if mistakes[..index].iter().any(|earlier| earlier.mistake.sentence == mistake.sentence) {
            continue;
        }
        list.add(Code::ProbableMistake, |code| {
            let repair = mistake.mend.as_ref().map(|mend| mend.named(facts.machine));
            let why = if repair.is_some() {
                "That change makes this assertion hold."
            } else {
                "This assertion fails."
            };
            let data = Data { state: facts.machine.state(mistake.state), repair };
            let mut diagnostic = Diagnostic::new(code, placed.span, &mistake.sentence).with_data(data);
            diagnostic.related.push((placed.assertion, why.into()));
            diagnostic
        });
    }
}
