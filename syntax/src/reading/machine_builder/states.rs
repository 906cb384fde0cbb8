//! Provisional state ids, and their final order.
//!
//! Large automata are nearly always numbered (`17`, `q17`). Such a name's provisional id is its number, so
//! it is never hashed; and if the states are also defined in that order, nothing is renumbered at the end.

use nerode_automata::StateId;

use crate::model::Names;
use crate::text::Span;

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

pub(super) struct States {
    /// That of the first name that ends in a number.
    prefix: Option<String>,
    /// Higher numbers are hashed, so that a small file cannot ask for a large table.
    number_bound: u32,
    hashed_names: Names,
    /// A set of roles for each numbered name, and for each hashed one. It is empty for a number that no name has.
    roles: [Vec<u8>; 2],
    /// For each role, the places where it became a state's highest. Appending is much faster than keeping a
    /// place for each state, which would be written in random order.
    claims: [Vec<(Span, StateId)>; 4],
    /// The claims of rows by state, made only if a row comes twice.
    rows: foldhash::HashMap<StateId, Span>,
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
        Self {
            prefix: None,
            number_bound,
            hashed_names: Names::default(),
            roles: Default::default(),
            claims: Default::default(),
            rows: Default::default(),
        }
    }

    #[inline(always)]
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

    #[inline(always)]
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

    #[inline(always)]
    pub fn note(&mut self, state: StateId, span: Span, role: Role) {
        let (table, index) = locate(state);
        if index >= self.roles[table].len() {
            grow_to_hold(&mut self.roles[table], index);
        }
        let roles = &mut self.roles[table][index];
        if role as u8 > *roles {
            self.claims[(role as u8).ilog2() as usize].push((span, state));
        }
        *roles |= role as u8;
    }

    #[inline]
    pub fn row_of(&mut self, state: StateId) -> Option<Span> {
        let (table, index) = locate(state);
        if self.roles[table].get(index)? & Role::Row as u8 == 0 {
            return None;
        }
        let unindexed = &self.claims[(Role::Row as u8).ilog2() as usize][self.rows.len()..];
        self.rows.extend(unindexed.iter().map(|&(span, state)| (state, span)));
        self.rows.get(&state).copied()
    }

    pub fn by_roles(&self, is_wanted: impl Fn(&dyn Fn(Role) -> bool) -> bool) -> Vec<StateId> {
        let wanted: [bool; 16] =
            std::array::from_fn(|roles| roles != 0 && is_wanted(&|role| roles & role as usize != 0));
        let all = self.roles.iter().zip([0, HASHED]).flat_map(|(table, flag)| table.iter().zip(flag..));
        all.filter(|&(&roles, _)| wanted[usize::from(roles)]).map(|(_, id)| StateId(id)).collect()
    }

    /// The names and definitions, in the order of the definitions.
    pub fn finish(self) -> (Names, Vec<Span>, Renumbering) {
        let prefix = self.prefix.unwrap_or_default();
        let mut order = Vec::new();
        for (rank, mut claims) in self.claims.into_iter().enumerate() {
            claims.retain(|&(_, state)| {
                let (table, index) = locate(state);
                self.roles[table][index] >> rank == 1
            });
            if claims.len() > order.len() {
                std::mem::swap(&mut claims, &mut order);
            }
            order.append(&mut claims);
        }
        // Each role's claims are in the order of the text already, and the stable sort only merges them.
        order.sort_by_key(|(span, _)| span.start);
        let (names, renumbering) = if order.iter().zip(0..).all(|((_, state), id)| state.0 == id) {
            (Names::numbered(&prefix, order.len()), None)
        } else {
            let mut names = Names::default();
            let mut final_ids = self.roles.map(|table| vec![0; table.len()]);
            for (&(_, state), final_id) in order.iter().zip(0..) {
                let (table, index) = locate(state);
                final_ids[table][index] = final_id;
                if table == 0 {
                    names.push_numbered(&prefix, state.0);
                } else {
                    names.push(self.hashed_names.get(index as u32));
                }
            }
            (names, Some(final_ids))
        };
        let mut definitions: Vec<Span> = order.into_iter().map(|(span, _)| span).collect();
        definitions.shrink_to_fit();
        (names, definitions, Renumbering(renumbering))
    }
}

#[cold]
fn grow_to_hold(roles: &mut Vec<u8>, index: usize) {
    roles.resize((index + 1).max(roles.len() + roles.len() / 8), 0);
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
