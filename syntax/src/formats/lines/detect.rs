//! Whether the evidence shows that a text was meant as an automaton. Much data has three columns.

use super::cost::MISTAKE;
use super::explain;
use super::fit::Fit;
use super::labels::{Label, Role};
use super::layout::Layout;
use super::rows::Row;
use super::triples::{Facts, Order, may_be_epsilon};
use crate::formats::native::is_directive;
use crate::text::scan::{filled_lines, first_lines};

/// A line of prose has many words, and a header has few such lines.
const MOST_WORDS_IN_A_ROW: usize = 8;
const FEWEST_ROWS_WITHOUT_A_HEADER: usize = 4;
/// A longer text on one line is data of some other kind, and not worth taking apart.
const LONGEST_SINGLE_LINE: usize = 1 << 20;

pub(super) fn recognizes(text: &str, has_ending: bool) -> bool {
    if text.len() > LONGEST_SINGLE_LINE && filled_lines(text).nth(1).is_none() {
        return false;
    }
    let sample = first_lines(text, &["#", "//", "%"]);
    let words = |line: &str| line.split_whitespace().filter(|word| word.chars().count() > 3).count();
    let is_long = |line: &&str| line.split_whitespace().count() > MOST_WORDS_IN_A_ROW && words(line) > 1;
    let long = sample.clone().filter(is_long).count();
    let has_quoted_keys = sample.clone().any(|line| line.contains("\":") || line.contains("\" :"));
    // Such a file with a slip in it keeps the errors of its own reader.
    let is_in_sections = crate::formats::sections::has_headings_and_a_transition(text);
    if has_quoted_keys || is_in_sections || long > 8 && long * 2 > sample.count() {
        return false;
    }
    let fit = Fit::of(text);
    if is_our_own_language(&fit) {
        return false;
    }
    match fit.layouts.first() {
        Some((cost, layout)) => is_convincing(&fit, layout, *cost, has_ending),
        None => is_nearly_one(&fit),
    }
}

/// What a text with AT&T's arcs has above them.
#[derive(PartialEq, Eq)]
pub(crate) enum Header {
    None,
    /// Lines that may as well be AT&T's accepting states.
    StartAndAccepting,
    WithCountsOrLists,
}

pub(crate) fn header(text: &str) -> Header {
    let fit = Fit::of(text);
    match fit.layouts.first() {
        Some((cost, layout)) if *cost < MISTAKE && is_convincing(&fit, layout, *cost, false) => {
            let is_plain = layout.has(Role::Starts)
                && layout
                    .parts
                    .iter()
                    .all(|it| matches!(it.role, Role::Starts | Role::Accepting | Role::Edges));
            if is_plain { Header::StartAndAccepting } else { Header::WithCountsOrLists }
        }
        _ => Header::None,
    }
}

/// An edge list with a slip in it keeps the errors of its own reader.
fn is_our_own_language(fit: &Fit) -> bool {
    let text = fit.rows.text;
    let labels = fit.rows.rows.iter().filter_map(|row| Some((row.label?, row.span)));
    let mut lines = labels.clone().map(|((_, key), rest)| &text[key.to(rest)]);
    let names_accepting = labels.clone().any(|((label, _), _)| label == Label::Of(Role::Accepting));
    let is_edge = |&row: &usize| {
        let row = &fit.rows.rows[row];
        let line = &text[row.span];
        (line.contains("->") || line.contains('→')) && row.arrow != Some(1) && !row.points_at_target
    };
    // Only the colon tells `p: a -> q, b -> p` from an edge with an arrow too many.
    let lists_moves = |rows: &[Row]| rows[1].borrowed.is_some() && text[rows[0].span].contains(':');
    let has_one_label = labels.count() == 1;
    // Our own language has no `states: p (start), q`.
    let marks_its_start = fit
        .best()
        .is_some_and(|layout| layout.marks_in_words(&fit.rows).any(|(role, _)| role == Role::Starts));
    lines.clone().next().is_some()
        && !marks_its_start
        && lines.all(is_directive)
        && ((fit.sections.free.iter().any(is_edge) && !fit.rows.rows.windows(2).any(lists_moves))
            || (has_one_label && !names_accepting)
            || fit.run.is_empty())
}

