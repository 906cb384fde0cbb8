//! The cells of a row: the empty ones, and those that hold a set without its braces.

use super::token::{Kind, Token};
use crate::text::Span;

/// What a header has between each two of its columns, if that is more than spaces or a comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Parting {
    pub by_tabs: bool,
    pub columns: usize,
}

impl Parting {
    /// The marks other than a tab.
    pub const MARKS: [char; 3] = ['|', '│', ';'];

    fn is_in(self, gap: &str) -> bool {
        if self.by_tabs { gap.contains('\t') } else { gap.contains(Self::MARKS) }
    }

    fn fits(self, row: &[Token]) -> bool {
        row.len() > self.columns && row[self.columns + 1..].iter().all(|cell| cell.kind == Kind::Blank)
    }
}

/// Turns the tokens of a row, which `text` ends with, into its name and its cells. Returns a run of targets that
/// is read as several cells, although the header's mark does not part them.
pub(super) fn arrange(
    text: &str,
    tokens: &mut Vec<Token>,
    has_border: bool,
    parting: Option<Parting>,
) -> Option<Span> {
    let with_blanks = |tokens: &mut Vec<Token>| {
        find_blank_cells(text, tokens, has_border);
        let columns = parting.filter(|parting| parting.by_tabs && tokens.len() <= parting.columns);
        if let Some(cells) = columns.and_then(|parting| cells_by_tabs(text, tokens, parting.columns)) {
            *tokens = cells;
        }
    };
    let joined = parting.and_then(|parting| Some((parting, with_runs_joined(text, tokens, parting)?)));
    with_blanks(tokens);
    let (parting, (mut joined, run)) = joined?;
    with_blanks(&mut joined);
    let has_comma = text[run].contains(',');
    // Tabs also align, so that spaces between them may well part cells.
    if parting.fits(&joined) && (has_comma || !parting.by_tabs || !parting.fits(tokens)) {
        *tokens = joined;
        return None;
    }
    (parting.fits(tokens) && (has_comma || parting.fits(&joined))).then_some(run)
}

/// The tokens with each run of targets between two of the header's marks as one, and the first such run. `None`
/// if there is no run, or the row does not use the mark.
fn with_runs_joined(text: &str, tokens: &[Token], parting: Parting) -> Option<(Vec<Token>, Span)> {
    let mut names = (0..tokens.len()).filter(|&index| tokens[index].kind != Kind::Separator);
    let gap = |before: Span, after: Span| &text[before.end as usize..after.start as usize];
    let name = names.next()?;
    let first = names.next()?;
    if !parting.is_in(gap(tokens[name].span, tokens[first].span)) {
        return None;
    }
    let mut joined = tokens[..=first].to_vec();
    let mut first_run = None;
    let mut last_index = first;
    for index in names {
        let last = joined.last_mut()?;
        if parting.is_in(gap(last.span, tokens[index].span)) {
            joined.extend(&tokens[last_index + 1..=index]);
        } else {
            *last = Token { kind: Kind::Run, span: last.span.to(tokens[index].span) };
            first_run.get_or_insert(joined.len() - 1);
        }
        last_index = index;
    }
    joined.extend(&tokens[last_index + 1..]);
    let run = joined[first_run?].span;
    Some((joined, run))
}

/// Drops the separators, and puts a blank where two have nothing between them.
///
/// A separator at the end has a blank behind it too, as in CSV, unless it is a Markdown row's border or just
/// closes a row that is otherwise parted by spaces.
fn find_blank_cells(text: &str, tokens: &mut Vec<Token>, has_border: bool) {
    let blank_after = |separator: Span| {
        let is_padded = text[separator.end as usize..].starts_with("  ");
        Token { kind: Kind::Blank, span: Span::empty_at(separator.end + u32::from(is_padded)) }
    };
    let parts_the_name = tokens.get(1).is_some_and(|token| token.kind == Kind::Separator);
    let mut open: Option<Span> = None;
    tokens.retain_mut(|token| {
        let before = std::mem::replace(&mut open, (token.kind == Kind::Separator).then_some(token.span));
        match (open, before) {
            (Some(_), Some(before)) => *token = blank_after(before),
            (Some(_), None) => return false,
            (None, _) => {}
        }
        true
    });
    tokens.extend(open.filter(|_| parts_the_name && !has_border).map(blank_after));
}

/// The name and cells of a row that is short, if one tab before each cell makes it fit.
fn cells_by_tabs(text: &str, tokens: &[Token], columns: usize) -> Option<Vec<Token>> {
    let mut cells = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map(|next| next.span.start as usize);
        let gap = &text[token.span.end as usize..next.unwrap_or(text.len())];
        cells.push(token);
        let blank =
            |(at, _)| Token { kind: Kind::Blank, span: Span::empty_at(token.span.end + at as u32 + 1) };
        cells.extend(gap.match_indices('\t').map(blank));
        // The last tab of a gap stands before the next token, and not before an empty cell.
        if next.is_some() {
            gap.contains('\t').then(|| cells.pop())?;
        }
    }
    (cells.len() > columns && cells[columns + 1..].iter().all(|cell| cell.kind == Kind::Blank))
        .then_some(cells)
}
