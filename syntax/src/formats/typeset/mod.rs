//! Transition tables that are written to be set: in Markdown, and in LaTeX's `tabular`.
//!
//! Each [`Markup`] cuts its text into rows and says what a cell prints. The rest is the same for both: what the
//! [`columns`] are for, the automaton, and the edits.

mod cell;
mod columns;
mod edit;
mod markdown;
mod read;
mod tabular;
mod write;

pub(crate) use self::tabular::ENVIRONMENTS;
use crate::reading::printout::Spelling;
use crate::reading::{Comments, Dialect, Format, Reader};
use crate::text::Span;
use crate::text::tex::{Macros, Plain};

/// A document's host finds these tables, so neither recognizes a whole text.
pub(crate) const MARKDOWN: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(
        |_, _| false,
        |text, options| read::read(text, options, Markup::Markdown),
    )),
    comments: Comments::Placed(|text, lines, _| Some(markdown::with_comments(text, lines))),
    holds_unused_symbols: true,
    measures_its_text: true,
    ..Dialect::new("markdown", &["md", "markdown"], |machine, _| write::write(machine, Markup::Markdown))
});

pub(crate) const TABULAR: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(
        |_, _| false,
        |text, options| read::read(text, options, Markup::Tabular),
    )),
    comments: Comments::Marked("% "),
    holds_unused_symbols: true,
    measures_its_text: true,
    ..Dialect::new("tabular", &["tex"], |machine, _| write::write(machine, Markup::Tabular))
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Markup {
    Markdown,
    Tabular,
}

/// A table, cut up.
#[derive(Default)]
struct Grid {
    /// The header comes first.
    rows: Vec<Row>,
    comments: Vec<Span>,
    /// Whether its cells are formulas, as in `array`.
    is_math: bool,
}

struct Row {
    /// Trimmed. One that spans columns is followed by empty ones.
    cells: Vec<Span>,
    /// What goes when the row goes.
    whole: Span,
}

impl Markup {
    fn format(self) -> Format {
        match self {
            Self::Markdown => MARKDOWN,
            Self::Tabular => TABULAR,
        }
    }

    /// The text with spaces for its comments, and its table.
    fn cut(self, text: &str) -> (String, Grid) {
        match self {
            Self::Markdown => (text.into(), markdown::grid(text)),
            Self::Tabular => tabular::grid(text),
        }
    }

    fn printed(self, cell: &str, macros: &Macros) -> Plain {
        match self {
            Self::Markdown => markdown::printed(cell, macros),
            Self::Tabular => tabular::printed(cell, macros),
        }
    }

    fn spelling(self) -> &'static Spelling {
        match self {
            Self::Markdown => &markdown::SPELLING,
            Self::Tabular => &tabular::SPELLING,
        }
    }

    /// Before a row's name.
    fn start_mark(self, is_math: bool) -> &'static str {
        match self {
            Self::Markdown => "→ ",
            Self::Tabular if is_math => "\\to ",
            Self::Tabular => "$\\to$ ",
        }
    }

    fn accepting_mark(self, is_math: bool) -> &'static str {
        match self {
            Self::Markdown => "\\*",
            Self::Tabular if is_math => "{*}",
            Self::Tabular => "$*$",
        }
    }
}
