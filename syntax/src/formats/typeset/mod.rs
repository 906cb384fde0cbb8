//! Transition tables that are written to be set: in Markdown, and in LaTeX's `tabular`.
//!
//! Each [`Markup`] cuts its text into a [`grid`] and says what a cell prints. The rest is the same for both: the
//! [`table`] with what its [`columns`] are for, and its automaton and edits as a [`matrix`] or a [`list`].

mod cell;
mod columns;
mod grid;
mod list;
mod markdown;
mod matrix;
mod read;
mod sheet;
mod speller;
mod table;
mod tabular;
mod write;

use self::grid::Grid;
pub(crate) use self::tabular::ENVIRONMENTS;
use crate::reading::printout::Spelling;
use crate::reading::{Comments, Dialect, Format, Reader};
use crate::text::latex;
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
            Self::Markdown => markdown::grid(text),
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

    /// A heading that is one symbol, whatever it looks like.
    fn literal(self, name: &str) -> String {
        match self {
            Self::Markdown => markdown::quoted(name),
            Self::Tabular => latex::in_a_box(name),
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
