//! How a file is laid out, so that what is added to it looks the same.

use super::cost::Judge;
use super::explain::span_of;
use super::fit::Fit;
use super::labels::Role;
use super::layout::{Layout, Numbering};
use super::shared::Borrowed;
use super::tokens::is_number;
use super::triples::{Facts, Order, numbered};
use crate::model::Names;
use crate::text::{Span, line_break, line_start};

/// A longer piece of layout is not repeated on every line.
const LONGEST_GAP: usize = 32;

pub(super) struct Place {
    pub role: Role,
    pub span: Span,
    /// Between two of its members.
    pub separator: String,
    /// Nothing else is on its line, and no count says how long it is.
    pub is_bare: bool,
}

pub(super) struct Manner {
    pub places: Vec<Place>,
    /// From the first transition to the last, or where they would stand.
    pub body: Span,
    /// What stands before, between and behind the three names of a transition.
    gaps: [String; 4],
    is_symbol_last: bool,
    /// If all the transitions of a state are on one line, what stands between two.
    between_moves: Option<String>,
    /// Transitions share a name, or flags or marks go by their places, so that an edit writes all parts anew.
    pub is_written_anew: bool,
    pub epsilon: Option<String>,
    /// If a count stands for the list of states.
    pub numbering: Option<Numbering>,
    pub has_only_numbers: bool,
    /// What stands behind a listed state that starts, and behind one that accepts.
    pub marks: [String; 2],
    /// The count of transitions is that of the lines, if there are lines with several.
    pub counted_rows: Option<usize>,
}

impl Manner {
    pub fn of(fit: &Fit, layout: &Layout, facts: &Facts, epsilon: Option<&str>) -> Self {
        let rows = &fit.rows;
        let text = rows.text;
        let body = fit.body(layout);
        let model = body.iter().find(|&&row| rows.rows[row].borrowed != Some(Borrowed::Targets));
        let mut gaps = model.map(|&row| gaps(fit, row, layout.order));
        let second_move = body.iter().find(|&&row| rows.rows[row].borrowed == Some(Borrowed::Source));
        let between_moves = second_move.map(|&row| {
            let gap = &text[rows.rows[row - 1].span.end as usize..rows.rows[row].span.start as usize];
            if gap.len() <= LONGEST_GAP { gap.into() } else { " ".into() }
        });
        if let (Some(gaps), Some(&last), Some(_)) = (&mut gaps, body.last(), second_move) {
            gaps[3] = behind_names(fit, last);
        }
        let gaps =
            gaps.filter(|gaps| gaps.iter().all(|gap| gap.len() <= LONGEST_GAP)).unwrap_or(["", " ", " ", ""]);
        let usual = if gaps[1].contains(',') { gaps[1] } else { " " };
        let has_words = layout.marks_in_words(rows).next().is_some();
        let mut places = Vec::new();
        for part in layout.parts.iter().filter(|part| part.role != Role::Edges) {
            let mut span = span_of(fit, part);
            let ends_with_a_mark = part.tokens.len() > 1 && rows.mark_in_words(part.tokens.end - 1).is_some();
            span.end += u32::from(part.role == Role::States && ends_with_a_mark);
            let before = &text[line_start(text, span.start as usize)..span.start as usize];
            let starts_line = before.trim().is_empty();
            let tokens = rows.tokens(&part.tokens);
            let is_a_column = starts_line && part.is_labelled && (tokens.len() == 1 || layout.has_marks());
            let separator = match tokens {
                _ if has_words && part.role == Role::States && !starts_line => ", ".into(),
                _ if is_a_column => [line_break(text), before].concat(),
                [first, second, ..] => text[first.span.end as usize..second.span.start as usize].into(),
                _ => usual.into(),
            };
            let is_plain = separator.len() <= LONGEST_GAP
                && separator.chars().all(|it| it.is_whitespace() || ",;|".contains(it));
            let is_counted = part.role.count().is_some_and(|count| layout.has(count));
            let is_bare = starts_line && !part.is_labelled && !is_counted;
            places.push(Place {
                role: part.role,
                span,
                separator: if is_plain { separator } else { usual.into() },
                is_bare,
            });
        }
        let end = fit.sections.edges_label.unwrap_or(text.trim_end().len() as u32);
        let mark = |role: Role, letter: &str| match layout.marks_in_words(rows).find(|(own, _)| *own == role)
        {
            Some((_, word)) => format!(" ({word})"),
            None if layout.has_marks() && !has_words => letter.into(),
            None => String::new(),
        };
        let ends = body.first().zip(body.last());
        Self {
            places,
            body: ends.map_or(Span::empty_at(end), |(&first, &last)| {
                rows.rows[first].span.to(rows.rows[last].span)
            }),
            gaps: gaps.map(String::from),
            is_symbol_last: layout.order == Order::TargetThenSymbols,
            between_moves,
            is_written_anew: facts.shares_lines || layout.has(Role::Flags) || has_words,
            epsilon: epsilon.filter(|name| !name.is_empty()).map(String::from),
            numbering: Judge { rows, facts }.numbering(layout),
            has_only_numbers: !body.is_empty()
                && [Role::States, Role::Starts, Role::Accepting]
                    .iter()
                    .all(|&role| layout.members(rows, role).iter().all(|it| is_number(it.name)))
                && facts.states.iter().all(|&id| is_number(rows.names[id as usize])),
            marks: [mark(Role::Starts, ", S"), mark(Role::Accepting, ", F")],
            counted_rows: layout.number(rows, Role::EdgeCount).filter(|&count| count == body.len()),
        }
    }

