//! A table as cells: which mark parts them, where the header is, and what each row says.

use super::cursor::group_length;
use super::marks::{self, content, trimmed};
use super::statements::Parsed;
use super::titles::{MOST_TITLES, above_the_header, is_caption, is_heading, is_title};
use super::vocabulary::{NameSet, Vocabulary};
use super::{Script, Statement, header, tuple};
use crate::formats::native::Notation;
use crate::formats::native::layout::Header;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::text::Span;
use crate::text::quoting::{is_separator, is_space, quoted_end};

const DELIMITERS: [char; 5] = ['|', '│', '\t', ';', ','];
/// A bracket that is still open after this many bytes holds no cell together.
const LONGEST_GROUP: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::formats::native) enum Field {
    Name,
    /// A column of `->` and `*`.
    Markers,
    /// A column that says whether the state starts or accepts, and how its rows say so.
    Flag {
        key: Key,
        yes: Option<String>,
        no: Option<String>,
    },
    Targets,
}

#[derive(Clone, Debug)]
pub(in crate::formats::native) struct Grid {
    /// `None` where any space or separator parts two cells.
    pub delimiter: Option<char>,
    /// How many cells most rows have.
    pub width: usize,
    pub fields: Vec<Field>,
}

impl Grid {
    /// Whether quotes are a spreadsheet's, which hold a cell together and say nothing of what is in it.
    pub fn has_quotes(&self) -> bool {
        is_spreadsheet(self.delimiter)
    }
}

fn is_spreadsheet(delimiter: Option<char>) -> bool {
    matches!(delimiter, Some(',' | ';' | '\t'))
}

/// A script for each way to part the cells and each line that may be the header.
pub(super) fn scripts(text: &str, mut parsed: Parsed) -> impl Iterator<Item = Script> {
    for statement in &mut parsed.statements {
        if is_empty_row(&text[statement.line.span]) {
            statement.set_aside(Shape::Frame);
        }
    }
    let is_of_table =
        |it: &Statement| matches!(it.line.shape, Shape::Row | Shape::Directive { key: None, .. });
    let lines: Vec<usize> =
        (0..parsed.statements.len()).filter(|&at| is_of_table(&parsed.statements[at])).collect();
    let parts_most = |delimiter: &char| {
        let last_lines = lines.iter().rev().take(3);
        let parted =
            last_lines.filter(|&&at| split(text, &parsed.statements[at], Some(*delimiter)).len() > 1);
        2 * parted.count() > lines.len().min(3)
    };
    let delimiters: Vec<_> =
        DELIMITERS.into_iter().find(parts_most).map(Some).into_iter().chain([None]).collect();
    let headers = 0..lines.len().saturating_sub(1).min(MOST_TITLES + 1);
    let ways = headers.flat_map(move |header| delimiters.clone().into_iter().map(move |it| (it, header)));
    ways.filter_map(move |(delimiter, header)| script(text, &parsed, &lines, delimiter, header))
}

/// `"","",""`, from a spreadsheet that quotes every cell.
fn is_empty_row(line: &str) -> bool {
    let mut cells = line.split(|it| is_spreadsheet(Some(it))).map(str::trim);
    line.contains('"') && cells.all(|cell| cell.is_empty() || cell == "\"\"")
}

/// Drops the columns at the right that are empty from the header down, which a spreadsheet may save.
fn drop_empty_columns(text: &str, header: &mut Vec<Span>, rows: &mut [Vec<Span>]) {
    let is_empty = |cell: &Span| text[content(text, *cell, true)].is_empty();
    while header.len() > 1 && header.last().is_some_and(is_empty) {
        let ends_empty = |row: &Vec<Span>| row.len() == header.len() && row.last().is_some_and(is_empty);
        if !rows.iter().all(ends_empty) {
            return;
        }
        header.pop();
        for row in rows.iter_mut() {
            row.pop();
        }
    }
}

/// The cells of a line, with their quotes and without the spaces around them.
fn split(text: &str, statement: &Statement, delimiter: Option<char>) -> Vec<Span> {
    let line = statement.line;
    let whole = &text[line.span.start as usize..line.comment.map_or(line.span.end, |it| it.start) as usize];
    let is_mark = |it: char| delimiter.map_or(is_space(it) || is_separator(it), |mark| it == mark);
    let mut cells = Vec::new();
    let mut start = 0;
    let mut at = 0;
    let mut quotes_close = true;
    while let Some(character) = whole[at..].chars().next() {
        let length = match character {
            '"' if quotes_close && is_spreadsheet(delimiter) => {
                whole[at + 1..].find('"').map(|inside| inside + 2)
            }
            '"' if quotes_close => quoted_end(&whole[at..], 0),
            '(' | '[' | '{' => group_length(&whole[at..], LONGEST_GROUP),
            _ => None,
        };
        quotes_close &= character != '"' || length.is_some();
        if is_mark(character) {
            cells.push(trimmed(text, Span::of(&whole[start..at], text)));
            start = at + character.len_utf8();
        }
        at += length.unwrap_or(character.len_utf8());
    }
    cells.push(trimmed(text, Span::of(&whole[start..], text)));
    let is_empty = |cell: &Span| cell.start == cell.end;
    match delimiter {
        None => cells.retain(|cell| !is_empty(cell)),
        Some('|' | '│') if cells.len() > 2 && is_empty(&cells[0]) && is_empty(&cells[cells.len() - 1]) => {
            cells.pop();
            cells.remove(0);
        }
        _ => {}
    }
    cells
}

