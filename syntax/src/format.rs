//! The list of formats, and how a text's format is found.

use crate::collector::Collector;
use crate::display::printable;
use crate::formats::{
    Unmapped, att, counted, cs241, dot, grammar, jff, mata, mermaid, sections, sets, tikz, unknown,
};
use crate::source::Reading;
use crate::{Code, MAX_TEXT_BYTES, Machine, ReadOptions, Source, Span, native, regex};

/// Why something cannot be written. The sentence starts in lower case and has no full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub text: String,
    /// What the format could not hold. None of it changes the language.
    pub notes: Vec<String>,
    pub(crate) holds: Holds,
}

/// What a written text must read back as.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Holds {
    /// The automaton that the writer was given.
    Given,
    /// That automaton, with the changes that the notes tell.
    Adapted(Box<Machine>),
    /// The writer has read it back itself.
    Checked,
}

impl From<String> for Written {
    fn from(text: String) -> Self {
        Self { text, notes: Vec::new(), holds: Holds::Given }
    }
}

impl Written {
    /// Whether `result` is what this text was meant to say of `machine`.
    pub(crate) fn is_held_by(&self, machine: &Machine, result: &Source) -> bool {
        let expected = match &self.holds {
            Holds::Given => Some(machine),
            Holds::Adapted(adapted) => Some(&**adapted),
            Holds::Checked => None,
        };
        let may_lack_symbols = !result.format.holds_unused_symbols();
        result.is_sound()
            && expected.is_none_or(|expected| expected.is_kept_by(&result.machine, may_lack_symbols))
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
    /// in every file, so it goes past the first lines only if those fit.
    pub recognizes: fn(&str, bool) -> bool,
    pub read: fn(&str, &ReadOptions) -> Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Table,
    Edges,
    Jff,
    Dot,
    Mata,
    Cs241,
    Counted,
    Sets,
    Sections,
    Att,
    Grammar,
    Equations,
    Regex,
    Tikz,
    Mermaid,
}

impl Format {
    /// In the order in which they are tried on a text, after those that its ending suggests.
    pub const ALL: &[Self] = &[
        Self::Table,
        Self::Edges,
        Self::Jff,
        Self::Dot,
        Self::Mata,
        Self::Cs241,
        Self::Counted,
        Self::Sets,
        Self::Sections,
        Self::Att,
        Self::Grammar,
        Self::Equations,
        Self::Regex,
        Self::Tikz,
        Self::Mermaid,
    ];

