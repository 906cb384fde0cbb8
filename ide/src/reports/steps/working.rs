//! A document of headings, paragraphs and tables. It takes plain text and escapes all of it, so no name can
//! become markup.

use nerode_syntax::{Refusal, Room};

use super::{LONGEST_CELL, check_count};
use crate::markup::Markup;

const ROOM: Room = Room::new("the working", 4);

pub struct Working {
    markup: Markup,
    blocks: Vec<String>,
    room: Room,
}

impl Working {
    pub(super) fn new(markup: Markup) -> Self {
        Self { markup, blocks: Vec::new(), room: ROOM }
    }

    pub(super) fn heading(&mut self, text: &str) {
        self.blocks.push(self.markup.heading(&self.markup.text(text)));
    }

    /// `text` starts with words of ours, since Markdown gives the start of a line more meanings.
    pub(super) fn say(&mut self, text: &str) {
        self.blocks.push(self.markup.text(text));
    }

    /// Refuses a cell that is too long. For a table whose cells could fill the memory before it is whole.
    pub(super) fn check(cell: String) -> Result<String, Refusal> {
        check_count(cell.chars().count(), "characters in a cell", LONGEST_CELL)?;
        Ok(cell)
    }

    /// The first row is the header, and the first `keys` columns say what a row is about.
    pub(super) fn table(&mut self, mut rows: Vec<Vec<String>>, keys: usize) -> Result<(), Refusal> {
        let columns = rows.first().map_or(0, Vec::len);
        for row in &mut rows {
            row.resize(columns, String::new());
            for cell in row {
                *cell = self.markup.text(&Self::check(std::mem::take(cell))?);
            }
        }
        self.push(self.markup.table_with_keys(&rows, keys))
    }

    pub(super) fn listing(&mut self, text: &str) -> Result<(), Refusal> {
        self.room.check(text.len())?;
        self.push(self.markup.listing(text))
    }

    fn push(&mut self, block: String) -> Result<(), Refusal> {
        self.room.take(block.len())?;
        self.blocks.push(block);
        Ok(())
    }

    /// The whole document. It ends in `result`, the text that the command gives without its working.
    pub fn finish(mut self, result: Option<&str>) -> Result<String, Refusal> {
        if let Some(result) = result {
            self.heading("Result");
            self.listing(result)?;
        }
        Ok(self.markup.document(&self.blocks))
    }
}
