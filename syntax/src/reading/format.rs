//! What a format declares. The rest of the program asks a [`Format`] what it can do, and never which it is.

use std::fmt;

use nerode_automata::behaviour::OutputKind;

use super::{ReadOptions, ReadText, Reading, Written};
use crate::drawing::Sketch;
use crate::expression::Operators;
use crate::model::{Machine, kind_noun};
use crate::text::Refusal;
use crate::text::display::printable;

type Write = fn(&Machine, &Sketch) -> Result<Written, Refusal>;

/// How much of a [`Sketch`] a format's writer writes down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sketched {
    Nothing,
    Positions,
    PositionsAndNotes,
}

/// A format's module starts from [`Dialect::new`], and states what it has more.
pub(crate) struct Dialect {
    pub name: &'static str,
    /// In lower case. The first is given to new files.
    pub endings: &'static [&'static str],
    pub write: Write,
    pub sketched: Sketched,
    pub reader: Option<Reader>,
    pub comments: Comments,
    /// If a file also says how the automaton is drawn: what is lost by converting it, as a clause.
    pub drawing: Option<&'static str>,
    /// A file has an alphabet of its own, beside the symbols on its edges.
    pub holds_unused_symbols: bool,
    /// It can hold a Mealy or Moore machine.
    pub holds_outputs: bool,
    /// Its only outputs are the names of accepting states, so each such machine is an acceptor too.
    pub has_token_kinds: bool,
    /// Its own tool refuses a DFA that lacks a transition.
    pub needs_complete_dfa: bool,
    /// A file names its own encoding, so an edit must keep that.
    pub declares_encoding: bool,
    /// The reader makes up some names, which shift when other states go.
    pub invents_names: bool,
    /// The writer refuses a text that is too large. For any other, the transitions are measured first.
    pub measures_its_text: bool,
    /// If its text is an expression, the operators that that may have.
    pub operators: Option<Operators>,
    /// Its text is rules, whose variables are read as states.
    pub is_grammar: bool,
    /// One of the notations of our own language, between which a file is edited and never printed afresh.
    pub is_native: bool,
    /// Each symbol is a column, so there must be one, and a missing transition is written on purpose.
    pub has_columns: bool,
    /// People type a state's name anew in each edge, so a misspelled name is a new state.
    pub names_states_by_use: bool,
}

impl Dialect {
    /// A format that is written, but not read.
    pub const fn new(name: &'static str, endings: &'static [&'static str], write: Write) -> Self {
        Self {
            name,
            endings,
            write,
            sketched: Sketched::Nothing,
            reader: None,
            comments: Comments::None,
            drawing: None,
            holds_unused_symbols: false,
            holds_outputs: false,
            has_token_kinds: false,
            needs_complete_dfa: false,
            declares_encoding: false,
            invents_names: false,
            measures_its_text: false,
            operators: None,
            is_grammar: false,
            is_native: false,
            has_columns: false,
            names_states_by_use: false,
        }
    }
}

pub(crate) struct Reader {
    /// Whether a text is in this format, given whether the ending suggests it. It runs on every keystroke
    /// in every file, so it goes past the first lines only if those fit.
    pub recognizes: fn(&str, bool) -> bool,
    pub read: fn(&str, &ReadOptions) -> Reading,
    /// Whether a text that was read has marks that only an automaton has. If not, it takes the format's ending
    /// to show that it was meant as one.
    pub is_unmistakable: fn(&ReadText) -> bool,
    /// Whether `recognizes` asks for what only an automaton's file has.
    pub has_keywords: bool,
    /// If other files have this format's endings too: what is said of one that no format recognizes.
    pub if_unrecognized: Option<&'static str>,
    /// It is asked only about a text that has errors in the format that was tried first. So it cannot change what
    /// a sound file means, and costs such a file nothing.
    pub is_fallback: bool,
}

impl Reader {
    /// For a format whose `recognizes` asks for its own keywords or headings.
    pub const fn by_keywords(
        recognizes: fn(&str, bool) -> bool,
        read: fn(&str, &ReadOptions) -> Reading,
    ) -> Self {
        Self {
            is_unmistakable: |text| text.is_automaton,
            has_keywords: true,
            ..Self::by_shape(recognizes, read)
        }
    }

