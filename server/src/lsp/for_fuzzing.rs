//! The two places where the protocol's input is taken apart, for the fuzz targets.

use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent};

use super::frames::Frames;
use super::{convert, messages};

/// How many messages, sound or not, the server would make of `input`.
pub fn count_messages(input: &[u8]) -> usize {
    let mut frames = Frames::new(input);
    std::iter::from_fn(|| frames.next()).flat_map(messages::decode).count()
}

/// `text` after an editor has typed over the stretch between two positions, each a line and a column.
pub fn edited(text: &str, positions: [(u32, u32); 2], typed: &str) -> String {
    let [start, end] = positions.map(|(line, column)| Position::new(line, column));
    let change = TextDocumentContentChangeEvent {
        range: Some(Range::new(start, end)),
        range_length: None,
        text: typed.into(),
    };
    let mut rope = Rope::from_str(text);
    convert::apply_change(&mut rope, &change);
    rope.into()
}
