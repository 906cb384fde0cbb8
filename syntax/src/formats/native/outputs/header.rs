//! The header of a table with outputs, as books on digital design print it: `PS`, `x=0`, `Next state` above it, and
//! columns of outputs.

use nerode_automata::behaviour::OutputKind;

use super::{OutputColumns, OutputLayout, Pairing};
use crate::formats::native::layout::{Header, LINES_SAMPLED, rows_imply_corner};
use crate::formats::native::line::{Key, Line, Lines, Markers, Shape};
use crate::formats::native::spelling::{is_corner_label, name};
use crate::formats::native::token::{Kind, Token, listed};
use crate::text::quoting::is_plain;
use crate::text::{Span, line_start};

const SURE_OUTPUTS: [&str; 4] = ["output", "outputs", "out", "o/p"];
const LETTERS_FOR_OUTPUTS: [&str; 4] = ["z", "y", "o", "λ"];
const PRESENT: [&str; 3] = ["present", "current", "ps"];
const OTHER_HEADINGS: [&str; 6] = ["next", "ns", "state", "states", "input", "inputs"];

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// Whether `word`, as an input without quotes, could make a header pass for the line above one.
pub(in crate::formats::native) fn is_heading_word(word: &str) -> bool {
    is_among(word, &["ns", "state", "states", "present", "current"])
}

/// `z1`, `out2`, and `Z1Z0` above outputs of two bits.
pub(in crate::formats::native) fn is_numbered_output(word: &str) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    let mut stems = word.split(is_digit).filter(|stem| !stem.is_empty());
    !word.starts_with(is_digit)
        && word.ends_with(is_digit)
        && stems.all(|stem| is_among(stem, &SURE_OUTPUTS) || is_among(stem, &LETTERS_FOR_OUTPUTS))
}

/// Whether `word` heads a column of outputs in a Moore machine, but is a likely enough symbol too.
pub(in crate::formats::native) fn may_head_outputs(word: &str) -> bool {
    is_among(word, &LETTERS_FOR_OUTPUTS) || is_numbered_output(word)
}

/// The header, with only the inputs as its columns, and where the outputs stand.
pub(in crate::formats::native) fn survey_table(
    text: &str,
    from: u32,
    kind: OutputKind,
) -> (Option<Header>, OutputLayout) {
    let mut layout = OutputLayout::new(kind);
    let mut lines = Lines::from(text, from as usize).with_pairing(Some(layout.pairing));
    let Some((mut header, mut spare_cells)) = Header::next(text, &mut lines) else { return (None, layout) };
    let above = header.line;
    if is_heading(&text[above])
        && next_row_may_be_header(text, lines.at, layout.pairing)
        && let Some(below) = Header::next(text, &mut lines)
    {
        layout.pairing.heading = Some(above.start);
        (header, spare_cells) = below;
    }
    let rows_start = lines.at;
    let mut cells = with_phrases_joined(text, &header.columns);
    layout.pairing.by_commas = kind == OutputKind::Mealy && has_pairs_by_commas(text, &header, lines);
    let rows = || Lines::from(text, rows_start).with_pairing(Some(layout.pairing));
    if cells.first().is_some_and(|first| is_corner(&text[first.span]))
        && (layout.pairing.heading.is_some() || rows_imply_corner(rows(), cells.len(), spare_cells))
    {
        header.corner = Some(cells.remove(0));
    }
    let is_headed_above = layout.pairing.heading.is_some()
        && words(&text[above])
            .any(|word| is_among(word, &SURE_OUTPUTS) || is_among(word, &LETTERS_FOR_OUTPUTS));
    let columns = match kind {
        OutputKind::Mealy => block_of_outputs(text, &cells),
        OutputKind::Moore => column_of_outputs(text, &cells, is_headed_above, layout.pairing),
    };
    let is_input = |index: &usize| columns.is_none_or(|it| !(it.first..it.first + it.count).contains(index));
    header.columns = (0..cells.len()).filter(is_input).map(|index| cells[index]).collect();
    take_variable_off(text, &mut header.columns);
    layout.pairing.columns = columns;
    layout.header_cells = cells;
    (Some(header), layout)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    let content = line.split('#').next().unwrap_or(line);
    content.split(|it: char| !it.is_alphanumeric() && it != '"').filter(|word| !word.is_empty())
}

/// Whether a line only says such things as `Present state`, `Next state` and `Output z`.
fn is_heading(line: &str) -> bool {
    let is_known = |word: &str| {
        word.chars().count() == 1
            || [&SURE_OUTPUTS[..], &PRESENT, &OTHER_HEADINGS].iter().any(|it| is_among(word, it))
    };
    let has = |wanted: &[&str]| words(line).any(|word| is_among(word, wanted));
    words(line).all(is_known)
        && !line.contains('=')
        && (has(&["ns"]) || (has(&["next"]) && has(&["state", "states", "present"])))
}

fn next_row_may_be_header(text: &str, from: usize, pairing: Pairing) -> bool {
    let mut lines = Lines::from(text, from).with_pairing(Some(pairing));
    while let Some(line) = lines.next() {
        if line.shape == Shape::Row {
            return line.outputs.is_empty() && line.markers == Markers::default();
        }
    }
    false
}

