//! What the printed text of one cell says.

use super::Markup;
use crate::reading::typeset_label::members;
use crate::text::display::is_unprintable;
use crate::text::notation::{is_dash, is_empty_set, resembles_empty_set};
use crate::text::tex::{Macros, unboxed};

/// Longer signs come before those that they start with.
const START_SIGNS: [&str; 10] = ["-->", "->", "=>", "–>", "→", "⇒", "⟶", "➔", "➡", ">"];
/// An arrow that leaves the table marks an accepting state in French and Czech books.
const ACCEPTING_SIGNS: [&str; 10] = ["*", "∗", "★", "⋆", "←", "<-", "+", "†", "✓", "✔"];
const BOTH_SIGNS: [&str; 3] = ["↔", "<->", "±"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub starts: bool,
    pub accepts: bool,
}

impl Marks {
    pub fn and(self, other: Self) -> Self {
        Self { starts: self.starts || other.starts, accepts: self.accepts || other.accepts }
    }

    /// Those that words such as `start, final` or `Accepting?` name. `None` if there is any other word.
    pub fn named_by(words: &str) -> Option<Self> {
        let mut marks = Self::default();
        let lower = words.to_lowercase();
        for word in lower.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()) {
            match word {
                "start" | "starting" | "initial" | "init" => marks.starts = true,
                "accept" | "accepts" | "accepting" | "accepted" | "final" => marks.accepts = true,
                "is" | "and" | "state" => {}
                _ => return None,
            }
        }
        (marks != Self::default()).then_some(marks)
    }
}

/// The marks before and behind a name, and the name.
pub(super) fn marked_name(cell: &str) -> (Marks, &str) {
    let mut marks = Marks::default();
    let mut rest = cell.trim();
    loop {
        let behind = |signs: &[&str]| signs.iter().find_map(|sign| rest.strip_prefix(sign));
        let (mark, name) = if let Some(name) = behind(&BOTH_SIGNS) {
            (Marks { starts: true, accepts: true }, name)
        } else if let Some(name) = behind(&START_SIGNS) {
            (Marks { starts: true, accepts: false }, name)
        } else if let Some(name) =
            behind(&ACCEPTING_SIGNS).or_else(|| rest.strip_suffix(['*', '∗', '†', '✓']))
        {
            (Marks { starts: false, accepts: true }, name)
        } else if let Some(name) = rest.strip_suffix(" (F)") {
            (Marks { starts: false, accepts: true }, name)
        } else if let Some((name, words)) = rest.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
            && let Some(mark) =
                Marks::named_by(words).or_else(|| is_word_for_dead(words).then(Marks::default))
        {
            (mark, name)
        } else {
            return (marks, rest);
        };
        marks = marks.and(mark);
        rest = name.trim();
    }
}

fn is_word_for_dead(words: &str) -> bool {
    let word = words.trim_end_matches(" state");
    ["dead", "trap", "sink", "reject", "rejecting", "error"]
        .iter()
        .any(|known| word.eq_ignore_ascii_case(known))
}

pub(super) fn is_nothing(cell: &str) -> bool {
    cell.chars().all(is_dash)
        || is_empty_set(cell)
        || resembles_empty_set(cell)
        || matches!(cell, "{}" | "{ }" | "/")
}

/// The same for the ways in which one table may spell a name: `q_1` and `q1`, `{p, q}` and `{q,p}`.
pub(super) fn loose_key(name: &str) -> String {
    let tight = unboxed(name).replace([' ', '_'], "");
    if !tight.starts_with('{') {
        return tight;
    }
    let mut members = members(&tight);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// Whether a state that is `spelled` so reads back as `name`, in its row and among several targets.
pub(super) fn holds_as_name(name: &str, spelled: &str, markup: Markup) -> bool {
    let printed = markup.printed(spelled, &Macros::default()).text;
    let is_one_member =
        members(&format!("{{{name},x}}")) == [name, "x"] || name.starts_with('{') && name.ends_with('}');
    unboxed(&printed) == name
        && !name.contains(is_unprintable)
        && marked_name(name) == (Marks::default(), name)
        && Marks::named_by(name).is_none()
        && !is_nothing(name)
        && is_one_member
}
