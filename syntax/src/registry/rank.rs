//! Which reading is taken of a text that has errors in the format that was tried first.

use crate::formats::native::{EDGES, is_directive};
use crate::model::Code;
use crate::reading::Reading;

/// How much speaks for a reading, the least first. A half-typed line must not make a file another format's, whose
/// errors would only confuse, so a fallback has to outrank the first reading.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The text is in our own language only because no format claims it.
    Unclaimed,
    /// A fallback recognizes the text.
    Recognized,
    /// The text starts as one in our own language does, or lacks only a start to be one.
    LikeOurOwn,
    /// The text has a fallback's keywords, and no more errors under it.
    ShownByKeywords,
    /// A format that is no fallback recognizes the text.
    Claimed,
    /// A fallback reads all of the text, or the ending names it and not the first format.
    Settled,
}

pub(super) struct Contest<'a> {
    pub text: &'a str,
    pub ending: &'a str,
    pub first: &'a Reading,
    /// The text starts with a directive.
    pub is_own: bool,
}

impl Contest<'_> {
    pub fn rank_of_our_own(&self) -> Rank {
        if self.is_own || self.lacks_only_a_start() { Rank::LikeOurOwn } else { Rank::Unclaimed }
    }

    pub fn rank_of_fallback(&self, second: &Reading) -> Rank {
        let has_ending = |reading: &Reading| reading.format.endings().contains(&self.ending);
        if (has_ending(second) && !has_ending(self.first)) || self.is_read_whole(second) {
            return Rank::Settled;
        }
        let problems = &second.built.problems;
        let has_keywords = second.format.reader().is_some_and(|reader| reader.has_keywords);
        let explains_as_much = problems.hiding_count() <= self.first.built.problems.hiding_count()
            && problems.count(Code::Unsupported) == 0;
        if has_keywords && explains_as_much { Rank::ShownByKeywords } else { Rank::Recognized }
    }

    fn lacks_only_a_start(&self) -> bool {
        let problems = &self.first.built.problems;
        problems.hiding_count() == problems.count(Code::NoStart)
    }

    /// Whether `second` has no errors, and not because it guesses them away.
    fn is_read_whole(&self, second: &Reading) -> bool {
        let problems = &second.built.problems;
        let guesses_the_start = self.lacks_only_a_start() && problems.count(Code::AssumedStart) > 0;
        !problems.hide_the_automaton() && !guesses_the_start && !self.explains_a_slip_away(second)
    }

    /// Whether the first reading has all the transitions already, so that `second` can only give a role to a
    /// half-typed line. In a course's own file, such lines may be test words that change nothing.
    fn explains_a_slip_away(&self, second: &Reading) -> bool {
        let text = self.text;
        let ours = &self.first.built.machine;
        let theirs = &second.built.machine;
        let has_all = !ours.automaton.starts().is_empty()
            && ours.automaton.edge_count() >= theirs.automaton.edge_count().max(1);
        // A line that has its label can be given no other role.
        let mut errors = self.first.built.problems.listed().iter().filter(|it| it.code == Code::Syntax);
        let has_bare_line = errors.any(|error| !is_directive(text[error.span.whole_lines(text)].trim()));
        self.is_own
            && has_all
            && has_bare_line
            && (EDGES.endings().contains(&self.ending) || !ours.is_kept_by(theirs, true))
    }
}
