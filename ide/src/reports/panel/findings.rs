//! The diagnostics as a picture shows them: on the states and arrows that they are about, and the assertions as a list.

use nerode_automata::{StateId, SymbolId};
use nerode_syntax::display::printable;
use nerode_syntax::{Assertion, Code, Machine, Named, Severity, Span};
use serde::Serialize;

use super::drawing::Drawing;
use super::label::name_of;
use crate::analysis::Analysis;
use crate::features::actions::{Action, Kind, offers};
use crate::features::diagnostics::Diagnostic;

const MOST_FINDINGS: usize = 100;
const MOST_ASSERTIONS: usize = 200;
const MOST_TRANSITIONS_SEARCHED: usize = 5_000;
const MOST_ARROWS: usize = 20;
const LONGEST_ASSERTION: usize = 200;

pub struct Finding<'a> {
    pub diagnostic: &'a Diagnostic,
    pub state: Option<&'a str>,
    pub arrows: Vec<[&'a str; 2]>,
    /// The title of each quick fix, and its action.
    pub fixes: Vec<(String, Action)>,
}

/// What became of an assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Holds,
    Fails,
    Unchecked,
}

pub struct Checked<'a> {
    pub span: Span,
    pub text: String,
    pub verdict: Verdict,
    /// Why it does not hold.
    pub reason: Option<&'a Diagnostic>,
}

fn assertion_at(analysis: &Analysis, span: Span) -> Option<&Assertion> {
    let assertions = &analysis.source.assertions;
    let next = assertions.partition_point(|assertion| assertion.span.end < span.start);
    assertions.get(next).filter(|assertion| assertion.span.touches(span))
}

/// The first of `diagnostics` that are not about an assertion.
pub fn findings<'a>(analysis: &'a Analysis, diagnostics: &'a [Diagnostic]) -> Vec<Finding<'a>> {
    let machine = analysis.machine();
    let is_shown = |it: &&Diagnostic| it.code != Code::Truncated && assertion_at(analysis, it.span).is_none();
    let finding = |diagnostic: &'a Diagnostic| {
        let (state, symbol) = subject(analysis, diagnostic);
        let arrows = match symbol {
            _ if diagnostic.code == Code::SuspiciousLabel => arrows_labelled(analysis, diagnostic.span),
            Some(symbol) => arrows_on(machine, state, symbol),
            None => Vec::new(),
        };
        let mends_it = |mends: &[(Code, Span)]| mends.contains(&(diagnostic.code, diagnostic.span));
        let fixes = offers(analysis, diagnostic.span).into_iter();
        let fixes = fixes.filter(|offer| offer.kind == Kind::QuickFix && mends_it(&offer.mends));
        Finding {
            diagnostic,
            state: state.filter(|_| arrows.is_empty()).map(|state| machine.state(state)),
            arrows,
            fixes: fixes.map(|offer| (offer.title, offer.action)).collect(),
        }
    };
    diagnostics.iter().filter(is_shown).take(MOST_FINDINGS).map(finding).collect()
}

/// The state and the symbol that a diagnostic's data name, or else the one that it underlines.
fn subject(analysis: &Analysis, diagnostic: &Diagnostic) -> (Option<StateId>, Option<SymbolId>) {
    let machine = analysis.machine();
    let data = &diagnostic.data;
    if let Some(state) = data["state"].as_str().and_then(|name| machine.find_state(name)) {
        let symbol = data["symbol"].as_str().or(data["repair"]["symbol"].as_str());
        let is_about_an_arrow = matches!(diagnostic.code, Code::Nondeterministic | Code::ProbableMistake);
        let find = |name| machine.find_symbol(name).or((name == "ε").then_some(SymbolId::EPSILON));
        return (Some(state), symbol.filter(|_| is_about_an_arrow).and_then(find));
    }
    match analysis.source.mention_at(diagnostic.span.start).map(|mention| mention.named) {
        _ if matches!(diagnostic.code, Code::NoStart | Code::Syntax) => (None, None),
        Some(Named::State(state)) => (Some(state), None),
        Some(Named::Symbol(symbol)) => (None, Some(symbol)),
        None => (machine.find_state(&analysis.source.text()[diagnostic.span]), None),
    }
}

/// The arrow whose label of several symbols stands at `span`, if no other has the same.
fn arrows_labelled(analysis: &Analysis, span: Span) -> Vec<[&str; 2]> {
    let source = &analysis.source;
    let machine = &source.machine;
    if machine.automaton.edge_count() > MOST_TRANSITIONS_SEARCHED {
        return Vec::new();
    }
    let drawing = Drawing { automaton: &machine.automaton, written: source.definitions.len() };
    let mut arrows = drawing.arrows_among(&source.shown_states().collect::<Vec<_>>());
    arrows.retain(|_, words| {
        words.iter().any(|word| name_of(machine, word).as_deref() == Some(&source.text()[span]))
    });
    let ends = arrows.keys().map(|&(from, to)| [machine.state(from), machine.state(to)]);
    if arrows.len() == 1 { ends.collect() } else { Vec::new() }
}

/// Those from `source`, or from anywhere.
fn arrows_on(machine: &Machine, source: Option<StateId>, symbol: SymbolId) -> Vec<[&str; 2]> {
    let automaton = &machine.automaton;
    let sources = source.map_or(0..automaton.state_count() as u32, |state| state.0..state.0 + 1).map(StateId);
    let ends = |from: StateId| automaton.edges_on(from, symbol).iter().map(move |edge| [from, edge.target]);
    sources.flat_map(ends).take(MOST_ARROWS).map(|ends| ends.map(|state| machine.state(state))).collect()
}

/// The first assertions. `diagnostics` must have been made with every code on.
pub fn assertions<'a>(analysis: &Analysis, diagnostics: &'a [Diagnostic]) -> Vec<Checked<'a>> {
    // Then a failure may be among the diagnostics that are left out.
    let is_cut_short = diagnostics.last().is_some_and(|last| last.code == Code::Truncated)
        && diagnostics.iter().rev().nth(1).is_some_and(|last| last.severity == Severity::Error);
    let check = |assertion: &Assertion| {
        let is_objection =
            |it: &&Diagnostic| it.severity == Severity::Error && it.span.touches(assertion.span);
        let reason = diagnostics.iter().find(is_objection);
        let verdict = match reason {
            Some(reason) if reason.code == Code::AssertionFailed => Verdict::Fails,
            None if analysis.facts().is_some() && !is_cut_short => Verdict::Holds,
            _ => Verdict::Unchecked,
        };
        let text: String = analysis.source.text()[assertion.span].chars().take(LONGEST_ASSERTION).collect();
        Checked { span: assertion.span, text: printable(&text).into(), verdict, reason }
    };
    analysis.source.assertions.iter().take(MOST_ASSERTIONS).map(check).collect()
}
