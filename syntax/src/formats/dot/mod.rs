//! Graphviz's DOT language, read by the conventions with which people and tools draw automata.
//!
//! Text becomes [`lex`] tokens, those a [`graph`] by DOT's own rules, and that an automaton by what its nodes
//! and edges look like ([`meaning`]) and by how its labels are written ([`convention`]).

mod additions;
mod convention;
mod doubts;
mod edit;
mod graph;
mod label;
mod lex;
mod meaning;
mod other_machines;
mod parse;
mod ranges;
mod read;
mod start;
mod write;

use self::lex::{Kind, Lexer};
use super::shared::head;
use crate::format::{Dialect, Reader};

pub(crate) const DIALECT: Dialect = Dialect {
    name: "dot",
    endings: &["dot", "gv"],
    holds_unused_symbols: false,
    reader: Some(Reader { recognizes, read: read::read }),
    write: write::write,
};

/// A state of ours may be called `graph`, so without the ending it takes the brace as well.
fn recognizes(text: &str, has_ending: bool) -> bool {
    let mut lexer = Lexer::new(if has_ending { text } else { head(text) });
    let mut kinds = std::iter::from_fn(|| lexer.next().ok().map(|token| token.kind)).take(5);
    let first = kinds.next();
    let keyword = if first == Some(Kind::Strict) { kinds.next() } else { first };
    let opens = || match [kinds.next(), kinds.next()] {
        [Some(Kind::Mark(b'{')), _] | [Some(Kind::Id), Some(Kind::Mark(b'{'))] => {
            keyword == Some(Kind::Digraph) || !head(text).contains("->")
        }
        _ => false,
    };
    matches!(keyword, Some(Kind::Graph | Kind::Digraph)) && (has_ending || { opens }())
}
