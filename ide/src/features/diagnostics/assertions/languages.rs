//! `assert language` and `assert equivalent`.

use std::sync::Arc;

use nerode_automata::regex::Regex;
use nerode_automata::repair::{Case, Repair};
use nerode_automata::{Dfa, Nfa, Runner, SymbolId};
use nerode_syntax::display::code;
use nerode_syntax::word::Words;
use nerode_syntax::{Names, Refusal, Severity, Source, Span, Spelled};

use super::{Checker, Verdict, failure};
use crate::analysis::mistakes::{Mistake, PlacedMistake};
use crate::analysis::runs::ending;
use crate::analysis::witness::Witness;
use crate::features::diagnostics::Diagnostic;

/// What putting two automata over one alphabet costs, for each symbol and each transition.
const STEPS_PER_ENTRY: usize = 16;

impl Checker<'_> {
    pub(super) fn language(&mut self, span: Span, regex: &Regex, symbols: &Names) -> Verdict {
        let nfa = self.limits.run(|budget| regex.to_nfa(symbols.len(), budget))?;
        let dfa = self.determinized(&nfa)?;
        self.compare(span, &dfa, symbols, ["matches the expression", "does not match the expression"])
    }

    fn determinized(&self, nfa: &Nfa) -> Result<Dfa, Refusal> {
        Ok(self.limits.run(|budget| nfa.determinize(budget))?.0)
    }

    /// Adds the first doubt of the other file to `said`, without its message: that could quote the file.
    pub(super) fn equivalent(&mut self, span: Span, path: &Spelled, said: &mut Vec<Diagnostic>) -> Verdict {
        self.limits.run(|budget| budget.spend(0))?;
        let name = code(&path.text);
        let other = match (self.files)(&path.text).and_then(sound) {
            Ok(other) => other,
            Err(why) => {
                return Ok(Some(failure(path.span, format!("{name} cannot be compared: {why}."), None)));
            }
        };
        if let Some(doubt) = other.doubts().next() {
            let line = other.line_number(doubt.span);
            let message = format!("{name} has this doubt on line {line}, and is compared as it is read.");
            said.push(Diagnostic::new(doubt.code, path.span, message));
        }
        let acceptor = if self.facts.has_outputs() { None } else { other.with_language() };
        let other = acceptor.as_ref().unwrap_or(&other);
        if self.facts.has_outputs() || other.machine.outputs.is_some() {
            return self.same_outputs(span, &name, &other.machine);
        }
        let symbols = self.facts.machine.alphabet_with(&other.machine);
        let automaton = other.machine.over(&symbols);
        let renumbered = if symbols == other.machine.symbols { 0 } else { automaton.edge_count() };
        self.limits
            .run(|budget| budget.spend(symbols.bytes() + STEPS_PER_ENTRY * (symbols.len() + renumbered)))?;
        let dfa = self.limits.run(|budget| automaton.deterministic(budget))?;
        self.compare(
            span,
            &dfa,
            &symbols,
            [&format!("is accepted by {name}"), &format!("is rejected by {name}")],
        )
    }

    /// `symbols` starts with the file's own. `verdicts` say that the other side accepts, and rejects.
    fn compare(&mut self, span: Span, other: &Dfa, symbols: &Names, verdicts: [&str; 2]) -> Verdict {
        let own = match self.facts.machine.automaton.as_dfa() {
            Some(dfa) => dfa,
            None => self
                .subsets
                .get_or_init(|| self.determinized(self.facts.automaton()))
                .as_ref()
                .map_err(Clone::clone)?,
        };
        let Some(word) = self.limits.run(|budget| own.counterexample_within(other, budget))? else {
            return Ok(None);
        };
        let other_accepts =
            self.limits.run(|budget| Ok(Runner::of_dfa(other).run(&word, budget)?.is_accepted))?;
        let (theirs, ours) = if other_accepts { (verdicts[0], "rejects") } else { (verdicts[1], "accepts") };
        let why = match word.iter().find(|symbol| symbol.index() >= own.symbol_count()) {
            Some(symbol) => format!("{} is not in its alphabet", code(symbols.get(symbol.0))),
            None => ending(self.source, &word, self.limits.run(|budget| self.runner.run(&word, budget))?),
        };
        let words = Words::new(symbols);
        let message = format!("{} {theirs}, but the automaton {ours} it ({why}).", words.in_message(&word));
        self.seek_mistake(span, other, symbols, &word);
        Ok(Some(failure(span, message, Witness::of(&word).whole(words))))
    }

    fn seek_mistake(
        &mut self,
        assertion: Span,
        reference: &Dfa,
        symbols: &Names,
        counterexample: &[SymbolId],
    ) {
        if self.searches == 0 {
            return;
        }
        self.searches -= 1;
        let machine = self.facts.machine;
        let case = Case {
            given: &machine.automaton,
            as_dfa: machine.automaton.as_dfa(),
            named_states: self.source.definitions.len(),
            reference,
            counterexample,
        };
        let Some(mistake) = Mistake::find(machine, symbols, case, &self.limits.budget.unshared()) else {
            return;
        };
        let transition = match mistake.mend.as_ref().and_then(|mend| mend.as_repair(machine)) {
            Some((Repair::Transition { state, symbol, old, .. }, _)) => {
                self.source.place_of_transition(state, symbol, old)
            }
            _ => None,
        };
        let span = transition.unwrap_or(self.source.definitions[mistake.state.index()]);
        self.mistakes.push(PlacedMistake { mistake, span, assertion });
    }
}

/// Says where the other file's first error is, but not what it says: that could quote the file.
fn sound(other: Arc<Source>) -> Result<Arc<Source>, String> {
    if other.is_sound() {
        return Ok(other);
    }
    let errors = other.problems.listed().iter().filter(|problem| problem.code.severity() == Severity::Error);
    Err(errors.min_by_key(|problem| problem.span.start).map_or("it has an error".into(), |first| {
        format!("it has an error (`{}`) on line {}", first.code.name(), other.line_number(first.span))
    }))
}