/// `Present state`, `Output z` and `x = 0` are one cell each.
fn with_phrases_joined(text: &str, tokens: &[Token]) -> Vec<Token> {
    let mut cells: Vec<Token> = Vec::new();
    for &token in tokens {
        let word = &text[token.span];
        let goes_on = |last: &&mut Token| {
            let before = &text[last.span];
            let is_phrase = (is_among(before, &PRESENT) && is_among(word, &["state"]))
                || (is_among(before, &["output"])
                    && is_among(word.trim_matches(['(', ')']), &LETTERS_FOR_OUTPUTS));
            let is_equation =
                (word == "=" && is_plain(before)) || variable(before).is_some_and(|it| it == before);
            (is_phrase || is_equation) && text[last.span.end as usize..token.span.start as usize] == *" "
        };
        match cells.last_mut().filter(goes_on) {
            Some(last) if token.kind == Kind::Word => last.span = last.span.to(token.span),
            _ => cells.push(token),
        }
    }
    cells
}

/// The `x=` of `x=0`.
fn variable(cell: &str) -> Option<&str> {
    let (name, _) = cell.split_once('=')?;
    (name.starts_with(char::is_alphabetic) && name.trim_end().chars().all(char::is_alphanumeric))
        .then(|| &cell[..=name.len()])
}

/// `x=0` and `x=1` head the columns of `0` and `1`. In `xy=00 01 11 10`, the first says it for all.
fn take_variable_off(text: &str, columns: &mut [Token]) {
    let Some(lead) = columns.first().and_then(|first| variable(&text[first.span])) else { return };
    let value =
        |column: &Token| text[column.span].strip_prefix(lead).map(str::trim_start).filter(|it| is_plain(it));
    if columns.iter().all(|column| value(column).is_some()) {
        for column in columns {
            column.span = value(column).map_or(column.span, |value| Span::of(value, text));
        }
    } else if let Some(first) = value(&columns[0]) {
        let is_alike = |other: &str| is_plain(other) && other.len() == first.len();
        if columns[1..].iter().all(|column| is_alike(&text[column.span])) {
            columns[0].span = Span::of(first, text);
        }
    }
}

fn is_corner(cell: &str) -> bool {
    let first = cell.split([' ', '/', '\\']).next().unwrap_or(cell);
    is_corner_label(first) || is_among(first, &PRESENT) || is_among(cell, &["s", "q"])
}

/// Whether a comma can only stand between a next state and its output: the header has none, and no row has a `/`.
fn has_pairs_by_commas(text: &str, header: &Header, mut rows: Lines) -> bool {
    let first = header.columns.first().map_or(header.line.start, |first| first.span.start);
    let mut gaps =
        header.columns.windows(2).map(|pair| &text[pair[0].span.end as usize..pair[1].span.start as usize]);
    if text[header.line.start as usize..first as usize].contains(',') || gaps.any(|gap| gap.contains(',')) {
        return false;
    }
    let mut has_comma = false;
    let mut seen = 0;
    while let Some(line) = rows.next().filter(|_| seen < LINES_SAMPLED) {
        if line.shape == Shape::Row {
            if !line.outputs.is_empty() {
                return false;
            }
            has_comma |= text[line.content(text)].contains(',');
            seen += 1;
        }
    }
    has_comma
}

/// The second half of a header that has its inputs twice.
fn block_of_outputs(text: &str, cells: &[Token]) -> Option<OutputColumns> {
    let (inputs, again) = cells.split_at(cells.len() / 2);
    let spelled = |cell: &Token| &text[cell.span];
    let repeats = |(input, again): (&Token, &Token)| {
        let input = spelled(input);
        let value = variable(input).map(|lead| input[lead.len()..].trim_start());
        input == spelled(again) || (inputs.len() > 1 && value == Some(spelled(again)))
    };
    let is_repeated =
        !inputs.is_empty() && inputs.len() == again.len() && inputs.iter().zip(again).all(repeats);
    is_repeated.then_some(OutputColumns { first: inputs.len(), count: inputs.len(), width: cells.len() })
}

/// A first or last column with a heading such as `out`. Where the states have their outputs elsewhere, or the
/// alphabet has that name, it is an input's.
fn column_of_outputs(
    text: &str,
    cells: &[Token],
    is_headed_above: bool,
    pairing: Pairing,
) -> Option<OutputColumns> {
    let ends = [cells.len().checked_sub(1)?, 0];
    let headed = |is_wanted: fn(&str) -> bool| {
        let first_word = |index: usize| text[cells[index].span].split([' ', '(']).next().unwrap_or("");
        ends.into_iter().find(|&index| cells.len() > 1 && is_wanted(first_word(index)))
    };
    let found = headed(|word| is_among(word, &SURE_OUTPUTS)).or_else(|| headed(may_head_outputs));
    let columns = match found {
        Some(first) => OutputColumns { first, count: 1, width: cells.len() },
        None if is_headed_above => OutputColumns { first: cells.len(), count: 1, width: cells.len() + 1 },
        None => return None,
    };
    let heading = found.map(|index| &text[cells[index].span]);
    let is_heading = |token: &Token| Some(&*name(text, *token)) == heading;
    let says_otherwise = |line: &Line| match line.shape {
        Shape::Directive { key: Some(Key::Alphabet), .. } => line.tokens.iter().any(|token| {
            let inside = || Span { start: token.span.start + 1, end: token.span.end - 1 };
            is_heading(token)
                || (token.kind == Kind::Braced
                    && listed(text, inside()).is_some_and(|it| it.iter().any(is_heading)))
        }),
        Shape::Directive { key: Some(Key::States), .. } => !line.outputs.is_empty(),
        Shape::Row => line.span.start > cells[0].span.start && !line.outputs.is_empty(),
        _ => false,
    };
    let mut lines = Lines::new(text).with_pairing(Some(pairing));
    while let Some(found) = memchr::memchr2(b'/', b':', &text.as_bytes()[lines.at..]) {
        lines.at = line_start(text, lines.at + found);
        if lines.next().is_some_and(|line| says_otherwise(&line)) {
            return None;
        }
    }
    Some(columns)
}
