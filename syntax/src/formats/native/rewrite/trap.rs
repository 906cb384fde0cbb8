//! Leading every missing transition to a trap state.

use nerode_automata::{StateId, SymbolId};
use unicode_width::UnicodeWidthStr;

use super::edge_style::{EdgeStyle, place_for_new};
use super::row_style::RowStyle;
use super::{Columns, insert_below};
use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::terms::SymbolTerm;
use crate::formats::native::token::{Kind, Token};
use crate::formats::native::{Layout, Notation, write};
use crate::model::Room;
use crate::reading::ReadText;
use crate::text::quoting::{self, is_separator, is_space};
use crate::text::{Refusal, Span, TextEdit, apply_edits, line_start};

pub(in crate::formats::native) fn edits(
    layout: &Layout,
    source: &ReadText,
    trap: &str,
) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let existing = source.machine.find_state(trap);
    let trap =
        existing.map_or_else(|| quoting::state(trap), |state| text[source.definitions[state.index()]].into());
    let mut room = Room::for_machine(&source.machine);
    let mut edits = if layout.notation == Notation::Table {
        fill_table(layout, source, &trap, existing.is_none(), &mut room)?
    } else {
        add_edges(layout, source, &trap, existing.is_none(), &mut room)?
    };
    let is_listing = |line: &Line| matches!(line.shape, Shape::Directive { key: Some(Key::States), .. });
    let mut lines = layout.lines(text);
    let mut last_entry = None;
    while let Some(line) = lines.next().filter(|_| existing.is_none()) {
        if !is_listing(&line) {
            continue;
        }
        let separator = match &text[line.content(text)] {
            list if list.contains(", ") => ", ",
            list if line.statement.is_some() && list.contains(',') => ",",
            list if line.statement.is_some() && list.ends_with('}') => ", ",
            _ => " ",
        };
        for &token in line.tokens {
            layout.each_state(text, token, &mut |_, span| last_entry = Some((span.end, separator)));
        }
    }
    edits.extend(last_entry.map(|(end, separator)| TextEdit::insert(end, format!("{separator}{trap}"))));
    Ok(edits)
}

/// New edges go under the last one, which leaves every definition and the symbols' order as they are.
fn add_edges(
    layout: &Layout,
    source: &ReadText,
    trap: &str,
    is_new: bool,
    room: &mut Room,
) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let machine = &source.machine;
    let style = EdgeStyle::of(layout, text);
    let mut added = Vec::new();
    let mut add = |name: &str, symbols: Vec<SymbolId>| {
        for transition in style.transitions(machine, name, &symbols, &[trap]) {
            room.take(transition.len() + 1)?;
            added.push(transition);
        }
        Ok(())
    };
    for state in machine.automaton.states() {
        // A first edge would make an unquoted `{s,t}` elsewhere a name, so only a name that has one is bare.
        let is_source = !machine.automaton.edges(state).is_empty();
        let defined = &text[source.definitions[state.index()]];
        let spelled = quoting::state(machine.state(state));
        let is_tuple = layout.script.is_some() && defined.starts_with(['(', '[']);
        let stays_bare = is_tuple || (is_source && defined.starts_with(['{', '∅']));
        add(if stays_bare { defined } else { &spelled }, missing_symbols(source, state))?;
    }
    if is_new {
        add(trap, machine.automaton.symbols().collect())?;
    }
    Ok(style.insert(place_for_new(layout, text, |_| false), &added))
}

fn missing_symbols(source: &ReadText, state: StateId) -> Vec<SymbolId> {
    let automaton = &source.machine.automaton;
    automaton.symbols().filter(|&symbol| automaton.edges_on(state, symbol).is_empty()).collect()
}

fn fill_table(
    layout: &Layout,
    source: &ReadText,
    trap: &str,
    is_new: bool,
    room: &mut Room,
) -> Result<Vec<TextEdit>, Refusal> {
    let text = source.text();
    let machine = &source.machine;
    let mut has_column = vec![false; machine.symbols.len()];
    for &column in layout.columns() {
        layout.each_symbol(text, column, &mut |term, _| {
            if let SymbolTerm::Name(name) = term
                && let Some(symbol) = machine.find_symbol(name)
            {
                has_column[symbol.index()] = true;
            }
            true
        });
    }
    // `alphabet:` may name symbols that the header lacks. They get columns.
    let new_columns: Vec<SymbolId> =
        machine.automaton.symbols().filter(|symbol| !has_column[symbol.index()]).collect();
    let cells = (machine.states.len() + 1).saturating_mul(machine.symbols.len());
    room.take(cells.saturating_sub(machine.automaton.edge_count()).saturating_mul(trap.len()))?;
    let mut edits = Vec::new();
    let mut lines = layout.rows(text, 0);
    let mut rows = 0;
    while let Some(line) = lines.next() {
        if layout.is_header(&line) {
            let names = new_columns.iter().map(|&symbol| quoting::symbol(machine.symbol(symbol)));
            edits.extend(append_cells(text, &line, layout.columns(), names));
        } else if line.shape == Shape::Row {
            rows += 1;
            let mut columns = Columns::new(text, &line);
            let cells = &line.cells().0[..layout.columns().len()];
            for &cell in cells {
                let mut is_empty = true;
                layout.each_state(text, cell, &mut |_, _| is_empty = false);
                edits.extend(is_empty.then(|| columns.replace_cell(layout, cell.span, trap)));
            }
            edits.extend(append_cells(text, &line, cells, new_columns.iter().map(|_| trap.into())));
        }
    }
    if rows < machine.states.len() {
        return Err(Refusal("a state in the `states:` line has no row to complete".into()));
    }
    edits.extend(is_new.then(|| row_like_the_last(layout, text, trap, trap, new_columns.len())).flatten());
    Ok(edits)
}

