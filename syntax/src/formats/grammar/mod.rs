//! Right-linear grammars, as rules (`A -> 0 B | 1 F | ε`) or as equations (`A = 0B + 1F + ε`).
//!
//! The first rule's variable starts. Outside quotes, each character is a symbol. A variable with any other
//! name than letters and digits stands in angle brackets, unless it is a set such as `{A, E}`.

mod doubts;
mod read;
mod rules;
mod write;

use crate::reading::{Comments, Dialect, Format, Reader};
use crate::text::notation;

pub(crate) const RULES: Format = Format::of(&Dialect {
    reader: Some(Reader::by_shape(rules::recognizes, read::read)),
    comments: Comments::Marked("# "),
    is_grammar: true,
    ..Dialect::new("grammar", &["rg"], |machine, _| write::write(machine, false))
});

/// The reader of the rules takes both forms, and tells which it found.
pub(crate) const EQUATIONS: Format = Format::of(&Dialect {
    reader: Some(Reader::by_shape(|_, _| false, read::read)),
    comments: Comments::Marked("# "),
    is_grammar: true,
    ..Dialect::new("equations", &["rg"], |machine, _| write::write(machine, true))
});

fn is_epsilon(word: &str) -> bool {
    matches!(word, "Λ" | "eps" | "epsilon" | "lambda")
        || (notation::is_epsilon(word) && !word.starts_with('<'))
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'' | '′')
}
