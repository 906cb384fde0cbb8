//! `assert minimal` and `assert complete`.

use nerode_syntax::Span;
use nerode_syntax::display::code;

use super::{Checker, Diagnostic, Verdict, failure};
use crate::analysis::facts::Flaw;
use crate::analysis::runs::ending;
use crate::analysis::witness::Witness;
use crate::constructions::minimization;

impl Checker<'_> {
    pub(super) fn minimal(&self, span: Span) -> Option<Diagnostic> {
        let facts = self.facts;
        let Some(classes) = facts.classes() else {
            return Some(failure(
                span,
                "Only a DFA can be asserted minimal, and this is an NFA.".into(),
                None,
            ));
        };
        let needed = minimization::quotient_size(facts, classes);
        let mut others = classes.dfa.states().filter(|&state| state != classes.dfa.start());
        let (state, flaw) = others.find_map(|state| Some((state, facts.flaw(state)?)))?;
        let name = code(facts.machine.state(state));
        let access = facts.access(state);
        let word = access.as_ref().map(|word| word.quoted(facts.words)).unwrap_or_default();
        let why = match flaw {
            Flaw::Unreachable => format!("no word reaches {name}"),
            Flaw::Dead => format!("{word} reaches {name}, which is dead"),
            Flaw::EquivalentTo(other) => {
                format!("{word} reaches {name}, which is equivalent to {}", code(facts.machine.state(other)))
            }
        };
        let message = format!(
            "The automaton is not minimal ({} states, {needed} needed): {why}.",
            classes.dfa.state_count()
        );
        Some(failure(span, message, access.and_then(|word| word.whole(facts.words))))
    }

    pub(super) fn complete(&mut self, span: Span) -> Verdict {
        let facts = self.facts;
        let Some((state, symbol)) = facts.first_missing_transition() else { return Ok(None) };
        let access = facts.access_word(state).unwrap_or_default();
        let word = [&access[..], &[symbol]].concat();
        let end = self.limits.run(|budget| self.runner.run(&word, budget))?;
        if end.read < word.len() {
            let message = format!(
                "The automaton is not complete: {} gets stuck, since {}.",
                facts.words.in_message(&word),
                ending(self.source, &word, end)
            );
            return Ok(Some(failure(span, message, Witness::of(&word).whole(facts.words))));
        }
        // In an NFA another run may go on, and even accept, so the word shows nothing.
        let message = format!(
            "The automaton is not complete: {} reaches {}, which has no transition on {}.",
            facts.words.in_message(&access),
            code(facts.machine.state(state)),
            code(facts.machine.symbol(symbol))
        );
        Ok(Some(failure(span, message, None)))
    }
}
