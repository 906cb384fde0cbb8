//! Graphviz's DOT language, read by the conventions with which people and tools draw automata.
//!
//! Text becomes [`lex`] tokens, those a [`graph`] by DOT's own rules, and that an automaton by what its nodes
//! and edges look like ([`meaning`]) and by how its labels are written ([`convention`]). Its [`kind`] says
//! whether those hold [`outputs`].

mod additions;
mod arrows;
mod attributes;
mod captions;
mod check;
mod compound_inputs;
mod convention;
mod decoration;
mod doubts;
mod draft;
mod edit;
mod fields;
mod graph;
mod kind;
mod label;
mod lex;
mod lists;
mod meaning;
mod other_machines;
mod output_strokes;
mod outputs;
mod pairs;
mod parse;
mod pointers;
mod positions;
mod read;
mod start;
mod start_doubts;
mod start_marks;
mod strokes;
mod titles;
mod tool;
mod tool_lists;
mod transitions;
mod write;
mod write_outputs;

use self::lex::{Kind, Lexer};
use crate::reading::{Comments, Dialect, Format, Reader, Sketched};
use crate::text::scan::head;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader {
        // Someone who starts a new graph has not asked to hear of automata.
        if_unrecognized: Some("This is not a DOT graph: it does not start with `digraph`."),
        ..Reader::by_keywords(recognizes, read::read)
    }),
    comments: Comments::Placed(with_comments),
    sketched: Sketched::Positions,
    holds_outputs: true,
    drawing: Some("drops the styles; no longer a Graphviz file"),
    ..Dialect::new("dot", &["dot", "gv"], write::write)
});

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

fn with_comments(text: &str, lines: &[String], are_its_own: bool) -> Option<String> {
    // AALpy takes every line with an arrow for an edge, and every other with `label` for a node.
    let harmless = |line: &String| line.replace("->", "→").replace("label", "Label");
    let lines: Vec<String> = if are_its_own { lines.to_vec() } else { lines.iter().map(harmless).collect() };
    Some(Comments::above(text, "// ", &lines))
}
