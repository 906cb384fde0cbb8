//! Between byte offsets and the protocol's lines and UTF-16 columns.

use nerode_syntax::{Span, TextEdit};
use ropey::Rope;
use tower_lsp::lsp_types::{self as lsp, Position, Range};

/// Editors apply edits one by one, and slowly. More than this many are sent as a single one.
const MOST_EDITS: usize = 2_000;

pub fn position(rope: &Rope, offset: u32) -> Position {
    let offset = (offset as usize).min(rope.len_bytes());
    let line = rope.byte_to_line(offset);
    let column = if rope.len_bytes() == rope.len_chars() {
        offset - rope.line_to_byte(line)
    } else {
        rope.char_to_utf16_cu(rope.byte_to_char(offset)) - rope.char_to_utf16_cu(rope.line_to_char(line))
    };
    Position::new(line as u32, column as u32)
}

pub fn range(rope: &Rope, span: Span) -> Range {
    let start = position(rope, span.start);
    // Most spans are a name, whose end needs no second search for its line.
    let (chunk, chunk_start, ..) = rope.chunk_at_byte((span.start as usize).min(rope.len_bytes()));
    match chunk.get(span.start as usize - chunk_start..span.end as usize - chunk_start) {
        Some(name) if !name.contains(['\n', '\r']) => {
            Range::new(start, Position::new(start.line, start.character + name.encode_utf16().count() as u32))
        }
        _ => Range::new(start, position(rope, span.end)),
    }
}

/// The character at a position, and whether the position is between its two UTF-16 units. A position past
/// the end of its line or of the text is at that end.
fn character(rope: &Rope, position: Position) -> (usize, bool) {
    let Some(line) = rope.get_line(position.line as usize) else { return (rope.len_chars(), false) };
    let line_break = line
        .chars_at(line.len_chars())
        .reversed()
        .take_while(|character| matches!(character, '\n' | '\r'))
        .count();
    let unit = (position.character as usize).min(line.len_utf16_cu() - line_break);
    let column = line.utf16_cu_to_char(unit);
    (rope.line_to_char(position.line as usize) + column, line.char_to_utf16_cu(column) != unit)
}

pub fn offset(rope: &Rope, position: Position) -> u32 {
    rope.char_to_byte(character(rope, position).0) as u32
}

pub fn span(rope: &Rope, range: Range) -> Span {
    let start = offset(rope, range.start);
    let end = offset(rope, range.end);
    Span { start: start.min(end), end: start.max(end) }
}

pub fn apply_change(rope: &mut Rope, change: &lsp::TextDocumentContentChangeEvent) {
    let Some(range) = change.range else { return *rope = Rope::from_str(&change.text) };
    // An edit may cut a surrogate pair. Each half then becomes U+FFFD, so that the columns stay the editor's.
    for position in [range.start, range.end] {
        if let (index, true) = character(rope, position) {
            rope.remove(index..=index);
            rope.insert(index, "\u{fffd}\u{fffd}");
        }
    }
    let start = character(rope, range.start).0;
    let end = character(rope, range.end).0;
    rope.remove(start.min(end)..start.max(end));
    rope.insert(start.min(end), &change.text);
}

/// `edits` must be in order and apart.
pub fn edits(rope: &Rope, text: &str, mut edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
    if let [first, .., last] = edits.as_slice()
        && edits.len() > MOST_EDITS
    {
        let span = first.span.to(last.span);
        let mut edited = nerode_syntax::apply_edits(&text[..span.end as usize], &edits);
        edits = vec![TextEdit::replace(span, edited.split_off(span.start as usize))];
    }
    edits.into_iter().map(|edit| lsp::TextEdit::new(range(rope, edit.span), edit.text)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_only_where_the_protocol_says() {
        let rope = Rope::from_str("a\u{2028}\u{2029}\u{85}\u{b}\u{c}b\nc\r\nd\re");
        assert_eq!(position(&rope, rope.len_bytes() as u32), Position::new(3, 1));
    }

    #[test]
    fn columns_count_utf16_units_and_are_clamped() {
        let rope = Rope::from_str("é😀x\r\ny");
        assert_eq!(position(&rope, 6), Position::new(0, 3));
        let offsets = [(0, 3), (0, 2), (0, 99), (1, 99), (7, 0)]
            .map(|(line, column)| offset(&rope, Position::new(line, column)));
        assert_eq!(offsets, [6, 2, 7, 10, 10]);
    }

    #[test]
    fn an_edit_inside_a_surrogate_pair_keeps_the_columns() {
        let mut rope = Rope::from_str("😀x");
        let range = Some(Range::new(Position::new(0, 1), Position::new(0, 2)));
        apply_change(
            &mut rope,
            &lsp::TextDocumentContentChangeEvent { range, range_length: None, text: "ab".into() },
        );
        assert_eq!(rope, "\u{fffd}abx");
    }
}
