//! Some books write the alphabet first: `({a, b}, {q0, q1}, δ, q0, {q1})`.

use super::Statement;
use super::vocabulary::{NameSet, Vocabulary, names};
use crate::formats::native::line::{Key, Shape};

/// Exchanges the roles of a five-tuple's first two sets, if only the second holds any of the states in use.
pub(super) fn settle(text: &str, statements: &mut [Statement]) {
    // A part that is written in place has no label.
    let in_place = |wanted: Key| {
        statements.iter().position(|it| {
            matches!(it.line.shape, Shape::Directive { key, word } if key == Some(wanted) && word.range().is_empty())
        })
    };
    let Some((first, second)) = in_place(Key::States).zip(in_place(Key::Alphabet)) else { return };
    let others = statements.iter().enumerate().filter(|(at, _)| ![first, second].contains(at));
    let used = Vocabulary::of(text, others.map(|(_, statement)| statement)).states;
    let holds_states =
        |at: usize| !NameSet::from_iter(names(text, &statements[at].tokens)).is_disjoint(&used);
    if holds_states(first) || !holds_states(second) {
        return;
    }
    for (at, role) in [(first, Key::Alphabet), (second, Key::States)] {
        if let Shape::Directive { key, .. } = &mut statements[at].line.shape {
            *key = Some(role);
        }
    }
}