fn is_convincing(fit: &Fit, layout: &Layout, cost: u32, has_ending: bool) -> bool {
    let facts = fit.facts(layout);
    let has_start = !layout.chosen(&fit.rows, Role::Starts).is_empty();
    if fit.sections.label_count() >= 2 {
        let names_a_state = !layout.chosen(&fit.rows, Role::Starts).is_disjoint(&facts.states);
        return names_a_state || fit.sections.label_count() >= 3 && (has_start || facts.is_connected);
    }
    let has_states = layout.has(Role::States) || layout.has(Role::StateCount);
    let has_alphabet = layout.has(Role::Symbols);
    let checks = [has_states, has_alphabet || layout.has(Role::SymbolCount), layout.has(Role::EdgeCount)];
    let checks = checks.iter().filter(|&&is_there| is_there).count();
    if cost >= MISTAKE {
        return has_start && checks >= 2 && facts.is_connected && (has_ending || !facts.is_numeric);
    }
    if facts.is_numeric && !has_ending {
        let is_binary = facts.symbols.iter().all(|&id| {
            let name = fit.rows.names[id as usize];
            name == "0" || name == "1" || may_be_epsilon(name)
        });
        let is_complete = facts.is_deterministic
            && facts.edges.len() == facts.states.len().saturating_mul(facts.symbols.len());
        return facts.is_connected
            && (has_start || checks >= 2)
            && ((has_states && has_alphabet)
                || (is_binary && facts.row_count > 2 && (checks > 0 || is_complete)));
    }
    let has_short_symbols = facts.symbols.iter().all(|&id| fit.rows.names[id as usize].chars().count() == 1);
    match checks {
        0 => has_start && facts.is_connected && facts.row_count > 1 && (has_ending || has_short_symbols),
        1 => facts.is_connected && (has_start || has_short_symbols),
        _ => has_start || facts.is_connected,
    }
}

/// Whether a line above the transitions names the source of the first, and most lines from there on have their arrow.
/// With a colon or an `=` behind a label, our own reader tells the errors.
fn has_a_stray_line(fit: &Fit) -> bool {
    let rows = &fit.rows;
    let free = &fit.sections.free;
    let is_transition = |&row: &usize| rows.has_arrow(row) && rows.rows[row].arrow == Some(2);
    let Some(first) = free.iter().position(is_transition) else { return false };
    let body = &free[first..];
    let source = rows.row_tokens(body[0])[0].id;
    let has_sign =
        |row: &Row| row.label.is_some_and(|(_, key)| rows.text[key.to(row.span)].contains([':', '=']));
    !rows.rows.iter().any(has_sign)
        && (0..body[0]).any(|row| matches!(rows.row_tokens(row), [only] if only.id == source))
        && body.iter().filter(|row| is_transition(row)).count() * 2 >= body.len()
        && explain::stray_line(fit).is_some()
}

/// Whether a text that no layout fits is owed the reason.
fn is_nearly_one(fit: &Fit) -> bool {
    let run = &fit.sections.free[fit.run.clone()];
    let others = fit.sections.free.len() - run.len();
    let has_label = |role| fit.sections.parts.iter().any(|part| part.role == role);
    if fit.sections.label_count() >= 3 && has_label(Role::Starts) && has_label(Role::Accepting) {
        return run.len() * 2 > others;
    }
    if has_a_stray_line(fit) {
        return true;
    }
    let has_the_shape = |order| {
        let facts = Facts::of(&fit.rows, run, order).unwrap_or_default();
        let is_short = |&id: &u32| fit.rows.names[id as usize].chars().count() == 1;
        facts.is_connected
            && !facts.has_overlap
            && !facts.has_wide_row
            && facts.symbols.iter().all(is_short)
            && !facts.is_numeric
            && facts.sources.len() < facts.row_count
    };
    run.len() >= FEWEST_ROWS_WITHOUT_A_HEADER
        && (2..=2 * run.len()).contains(&others)
        && Order::ALL.into_iter().any(has_the_shape)
}
