//! Tables parted by spaces or by bars. One that is aligned already keeps its own spacing.
//!
//! Commas, semicolons and tabs come from a spreadsheet, which would take padding for content, and a frame drawn
//! by hand cannot be drawn again. Such tables are left as they are.

use unicode_width::UnicodeWidthStr;

use super::draft::{Draft, widen};
use crate::formats::native::Layout;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::token::Kind;
use crate::formats::native::write::{push_padded, push_row};
use crate::model::Room;
use crate::text::quoting::{is_separator, is_space};
use crate::text::{Refusal, Span};

#[derive(Default)]
pub(super) struct Table {
    /// The header comes first. Without a sound one, no row is added.
    rows: Vec<Row>,
    rules: Vec<Draft>,
}

struct Row {
    draft: Draft,
    /// The state or the corner label, if there is one, and then the cells that are not empty.
    words: Vec<Span>,
    has_name: bool,
    /// Where the separators stand.
    separators: Vec<u32>,
}

impl Table {
    pub fn add(&mut self, layout: &Layout, text: &str, line: &Line) {
        let draft = Draft::of(text, line);
        let (cells, filled) = line.cells();
        let headings = layout.outputs.as_ref().map_or(layout.columns(), |outputs| &outputs.header_cells);
        let (name, cells) = match &layout.header {
            _ if line.shape == Shape::Rule => return self.rules.push(draft),
            Some(header) if layout.is_header(line) => (header.corner, headings),
            Some(_) if !self.rows.is_empty() && (filled..=cells.len()).contains(&headings.len()) => {
                (line.tokens.first().copied(), cells)
            }
            _ => return,
        };
        let words: Vec<Span> = name
            .iter()
            .chain(cells)
            .filter(|token| token.kind != Kind::Blank)
            .map(|token| token.span)
            .collect();
        let separators = gaps(draft.old, &words)
            .flat_map(|gap| text[gap].match_indices(is_separator).map(move |(at, _)| gap.start + at as u32))
            .collect();
        self.rows.push(Row { draft, words, has_name: name.is_some(), separators });
    }

    pub fn finish(mut self, text: &str, room: Room) -> Result<Vec<Draft>, Refusal> {
        let Some(bars) = self.rows.first().map(|header| header.separators.len()) else {
            return Ok(Vec::new());
        };
        let has_tab = |row: &&Row| gaps(row.draft.old, &row.words).any(|gap| text[gap].contains('\t'));
        if bars == 0 && 2 * self.rows.iter().filter(has_tab).count() > self.rows.len() {
            return Ok(Vec::new());
        }
        let is_like_header = |row: &Row| {
            row.separators.len() == bars
                && row.separators.iter().all(|&at| text[at as usize..].starts_with('|'))
        };
        let is_markdown = |rule: &Draft| {
            text[rule.old].contains('|') && text[rule.old].bytes().all(|byte| b"|-: ".contains(&byte))
        };
        if !is_like_header(&self.rows[0]) || (bars > 0 && !self.rules.iter().all(is_markdown)) {
            return Ok(Vec::new());
        }
        self.rows.retain(is_like_header);
        if bars == 0 { by_spaces(text, self.rows, room) } else { by_bars(text, self.rows, self.rules, room) }
    }
}

/// What lies between the `words` of `line`.
fn gaps(line: Span, words: &[Span]) -> impl Iterator<Item = Span> {
    let starts = [line.start].into_iter().chain(words.iter().map(|word| word.end));
    starts.zip(words.iter().map(|word| word.start).chain([line.end])).map(|(start, end)| Span { start, end })
}

/// How far right on the screen each of `offsets` is. `None` if a tab leaves that open.
fn columns(text: &str, line: Span, offsets: impl Iterator<Item = u32>) -> Option<Vec<usize>> {
    let mut at = line.start;
    let mut column = 0;
    let advance = |end: u32| {
        let passed = &text[Span { start: std::mem::replace(&mut at, end), end }];
        column += passed.width();
        (!passed.contains('\t')).then_some(column)
    };
    offsets.map(advance).collect()
}

/// Whether all have the same columns. The first, a header, may lack those at the start.
fn are_aligned(mut lines: impl Iterator<Item = Option<Vec<usize>>>) -> bool {
    let (Some(Some(header)), Some(Some(first))) = (lines.next(), lines.next()) else { return false };
    first.ends_with(&header) && lines.all(|line| line.as_ref() == Some(&first))
}

