//! Printing an automaton afresh. Each text is read back and compared with the automaton.

use foldhash::HashSet;

use super::Source;
use crate::drawing::{Note, Sketch};
use crate::formats::native::EDGES;
use crate::model::Machine;
use crate::reading::{Format, Holds, ReadOptions, Written, unreadable};
use crate::text::Refusal;

/// An automaton that is printed afresh in the place of a text.
pub struct Reprinted {
    pub written: Written,
    /// Whether all of the old text's comments and assertions are in the new one.
    pub keeps_annotations: bool,
}

/// The text of `machine` in `format`.
pub fn print(machine: &Machine, format: Format) -> Result<Written, Refusal> {
    print_sketched(machine, &Sketch::default(), format)
}

/// The text of `machine` in `format`, with as much of `sketch` as that can hold.
pub fn print_sketched(machine: &Machine, sketch: &Sketch, format: Format) -> Result<Written, Refusal> {
    format.check_room(machine)?;
    read_back(format.draft(machine, sketch)?, machine, format)
}

/// Reads `written` as it would be read from a file, and refuses it unless it is `machine`.
fn read_back(mut written: Written, machine: &Machine, format: Format) -> Result<Written, Refusal> {
    if !format.is_readable() || written.holds == Holds::Checked {
        return Ok(written);
    }
    let options = ReadOptions { ending: format.endings()[0].into(), ..ReadOptions::default() };
    let result = Source::read(std::mem::take(&mut written.text), options.expecting(machine));
    if !written.is_held_by(machine, &result) {
        return Err(unreadable(format));
    }
    Ok(Written { text: result.into_text(), ..written })
}

impl Source {
    /// `machine` as an edge list.
    pub fn of(machine: &Machine) -> Result<Self, Refusal> {
        let options = ReadOptions { format: Some(EDGES), ..ReadOptions::default() };
        let source = Self::read(EDGES.draft(machine, &Sketch::default())?.text, options);
        let is_kept = source.is_sound() && machine.is_kept_by(&source.machine, false);
        if is_kept { Ok(source) } else { Err(unreadable(EDGES)) }
    }

    /// Whether printing the automaton afresh, without [`Source::reprint`], would lose what someone wrote.
    pub fn has_annotations(&self) -> bool {
        self.has_comments || !self.assertions.is_empty()
    }

    /// Prints `machine` afresh as the successor of this text: with its comments and positions where `format` has a
    /// place for them, and in its own format as the tool that wrote it would.
    pub fn reprint(&self, machine: &Machine, format: Format) -> Result<Reprinted, Refusal> {
        let sketch = if format.holds_positions() { self.sketch_for(machine) } else { Sketch::default() };
        self.reprint_sketched(machine, sketch, format)
    }

    /// [`Source::reprint`] with these positions and notes in the place of its own.
    pub fn reprint_sketched(
        &self,
        machine: &Machine,
        mut sketch: Sketch,
        format: Format,
    ) -> Result<Reprinted, Refusal> {
        format.check_room(machine)?;
        if format.is_readable() {
            // The label of a state is carried as a remark, which names the state.
            let remarks: HashSet<&String> = self.map.remarks().iter().collect();
            sketch.notes.retain(|note| format.holds_notes() && remarks.contains(&note.text));
        }
        let alike = if format == self.format { self.map.write_alike(self, machine) } else { None };
        let mut written = alike.unwrap_or_else(|| format.draft(machine, &sketch))?;
        let commented = self.with_own_comments(&written.text, format, &sketch.notes);
        let keeps_annotations = commented.is_some();
        written.text = commented.unwrap_or(written.text);
        Ok(Reprinted { written: read_back(written, machine, format)?, keeps_annotations })
    }

    /// Whether [`Source::reprint`] in `format` keeps all the comments and assertions.
    pub fn keeps_annotations_in(&self, format: Format) -> bool {
        self.with_own_comments("", format, &[]).is_some()
    }

    /// A text that was printed afresh in `format`, with the comments of this one that are not among its `notes`.
    /// `None` if any would be lost.
    fn with_own_comments(&self, text: &str, format: Format, notes: &[Note]) -> Option<String> {
        let remarks = self.map.remarks();
        let has_others = !self.assertions.is_empty() || self.has_comments == remarks.is_empty();
        let noted: HashSet<&String> = notes.iter().map(|note| &note.text).collect();
        let remarks: Vec<String> = remarks.iter().filter(|it| !noted.contains(it)).cloned().collect();
        if has_others { None } else { format.with_remarks(text, &remarks, format == self.format) }
    }
}