/// Makes one cell of the first `words`, which are a name and its marks.
fn join_marks(text: &str, words: &mut Vec<Span>) {
    let name = words.iter().take_while(|word| marks::only_markers(text, **word).is_some()).count();
    let is_mark = |word: &&Span| &text[**word] == "*" || marks::in_words(text, **word).is_some();
    let last = name + words.iter().skip(name + 1).take_while(is_mark).count();
    if last < words.len() {
        let cell = words[0].to(words[last]);
        words.splice(..=last, [cell]);
    }
}

fn script(
    text: &str,
    parsed: &Parsed,
    lines: &[usize],
    delimiter: Option<char>,
    titles: usize,
) -> Option<Script> {
    let cells_at = |&at: &usize| split(text, &parsed.statements[at], delimiter);
    let mut rows: Vec<Vec<Span>> = lines[titles + 1..].iter().map(cells_at).collect();
    for row in rows.iter_mut().filter(|_| delimiter.is_none()) {
        join_marks(text, row);
    }
    let mut top_cells = cells_at(&lines[titles]);
    if is_spreadsheet(delimiter) {
        drop_empty_columns(text, &mut top_cells, &mut rows);
    }
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let mut grid = Grid { delimiter, width: widths[widths.len() / 2], fields: Vec::new() };
    let top = &parsed.statements[lines[titles]];
    if delimiter.is_none() {
        top_cells = header::cells_of_words(text, &top_cells, grid.width);
    }
    if top.line.markers.start.is_some() {
        return None;
    }
    let header = header::read(text, top.line.span, &top_cells, &rows, &mut grid)?;
    let mut parsed = parsed.clone();
    let top = &mut parsed.statements[lines[titles]];
    top.set_aside(Shape::Row);
    top.cells = top_cells;
    for (&at, cells) in lines[titles + 1..].iter().zip(rows) {
        read_name(text, &grid, &mut parsed.statements[at], cells);
    }
    let mut known = Vocabulary::of(text, &parsed.statements);
    known.symbols.extend(header.columns.iter().map(|&column| name(text, column)));
    for &at in &lines[titles + 1..] {
        read_targets(text, &grid, &mut parsed.statements[at], &known.sources);
    }
    for &at in &lines[..titles] {
        let title = &mut parsed.statements[at];
        let shape = shape_above(text, title, &header, &known);
        if shape.is_none() && has_states(text, &header, &known) {
            return None;
        } else if shape.is_none() {
            parsed.problems.push(above_the_header(title.line.content(text), header.line));
        }
        title.set_aside(shape.unwrap_or(Shape::Unread));
    }
    for statement in &mut parsed.statements {
        known.settle_lists(text, statement);
    }
    tuple::settle_start(text, &mut parsed, &known);
    let Parsed { statements, problems, .. } = parsed;
    Some(Script { notation: Notation::Table, statements, header: Some(header), grid: Some(grid), problems })
}

fn has_states(text: &str, header: &Header, known: &Vocabulary) -> bool {
    header.columns.iter().any(|&column| known.states.contains(&name(text, column)))
}

/// What a line above the header is, if it may stand there.
fn shape_above(text: &str, above: &Statement, header: &Header, known: &Vocabulary) -> Option<Shape> {
    let line = &text[above.line.content(text)];
    if is_heading(line) {
        return Some(Shape::Frame);
    }
    // The line may be the header itself, and what was taken for that a row that lacks a cell.
    let words = split(text, above, None).len();
    let may_be_header =
        has_states(text, header, known) && header.corner.is_none() && words <= header.columns.len() + 1;
    (is_title(line, known) && (is_caption(line) || !may_be_header)).then_some(Shape::Title)
}

fn read_name(text: &str, grid: &Grid, row: &mut Statement, cells: Vec<Span>) {
    row.set_aside(Shape::Row);
    row.line.statement = Some(row.line.content(text));
    for (field, &cell) in grid.fields.iter().zip(&cells) {
        let cell = content(text, cell, grid.has_quotes());
        let markers = &mut row.line.markers;
        match field {
            Field::Name => {
                let (name, found) = marks::marked_name(text, cell);
                row.tokens.extend(name);
                *markers = markers.or(found);
            }
            Field::Markers => *markers = markers.or(marks::only_markers(text, cell).unwrap_or_default()),
            Field::Flag { key, .. } if marks::truth(&text[cell]) == Some(true) => {
                *(if *key == Key::Start { &mut markers.start } else { &mut markers.accept }) = Some(cell);
            }
            _ => {}
        }
    }
    row.cells = cells;
}

fn read_targets(text: &str, grid: &Grid, row: &mut Statement, states: &NameSet) {
    if row.tokens.is_empty() {
        return;
    }
    let is_target =
        |(at, _): &(usize, &Span)| grid.fields.get(*at).is_none_or(|field| *field == Field::Targets);
    let is_state = |token: Token| states.contains(&name(text, token));
    for (_, &cell) in row.cells.iter().enumerate().filter(is_target) {
        let mut token = marks::targets(text, content(text, cell, grid.has_quotes()), is_state);
        // A target may repeat the star of its row.
        let bare = Token { span: Span::of(text[token.span].trim_matches('*'), text), ..token };
        if token.kind == Kind::Word && !is_state(token) && is_state(bare) {
            token = bare;
        }
        row.tokens.push(token);
    }
    // A row that lacks a flag is short, as one that lacks a target is.
    if row.cells.len() < grid.width && row.tokens.len() > 1 && grid.fields.last() != Some(&Field::Targets) {
        row.tokens.pop();
    }
}
