//! The list of formats, and how a text's format is found.

use crate::collector::Collector;
use crate::formats::{Unmapped, att};
use crate::source::Reading;
use crate::{Code, MAX_TEXT_BYTES, Machine, ReadOptions, Span, native, regex};

/// Why something cannot be written. The sentence starts in lower case and has no full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    /// What the format could not hold. None of it changes the language.
    pub notes: Vec<String>,
}

impl From<String> for Written {
    fn from(text: String) -> Self {
        Self { text, notes: Vec::new() }
    }
}

/// All that the rest of the program knows of a format. Each format's module has one.
pub(crate) struct Dialect {
    pub name: &'static str,
    /// In lower case. The first is given to new files.
    pub endings: &'static [&'static str],
    pub holds_unused_symbols: bool,
    pub reader: Option<Reader>,
    pub write: fn(&Machine) -> Result<Written, Refusal>,
}

pub(crate) struct Reader {
    /// Whether a text is in this format, given whether the ending suggests it. It runs on every keystroke
    /// in every file, so it looks at the first lines only.
    pub recognizes: fn(&str, bool) -> bool,
    pub read: fn(&str, &ReadOptions) -> Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Table,
    Edges,
    Att,
    Regex,
}

impl Format {
    /// In the order in which they are tried on a text.
    pub const ALL: &[Self] = &[Self::Table, Self::Edges, Self::Att, Self::Regex];

    fn dialect(self) -> &'static Dialect {
        match self {
            Self::Table => &native::TABLE,
            Self::Edges => &native::EDGES,
            Self::Att => &att::DIALECT,
            Self::Regex => &regex::DIALECT,
        }
    }

    pub fn name(self) -> &'static str {
        self.dialect().name
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }

    pub fn endings(self) -> &'static [&'static str] {
        self.dialect().endings
    }

    pub fn is_native(self) -> bool {
        matches!(self, Self::Table | Self::Edges)
    }

    pub fn is_readable(self) -> bool {
        self.dialect().reader.is_some()
    }

    pub fn holds_unused_symbols(self) -> bool {
        self.dialect().holds_unused_symbols
    }

    /// Prints `machine` afresh.
    pub fn write(self, machine: &Machine) -> Result<Written, Refusal> {
        (self.dialect().write)(machine)
    }
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Reading {
    if text.len() > MAX_TEXT_BYTES {
        return refused(
            Format::Edges,
            Code::Limit,
            Span::default(),
            "The text is larger than the limit of 1 GiB.",
        );
    }
    let is_recognized = |format: &Format| {
        let has_ending = format.endings().contains(&options.ending.as_str());
        format.dialect().reader.as_ref().is_some_and(|reader| (reader.recognizes)(text, has_ending))
    };
    // What no other format claims is in our own language, whose reader chooses the notation.
    let format =
        options.format.or_else(|| Format::ALL.iter().copied().find(is_recognized)).unwrap_or(Format::Edges);
    match &format.dialect().reader {
        Some(reader) => (reader.read)(text, options),
        None => {
            let message = format!("The {} format is written, but not read.", format.name());
            refused(format, Code::Unsupported, Span::default(), &message)
        }
    }
}

/// A reading with no automaton and one error.
pub(crate) fn refused(format: Format, code: Code, span: Span, message: &str) -> Reading {
    let mut collector = Collector::new("");
    collector.problems.add(code, span, message);
    Reading::new(format, collector.finish(), Unmapped)
}
