//! The inputs and outputs in the label of a Mealy machine's edge.

use std::borrow::Cow;

use super::label::drawn;
use crate::text::ranges;

/// Both are trimmed, and have their entities still spelled out. One that is borrowed is a slice of the text.
pub(super) struct Pair<'a> {
    pub input: Cow<'a, str>,
    pub output: Cow<'a, str>,
    /// Whether `input` is a list, `in1 | in2`. Its members share the output, which is too long to copy for each.
    is_list: bool,
    /// Whether the first slash may belong to the input. See [`may_part_later`].
    pub may_part_later: bool,
}

impl<'a> Pair<'a> {
    fn new(input: &'a str, output: &'a str) -> Option<Self> {
        let input = input.trim();
        (!input.is_empty()).then(|| Self {
            input: input.into(),
            output: output.trim().into(),
            is_list: false,
            may_part_later: false,
        })
    }

    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.input.split(|it: char| self.is_list && it == '|').map(str::trim)
    }

    fn of_line(line: &'a str) -> Option<Self> {
        let (input, output) = line.split_once('/')?;
        Some(Self { may_part_later: may_part_later(line), ..Self::new(input, output)? })
    }

    fn into_owned(self) -> Pair<'static> {
        let Self { input, output, is_list, may_part_later } = self;
        Pair { input: input.into_owned().into(), output: output.into_owned().into(), is_list, may_part_later }
    }
}

/// `None` unless all of the label is inputs with outputs.
pub(super) fn pairs(spelled: &str) -> Option<Vec<Pair<'_>>> {
    let found = match spelled.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(html) => in_html(html)?,
        None => match drawn(spelled) {
            Cow::Borrowed(label) => in_lines(label)?,
            Cow::Owned(label) => in_lines(&label)?.into_iter().map(Pair::into_owned).collect(),
        },
    };
    (!found.is_empty()).then_some(found)
}

/// Whether the first slash of a line begins a path, and another follows: `GET /a / 200` and `GET / / 200`.
pub(super) fn may_part_later(line: &str) -> bool {
    let Some((before, behind)) = line.split_once('/') else { return false };
    before.ends_with(' ') && behind.contains('/') && (!behind.starts_with(' ') || behind.starts_with(" / "))
}

/// The parts of a line such as `a/0, b/1`, which is read as one input, but looks like several.
pub(super) fn listed_pairs(line: &str) -> Option<Vec<&str>> {
    let pieces = match ranges::pieces(line) {
        pieces if pieces.len() > 1 => pieces,
        _ => line.split([';', '|']).map(str::trim).collect(),
    };
    let is_pair = |piece: &&str| piece.matches('/').count() == 1 && Pair::of_line(piece).is_some();
    if pieces.iter().filter(|piece| is_pair(piece)).count() > 1 {
        return Some(pieces);
    }
    // Spaces also stand inside an output, so they part a list only if nothing else is on the line.
    let words: Vec<&str> = line.split_whitespace().collect();
    (words.len() > 1 && words.iter().all(is_pair)).then_some(words)
}

/// A pair on each line, or one pair that is wrapped at its slash.
fn in_lines(label: &str) -> Option<Vec<Pair<'_>>> {
    let lines = label.lines().map(str::trim).filter(|line| !line.is_empty());
    let one_each: Option<Vec<Pair>> = lines.map(Pair::of_line).collect();
    one_each.or_else(|| {
        let wrapped = Pair::of_line(label)?;
        let is_whole = !wrapped.input.contains('\n') && !wrapped.output.contains('\n');
        is_whole.then(|| vec![wrapped])
    })
}

/// `in1 | in2` on one line, and their output on the next.
fn in_two_lines(label: &str) -> Option<Vec<Pair<'_>>> {
    let (inputs, output) = label.split_once('\n')?;
    if inputs.contains('/') || output.trim_end().contains('\n') || output.trim_start().starts_with('/') {
        return None;
    }
    let pair = Pair { is_list: true, ..Pair::new(inputs, output)? };
    let has_gap = pair.inputs().any(str::is_empty);
    (!has_gap).then(|| vec![pair])
}

fn in_html(html: &str) -> Option<Vec<Pair<'static>>> {
    let mut found = Vec::new();
    for cells in rows(html) {
        let whole = cells.concat();
        let filled: Vec<&str> = cells.iter().map(|cell| cell.trim()).filter(|it| !it.is_empty()).collect();
        let of_row = match filled[..] {
            _ if filled.iter().any(|cell| cell.contains('\n')) && filled.len() > 1 => return None,
            [input, "/", output] => vec![Pair::new(input, output)?],
            _ => in_two_lines(&whole).or_else(|| in_lines(&whole))?,
        };
        found.extend(of_row.into_iter().map(Pair::into_owned));
    }
    Some(found)
}

/// The text of each cell in each row. A label that is no table is one cell.
fn rows(html: &str) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    let mut cells = Vec::new();
    let mut cell = String::new();
    for part in html.split_inclusive('>') {
        let (words, tag) = part.split_once('<').unwrap_or((part, ""));
        // Only a tag breaks a line.
        cell.push_str(&words.replace(['\n', '\r'], " "));
        let name = tag.split(|it: char| !it.is_ascii_alphabetic()).next().unwrap_or_default();
        match name.to_ascii_lowercase().as_str() {
            "br" => cell.push('\n'),
            "td" => cells.push(std::mem::take(&mut cell)),
            "tr" => {
                cells.push(std::mem::take(&mut cell));
                rows.push(std::mem::take(&mut cells));
            }
            _ => {}
        }
    }
    cells.push(cell);
    rows.push(cells);
    rows
}
