//! The columns of one line.

use std::borrow::Cow;

use crate::text::{Span, line_end};

pub(super) const MOST_COLUMNS: usize = 5;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    /// With the line break.
    pub whole: Span,
    /// One more than a line may have, to show that it has too many.
    spans: [Span; MOST_COLUMNS + 1],
    count: usize,
}

impl Line {
    /// Tabs part the columns if the line has two or more, since foma's symbols may hold spaces. Otherwise any
    /// white space does, as in OpenFst.
    pub fn at(text: &str, start: usize) -> Self {
        let (end, next) = line_end(text, start);
        let content = &text[start..end];
        let mut line = Self { whole: Span::new(start, next), ..Self::default() };
        let mut push = |column: &str| {
            if line.count <= MOST_COLUMNS {
                line.spans[line.count] = Span::of(column, text);
                line.count += 1;
            }
        };
        let mut by_tabs = content.split('\t').filter(|column| !column.is_empty());
        let has_tabbed_states =
            by_tabs.by_ref().take(2).filter(|column| !column.trim().contains(' ')).count() == 2;
        if has_tabbed_states && by_tabs.next().is_some() {
            let columns = || content.split('\t').filter(|column| !column.is_empty());
            // A space is a symbol only where it stands as both input and output.
            let is_space_symbol = columns()
                .skip(2)
                .take(2)
                .filter(|column| column.starts_with(' ') && column.trim().is_empty())
                .count()
                == 2;
            for (index, column) in columns().enumerate() {
                match column.trim() {
                    "" if is_space_symbol && (2..4).contains(&index) => push(&column[..1]),
                    "" => {}
                    trimmed => push(trimmed),
                }
            }
        } else {
            content.split_whitespace().for_each(push);
        }
        line
    }

    pub fn columns(&self) -> &[Span] {
        &self.spans[..self.count]
    }

    pub fn is_arc(&self) -> bool {
        self.count > 2
    }

    /// The source and target of an arc, or an accepting state.
    pub fn states(&self) -> &[Span] {
        &self.columns()[..if self.is_arc() { 2 } else { self.count.min(1) }]
    }
}

/// The lines from `start` on that are not blank.
pub(super) fn lines(text: &str, mut start: usize) -> impl Iterator<Item = Line> + Clone {
    let all = std::iter::from_fn(move || {
        let line = (start < text.len()).then(|| Line::at(text, start))?;
        start = line.whole.end as usize;
        Some(line)
    });
    all.filter(|line| line.count > 0)
}

pub(super) fn is_number(column: &str) -> bool {
    !column.is_empty() && column.bytes().all(|byte| byte.is_ascii_digit())
}

/// A state's name: `007` and `7` are one state.
pub(super) fn state_name(column: &str) -> &str {
    match column.trim_start_matches('0') {
        _ if !is_number(column) => column,
        "" => "0",
        digits => digits,
    }
}

/// HFST's spellings of the symbols that would be taken for column breaks.
pub(super) const ESCAPES: [(&str, &str); 2] = [("@_SPACE_@", " "), ("@_TAB_@", "\t")];

pub(super) fn is_epsilon(symbol: &str) -> bool {
    matches!(symbol, "@0@" | "<eps>" | "<epsilon>" | "@_EPSILON_SYMBOL_@")
}

/// foma's symbols for "any symbol that is not in the alphabet".
pub(super) fn is_wildcard(symbol: &str) -> bool {
    matches!(symbol, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@")
}

/// A flag diacritic such as `@P.CASE.GEN@`.
pub(super) fn is_flag(symbol: &str) -> bool {
    matches!(symbol.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'])
}

pub(super) fn symbol_name(column: &str) -> Cow<'_, str> {
    if !column.contains("@_") {
        return column.into();
    }
    ESCAPES.iter().fold(column.to_owned(), |name, (escape, plain)| name.replace(escape, plain)).into()
}