    pub fn place(&self, role: Role) -> Option<&Place> {
        self.places.iter().find(|place| place.role == role)
    }

    /// Prints the `moves` of `source`, each of which is a symbol and a target.
    pub fn print_moves(&self, text: &mut String, source: &str, moves: &[[&str; 2]]) {
        let [before, first, second, behind] = self.gaps.each_ref().map(String::as_str);
        let spelled = |&[symbol, target]: &[&str; 2]| {
            if self.is_symbol_last {
                [target, second, symbol].concat()
            } else {
                [symbol, second, target].concat()
            }
        };
        let between = self.between_moves.as_deref();
        for line in moves.chunks(if between.is_some() { usize::MAX } else { 1 }) {
            let line = line.iter().map(spelled).collect::<Vec<_>>().join(between.unwrap_or_default());
            text.extend([before, source, first, &line, behind, "\n"]);
        }
    }

    /// What this file calls the states `names`, in a file whose states are numbers: under a count they close up,
    /// and a new one gets the next number.
    pub fn renamed(&self, names: &Names) -> Option<Names> {
        let number = |name: &str| numbered(name).map(|(_, number)| number);
        if let Some(numbering) = &self.numbering {
            let mut order: Vec<usize> = (0..names.len()).collect();
            order.sort_by_key(|&index| number(names.get(index as u32)).unwrap_or(usize::MAX));
            let mut renamed = vec![String::new(); names.len()];
            for (rank, &index) in order.iter().enumerate() {
                renamed[index] = numbering.name(rank);
            }
            return Some(renamed.iter().map(String::as_str).collect());
        }
        if !self.has_only_numbers || names.iter().all(is_number) {
            return None;
        }
        let mut next =
            names.iter().filter(|name| is_number(name)).filter_map(number).max().map_or(0, |most| most + 1);
        let mut renamed = Names::default();
        for name in names.iter() {
            renamed.push_unused(&if is_number(name) { name.into() } else { next.to_string() });
            next += usize::from(!is_number(name));
        }
        Some(renamed)
    }
}

fn gaps<'a>(fit: &Fit<'a>, row: usize, order: Order) -> [&'a str; 4] {
    let triple = order.triple(&fit.rows, row);
    let tokens = fit.rows.row_tokens(row);
    let span = fit.rows.rows[row].span;
    let middle =
        if order == Order::TargetThenSymbols { triple.targets.len().max(1) } else { triple.symbols.len() };
    let between = |start: u32, end: u32| &fit.rows.text[start as usize..end as usize];
    [
        between(span.start, tokens[0].span.start),
        between(tokens[0].span.end, tokens[1].span.start),
        between(tokens[middle].span.end, tokens[middle + 1].span.start),
        behind_names(fit, row),
    ]
}

fn behind_names<'a>(fit: &Fit<'a>, row: usize) -> &'a str {
    let span = fit.rows.rows[row].span;
    let start = fit.rows.row_tokens(row).last().map_or(span.end, |last| last.span.end);
    &fit.rows.text[Span { start, ..span }]
}
