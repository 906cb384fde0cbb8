//! What is said when two layouts fit, or none.

use super::FORMAT;
use super::fit::Fit;
use super::labels::Role;
use super::layout::{Layout, Part};
use super::rows::Token;
use super::triples::Order;
use crate::model::{Code, Problem};
use crate::reading::{Reading, refused};
use crate::text::Span;
use crate::text::display::{code, count};

pub(super) fn span_of(fit: &Fit, part: &Part) -> Span {
    let tokens = fit.rows.tokens(&part.tokens);
    tokens
        .first()
        .zip(tokens.last())
        .map_or(Span::empty_at(part.place), |(first, last)| first.span.to(last.span))
}

/// The parts of `layout` that are `wanted`, in words, and its transitions if `other` reads them differently.
fn roles(fit: &Fit, layout: &Layout, other: &Layout, wanted: impl Fn(&Part) -> bool) -> Vec<(Span, String)> {
    let describe = |part: &Part| {
        let span = span_of(fit, part);
        let shown = if part.tokens.is_empty() { "the empty line".into() } else { code(&fit.rows.text[span]) };
        (span, format!("{shown} as {}", part.role.title()))
    };
    let parts = layout.parts.iter().filter(|part| part.role != Role::Edges && wanted(part));
    let mut found: Vec<_> = parts.map(describe).collect();
    if let Some(&row) =
        fit.body(layout).first().filter(|_| layout.order != other.order || layout.body != other.body)
    {
        let columns = match layout.order {
            Order::SymbolThenTargets => "source, symbol and target",
            Order::SymbolsThenTarget => "source, symbols and target",
            Order::TargetThenSymbols => "source, target and symbol",
        };
        let span = fit.rows.rows[row].span;
        found.push((
            span,
            format!(
                "{} from {} on as {columns}",
                count(layout.body.len(), "line"),
                code(&fit.rows.text[span])
            ),
        ));
    }
    found
}

pub(super) fn doubt(fit: &Fit, best: &Layout, rival: &Layout) -> Problem {
    let lacks =
        |layout: &Layout, part: &Part| layout.part(part.role).is_none_or(|own| own.tokens != part.tokens);
    let disputed = roles(fit, best, rival, |part| lacks(rival, part));
    let mut taken = roles(fit, best, rival, |part| !part.is_labelled && part.role != Role::WordCount);
    let mut other = roles(fit, rival, best, |part| lacks(best, part));
    let span = disputed.iter().chain(&other).next().map_or(Span::default(), |(span, _)| *span);
    for (layout, found) in [(best, &mut taken), (rival, &mut other)] {
        if !layout.has(Role::Starts) && !layout.has(Role::StartCount) && !layout.has_marks() {
            found.push((span, "the first state as the start".into()));
        }
    }
    let in_words =
        |found: Vec<(Span, String)>| found.into_iter().map(|(_, words)| words).collect::<Vec<_>>().join(", ");
    let message = format!(
        "This file is read with {}. It also fits with {}. Labels such as `start` and `final` before the lines settle that.",
        in_words(taken),
        in_words(other)
    );
    Problem::new(Code::AmbiguousText, span, message)
}

/// The refusal of a text that has a label too many, or that no layout fits.
pub(super) fn refusal(fit: &Fit) -> Option<Reading> {
    let text = fit.rows.text;
    if let Some(key) = fit.sections.other_machine {
        let message = format!(
            "Machines with a stack, a tape or outputs are not supported: this one has {}.",
            code(&text[key])
        );
        return Some(refused(FORMAT, Code::Unsupported, key, &message));
    }
    if let Some((role, key)) = fit.sections.repeated {
        let message = format!("An earlier line gives {} already.", role.title());
        return Some(refused(FORMAT, Code::Syntax, key, &message));
    }
    if let Some(span) = fit.sections.not_a_list {
        let message = format!("Expected a list of names, found {}.", code(&text[span]));
        return Some(refused(FORMAT, Code::Syntax, span, &message));
    }
    if fit.best().is_some() {
        return None;
    }
    let row = |at: usize| fit.sections.free.get(at).map(|&row| fit.rows.rows[row].span);
    if let Some((stray, model)) = stray_line(fit) {
        let message =
            format!("Expected a transition like {}, found {}.", code(&text[model]), code(&text[stray]));
        return Some(refused(FORMAT, Code::Syntax, stray, &message));
    }
    if let Some(span) = broken_transition(fit).and_then(row) {
        let message = format!("Expected a source, a symbol and a target, found {}.", code(&text[span]));
        return Some(refused(FORMAT, Code::Syntax, span, &message));
    }
    let (span, message) = match (row(fit.stuck).or_else(|| stranger(fit).and_then(row)), row(fit.run.start)) {
        (Some(span), _) => (
            span,
            format!(
                "{} fits the transitions neither as their states, alphabet, start or accepting states, nor as a count.",
                code(&text[span])
            ),
        ),
        (None, span) => (
            span.unwrap_or_default(),
            format!(
                "No reading of the other lines gives {}, {} and counts that fit these lines as source, symbol and target.",
                Role::Starts.title(),
                Role::Accepting.title()
            ),
        ),
    };
    Some(refused(FORMAT, Code::Unsupported, span, &message))
}

/// A row without an arrow that lies between two with one, or has three names below them and not all known; and the first with one.
pub(super) fn stray_line(fit: &Fit) -> Option<(Span, Span)> {
    let rows = &fit.rows;
    let free = &fit.sections.free;
    let first = free.iter().position(|&row| rows.has_arrow(row))?;
    let last = free.iter().rposition(|&row| rows.has_arrow(row))?;
    let is_a_sentence = |&row: &usize| {
        // Names are numbered in the order in which they first stand.
        let newest = |tokens: &[Token]| tokens.iter().map(|token| token.id).max();
        let tokens = rows.row_tokens(row);
        tokens.len() >= 3 && newest(tokens) > newest(&rows.tokens[..rows.rows[row].tokens.start])
    };
    let stray =
        rows.stray_among_arrows(&free[first..=last]).or(free.get(last + 1).copied().filter(is_a_sentence))?;
    Some((rows.rows[stray].span, rows.rows[free[first]].span))
}

/// A row above the transitions with one name, which stands nowhere else.
fn stranger(fit: &Fit) -> Option<usize> {
    let mut uses = vec![0usize; fit.rows.names.len()];
    for token in &fit.rows.tokens {
        uses[token.id as usize] += 1;
    }
    (0..fit.run.start).find(|&at| {
        matches!(fit.rows.row_tokens(fit.sections.free[at]), [only] if only.number().is_none() && uses[only.id as usize] == 1)
    })
}

/// A short row between two that begin with sources of transitions.
fn broken_transition(fit: &Fit) -> Option<usize> {
    let free = &fit.sections.free;
    let tokens = |at: usize| free.get(at).map_or(&[][..], |&row| fit.rows.row_tokens(row));
    let is_like_the_run = |at: usize| match tokens(at) {
        [_, symbol, _] => fit.run.clone().any(|row| tokens(row)[1].id == symbol.id),
        _ => false,
    };
    let above = fit.run.start.checked_sub(2).filter(|&at| is_like_the_run(at)).map(|at| at + 1);
    above.or(Some(fit.run.end).filter(|&at| is_like_the_run(at + 1)))
}
