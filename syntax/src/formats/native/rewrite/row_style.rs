//! How a table writes its rows, where spaces alone do not part them or words mark them.

use crate::formats::native::Layout;
use crate::formats::native::freehand::Field;
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::spreadsheet::{quoted_cell, shown_state};
use crate::formats::native::token::Kind;
use crate::text::Span;
use crate::text::quoting::is_separator;

/// How a row is marked.
#[derive(Clone, Copy)]
enum Mark<'a> {
    Before(&'a str),
    StarBehind,
    /// In parentheses behind the name.
    Word(&'a str),
}

pub(in crate::formats::native) struct RowStyle<'a> {
    fields: Vec<Field>,
    /// What stands between two cells, and before the first and behind the last.
    gap: String,
    borders: [&'a str; 2],
    /// The mark that parts a spreadsheet's cells.
    delimiter: Option<char>,
    quotes_every_cell: bool,
    start: Option<Mark<'a>>,
    accept: Option<Mark<'a>>,
    pub nothing: &'a str,
}

impl<'a> RowStyle<'a> {
    /// `None` for a plain table that spaces or tabs part, which the printer writes.
    pub fn of(layout: &Layout, text: &'a str) -> Option<Self> {
        let grid = layout.grid();
        let mut style = None;
        let mut lines = layout.rows(text, 0);
        while let Some(line) = lines.next() {
            if line.shape != Shape::Row || layout.is_header(&line) || line.tokens.len() < 2 {
                continue;
            }
            let style = match &mut style {
                Some(style) => style,
                None => style.insert(Self::like(layout, text, &line)?),
            };
            style.start = style.start.or(line.markers.start.map(|marker| mark(text, &line, marker)));
            style.accept = style.accept.or(line.markers.accept.map(|marker| mark(text, &line, marker)));
            if let Some(blank) = line.tokens.iter().find(|cell| cell.kind == Kind::Blank) {
                style.nothing = &text[blank.span];
            }
        }
        let fields = grid.map(|grid| grid.fields.clone());
        style.map(|style| Self { fields: fields.unwrap_or(style.fields), ..style })
    }

    fn like(layout: &Layout, text: &'a str, row: &Line) -> Option<Self> {
        let cells = match layout.cells_of(row) {
            Some(&[first, second, ..]) => [first, second],
            _ => [row.tokens[0].span, row.tokens[1].span],
        };
        let between = &text[cells[0].end as usize..cells[1].start as usize];
        let mark = between.chars().find(|&it| is_separator(it)).or(between.chars().find(|&it| it == '\t'));
        if layout.script.is_none() && mark.is_none_or(|mark| mark == '\t') {
            return None;
        }
        let gap = match mark {
            None => "  ".into(),
            Some(bar @ ('|' | '│')) if between.contains(' ') => format!(" {bar} "),
            Some(mark) if between.ends_with(' ') && mark != '\t' => format!("{mark} "),
            Some(mark) => mark.into(),
        };
        let has_border = text[row.content(text)].starts_with('|');
        let borders = match (has_border, gap.len()) {
            (false, _) => ["", ""],
            (true, 1) => ["|", "|"],
            (true, _) => ["| ", " |"],
        };
        let delimiter = mark.filter(|mark| [',', ';', '\t'].contains(mark));
        let is_quoted = |cell: &Span| text[*cell].starts_with('"');
        let quotes_every_cell = delimiter.is_some() && layout.script.is_some() && cells.iter().all(is_quoted);
        let fields = vec![Field::Name, Field::Targets];
        Some(Self {
            fields,
            gap,
            borders,
            delimiter,
            quotes_every_cell,
            start: None,
            accept: None,
            nothing: "-",
        })
    }

    pub fn is_markdown(&self) -> bool {
        !self.borders[0].is_empty()
    }

    pub fn is_parted_by_spaces(&self) -> bool {
        self.gap == "  "
    }

    fn inner(&self, spelled: &str) -> String {
        if self.delimiter.is_some() { shown_state(spelled) } else { spelled.into() }
    }

    /// `content` as a whole cell.
    pub fn cell(&self, content: &str) -> String {
        let needs_quotes = self.delimiter.is_some_and(|delimiter| content.contains([delimiter, '"', '#']));
        if self.quotes_every_cell || needs_quotes { quoted_cell(content) } else { content.into() }
    }

    /// The cells of a line: `named` in the name's column, and `flag` in each column of flags.
    pub fn cells(
        &self,
        named: String,
        targets: &[String],
        flag: impl Fn(usize, &Field) -> String,
    ) -> Vec<String> {
        let mut targets = Some(targets);
        let mut cells = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            match field {
                Field::Name => cells.push(named.clone()),
                Field::Targets => cells.extend_from_slice(targets.take().unwrap_or_default()),
                Field::Flag { .. } | Field::Markers => cells.push(flag(index, field)),
            }
        }
        cells
    }

    pub fn row(&self, name: &str, is_start: bool, is_accepting: bool, targets: &[String]) -> Vec<String> {
        let flag = |_, field: &Field| match field {
            Field::Flag { key, yes, no } if [is_accepting, is_start][usize::from(*key == Key::Start)] => {
                yes.clone().unwrap_or_else(|| opposite(no.as_deref()).into())
            }
            Field::Flag { yes, no, .. } => no.clone().unwrap_or_else(|| opposite(yes.as_deref()).into()),
            _ => self.marked("", is_start, is_accepting).trim().into(),
        };
        let name = match self.inner(name) {
            name if self.fields.contains(&Field::Markers) => name,
            name => self.marked(&name, is_start, is_accepting),
        };
        let targets: Vec<String> = targets.iter().map(|target| self.inner(target)).collect();
        let cells = self.cells(name, &targets, flag);
        cells.iter().map(|cell| self.cell(cell)).collect()
    }

    pub fn line(&self, cells: &[String]) -> String {
        [self.borders[0], &cells.join(&self.gap), self.borders[1]].concat()
    }

    fn marked(&self, name: &str, is_start: bool, is_accepting: bool) -> String {
        let has_column =
            |wanted| self.fields.iter().any(|it| matches!(it, Field::Flag { key, .. } if *key == wanted));
        let star =
            if matches!(self.start, Some(Mark::Word(_))) { Mark::Word("final") } else { Mark::Before("*") };
        let start = (is_start && !has_column(Key::Start)).then(|| self.start.unwrap_or(Mark::Before("->")));
        let accept = (is_accepting && !has_column(Key::Accept)).then(|| self.accept.unwrap_or(star));
        let mut before = String::new();
        let mut behind = String::new();
        let mut words = Vec::new();
        for mark in start.into_iter().chain(accept) {
            match mark {
                Mark::Before(marker) => before += marker,
                Mark::StarBehind => behind.push('*'),
                Mark::Word(word) => words.push(word),
            }
        }
        if !words.is_empty() {
            behind += &format!(" ({})", words.join(", "));
        }
        [&before, name, &behind].concat()
    }
}

fn mark<'a>(text: &'a str, row: &Line, marker: Span) -> Mark<'a> {
    let has_space = text[marker.end as usize..].starts_with(' ');
    match &text[marker] {
        word if word.starts_with(char::is_alphabetic) => Mark::Word(word),
        _ if marker.start < row.tokens[0].span.start => {
            Mark::Before(&text[Span { end: marker.end + u32::from(has_space), ..marker }])
        }
        _ => Mark::StarBehind,
    }
}

/// The other answer, in the manner of the one that a column has.
fn opposite(answer: Option<&str>) -> &'static str {
    let pairs = [
        ("yes", "no"),
        ("Yes", "No"),
        ("true", "false"),
        ("True", "False"),
        ("TRUE", "FALSE"),
        ("1", "0"),
        ("x", ""),
    ];
    let other = |(yes, no): (&'static str, &'static str)| match answer? {
        answer if answer == yes => Some(no),
        answer if answer == no => Some(yes),
        _ => None,
    };
    let is_no = answer.is_some_and(|it| ["n", "no", "f", "-"].contains(&it.to_lowercase().as_str()));
    pairs.into_iter().find_map(other).unwrap_or(if is_no { "yes" } else { "no" })
}
