//! GitHub's tables.

use pulldown_cmark::{Event, Parser};

use super::Markup;
use super::cell::holds_as_name;
use super::grid::{Grid, Row};
use crate::reading::printout::Spelling;
use crate::reading::symbol_doubts::Meant;
use crate::text::Span;
use crate::text::display::is_unprintable;
use crate::text::notation::is_epsilon;
use crate::text::scan::filled_lines;
use crate::text::tex::{Macros, Plain, boxed, plain};

pub(super) const SPELLING: Spelling = Spelling {
    title: "a Markdown table",
    state: |name| Some(escaped(name)).filter(|spelled| holds_as_name(name, spelled, Markup::Markdown)),
    symbol: |name| (!name.is_empty() && !name.contains(is_unprintable)).then(|| symbol(name)),
    epsilon: Some("ε"),
    has_one_start: false,
    has_alphabet: true,
    edges: |_, _, _, _| {},
};

pub(super) fn grid(text: &str) -> (String, Grid) {
    let mut grid = Grid::default();
    let mut code = text.to_owned();
    for (index, line) in filled_lines(text).skip_while(|line| line.starts_with("<!--")).enumerate() {
        let whole = Span::of(line, text);
        for comment in comments(line).into_iter().map(|comment| Span::of(comment, text)) {
            code.replace_range(comment.range(), &" ".repeat(comment.range().len()));
            grid.asides.push(Span { start: comment.start + 4, end: comment.end - 3 });
        }
        let cells = cells(code[whole.range()].trim()).map(|cell| trimmed(cell, &code)).collect();
        if index == 1 {
            grid.rule = cells;
        } else {
            grid.rows.push(Row { cells, whole });
        }
    }
    // No cell spans columns, so a title above the symbols is followed by empty ones, and the header is the next row.
    let is_blank = |cell: Option<&Span>| cell.is_some_and(|cell| cell.range().is_empty());
    if let [title, header, _, ..] = &grid.rows[..]
        && !is_blank(title.cells.first())
        && is_blank(title.cells.last())
        && is_blank(header.cells.first())
        && !is_blank(header.cells.last())
    {
        grid.rows.remove(0);
    }
    (code, grid)
}

/// With their markers.
fn comments(mut line: &str) -> Vec<&str> {
    let mut comments = Vec::new();
    while let Some(start) = line.find("<!--")
        && let Some(length) = line[start + 4..].find("-->")
    {
        let end = start + 4 + length + 3;
        if !line[..start].ends_with(['\\', '`']) {
            comments.push(&line[start..end]);
        }
        line = &line[end..];
    }
    comments
}

/// An empty cell lies behind its first space, where its content would start.
fn trimmed(cell: &str, text: &str) -> Span {
    let content = cell.trim();
    let first_space = usize::from(cell.starts_with(' '));
    Span::of(if content.is_empty() { &cell[first_space..first_space] } else { content }, text)
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    let line = line.strip_prefix('|').unwrap_or(line);
    let line = line.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(line);
    let mut is_escaped = false;
    line.split(move |character| {
        let parts = character == '|' && !is_escaped;
        is_escaped = character == '\\';
        parts
    })
}

pub(super) fn printed(cell: &str, macros: &Macros) -> Plain {
    if cell.chars().all(char::is_alphanumeric) {
        return Plain { text: cell.into(), unknown: None };
    }
    if let Some(name) = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
        && !name.is_empty()
        && name.matches('"').count() == name.matches("\\\"").count()
    {
        return Plain { text: boxed(&without_markup(name)), unknown: None };
    }
    if has_formula(cell) {
        let mut formula = cell.replace("**", "").replace('`', "");
        for (entity, arrow) in
            [("&rarr;", "→"), ("&rightarrow;", "→"), ("&gt;", ">"), ("&ast;", "*"), ("\\\\", "\\")]
        {
            formula = formula.replace(entity, arrow);
        }
        return plain(&formula, macros);
    }
    Plain { text: without_markup(cell).split_whitespace().collect::<Vec<_>>().join(" "), unknown: None }
}

fn has_formula(cell: &str) -> bool {
    let dollars = cell.matches('$').count() - cell.matches("\\$").count();
    dollars >= 2 || (cell.contains("\\(") && cell.contains("\\)"))
}

fn without_markup(cell: &str) -> String {
    // Most cells have none, and a parser for each would be most of the time that a plain table takes.
    let inside = |mark: &str| {
        cell.strip_prefix(mark)?
            .strip_suffix(mark)
            .filter(|it| it.starts_with(char::is_alphanumeric) && it.ends_with(char::is_alphanumeric))
    };
    let bare = inside("`").or_else(|| inside("**")).unwrap_or(cell);
    if !bare.contains(['\\', '`', '*', '_', '[', '<', '&', '\0']) {
        return bare.into();
    }
    let mut text = String::new();
    // Between two full stops, the cell can start no list or quotation, and keeps its outer spaces.
    for event in Parser::new(&format!(".{cell}.")) {
        match event {
            Event::Text(part) | Event::Code(part) => text.push_str(&part),
            Event::InlineHtml(tag) if tag.starts_with("<br") => text.push(' '),
            _ => {}
        }
    }
    let text = text.strip_prefix('.').unwrap_or(&text);
    text.strip_suffix('.').unwrap_or(text).into()
}

pub(super) fn escaped(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        if "\\`*_[]<>|&$~\"".contains(character) {
            text.push('\\');
        }
        text.push(character);
    }
    text
}

pub(super) fn quoted(name: &str) -> String {
    format!("\"{}\"", escaped(name))
}

fn symbol(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) && !is_epsilon(name) { name.into() } else { quoted(name) }
}

pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => Some(quoted(name)),
        Meant::Epsilon => Some("ε".into()),
        Meant::Symbols(_) => None,
    }
}

pub(super) fn table(rows: &[Vec<String>], widths: &[usize]) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let rule: String = widths.iter().map(|&width| format!("|{}", "-".repeat(width + 2))).collect();
    let body: String = rows[1..].iter().map(|row| line(row)).collect();
    format!("{}{rule}|\n{body}", line(&rows[0]))
}

pub(super) fn with_comments(text: &str, lines: &[String]) -> String {
    let comments: String =
        lines.iter().map(|line| format!("<!-- {} -->\n", line.replace("-->", "→"))).collect();
    format!("{comments}\n{text}")
}
