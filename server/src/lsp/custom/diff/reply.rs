//! The reply to `nerode/diff`, with each place as a range in its own side's text.

use nerode_ide::Analysis;
use nerode_ide::limits::sentence;
use nerode_ide::reports::diff::listing::{Listed, ListedGroup, Listing};
use nerode_ide::reports::panel::{self, picture::Picture};
use nerode_syntax::display::printable;
use nerode_syntax::{Problem, Refusal, Span};
use ropey::Rope;
use serde::Serialize;
use tower_lsp::lsp_types::Range;

use crate::lsp::convert;

const MOST_DOUBTS: usize = 10;

/// One side, as it was read.
pub(super) struct Compared<'a> {
    analysis: &'a Analysis,
    rope: &'a Rope,
    pub label: String,
    automaton: usize,
    automata: usize,
}

/// Wherever there are two of a thing, the other text's is the first and the document's the second.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Diff<'a> {
    /// Of the document.
    version: i32,
    /// One sentence: how many differences there are, or why that is not known.
    summary: String,
    /// The number of differences, listed or not. Null if it is not known.
    count: Option<usize>,
    sides: [DiffSide<'a>; 2],
    groups: Vec<DiffGroup<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct DiffSide<'a> {
    /// What the sentences call it.
    label: String,
    /// Which of its text's automata it is, counted from 1.
    automaton: usize,
    automata: usize,
    picture: Option<Picture<'a>>,
    /// Why there is no picture.
    refusal: Option<String>,
    /// Where each of the picture's states is defined.
    #[cfg_attr(test, ts(type = "Array<Range | null>"))]
    definitions: Vec<Option<Range>>,
    /// The first error, while errors hide the automaton.
    error: Option<Remark<'a>>,
    /// The first of the reader's doubts. The comparison rests on its guesses.
    doubts: Vec<Remark<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Remark<'a> {
    message: &'a str,
    #[cfg_attr(test, ts(type = "Range"))]
    range: Range,
}

/// The differences that share a cause.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct DiffGroup<'a> {
    /// A sentence.
    cause: String,
    /// Listed or not.
    count: usize,
    differences: Vec<Located<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Located<'a> {
    #[serde(flatten)]
    difference: Listed<'a>,
    /// Where each side's last transition is written, or else its state.
    #[cfg_attr(test, ts(type = "[Range | null, Range | null]"))]
    ranges: [Option<Range>; 2],
}

impl<'a> Compared<'a> {
    pub fn new(analysis: &'a Analysis, rope: &'a Rope, name: &str, automata: usize) -> Self {
        let automaton = analysis.source.place().map_or(1, |place| place.number);
        let name = printable(name);
        let label = if automata > 1 { format!("{name} #{automaton}") } else { name.into() };
        Self { analysis, rope, label, automaton, automata }
    }

    fn range(&self, span: Span) -> Range {
        convert::range(self.rope, span)
    }

    fn with_picture(&self, picture: Result<Picture<'a>, Refusal>) -> DiffSide<'a> {
        let source = &self.analysis.source;
        let remark =
            |problem: &'a Problem| Remark { message: &problem.message, range: self.range(problem.span) };
        let definition = |name| {
            let state = source.machine.find_state(name)?;
            source.definitions.get(state.index()).map(|&span| self.range(span))
        };
        let states = picture.iter().flat_map(|picture| &picture.diagram.states);
        DiffSide {
            label: self.label.clone(),
            automaton: self.automaton,
            automata: self.automata,
            definitions: states.map(|state| definition(state.name)).collect(),
            refusal: picture.as_ref().err().map(sentence),
            picture: picture.ok(),
            error: panel::obstacle(self.analysis).map(remark),
            doubts: source.doubts().take(MOST_DOUBTS).map(remark).collect(),
        }
    }
}

impl<'a> Diff<'a> {
    pub fn new(
        version: i32,
        compared: [Compared<'a>; 2],
        [first, second]: [Result<Picture<'a>, Refusal>; 2],
        listing: Result<Listing<'a>, Refusal>,
    ) -> Self {
        let sides = [compared[0].with_picture(first), compared[1].with_picture(second)];
        let locate = |difference: Listed<'a>| Located {
            ranges: [0, 1].map(|side| difference.spans[side].map(|span| compared[side].range(span))),
            difference,
        };
        let group = |ListedGroup { cause, count, differences }: ListedGroup<'a>| DiffGroup {
            cause,
            count,
            differences: differences.into_iter().map(locate).collect(),
        };
        match listing {
            Ok(Listing { summary, count, groups }) => {
                let groups = groups.into_iter().map(group).collect();
                Self { version, summary, count: Some(count), sides, groups }
            }
            Err(Refusal(why)) => Self {
                version,
                summary: format!("Not compared: {why}."),
                count: None,
                sides,
                groups: Vec::new(),
            },
        }
    }
}
