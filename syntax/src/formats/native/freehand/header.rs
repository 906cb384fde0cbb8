//! A table's header, with words around its symbols and columns that are no symbol's.

use super::grid::{Field, Grid};
use super::marks::{content, key_of, one_name, only_markers, truth};
use super::titles::is_heading;
use crate::formats::native::layout::Header;
use crate::formats::native::line::Key;
use crate::formats::native::spelling::is_corner_label;
use crate::formats::native::token::{Kind, Token};
use crate::text::Span;

/// The `0` of `Input 0`, `on '0'`, `x = 0`, `Next state (0)` and `δ(q, 0)`; any other cell as it is.
fn symbol_of(cell: &str) -> &str {
    if let Some(start) = cell.find(['"', '{']) {
        return if is_heading(&cell[..start]) { &cell[start..] } else { cell };
    }
    let open = if cell.contains('(') { cell.trim_end_matches(')') } else { cell };
    let Some((words, symbol)) = open.rsplit_once([' ', '=', '(', ',', ':']) else { return cell };
    let variable = cell.split_once('=').and_then(|(before, _)| before.trim_end().rsplit([' ', '(']).next());
    let words = match variable.filter(|variable| variable.len() == 1) {
        Some(variable) => &cell[..Span::of(variable, cell).start as usize],
        None => words,
    };
    if symbol.is_empty() || !is_heading(words) || (words.is_empty() && variable.is_none()) {
        return cell;
    }
    symbol
        .strip_prefix('\'')
        .and_then(|it| it.strip_suffix('\''))
        .filter(|it| !it.is_empty())
        .unwrap_or(symbol)
}

/// The cells of a header that only spaces part, given its `words` and that a row has `width` cells with its name.
pub(super) fn cells_of_words(text: &str, words: &[Span], width: usize) -> Vec<Span> {
    let mut cells: Vec<Span> = Vec::new();
    let mut left = words;
    while let Some((&last, before)) = left.split_last().filter(|_| cells.len() + 1 < width) {
        let is_lead = |word: &Span| ["input", "on", "symbol"].contains(&text[*word].to_lowercase().as_str());
        let lead = match before {
            _ if words.len() <= width && !before.first().is_some_and(is_lead) => 0,
            [.., _, sign] if &text[*sign] == "=" => 2,
            [.., word] if is_lead(word) && before.len() + cells.len() + 1 >= width => 1,
            _ => 0,
        };
        left = &before[..before.len() - lead];
        cells.push(before.get(left.len()).map_or(last, |first| first.to(last)));
    }
    cells.extend(left.first().zip(left.last()).map(|(first, last)| first.to(*last)));
    cells.reverse();
    cells
}

/// Reads the `cells` of the header on `line`, which stands over `rows`, and notes in `grid` what the columns are.
pub(super) fn read(
    text: &str,
    line: Span,
    cells: &[Span],
    rows: &[Vec<Span>],
    grid: &mut Grid,
) -> Option<Header> {
    let has_quotes = grid.has_quotes();
    let word = |cell: Span| &text[content(text, cell, has_quotes)];
    let width = grid.width;
    let lacks_corner = cells.len() + 1 == width;
    if cells.len() != width && !lacks_corner {
        return None;
    }
    let has_only_markers = |row: &Vec<Span>| {
        row.first().is_some_and(|&cell| only_markers(text, content(text, cell, has_quotes)).is_some())
    };
    let mut header = Header { line, corner: None, columns: Vec::new(), fault: None, gap: None };
    grid.fields = Vec::from_iter(lacks_corner.then_some(Field::Name));
    for &cell in cells {
        let index = grid.fields.len();
        let values = || rows.iter().filter_map(|row| row.get(index)).map(|&value| word(value));
        let flag = key_of(word(cell)).filter(|_| values().all(|value| truth(value).is_some()));
        let spelling = |wanted| values().find(|value| truth(value) == Some(wanted)).map(String::from);
        let has_words = word(cell).is_empty() || word(cell).contains(char::is_alphabetic);
        let is_corner =
            (has_words && is_heading(word(cell))) || is_corner_label(word(cell).trim_end_matches(':'));
        // A column in which no state starts could also be a symbol's, with no targets.
        let name_index = grid.fields.iter().position(|field| *field == Field::Name);
        let is_denial = |no: String| {
            let mut names = rows.iter().filter_map(|row| row.get(name_index?));
            ["no", "false"].contains(&no.to_lowercase().as_str())
                && !names.any(|&name| word(name).contains(&no))
        };
        let field = match flag {
            Some(key)
                if key == Key::Accept
                    || spelling(true).is_some()
                    || spelling(false).is_some_and(is_denial) =>
            {
                Field::Flag { key, yes: spelling(true), no: spelling(false) }
            }
            _ if grid.fields.contains(&Field::Name) => Field::Targets,
            _ if is_corner && index == 0 && rows.iter().all(has_only_markers) => Field::Markers,
            _ if is_corner => Field::Name,
            _ => return None,
        };
        if field == Field::Name {
            header.corner = Some(Token { kind: Kind::Word, span: content(text, cell, has_quotes) });
        } else if field == Field::Targets {
            let symbol = symbol_of(word(cell));
            let is_phrase =
                symbol.contains(' ') && !symbol.starts_with(['"', '{']) && cell.range().len() == symbol.len();
            if symbol.is_empty() || is_phrase {
                return None;
            }
            header.columns.push(one_name(text, Span::of(symbol, text)));
        }
        grid.fields.push(field);
    }
    (!header.columns.is_empty()).then_some(header)
}
