//! Finds the places in a Markdown or LaTeX document where an automaton may stand. Whether one does is for the
//! format's reader to say.

mod latex;
mod markdown;

use std::sync::Arc;

use crate::formats::{tikz, typeset};
use crate::reading::Format;
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Host {
    Markdown,
    Latex,
}

const ENDINGS: [(&str, Host); 5] = [
    ("md", Host::Markdown),
    ("markdown", Host::Markdown),
    ("tex", Host::Latex),
    ("tikz", Host::Latex),
    ("latex", Host::Latex),
];

/// How a part is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// As a file with this ending. It is meant as an automaton, whatever it holds.
    Fence(&'static str),
    Written(Format),
}

pub(crate) struct Part {
    pub content: Content,
    /// The text to read.
    pub body: Span,
    /// With a fence's own lines.
    pub extent: Span,
    /// What the lines of a quotation or a list start with. If it is not empty, `body` is whole lines.
    pub margin: String,
    /// The lines of the comments in and beside it, without their markers.
    pub remarks: Vec<Span>,
    /// The macros and styles that are defined before it.
    pub definitions: Arc<str>,
}

impl Host {
    pub fn of_ending(ending: &str) -> Option<Self> {
        ENDINGS.iter().find(|(known, _)| *known == ending).map(|&(_, host)| host)
    }

    pub fn of_format(format: Format) -> Option<Self> {
        if format == typeset::MARKDOWN {
            Some(Self::Markdown)
        } else {
            [tikz::FORMAT, typeset::TABULAR].contains(&format).then_some(Self::Latex)
        }
    }

    /// In the order of the text, and apart.
    pub fn parts(self, text: &str) -> Vec<Part> {
        let mut parts = match self {
            Self::Markdown => markdown::parts(text),
            Self::Latex => latex::parts(text, |_| false),
        };
        // Of a table that only lays out pictures, the pictures stay.
        parts.sort_by_key(|part| part.extent.end);
        parts.dedup_by(|next, part| next.extent.start < part.extent.end);
        parts
    }

    /// What a document without any automaton is told, if a command names it.
    pub fn what_is_read(self) -> &'static str {
        match self {
            Self::Markdown => {
                "This document holds no automaton: no `dfa` or `nfa` fence, and no transition table that marks a \
                 start (`→`) or an accepting state (`*`)."
            }
            Self::Latex => {
                "This document holds no automaton: no TikZ picture with an `initial` or `accepting` state, and no \
                 transition table that marks a start (`\\to`) or an accepting state (`*`)."
            }
        }
    }
}