pub(super) fn append_cells<'a>(
    text: &str,
    line: &Line,
    cells: &[Token],
    added: impl ExactSizeIterator<Item = std::borrow::Cow<'a, str>>,
) -> Option<TextEdit> {
    let last = cells.last().or(line.tokens.first()).filter(|_| added.len() > 0)?;
    let before = &text[Span { start: line.span.start, end: last.span.start }];
    let gap = &before[before.trim_end_matches(|it| is_space(it) || is_separator(it)).len()..];
    let between = match cells.len().checked_sub(2) {
        Some(before) => &text[cells[before].span.end as usize..last.span.start as usize],
        // With one column, only the mark before it shows how cells are parted.
        None if last.kind != Kind::Blank && gap.matches(is_separator).count() == 1 => gap,
        None => "",
    };
    let separator = match between {
        "" if last.kind == Kind::Blank => ",",
        "" => "  ",
        // A wide gap is not repeated for each new column.
        _ if between.len() > write::WIDEST_COLUMN && between.contains(is_separator) => {
            between.trim_matches(is_space)
        }
        _ if between.len() > write::WIDEST_COLUMN => {
            if between.contains('\t') {
                "\t"
            } else {
                "  "
            }
        }
        _ => between,
    };
    Some(TextEdit::insert(last.span.end, added.map(|cell| format!("{separator}{cell}")).collect::<String>()))
}

/// `cells`, each in the column in which one of `models` starts.
fn under(text: &str, models: &[Span], cells: &[String]) -> String {
    let mut row = String::new();
    let mut column = 0;
    let mut at = line_start(text, models[0].start as usize);
    for (index, cell) in cells.iter().enumerate() {
        let start = models.get(index).map_or(at, |model| model.start as usize);
        column += text[at..start].width();
        at = start;
        row += &" ".repeat(column.saturating_sub(row.width()).max(usize::from(index > 0)));
        row += cell;
    }
    row
}

/// A new last row, laid out like the last sound one, with `target` in each of its cells and in `extra` more.
pub(in crate::formats::native) fn row_like_the_last(
    layout: &Layout,
    text: &str,
    name: &str,
    target: &str,
    extra: usize,
) -> Option<TextEdit> {
    let mut lines = layout.rows(text, 0);
    let mut model = None;
    let mut last = None;
    while let Some(line) = lines.next() {
        if line.shape == Shape::Row && !layout.is_header(&line) {
            let (cells, filled) = line.cells();
            last = Some(line.span.start);
            if line.fault.is_none()
                && !line.tokens.is_empty()
                && (filled..=cells.len()).contains(&layout.columns().len())
            {
                model = last;
            }
        }
    }
    let mut lines = layout.rows(text, model? as usize);
    let line = lines.next()?;
    if let Some(style) = layout.script.as_ref().and_then(|_| RowStyle::of(layout, text)) {
        let cells = style.row(name, false, false, &vec![target.into(); layout.columns().len() + extra]);
        let row = if style.is_parted_by_spaces() {
            under(text, layout.cells_of(&line)?, &cells)
        } else {
            style.line(&cells)
        };
        return Some(insert_below(text, last?, &row));
    }
    let mut columns = Columns::new(text, &line);
    let cells = &line.cells().0[..layout.columns().len()];
    let is_indented = columns.is_padded();
    let blank = |marker: Span| {
        TextEdit::replace(
            marker,
            if is_indented { " ".repeat(text[marker].chars().count()) } else { String::new() },
        )
    };
    let mut edits: Vec<TextEdit> =
        [line.markers.start, line.markers.accept].into_iter().flatten().map(blank).collect();
    edits.sort_by_key(|edit| edit.span);
    edits.push(columns.replace(line.tokens[0].span, name));
    edits.extend(cells.iter().map(|&cell| columns.replace(line.extent(cell), target)));
    for output in line.outputs {
        if output.of.span == line.tokens[0].span {
            edits.push(columns.replace(output.token.span, "\"\""));
        } else if output.mark.is_none() {
            edits.push(columns.replace(output.token.span, "-"));
        }
    }
    edits.extend(append_cells(text, &line, cells, (0..extra).map(|_| target.into())));
    let edits = crate::text::tidy_edits(edits)?;
    let end = edits.last()?.span.end.max(line.content(text).end);
    let row = apply_edits(&text[..end as usize], &edits);
    let row = row[line.span.start as usize..].trim_end();
    Some(insert_below(text, last?, if is_indented { row } else { row.trim_start() }))
}
