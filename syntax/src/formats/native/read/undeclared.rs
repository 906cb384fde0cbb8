//! A text with outputs that lacks its `kind:`, or has the other one. It gets one error or doubt, whose fix declares it.

use nerode_automata::SymbolId;
use nerode_automata::behaviour::OutputKind;

use super::doubts::may_be_an_input;
use super::{Attempt, attempt_as};
use crate::formats::native::Notation;
use crate::formats::native::outputs::{KINDS, may_head_outputs, survey_table};
use crate::model::{Code, Fix, Machine, Problem, Problems, kind_keyword, kind_noun};
use crate::reading::ReadOptions;
use crate::text::display::code;
use crate::text::quoting::quoted;
use crate::text::scan::head;
use crate::text::{Span, TextEdit, tidy_edits};

/// A longer text is read again only if it has errors.
const LONGEST_DOUBTED: usize = 4 << 20;

/// `plain_faults` are those of the text as plain lines, which `attempt` may have bettered.
pub(super) fn reconsider(
    mut attempt: Attempt,
    plain_faults: usize,
    text: &str,
    options: &ReadOptions,
) -> Attempt {
    let has_faults = attempt.faults() > 0;
    if attempt.layout.is_past_limit
        || !(has_faults || (text.len() <= LONGEST_DOUBTED && may_hide_outputs(&attempt)))
    {
        return attempt;
    }
    let declared = attempt.layout.output_kind();
    // One slip is likelier than a wrong `kind:`. But a Mealy table, taken for a Moore one, may well have only one fault.
    let may_be_a_mealy_table = declared == Some(OutputKind::Moore)
        && attempt.layout.notation == Notation::Table
        && text.len() <= LONGEST_DOUBTED;
    if declared.is_some() && plain_faults < 2 && !may_be_a_mealy_table {
        return attempt;
    }
    let may_have_slips = is_full_of_outputs(&attempt.built.machine);
    let mut likeliest: Option<Suspected> = None;
    for kind in KINDS.into_iter().filter(|&kind| Some(kind) != declared && shows_outputs(text, kind)) {
        let mut other = attempt_as(Some(kind), text, options);
        let Some(place) = first_output(&other, text) else { continue };
        let fix = declaration(&other, text, kind);
        if has_faults && 3 * other.faults() <= plain_faults && is_telling(&other, text) {
            let message = match attempt.declared.kind {
                None if declared.is_none() => format!(
                    "This reads as a {}, which needs the line `kind: {}`.",
                    kind_noun(kind),
                    kind_keyword(kind)
                ),
                _ => {
                    format!("This reads as a {}, but the file is declared as another kind.", kind_noun(kind))
                }
            };
            if other.faults() == 0 {
                other.built.problems = Problems::default();
            }
            other
                .built
                .problems
                .push(Problem { fixes: vec![fix], ..Problem::new(Code::Syntax, place, message) });
            return other;
        }
        let is_plainly_an_acceptor = kind == OutputKind::Moore && !other.given.accepting_marks.is_empty();
        let faults = other.faults();
        let is_likeliest = likeliest.as_ref().is_none_or(|earlier| faults < earlier.faults);
        if !has_faults && (faults == 0 || may_have_slips) && !is_plainly_an_acceptor && is_likeliest {
            likeliest = Some(Suspected { kind, place, declare: fix, faults });
            if faults == 0 {
                break;
            }
        }
    }
    if let Some(suspected) = likeliest {
        doubt(&mut attempt, text, suspected);
    }
    attempt
}

/// A reading with outputs of a text that is a sound acceptor too.
struct Suspected {
    kind: OutputKind,
    /// Of the first output, or of its column's heading.
    place: Span,
    declare: Fix,
    faults: usize,
}

fn accepts_nowhere(machine: &Machine) -> bool {
    machine.automaton.accepting_states().next().is_none()
}

/// Whether nothing accepts and several names look like `a/0`, so that a slip or two do not speak against outputs.
fn is_full_of_outputs(machine: &Machine) -> bool {
    let names = machine.symbols.iter().chain(machine.states.iter());
    accepts_nowhere(machine) && names.filter(|name| name.trim_matches('/').contains('/')).nth(1).is_some()
}

/// Whether `heading` is like the `z` of `0 1 z`, and not like that of `x y z`, in a table that marks no row.
fn is_odd_column(heading: &str, attempt: &Attempt) -> bool {
    let machine = &attempt.built.machine;
    let initial = |name: &str| name.bytes().next().unwrap_or(0);
    let is_in_series = |other: &str| other != heading && initial(other).abs_diff(initial(heading)) <= 1;
    let is_open = |symbol: SymbolId| !attempt.built.symbol_uses[symbol.index()].is_settled;
    may_head_outputs(heading)
        && attempt.layout.notation == Notation::Table
        && accepts_nowhere(machine)
        && machine.find_symbol(heading).is_some_and(is_open)
        && !machine.symbols.iter().any(is_in_series)
}

/// Whether a sound acceptor has names that look as if they had outputs.
fn may_hide_outputs(attempt: &Attempt) -> bool {
    let machine = &attempt.built.machine;
    let ends = [machine.symbols.iter().next(), machine.symbols.iter().last()];
    machine.outputs.is_none()
        && !attempt.built.problems.hide_the_automaton()
        && (machine.symbols.iter().chain(machine.states.iter()).any(|name| name.contains('/'))
            || ends.into_iter().flatten().any(|heading| is_odd_column(heading, attempt))
            || attempt.built.problems.count(Code::NoAcceptingMark) > 0)
}