fn by_spaces(text: &str, rows: Vec<Row>, room: Room) -> Result<Vec<Draft>, Refusal> {
    let starts = |row: &Row| columns(text, row.draft.line, row.words.iter().map(|word| word.start));
    // A lone line may be an edge in the making, and no header.
    if rows.len() == 1 || are_aligned(rows.iter().map(starts)) {
        return Ok(rows.into_iter().map(|row| row.draft.unchanged(text)).collect());
    }
    let cells = |row: &Row| -> Vec<&str> {
        (!row.has_name).then_some("").into_iter().chain(row.words.iter().map(|&word| &text[word])).collect()
    };
    let mut widths = Vec::new();
    for row in &rows {
        widen(&mut widths, cells(row).into_iter());
    }
    room.check(rows.len().saturating_mul(widths.iter().map(|width| width + 2).sum()))?;
    let redraw = |row: Row| {
        let before = gaps(row.draft.old, &row.words).next().map_or("", |gap| &text[gap]);
        let markers = before.replace(is_space, "");
        let cells = cells(&row);
        let mut new = String::new();
        let markers = match markers.find(['*', '∗']) {
            Some(star) if markers[star..].chars().count() == 1 && !markers.contains('\\') => {
                format!("{:2}{}", &markers[..star], &markers[star..])
            }
            _ => markers,
        };
        push_row(&mut new, &markers, cells[0], cells[1..].iter(), &widths);
        new.pop();
        row.draft.with(new)
    };
    Ok(rows.into_iter().map(redraw).collect())
}

/// What lies before the first bar and behind the last counts as a cell, so a border is an empty column.
fn by_bars(text: &str, rows: Vec<Row>, rules: Vec<Draft>, room: Room) -> Result<Vec<Draft>, Refusal> {
    let of_rows = rows.iter().map(|row| columns(text, row.draft.line, row.separators.iter().copied()));
    let of_rules =
        rules.iter().map(|rule| Some(text[rule.old].match_indices('|').map(|(at, _)| at).collect()));
    if are_aligned(of_rows.chain(of_rules)) {
        let drafts = rows.into_iter().map(|row| row.draft).chain(rules);
        return Ok(drafts.map(|draft| draft.unchanged(text)).collect());
    }
    let cells = |row: &Row| -> Vec<&str> {
        let bars: Vec<Span> = row.separators.iter().map(|&start| Span { start, end: start + 1 }).collect();
        gaps(row.draft.old, &bars).map(|cell| text[cell].trim_matches(is_space)).collect()
    };
    let mut widths = Vec::new();
    for row in &rows {
        widen(&mut widths, cells(row).into_iter());
    }
    // The room between two bars, with a space beside each.
    let last = widths.len() - 1;
    let between_bars = |(column, width): (usize, usize)| match column {
        _ if column != 0 && column != last => width.max(1) + 2,
        _ if width == 0 => 0,
        _ => width.max(2) + 1,
    };
    let rooms: Vec<usize> = widths.into_iter().enumerate().map(between_bars).collect();
    room.check((rows.len() + rules.len()).saturating_mul(rooms.iter().sum::<usize>() + rooms.len()))?;
    let redraw_row = |row: Row| {
        let mut new = String::new();
        for (column, (cell, &room)) in cells(&row).into_iter().zip(&rooms).enumerate() {
            match column {
                0 if room == 0 => {}
                0 => push_padded(&mut new, cell, room),
                _ => push_padded(&mut new, &format!("| {cell}"), room + 1),
            }
        }
        row.draft.with(new)
    };
    let redraw_rule = |rule: Draft| {
        let old = text[rule.old].split('|').map(str::trim).chain(std::iter::repeat(""));
        let strokes: Vec<String> = old.zip(&rooms).map(|(old, &room)| stroke(old, room)).collect();
        rule.with(strokes.join("|"))
    };
    Ok(rows.into_iter().map(redraw_row).chain(rules.into_iter().map(redraw_rule)).collect())
}

/// A cell of a Markdown rule, with the colons by which `old` aligns its column.
fn stroke(old: &str, room: usize) -> String {
    let end = |has_colon: bool| if has_colon { ":" } else { "-" };
    match room.checked_sub(2) {
        Some(middle) => [end(old.starts_with(':')), &"-".repeat(middle), end(old.ends_with(':'))].concat(),
        None => String::new(),
    }
}
