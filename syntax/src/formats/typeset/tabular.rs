//! LaTeX's tables.

use super::Markup;
use super::cell::holds_as_name;
use super::grid::{Grid, Row};
use crate::reading::printout::Spelling;
use crate::reading::symbol_doubts::Meant;
use crate::reading::typeset_label::{spell_in_tex, tex_state, tex_symbol};
use crate::text::Span;
use crate::text::display::is_unprintable;
use crate::text::tex::{Cursor, Macros, Plain, plain, without_comments};

pub(crate) const ENVIRONMENTS: [&str; 7] =
    ["tabular", "array", "tabular*", "tabularx", "longtable", "tblr", "NiceTabular"];
const RULES: [&str; 6] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\endhead", "\\addlinespace"];
const RULES_WITH_ARGUMENT: [&str; 5] = ["\\cline", "\\cmidrule", "\\hhline", "\\rowcolor", "\\noalign"];
const MOST_COLUMNS_SPANNED: usize = 256;

pub(super) const SPELLING: Spelling = Spelling {
    title: "a LaTeX table",
    state: |name| Some(tex_state(name)).filter(|spelled| holds_as_name(name, spelled, Markup::Tabular)),
    symbol: |name| (!name.is_empty() && !name.contains(is_unprintable)).then(|| tex_symbol(name)),
    epsilon: Some("$\\varepsilon$"),
    has_one_start: false,
    has_alphabet: true,
    edges: |_, _, _, _| {},
};

pub(super) fn grid(text: &str) -> (String, Grid) {
    let (code, comments) = without_comments(text);
    let mut grid = Grid { comments, ..Grid::default() };
    let end = code.rfind("\\end").unwrap_or(code.len());
    let mut cursor = Cursor::new(&code[..end], 0);
    cursor.eat("\\begin");
    let name = cursor.braces().unwrap_or_default();
    grid.is_math = name == "array";
    if matches!(name, "tabular*" | "tabularx") {
        cursor.braces();
    }
    cursor.brackets();
    cursor.braces();
    let mut below = skip_rules(&mut cursor);
    while !cursor.rest().is_empty() {
        let start = cursor.next_start();
        let cells = cells(&mut cursor, &code);
        let content_end = cursor.at;
        let above = std::mem::replace(&mut below, skip_rules(&mut cursor));
        // Of a row between two rules, one rule goes with it. The last may close the table in its own way.
        let takes_rule = !above.is_empty() && (above == below || !cursor.rest().is_empty());
        let whole = Span::new(start, if takes_rule { cursor.at } else { content_end });
        // A title that spans the columns of the symbols stands above the header.
        let is_title = grid.rows.is_empty()
            && cells.last().is_some_and(|last| last.range().is_empty())
            && code[whole.range()].rsplit('&').next().is_some_and(|last| last.contains("\\multicolumn"));
        if cells.len() > 1 && columns_spanned(&code[cells[0].range()]) == cells.len() {
            grid.captions.push(cells[0]);
        } else if !is_title && (cells.len() > 1 || !cells[0].range().is_empty() || grid.rows.is_empty()) {
            grid.rows.push(Row { cells, whole });
        }
    }
    (code, grid)
}

/// Returns what was skipped.
fn skip_rules<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let rest = cursor.rest();
    loop {
        let mut ahead = *cursor;
        match ahead.command() {
            Some(rule) if RULES.contains(&rule) => {}
            Some(rule) if RULES_WITH_ARGUMENT.contains(&rule) => {
                ahead.brackets();
                ahead.parentheses();
                ahead.braces();
            }
            _ => return rest[..rest.len() - cursor.rest().len()].trim_end(),
        }
        *cursor = ahead;
    }
}

/// The cells up to the end of the row, which is taken too.
fn cells(cursor: &mut Cursor, code: &str) -> Vec<Span> {
    let mut cells = Vec::new();
    let mut start = cursor.next_start();
    let mut depth = 0usize;
    loop {
        let end = cursor.at.max(start);
        let token = cursor.token();
        match token {
            Some("{" | "\\begin") => depth += 1,
            Some("}" | "\\end") => depth = depth.saturating_sub(1),
            Some("&" | "\\\\" | "\\tabularnewline") if depth > 0 => {}
            Some("&" | "\\\\" | "\\tabularnewline") | None => {
                let cell = Span::new(start, end);
                cells.push(cell);
                cells.extend(std::iter::repeat_n(Span::empty_at(cell.end), columns_spanned(&code[cell]) - 1));
                if token != Some("&") {
                    if code[cursor.at..].starts_with('[') {
                        cursor.brackets();
                    }
                    return cells;
                }
                let is_empty = cursor.rest().starts_with(['&'])
                    || cursor.rest().starts_with("\\\\")
                    || cursor.rest().is_empty();
                let behind_space = cursor.at + usize::from(code[cursor.at..].starts_with(' '));
                start = if is_empty { behind_space.min(cursor.next_start()) } else { cursor.next_start() };
            }
            Some(_) => {}
        }
    }
}

pub(super) fn columns_spanned(cell: &str) -> usize {
    let mut cursor = Cursor::new(cell, 0);
    let count = if cursor.eat_word("\\multicolumn") { cursor.argument() } else { None };
    count.and_then(|count| count.trim().parse().ok()).unwrap_or(1usize).clamp(1, MOST_COLUMNS_SPANNED)
}

pub(super) fn printed(cell: &str, macros: &Macros) -> Plain {
    let mut cursor = Cursor::new(cell, 0);
    if cursor.eat_word("\\multicolumn") || cursor.eat_word("\\multirow") {
        cursor.argument();
        cursor.argument();
    }
    plain(cursor.rest(), macros)
}

/// Each column has one symbol or list, so another symbol's name would double a column.
pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    if matches!(meant, Meant::Symbols(_)) { None } else { spell_in_tex(name, meant) }
}

pub(super) fn table(rows: &[Vec<String>]) -> String {
    // Behind `\\`, a star or a bracket would be taken for its option.
    let line = |cells: &[String]| {
        let guard = if cells[0].starts_with(['*', '[']) { "{}" } else { "" };
        format!("  {guard}{} \\\\", cells.join(" & "))
    };
    let body: String = rows[1..].iter().map(|row| line(row) + "\n").collect();
    let columns = "c".repeat(rows[0].len() - 1);
    format!("\\begin{{tabular}}{{r|{columns}}}\n{} \\hline\n{body}\\end{{tabular}}\n", line(&rows[0]))
}