/// Whether the first lines give a reason to read the text again.
fn shows_outputs(text: &str, kind: OutputKind) -> bool {
    let head = head(text);
    let has_slash =
        head.lines().any(|line| line.split('#').next().is_some_and(|content| content.contains('/')));
    let pairing = survey_table(head, 0, kind).1.pairing;
    has_slash || pairing.by_commas || pairing.columns.is_some()
}

/// Where the first output stands, with what it belongs to; or the heading of its column.
fn first_output(attempt: &Attempt, text: &str) -> Option<Span> {
    let layout = &attempt.layout;
    if attempt.built.machine.automaton.edge_count() == 0 {
        return None;
    }
    if let Some(heading) = layout.outputs.as_ref()?.headings().first() {
        return Some(heading.span);
    }
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        if let Some(output) = line.outputs.first().filter(|_| !layout.is_header(&line)) {
            return Some(output.pair().unwrap_or(output.token.span));
        }
    }
    None
}

/// Without a `/`, a DFA's table that has a slip in it may happen to read as one with outputs.
fn is_telling(attempt: &Attempt, text: &str) -> bool {
    let Some(outputs) = &attempt.layout.outputs else { return false };
    if outputs.pairing.columns.is_none() && !outputs.pairing.by_commas {
        return true;
    }
    let machine = &attempt.built.machine;
    let is_no_state = |name: &&str| *name != "-" && machine.find_state(name).is_none();
    let names = machine.outputs.iter().flat_map(|outputs| outputs.names.iter());
    let are_like_targets = names.filter(is_no_state).count() < 2;
    let is_like_a_dfa = match (outputs.pairing.kind, outputs.headings()) {
        (OutputKind::Moore, [heading]) => are_like_targets && may_be_an_input(&text[heading.span], machine),
        _ => are_like_targets && outputs.pairing.by_commas,
    };
    attempt.given.accepting_marks.is_empty() && !is_like_a_dfa
}

fn declaration(attempt: &Attempt, text: &str, kind: OutputKind) -> Fix {
    let keyword = kind_keyword(kind);
    let declare = attempt.declared.declare_kind(text, keyword);
    let marks = &attempt.given.accepting_marks;
    let besides = if marks.is_empty() { "" } else { ", and remove the accepting marks" };
    let mut edits = [std::slice::from_ref(&declare), marks].concat();
    // Whoever declares the kind means the column, so its heading is to leave no doubt.
    let headings = attempt.layout.outputs.as_ref().map_or(&[][..], |outputs| outputs.headings());
    let is_doubted = |span: Span| {
        attempt.built.problems.listed().iter().any(|it| it.code == Code::AmbiguousText && it.span == span)
    };
    for heading in headings.iter().filter(|heading| is_doubted(heading.span)) {
        edits.push(TextEdit::replace(heading.span, "output"));
    }
    let edits = tidy_edits(edits).unwrap_or_else(|| vec![declare]);
    Fix { title: format!("Declare `kind: {keyword}`{besides}"), edits }
}

/// The text keeps its meaning as an acceptor.
fn doubt(attempt: &mut Attempt, text: &str, suspected: Suspected) {
    let Suspected { kind, place, declare, .. } = suspected;
    if !text[place].contains('/') {
        return doubt_column(attempt, text, place, declare);
    }
    let mut quotes = Vec::new();
    attempt.layout.occurrences(text, Span::new(0, text.len()), |_, name, span| {
        if name.contains('/') && name == &text[span] {
            quotes.push(attempt.layout.replace_in_cell(text, span, &quoted(name)));
        }
    });
    let machine = &attempt.built.machine;
    let is_declared = |name: &str| {
        machine.find_symbol(name).is_some_and(|symbol| attempt.built.symbol_uses[symbol.index()].is_settled)
    };
    if is_declared(&text[place]) || is_declared("/") {
        return;
    }
    let (read_as, meant) = match kind {
        OutputKind::Mealy if text[place].contains(' ') => ("several symbols", "an input"),
        OutputKind::Mealy => ("one name", "a transition"),
        OutputKind::Moore => ("one name", "a state"),
    };
    let message = format!(
        "{} is read as {read_as}, as are those like it, but it may mean {meant} with its output, in a {}.",
        code(&text[place]),
        kind_noun(kind)
    );
    let doubt = Problem { fixes: vec![declare], ..Problem::new(Code::IgnoredOutputs, place, message) };
    attempt.built.problems.push(doubt.with_edits("Keep the names as they are", quotes));
}

fn doubt_column(attempt: &mut Attempt, text: &str, heading: Span, declare: Fix) {
    if attempt.built.problems.count(Code::NoAcceptingMark) > 0 {
        return attempt.built.problems.put_fix_first(Code::NoAcceptingMark, declare);
    }
    if !is_odd_column(&text[heading], attempt) {
        return;
    }
    let shown = code(&text[heading]);
    let message = format!(
        "No state accepts. {shown} is read as a symbol, but it may head the column of outputs of a Moore machine."
    );
    let doubt = Problem { fixes: vec![declare], ..Problem::new(Code::IgnoredOutputs, heading, message) };
    let keep = TextEdit::replace(heading, quoted(&text[heading]));
    attempt.built.problems.push(doubt.with_fix(format!("Keep {shown} as a symbol"), keep));
}
