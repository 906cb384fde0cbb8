//! Our own language, in its two notations.
//!
//! Text goes through three stages, a line at a time: [`token`]s, the shape of the [`line`], and what its
//! names mean given the file's [`Layout`]. No tree is kept. Whatever needs a line later reads it again.
//! Only a text that makes no sense so is read [`freehand`].

mod arguments;
mod arrow;
mod cells;
mod editing;
mod freehand;
mod layout;
mod line;
mod occurrences;
mod outputs;
mod positions;
mod read;
mod rewrite;
mod source_map;
mod spelling;
mod spreadsheet;
mod terms;
mod token;
mod write;

pub use self::arguments::{alphabet, partition_blocks};
pub(crate) use self::freehand::has_label_besides;
use self::layout::Layout;
pub(crate) use self::outputs::declared_kind;
pub use self::outputs::with_kind_for;
pub use self::positions::positions_comment;
pub(crate) use self::read::edge_list_advice;
use crate::drawing::Sketch;
use crate::model::Machine;
use crate::reading::{Comments, Dialect, Format, ReadText, Reader, Sketched, Written};
use crate::text::{Refusal, line_start};

const DIRECTIVES: [&str; 9] =
    ["alphabet", "states", "start", "initial", "accept", "accepting", "final", "kind", "allow"];
const START_ARROWS: [&str; 3] = ["->", "→", "⇒"];

/// It recognizes no text, and gets those that no other format does. It chooses the notation itself.
const READER: Reader = Reader::by_shape(|_, _| false, read::read);

const EDGES_DIALECT: Dialect = Dialect {
    reader: Some(Reader { is_unmistakable: is_plainly_an_automaton, ..READER }),
    sketched: Sketched::Positions,
    comments: Comments::Marked("# "),
    holds_unused_symbols: true,
    holds_outputs: true,
    measures_its_text: true,
    is_native: true,
    names_states_by_use: true,
    ..Dialect::new("edges", &["dfa", "nfa", "mealy", "moore"], |machine, sketch| {
        write_sketched(machine, sketch, Notation::Edges)
    })
};

pub const EDGES: Format = Format::of(&EDGES_DIALECT);

pub const TABLE: Format = Format::of(&Dialect {
    name: "table",
    write: |machine, sketch| write_sketched(machine, sketch, Notation::Table),
    reader: Some(Reader {
        is_unmistakable: |text| is_plainly_an_automaton(text) && has_start_arrow(text),
        ..READER
    }),
    has_columns: true,
    names_states_by_use: false,
    ..EDGES_DIALECT
});

fn write_sketched(machine: &Machine, sketch: &Sketch, notation: Notation) -> Result<Written, Refusal> {
    let mut written = write::write(machine, notation)?;
    written.text += &positions_comment(machine, sketch);
    Ok(written)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Notation {
    Table,
    Edges,
}

impl Notation {
    fn of(format: Format) -> Option<Self> {
        [Self::Table, Self::Edges].into_iter().find(|notation| notation.format() == format)
    }

    fn format(self) -> Format {
        match self {
            Self::Table => TABLE,
            Self::Edges => EDGES,
        }
    }
}

/// Whether a line starts as one of our own directives does.
pub(crate) fn is_directive(line: &str) -> bool {
    let key = line.split_once(':').map_or("", |(key, _)| key.trim_end());
    DIRECTIVES.iter().any(|directive| key.eq_ignore_ascii_case(directive)) || freehand::is_telling_label(line)
}

/// Every line must have made sense, and `start: noon` alone may be anybody's setting.
fn is_plainly_an_automaton(source: &ReadText) -> bool {
    let automaton = &source.machine.automaton;
    source.is_sound() && (automaton.edge_count() > 0 || automaton.accepting_states().next().is_some())
}

/// A table's other markers, `>` and `*`, also begin Markdown's quotations and lists.
fn has_start_arrow(source: &ReadText) -> bool {
    let starts = source.machine.automaton.starts().iter();
    starts.filter_map(|start| source.definitions.get(start.index())).any(|name| {
        let name_start = name.start as usize;
        let markers = &source.text()[line_start(source.text(), name_start)..name_start];
        START_ARROWS.iter().any(|arrow| markers.contains(arrow))
    })
}
