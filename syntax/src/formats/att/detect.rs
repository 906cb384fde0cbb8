//! Telling AT&T text from the other files that are mostly numbers.

use super::line::{Line, MOST_COLUMNS, is_number, lines, state_name};
use crate::formats::lines::{self as homework, Header};

const LINES_SAMPLED: usize = 64;

/// A table of numbers under a header of numbers looks the same, but has a `->` or a `start:` somewhere.
pub(super) fn recognizes(text: &str, has_ending: bool) -> bool {
    let is_att = |line: Line| {
        line.states().iter().all(|&state| is_number(&text[state])) && line.columns().len() <= MOST_COLUMNS
    };
    let mut sample = lines(text, 0).take(LINES_SAMPLED);
    if has_ending {
        return sample.clone().next().is_none_or(is_att)
            || !sample.any(|line| text[line.whole].contains("->"));
    }
    if !sample.clone().all(is_att) || !sample.clone().any(|line| line.is_arc()) {
        return false;
    }
    // With letters, the reader checks that the states go on being numbers.
    let has_letters = sample.any(|line| line.is_arc() && !is_number(&text[line.columns()[2]]));
    if has_letters && header(text) == Header::WithCountsOrLists {
        return false;
    }
    has_letters || (lines(text, 0).all(is_att) && is_in_a_tools_order(text))
}

/// What the lines above the first arc with a letter may be. No tool prints an accepting state there.
pub(super) fn header(text: &str) -> Header {
    let has_no_letter = |line: &Line| !line.is_arc() || is_number(&text[line.columns()[2]]);
    let mut above = lines(text, 0).take(LINES_SAMPLED).take_while(has_no_letter);
    let is_tabbed = lines(text, 0).next().is_some_and(|line| text[line.whole].contains('\t'));
    if !is_tabbed && above.any(|line| !line.is_arc()) { homework::header(text) } else { Header::None }
}

/// Every tool lists an accepting state once, behind that state's arcs, and gives all arcs the same columns but
/// for a weight. A course's lists of states and symbols above its triples do not keep to that.
fn is_in_a_tools_order(text: &str) -> bool {
    let mut accepting = foldhash::HashSet::default();
    let mut has_outputs = None;
    let mut is_behind_an_arc = false;
    for line in lines(text, 0) {
        let state = state_name(&text[line.columns()[0]]);
        if accepting.contains(state) {
            return false;
        }
        if let [_, _, input, rest @ ..] = line.columns() {
            let has_output = rest
                .first()
                .is_some_and(|output| !text[*output].contains('.') || text[*output] == text[*input]);
            if *has_outputs.get_or_insert(has_output) != has_output {
                return false;
            }
            is_behind_an_arc = true;
        } else if is_behind_an_arc {
            accepting.insert(state);
        } else {
            return false;
        }
    }
    !accepting.is_empty()
}
