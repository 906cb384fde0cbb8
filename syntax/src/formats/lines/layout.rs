//! One way to read a text: a role for each of its rows.

use std::ops::Range;

use foldhash::HashSet;

use super::labels::Role;
use super::rows::{Rows, Token};
use super::tokens::is_nothing;
use super::triples::{Facts, Order, numbered};

#[derive(Clone)]
pub(super) struct Part {
    pub role: Role,
    pub tokens: Range<usize>,
    /// Where its members would stand, if it has none.
    pub place: u32,
    pub is_labelled: bool,
}

#[derive(Clone)]
pub(super) struct Layout {
    /// The labelled ones, and then the others in their order.
    pub parts: Vec<Part>,
    /// The transitions, among the rows without a label.
    pub body: Range<usize>,
    pub order: Order,
    /// The states whose flag is set.
    pub flagged: Vec<u32>,
}

/// States that are given by their number alone: `first`, `first + 1` and so on, behind a prefix.
#[derive(Clone)]
pub(super) struct Numbering {
    pub prefix: String,
    pub first: usize,
}

impl Numbering {
    /// The one under which all `names` are among `count` states.
    pub fn of<'a>(names: impl Iterator<Item = &'a str>, count: usize) -> Option<Self> {
        let names: Vec<(&str, usize)> = names.map(numbered).collect::<Option<_>>()?;
        let &(prefix, least) = names.iter().min()?;
        let first = least.min(1);
        let fits = names.iter().all(|&(own, number)| own == prefix && number < first.saturating_add(count));
        // A count far above the states that are used is some other number.
        (fits && count <= 2 * names.len() + 8).then(|| Self { prefix: prefix.into(), first })
    }

    pub fn name(&self, index: usize) -> String {
        format!("{}{}", self.prefix, self.first + index)
    }
}

/// A state as the list of states has it.
pub(super) struct Listed<'r, 'a> {
    pub token: &'r Token<'a>,
    pub index: usize,
    /// `S` and `F` behind it, or `(start)` or `(final)`.
    pub marks: &'r [Token<'a>],
    /// What its mark says, if that is a word.
    pub in_words: Option<Role>,
}

impl Listed<'_, '_> {
    pub fn is_marked_as(&self, role: Role) -> bool {
        let letter = if role == Role::Starts { "S" } else { "F" };
        self.in_words == Some(role) || self.marks.iter().any(|token| token.name.eq_ignore_ascii_case(letter))
    }
}

impl Layout {
    pub fn part(&self, role: Role) -> Option<&Part> {
        self.parts.iter().find(|part| part.role == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.part(role).is_some()
    }

    pub fn number(&self, rows: &Rows, role: Role) -> Option<usize> {
        rows.tokens(&self.part(role)?.tokens).first()?.number()
    }

    pub fn members<'r, 'a>(&self, rows: &'r Rows<'a>, role: Role) -> &'r [Token<'a>] {
        match self.part(role).map_or(&[][..], |part| rows.tokens(&part.tokens)) {
            [only] if is_nothing(only.name) && !only.is_quoted() => &[],
            tokens => tokens,
        }
    }

    /// Whether the list of states says which start and accept, as in `p, S` and `q, F`.
    pub fn has_marks(&self) -> bool {
        self.part(Role::States).is_some_and(|part| part.is_labelled)
            && !self.has(Role::Starts)
            && !self.has(Role::Accepting)
            && !self.has(Role::Flags)
    }

    /// Each `(start)` and `(final)` in a labelled list of states, without its brackets.
    pub fn marks_in_words<'a>(&self, rows: &Rows<'a>) -> impl Iterator<Item = (Role, &'a str)> {
        let list =
            self.part(Role::States).filter(|part| part.is_labelled).map_or(0..0, |part| part.tokens.clone());
        list.skip(1).filter_map(|index| Some((rows.mark_in_words(index)?, rows.tokens[index].name)))
    }

    /// Whether it says in any way which states accept.
    pub fn has_accepting(&self) -> bool {
        [Role::Accepting, Role::AcceptingCount, Role::Flags].into_iter().any(|role| self.has(role))
            || self.has_marks()
    }

    /// Whether a count in the place of the start, below that of the states, says that so many of the first start.
    pub fn counts_first_states(&self) -> bool {
        let place = |role| self.part(role).map(|part| part.tokens.start);
        let accepting = place(Role::AcceptingCount).or(place(Role::Accepting)).or(place(Role::Flags));
        let places = [place(Role::StateCount), place(Role::StartCount), accepting];
        !self.has(Role::Starts) && places[0].is_some() && places.is_sorted()
    }

    pub fn listed<'r, 'a>(&self, rows: &'r Rows<'a>) -> Vec<Listed<'r, 'a>> {
        let mut rest = self.members(rows, Role::States);
        let mut index = self.part(Role::States).map_or(0, |part| part.tokens.start);
        let is_labelled = self.part(Role::States).is_some_and(|part| part.is_labelled);
        let mut listed = Vec::new();
        while let Some((token, behind)) = rest.split_first() {
            let row = &rows.row_of(index).tokens;
            let others = &behind[..(row.end - index - 1).min(behind.len())];
            let is_mark = |token: &Token| ["S", "F", "s", "f"].contains(&token.name);
            let is_marked = self.has_marks() && row.start == index && others.iter().all(is_mark);
            let in_words = others.first().filter(|_| is_labelled).and_then(|_| rows.mark_in_words(index + 1));
            let marks = if is_marked { others } else { &others[..usize::from(in_words.is_some())] };
            listed.push(Listed { token, index, marks, in_words });
            rest = &behind[marks.len()..];
            index += 1 + marks.len();
        }
        listed
    }

    /// The names in the alphabet. `ab` alone is two symbols, unless a transition reads it.
    pub fn alphabet<'a>(&self, rows: &Rows<'a>, used: &HashSet<u32>) -> Vec<&'a str> {
        symbols_of(self.members(rows, Role::Symbols), rows, used)
    }

    /// How many members a list has.
    pub fn length(&self, rows: &Rows, list: Role, facts: &Facts) -> usize {
        match list {
            Role::Symbols => self.alphabet(rows, &facts.symbols).len(),
            _ => self.members(rows, list).len(),
        }
    }

    /// The ids of the states that start, or of those that accept.
    pub fn chosen(&self, rows: &Rows, role: Role) -> HashSet<u32> {
        if role == Role::Accepting && self.has(Role::Flags) {
            return self.flagged.iter().copied().collect();
        }
        let mut chosen: HashSet<u32> = self.members(rows, role).iter().map(|token| token.id).collect();
        if self.has_marks() || self.marks_in_words(rows).next().is_some() {
            chosen.extend(self.listed(rows).iter().filter(|it| it.is_marked_as(role)).map(|it| it.token.id));
        }
        chosen
    }
}

pub(super) fn symbols_of<'a>(tokens: &[Token<'a>], rows: &Rows, used: &HashSet<u32>) -> Vec<&'a str> {
    let is_read = |letter: &str| used.iter().any(|&id| rows.names[id as usize] == letter);
    match tokens {
        [only]
            if only.name.len() <= 128
                && !used.contains(&only.id)
                && only.name.split_inclusive(|_| true).any(is_read) =>
        {
            only.name.split_inclusive(|_| true).collect()
        }
        _ => tokens.iter().map(|token| token.name).collect(),
    }
}
