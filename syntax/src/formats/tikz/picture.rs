//! A picture as TikZ sees it. Its texts are slices of the code, which is the text without its comments.

use foldhash::HashSet;

use super::styles::{Direction, key_and_value, without_braces};
use crate::model::Problem;
use crate::text::Span;
use crate::text::tex::{Cursor, Plain, unboxed};

#[derive(Default)]
pub(super) struct Picture<'a> {
    pub nodes: Vec<Node<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// Whether it shows that its document loads the `automata` library.
    pub needs_the_library: bool,
    /// What was not understood.
    pub problems: Vec<Problem>,
    /// The words of the commands that were passed over for that, with the styles among them expanded.
    pub unread_words: HashSet<&'a str>,
}

pub(super) struct Node<'a> {
    pub id: Option<&'a str>,
    /// What is in each of its brackets.
    pub brackets: Vec<&'a str>,
    /// With the styles expanded.
    pub options: Vec<&'a str>,
    /// What is in the parentheses behind `at`.
    pub at: Option<&'a str>,
    pub text: &'a str,
    /// With the macros as they are defined at this node.
    pub printed: Plain,
    /// From the word `node`, without a backslash.
    pub whole: Span,
}

/// From a command to its semicolon.
pub(super) struct Statement<'a> {
    pub whole: Span,
    pub steps: Vec<Step<'a>>,
}

pub(super) enum Step<'a> {
    Move(Point<'a>),
    /// One that is no label, by its index.
    Node(usize),
    Link(Link<'a>),
    /// A shape, such as a circle.
    Other(Span),
}

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub place: Place,
    /// The name in it, without an anchor. It is empty in `()` and in a coordinate.
    pub name: &'a str,
    /// With the parentheses.
    pub whole: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Node(usize),
    /// A name that no node has so far.
    Undefined,
    Elsewhere,
}

pub(super) struct Link<'a> {
    /// `edge`, `to`, `--` and the like. After any but `edge`, the path goes on from the target.
    pub operator: &'a str,
    pub from: Point<'a>,
    pub to: Point<'a>,
    /// What is in its first brackets.
    pub brackets: Option<&'a str>,
    /// Its own and its path's, with the styles expanded.
    pub options: Vec<&'a str>,
    pub direction: Direction,
    /// A `\path` draws only its edges.
    pub is_drawn: bool,
    /// Each as it is written and as it is printed.
    pub labels: Vec<(&'a str, Plain)>,
    /// Of the labels that have one.
    pub label_ids: Vec<&'a str>,
    pub whole: Span,
}

impl<'a> Node<'a> {
    /// What a comment calls it.
    pub fn name(&self) -> String {
        if self.printed.text.is_empty() {
            self.id.unwrap_or("node").into()
        } else {
            unboxed(&self.printed.text)
        }
    }

    /// The texts that its options set beside it, as they are written.
    pub fn notes(&self) -> impl Iterator<Item = &'a str> {
        self.options.iter().filter_map(|option| note_in(option)).filter(|note| !note.is_empty())
    }
}

/// Of `label={[red]above:text}`, `pin=text` and `"text" left`.
fn note_in(option: &str) -> Option<&str> {
    if let Some(quoted) = option.strip_prefix('"') {
        return Some(quoted.rsplit_once('"')?.0);
    }
    let ("label" | "pin", value) = key_and_value(option) else { return None };
    let mut cursor = Cursor::new(value, 0);
    cursor.brackets();
    let behind_side = cursor.rest().split_once(':').filter(|(side, _)| !side.contains(['{', '$']));
    Some(without_braces(behind_side.map_or(cursor.rest(), |(_, text)| text.trim())))
}

impl Link<'_> {
    pub fn is_edge(&self) -> bool {
        self.operator == "edge"
    }
}

impl Picture<'_> {
    pub fn span_of(&self, step: &Step) -> Span {
        match step {
            Step::Move(point) => point.whole,
            Step::Node(index) => self.nodes[*index].whole,
            Step::Link(link) => link.whole,
            Step::Other(span) => *span,
        }
    }
}