    /// For a format that makes an automaton of many a text that is none.
    pub const fn by_shape(
        recognizes: fn(&str, bool) -> bool,
        read: fn(&str, &ReadOptions) -> Reading,
    ) -> Self {
        Self {
            recognizes,
            read,
            is_unmistakable: |_| false,
            has_keywords: false,
            if_unrecognized: None,
            is_fallback: false,
        }
    }
}

/// Where remarks go in a text that is printed afresh.
pub(crate) enum Comments {
    None,
    /// On the first lines, each behind this marker.
    Marked(&'static str),
    /// Given the text, the lines of the remarks, and whether those come from a text in this same format.
    Placed(fn(&str, &[String], bool) -> Option<String>),
}

impl Comments {
    pub fn above(text: &str, marker: &str, lines: &[String]) -> String {
        lines.iter().flat_map(|line| [marker, line, "\n"]).chain([text]).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Format(&'static Dialect);

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Each question is explained at its field of [`Dialect`].
impl Format {
    pub(crate) const fn of(dialect: &'static Dialect) -> Self {
        Self(dialect)
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn endings(self) -> &'static [&'static str] {
        self.0.endings
    }

    pub(crate) fn reader(self) -> Option<&'static Reader> {
        self.0.reader.as_ref()
    }

    pub fn is_readable(self) -> bool {
        self.0.reader.is_some()
    }

    pub fn drawing(self) -> Option<&'static str> {
        self.0.drawing
    }

    pub fn has_drawing(self) -> bool {
        self.0.drawing.is_some()
    }

    pub fn holds_positions(self) -> bool {
        self.0.sketched != Sketched::Nothing
    }

    pub(crate) fn holds_notes(self) -> bool {
        self.0.sketched == Sketched::PositionsAndNotes
    }

    pub fn holds_unused_symbols(self) -> bool {
        self.0.holds_unused_symbols
    }

    pub fn holds_outputs(self) -> bool {
        self.0.holds_outputs
    }

    pub fn has_token_kinds(self) -> bool {
        self.0.has_token_kinds
    }

    pub fn needs_complete_dfa(self) -> bool {
        self.0.needs_complete_dfa
    }

    pub fn declares_encoding(self) -> bool {
        self.0.declares_encoding
    }

    pub(crate) fn invents_names(self) -> bool {
        self.0.invents_names
    }

    pub fn operators(self) -> Option<Operators> {
        self.0.operators
    }

    /// Whether its text is an expression, so that the states of what is read from it are made up.
    pub fn keeps_only_the_language(self) -> bool {
        self.0.operators.is_some()
    }

    pub fn is_grammar(self) -> bool {
        self.0.is_grammar
    }

    pub fn is_native(self) -> bool {
        self.0.is_native
    }

    pub fn has_columns(self) -> bool {
        self.0.has_columns
    }

    pub fn names_states_by_use(self) -> bool {
        self.0.names_states_by_use
    }

    /// Whether `machine` has the columns that this format may need, and no outputs on transitions in the place of tokens.
    pub fn fits(self, machine: &Machine) -> bool {
        let lacks_columns = self.has_columns() && machine.symbols.is_empty();
        let lacks_tokens = self.has_token_kinds() && machine.output_kind() == Some(OutputKind::Mealy);
        !lacks_columns && !lacks_tokens
    }

    pub(crate) fn check_room(self, machine: &Machine) -> Result<(), Refusal> {
        if self.0.measures_its_text { Ok(()) } else { machine.check_room_for_transitions() }
    }

    /// The text of `machine`, before it is read back.
    pub(crate) fn draft(self, machine: &Machine, sketch: &Sketch) -> Result<Written, Refusal> {
        if let Some(kind) = machine.output_kind().filter(|_| !self.holds_outputs()) {
            return Err(Refusal(format!(
                "the {} format cannot hold the outputs of a {}",
                self.name(),
                kind_noun(kind)
            )));
        }
        (self.0.write)(machine, sketch)
    }

    /// A text that was printed afresh, with `remarks` as its comments. `None` if the format has no place for them.
    /// `are_its_own` says that they come from a text in this format.
    pub(crate) fn with_remarks(self, text: &str, remarks: &[String], are_its_own: bool) -> Option<String> {
        let lines = remarks.iter().flat_map(|remark| remark.trim().split(['\n', '\r']).map(str::trim));
        let lines: Vec<String> = lines
            .filter(|line| !line.is_empty())
            .map(|line| printable(&line.replace('\t', " ")).into())
            .collect();
        if lines.is_empty() {
            return Some(text.into());
        }
        match self.0.comments {
            Comments::None => None,
            Comments::Marked(marker) => Some(Comments::above(text, marker, &lines)),
            Comments::Placed(place) => place(text, &lines, are_its_own),
        }
    }
}
