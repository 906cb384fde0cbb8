//! When a text is read [freehand](crate::formats::native::freehand), and which of its scripts is taken.

use nerode_automata::StateId;

use super::{Attempt, best_attempt};
use crate::formats::native::freehand::{has_accepting_mark, scripts};
use crate::formats::native::line::Shape;
use crate::formats::native::terms::Respellings;
use crate::formats::native::{Layout, Notation};
use crate::model::Code;
use crate::reading::ReadOptions;
use crate::text::notation::has_loose_bracket;
use crate::text::scan::head;

/// A longer text is read again only if that helps with its first lines, so that a slip in a large one costs little.
const ALWAYS_TRIED: usize = 256 << 10;

/// The reading to take in place of the `plain` one.
pub(super) fn better_than(plain: &Attempt, text: &str, options: &ReadOptions) -> Option<Attempt> {
    if plain.layout.is_past_limit || plain.built.problems.count(Code::Unsupported) > 0 {
        return None;
    }
    let has_errors = plain.errors() > 0;
    if !has_errors && !has_split_notation(plain, text) && !has_marks_in_names(plain, text) {
        return as_a_spreadsheet(plain, text, options);
    }
    if text.len() > ALWAYS_TRIED && has_errors && !helps_with_first_lines(text, options) {
        return None;
    }
    let found = best(text, options, Attempt::errors)?;
    let lacks_only_a_start = |attempt: &Attempt| attempt.errors() == 1 && !attempt.declared.has_start;
    let is_better = match found.errors() {
        // Its start says nothing of how the rest is to be read.
        1 if lacks_only_a_start(plain)
            && lacks_only_a_start(&found)
            && (has_split_notation(plain, text) || has_marks_in_names(plain, text)) =>
        {
            true
        }
        0 => has_errors || found.built.problems.count(Code::AmbiguousText) == 0,
        _ => has_errors && tells_errors_better(&found, plain),
    };
    is_better.then_some(found)
}

/// Whether a text that has errors either way was more likely meant as `found` reads it.
fn tells_errors_better(found: &Attempt, plain: &Attempt) -> bool {
    let Some(script) = &found.layout.script else { return false };
    let syntax_errors = |attempt: &Attempt| attempt.built.problems.count(Code::Syntax);
    let filled_lines = script.statements.iter().filter(|it| it.line.shape != Shape::Blank).count();
    if syntax_errors(found) >= 3 && 3 * syntax_errors(found) >= filled_lines {
        return false;
    }
    // Any three words make a triple, and the rows of a half-typed table are often three.
    if found.layout.notation != plain.layout.notation && script.signed_transitions() == 0 {
        let lacks_start = script.notation == Notation::Edges && !found.declared.has_start;
        if (syntax_errors(found) > 0 && (syntax_errors(plain) == 0 || lacks_start))
            || (lacks_start && plain.declared.has_start)
        {
            return false;
        }
    }
    let has_own_lines =
        script.statements.iter().filter(|it| it.line.is_edge() && it.line.statement.is_some()).count() > 1;
    found.errors() < plain.errors() || (found.errors() == plain.errors() && has_own_lines)
}

/// The same automaton from a script, which knows where the cells are and so keeps them whole in an edit.
fn as_a_spreadsheet(plain: &Attempt, text: &str, options: &ReadOptions) -> Option<Attempt> {
    let is_spreadsheet =
        ["csv", "tsv"].contains(&options.ending.as_str()) && plain.layout.notation == Notation::Table;
    if !is_spreadsheet || text.len() > ALWAYS_TRIED || !plain.built.problems.listed().is_empty() {
        return None;
    }
    let found = best(text, options, Attempt::errors)?;
    let is_same = found.built.machine == plain.built.machine && found.built.problems.listed().is_empty();
    (is_same && found.layout.notation == Notation::Table).then_some(found)
}

/// Whether a text without errors has made states of `//` or of the halves of `(p, a)`.
fn has_split_notation(plain: &Attempt, text: &str) -> bool {
    let problems = plain.built.problems.listed().iter();
    let mut doubted = problems.filter(|it| it.code == Code::AmbiguousText).map(|it| &text[it.span]);
    let is_name = |name: &str| name.len() > 2 && name.starts_with("//");
    let is_nondeterministic = plain.built.problems.count(Code::Nondeterministic) > 0;
    let slashes = plain.has_odd_sources.then(|| plain.built.machine.find_state("//")).flatten();
    let automaton = &plain.built.machine.automaton;
    // No comment is the only start, or the only target of a transition.
    let is_meant = |state: StateId| {
        let is_only_target =
            |(source, symbol, target)| target == state && automaton.edges_on(source, symbol).len() == 1;
        automaton.starts() == [state] || automaton.all_edges().any(is_only_target)
    };
    if slashes.is_some_and(is_meant) && !is_nondeterministic {
        return false;
    }
    let has_slashes = slashes.is_some_and(|state| &text[plain.built.definitions[state.index()]] == "//");
    (has_slashes || doubted.any(|name| name.starts_with("//") || has_loose_bracket(name)))
        && (is_nondeterministic || !plain.built.machine.states.iter().any(is_name))
}

/// Whether a table accepts nothing, but has rows such as `q1*` or `q1(final)` that no cell names so.
fn has_marks_in_names(plain: &Attempt, text: &str) -> bool {
    let automaton = &plain.built.machine.automaton;
    if plain.layout.notation != Notation::Table || automaton.accepting_states().next().is_some() {
        return false;
    }
    let is_marked = |state: StateId| has_accepting_mark(text, plain.built.definitions[state.index()]);
    automaton.states().any(is_marked) && !automaton.all_edges().any(|(_, _, target)| is_marked(target))
}

fn helps_with_first_lines(text: &str, options: &ReadOptions) -> bool {
    let head = head(text);
    let lines = &head[..head.rfind(['\n', '\r']).unwrap_or(head.len())];
    let plain = best_attempt(lines, options, &Respellings::default(), None);
    let faults = |attempt: &Attempt| {
        attempt.built.problems.count(Code::Syntax) + usize::from(!attempt.declared.has_start)
    };
    faults(&plain) > 0 && best(lines, options, faults).is_some_and(|found| faults(&found) < faults(&plain))
}

/// The first script with the fewest `faults`.
fn best(text: &str, options: &ReadOptions, faults: impl Fn(&Attempt) -> usize) -> Option<Attempt> {
    let wanted = options.format.and_then(Notation::of);
    let mut best: Option<Attempt> = None;
    for script in scripts(text).filter(|script| wanted.is_none_or(|wanted| wanted == script.notation)) {
        let mut attempt =
            Attempt::run(text, Layout::of_script(text, script, Respellings::default()), options);
        let respellings = attempt.respellings(text, options);
        if let Some(script) = attempt.layout.script.take_if(|_| !respellings.is_empty()) {
            attempt = Attempt::run(text, Layout::of_script(text, script, respellings), options);
        }
        let attempt = attempt.conclude(text);
        // A table with a slip in it may pass for triples whose symbols are called as its states are.
        let is_doubted = attempt.layout.problems().any(|problem| problem.code.is_doubt());
        let margin = usize::from(is_doubted && attempt.layout.notation == Notation::Edges);
        if best.as_ref().is_none_or(|best| faults(&attempt) + margin < faults(best)) {
            best = Some(attempt);
        }
        if best.as_ref().is_some_and(|best| faults(best) == 0) {
            break;
        }
    }
    best
}
