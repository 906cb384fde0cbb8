//! Provisional state ids, and their final order.
//!
//! Large automata are nearly always numbered (`17`, `q17`). Such a name's provisional id is its number, so
//! it is never hashed; and if the states are also defined in that order, nothing is renumbered at the end.

use nerode_automata::StateId;

use crate::{Names, Span};

/// How a name stands in a text. A state is defined where it first stands in the highest role it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Mention = 1,
    /// The source of an edge.
    Source = 2,
    /// An entry in a list of all states.
    Listed = 4,
    /// A row, or a declaration of its own.
    Row = 8,
}

/// Set in the provisional id of a name that is not numbered.
const HASHED: u32 = 1 << 31;

#[derive(Default)]
struct Slots {
    /// A set of roles; empty for a number that no name has.
    roles: Vec<u8>,
    definitions: Vec<Span>,
}

impl Slots {
    #[cold]
    fn grow_to_hold(&mut self, index: usize) {
        let length = (index + 1).max(self.roles.len() + self.roles.len() / 8);
        self.roles.resize(length, 0);
        self.definitions.resize(length, Span::default());
    }
}

pub(super) struct States {
    /// That of the first name that ends in a number.
    prefix: Option<String>,
    /// Higher numbers are hashed, so that a small file cannot ask for a large table.
    number_bound: u32,
    hashed_names: Names,
    /// For numbered names, and for hashed ones.
    slots: [Slots; 2],
}

#[inline]
fn locate(state: StateId) -> (usize, usize) {
    (usize::from(state.0 & HASHED != 0), (state.0 & !HASHED) as usize)
}

/// The value of up to nine decimal digits without a leading zero.
#[inline]
fn plain_number(digits: &[u8]) -> Option<u32> {
    if !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    digits
        .iter()
        .try_fold(0, |value, digit| digit.is_ascii_digit().then(|| value * 10 + u32::from(digit & 15)))
}

impl States {
    pub fn new(text_length: usize) -> Self {
        let number_bound = (text_length / 4 + 1024) as u32;
        Self { prefix: None, number_bound, hashed_names: Names::default(), slots: Default::default() }
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> StateId {
        if self.prefix.is_none() {
            self.choose_prefix(name);
        }
        let number = self.prefix.as_ref().and_then(|prefix| {
            // Prefixes are a byte or two, for which this beats a call to memcmp.
            let (head, digits) = name.as_bytes().split_at_checked(prefix.len())?;
            head.iter()
                .zip(prefix.as_bytes())
                .all(|(left, right)| left == right)
                .then(|| plain_number(digits))?
        });
        match number {
            Some(number) if number < self.number_bound => StateId(number),
            _ => StateId(self.hashed_names.intern(name) | HASHED),
        }
    }

    #[inline]
    pub fn intern_number(&mut self, number: u32) -> StateId {
        if number < self.number_bound && self.prefix.as_ref().is_some_and(String::is_empty) {
            return StateId(number);
        }
        self.intern(itoa::Buffer::new().format(number))
    }

    fn choose_prefix(&mut self, name: &str) {
        let prefix = name.trim_end_matches(|character: char| character.is_ascii_digit());
        self.prefix = (prefix.len() < name.len()).then(|| prefix.to_owned());
    }

    #[inline]
    pub fn note(&mut self, state: StateId, span: Span, role: Role) {
        let (table, index) = locate(state);
        let slots = &mut self.slots[table];
        if index >= slots.roles.len() {
            slots.grow_to_hold(index);
        }
        let roles = &mut slots.roles[index];
        if role as u8 > *roles {
            slots.definitions[index] = span;
        }
        *roles |= role as u8;
    }

    #[inline]
    pub fn definition_as(&self, state: StateId, role: Role) -> Option<Span> {
        let (table, index) = locate(state);
        let slots = &self.slots[table];
        (slots.roles.get(index)? & role as u8 != 0).then(|| slots.definitions[index])
    }

    /// Each state that has stood somewhere, with its roles and its definition.
    fn all(&self) -> impl Iterator<Item = (StateId, u8, Span)> + Clone {
        self.slots.iter().zip([0, HASHED]).flat_map(|(slots, flag)| {
            let entries = slots.roles.iter().zip(&slots.definitions).zip(0..);
            let used = entries.filter(|((roles, _), _)| **roles != 0);
            used.map(move |((&roles, &span), index)| (StateId(index | flag), roles, span))
        })
    }

    pub fn by_roles(&self, is_wanted: impl Fn(&dyn Fn(Role) -> bool) -> bool) -> Vec<StateId> {
        let wanted: [bool; 16] = std::array::from_fn(|roles| is_wanted(&|role| roles & role as usize != 0));
        self.all().filter(|&(_, roles, _)| wanted[usize::from(roles)]).map(|(state, ..)| state).collect()
    }

    /// The names and definitions, in the order of the definitions.
    pub fn finish(mut self) -> (Names, Vec<Span>, Renumbering) {
        let prefix = self.prefix.take().unwrap_or_default();
        let [numbered, hashed] = &mut self.slots;
        let count = numbered.roles.iter().rposition(|&roles| roles != 0).map_or(0, |last| last + 1);
        if hashed.roles.is_empty()
            && !numbered.roles[..count].contains(&0)
            && numbered.definitions[..count].is_sorted_by_key(|span| span.start)
        {
            numbered.definitions.truncate(count);
            return (
                Names::numbered(&prefix, count),
                std::mem::take(&mut numbered.definitions),
                Renumbering(None),
            );
        }
        let mut order: Vec<(Span, StateId)> = self.all().map(|(state, _, span)| (span, state)).collect();
        // The stable sort merges the sorted runs that most files have.
        order.sort_by_key(|(span, _)| span.start);
        let mut final_ids = self.slots.map(|slots| vec![0; slots.roles.len()]);
        let mut names = Names::default();
        for (&(_, state), final_id) in order.iter().zip(0..) {
            let (table, index) = locate(state);
            final_ids[table][index] = final_id;
            if table == 0 {
                names.push_numbered(&prefix, state.0);
            } else {
                names.push(self.hashed_names.get(index as u32));
            }
        }
        (names, order.iter().map(|&(span, _)| span).collect(), Renumbering(Some(final_ids)))
    }
}

/// From provisional state ids to final ones.
pub(crate) struct Renumbering(Option<[Vec<u32>; 2]>);

impl Renumbering {
    pub fn is_identity(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub fn final_id(&self, provisional: StateId) -> StateId {
        let (table, index) = locate(provisional);
        self.0.as_ref().map_or(provisional, |final_ids| StateId(final_ids[table][index]))
    }
}
