//! Lines and words as slices of the text, from which [`Span::of`](crate::text::Span::of) gives the places.

use super::lines;

const BYTES_SAMPLED: usize = 32 << 10;
const LINES_SAMPLED: usize = 64;

/// As much of a text as detection may look at.
pub fn head(text: &str) -> &str {
    let end = (0..=BYTES_SAMPLED.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    text[..end.unwrap_or(0)].trim_start_matches('\u{feff}')
}

/// The lines that are not blank, trimmed.
pub fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let text = text.trim_start_matches('\u{feff}');
    lines(text).map(|line| text[line].trim()).filter(|line| !line.is_empty())
}

/// The first filled lines that do not start with one of the comment `markers`.
pub fn first_lines<'a>(text: &'a str, markers: &'a [&str]) -> impl Iterator<Item = &'a str> + Clone {
    let is_comment = |line: &str| markers.iter().any(|marker| line.starts_with(marker));
    filled_lines(head(text)).filter(move |line| !is_comment(line)).take(LINES_SAMPLED)
}

pub fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    line.split_whitespace()
}

/// What stands between the separators, trimmed, unless that is nothing.
pub fn pieces(line: &str, separator: char) -> impl Iterator<Item = &str> + Clone {
    line.split(separator).map(str::trim).filter(|piece| !piece.is_empty())
}