    fn dialect(self) -> &'static Dialect {
        match self {
            Self::Table => &native::TABLE,
            Self::Edges => &native::EDGES,
            Self::Jff => &jff::DIALECT,
            Self::Dot => &dot::DIALECT,
            Self::Mata => &mata::DIALECT,
            Self::Cs241 => &cs241::DIALECT,
            Self::Counted => &counted::DIALECT,
            Self::Sets => &sets::DIALECT,
            Self::Sections => &sections::DIALECT,
            Self::Att => &att::DIALECT,
            Self::Grammar => &grammar::RULES,
            Self::Equations => &grammar::EQUATIONS,
            Self::Regex => &regex::DIALECT,
            Self::Tikz => &tikz::DIALECT,
            Self::Mermaid => &mermaid::DIALECT,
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

    /// Whether a file also says how the automaton is drawn, which printing it afresh loses.
    pub fn has_layout(self) -> bool {
        matches!(self, Self::Jff | Self::Dot)
    }

    pub fn holds_unused_symbols(self) -> bool {
        self.dialect().holds_unused_symbols
    }

    /// Prints `machine` afresh, and reads it back if this is a format that we read.
    pub fn write(self, machine: &Machine) -> Result<Written, Refusal> {
        self.check_room(machine)?;
        self.read_back(self.draft(machine)?, machine)
    }

    /// Our own notations and expressions measure their text themselves.
    pub(crate) fn check_room(self, machine: &Machine) -> Result<(), Refusal> {
        if self.is_native() || self == Self::Regex { Ok(()) } else { machine.check_room_for_transitions() }
    }

    /// [`Format::write`], before it is read back.
    pub(crate) fn draft(self, machine: &Machine) -> Result<Written, Refusal> {
        (self.dialect().write)(machine)
    }

    /// Reads `written` as it would be read from a file, and refuses it unless it is `machine`.
    pub(crate) fn read_back(self, mut written: Written, machine: &Machine) -> Result<Written, Refusal> {
        if !self.is_readable() || written.holds == Holds::Checked {
            return Ok(written);
        }
        let options = ReadOptions { ending: self.endings()[0].into(), ..ReadOptions::default() };
        let result = Source::read(std::mem::take(&mut written.text), options);
        if !written.is_held_by(machine, &result) {
            return Err(unreadable(self));
        }
        Ok(Written { text: result.into_text(), ..written })
    }

    /// A text that was printed afresh, with `remarks` as its comments. `None` if the format has no place for them.
    /// `are_its_own` says that they come from a text in this format.
    pub(crate) fn with_remarks(self, text: &str, remarks: &[String], are_its_own: bool) -> Option<String> {
        let lines = remarks.iter().flat_map(|remark| remark.trim().split(['\n', '\r']).map(str::trim));
        let mut lines: Vec<String> = lines
            .filter(|line| !line.is_empty())
            .map(|line| printable(&line.replace('\t', " ")).into())
            .collect();
        let marker = match self {
            _ if lines.is_empty() => return Some(text.into()),
            Self::Mata if are_its_own => {
                let (keys, comments): (Vec<String>, Vec<String>) =
                    lines.into_iter().partition(|line| line.starts_with("%Name"));
                return self.with_remarks(&mata::with_keys(text, &keys), &comments, false);
            }
            Self::Table | Self::Edges | Self::Mata | Self::Grammar | Self::Equations => "# ",
            // noam reads no comments, so only a file that had them gets them. `# states` would be a heading.
            Self::Sections if are_its_own => "## ",
            // AALpy takes every line with an arrow for an edge.
            Self::Dot if !are_its_own => {
                lines.iter_mut().for_each(|line| *line = line.replace("->", "→"));
                "// "
            }
            Self::Dot | Self::Counted | Self::Sets => "// ",
            Self::Tikz => "% ",
            Self::Mermaid => "%% ",
            Self::Jff => return Some(jff::with_notes(text, &lines)),
            Self::Cs241 if lines[0] == cs241::INPUT => {
                return Some(format!("{text}{}\n", lines[1..].join("\n")));
            }
            Self::Cs241 | Self::Att | Self::Regex | Self::Sections => return None,
        };
        Some(lines.iter().flat_map(|line| [marker, line, "\n"]).chain([text]).collect())
    }
}

pub(crate) fn unreadable(format: Format) -> Refusal {
    let name = format.name();
    Refusal(format!(
        "in the {name} format this automaton would not read back as itself, so nothing was written"
    ))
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
    let has_ending = |format: &Format| format.endings().contains(&options.ending.as_str());
    let is_recognized = |format: &Format| {
        format.dialect().reader.as_ref().is_some_and(|reader| (reader.recognizes)(text, has_ending(format)))
    };
    let all = || Format::ALL.iter().copied();
    let detected = || all().filter(has_ending).chain(all().filter(|it| !has_ending(it))).find(is_recognized);
    // What no other format claims is in our own language, whose reader chooses the notation.
    let format = options
        .format
        .or_else(|| if unknown::starts_with_directive(text) { None } else { detected() })
        .unwrap_or(Format::Edges);
    match &format.dialect().reader {
        Some(reader) => {
            let reading = (reader.read)(text, options);
            let is_fallback = options.format.is_none() && format.is_native();
            is_fallback
                .then(|| unknown::refusal(text, &options.ending, &reading))
                .flatten()
                .unwrap_or(reading)
        }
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
