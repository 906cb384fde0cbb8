//! How unusual a layout is. `None` says that it contradicts the transitions.

use foldhash::HashSet;

use super::labels::Role;
use super::layout::{Layout, Numbering};
use super::rows::{Rows, Token};
use super::triples::{Facts, Order, numbered};

/// A layout that costs at most so much more than the best one may be what was meant.
pub(super) const MARGIN: u32 = 3;
/// It fits only if the file has a mistake, which is then reported.
pub(super) const MISTAKE: u32 = 20;
pub(super) const SLIGHT: u32 = 1;
pub(super) const ODD: u32 = 2;
pub(super) const RARE: u32 = 3;
/// Enough, by itself, to rule a layout out beside a usual one.
pub(super) const UNLIKELY: u32 = MARGIN + 1;

pub(super) fn cost_if(condition: bool, cost: u32) -> u32 {
    if condition { cost } else { 0 }
}

pub(super) struct Judge<'r, 'a> {
    pub rows: &'r Rows<'a>,
    pub facts: &'r Facts,
}

impl<'a> Judge<'_, 'a> {
    pub fn name(&self, id: u32) -> &'a str {
        self.rows.names[id as usize]
    }

    /// The cost of how the parts go together.
    pub fn whole(&self, layout: &Layout) -> Option<u32> {
        let counts = self.counts(layout)?;
        Some(
            counts
                + self.columns(layout)?
                + self.states(layout)?
                + self.sequence(layout)?
                + self.style(layout),
        )
    }

    fn columns(&self, layout: &Layout) -> Option<u32> {
        let facts = self.facts;
        let has_alphabet = layout.has(Role::Symbols);
        let has_lists = has_alphabet && layout.has(Role::States);
        let shares_names = facts.has_overlap && !facts.is_numeric;
        let is_table = facts.is_numeric
            && facts.row_count > 1
            && facts.sources.len() == facts.row_count
            && !facts.points_at_targets;
        let is_unexplained = facts.has_more_columns && (facts.is_numeric || !layout.has(Role::States));
        if is_unexplained
            || (shares_names && (!has_alphabet || facts.has_wide_row))
            || ((is_table || facts.has_word_among_symbols) && !has_alphabet)
        {
            return None;
        }
        if facts.has_wide_row
            && !facts.points_at_targets
            && !layout.has(Role::States)
            && self.has_stray_target(layout)
        {
            return None;
        }
        let order = if facts.points_at_targets {
            cost_if(layout.order != Order::TargetThenSymbols, 2 * UNLIKELY)
        } else if facts.points_at_last_names && layout.order == Order::TargetThenSymbols {
            // An arrow points at the target, unless the lists show that it does not.
            has_lists.then_some(2 * UNLIKELY)?
        } else {
            cost_if(layout.order != Order::SymbolThenTargets, ODD)
        };
        Some(
            cost_if(facts.has_wide_row && facts.is_numeric, RARE)
                + order
                + cost_if(!facts.is_deterministic, ODD)
                + cost_if(shares_names && !has_lists, UNLIKELY)
                + cost_if(!facts.is_connected, ODD),
        )
    }

    /// Whether a name behind a symbol shows no sign of being a state. It may be a remark, or an output.
    fn has_stray_target(&self, layout: &Layout) -> bool {
        let accepting = layout.chosen(self.rows, Role::Accepting);
        let prefix = |id: u32| numbered(self.name(id)).map(|(prefix, _)| prefix);
        let usual = self.facts.first_source.and_then(prefix);
        let mut sinks = self.facts.states.difference(&self.facts.sources);
        sinks.any(|&id| !accepting.contains(&id) && (usual.is_none() || prefix(id) != usual))
    }

    /// The states that the transitions and the header name.
    pub fn named_states(&self, layout: &Layout) -> HashSet<u32> {
        let mut states = self.facts.states.clone();
        states.extend(layout.chosen(self.rows, Role::Starts));
        states.extend(layout.chosen(self.rows, Role::Accepting));
        states
    }

    pub fn numbering(&self, layout: &Layout) -> Option<Numbering> {
        let count = layout.number(self.rows, Role::StateCount).filter(|_| !layout.has(Role::States))?;
        Numbering::of(self.named_states(layout).iter().map(|&id| self.name(id)), count)
    }

    fn counts(&self, layout: &Layout) -> Option<u32> {
        let mut cost = 0;
        for (role, list) in Role::PAIRS {
            let Some(count) = layout.number(self.rows, role) else { continue };
            cost += match list {
                Role::Edges | Role::Words => 0,
                _ if layout.has(list) => {
                    cost_if(layout.length(self.rows, list, self.facts) != count, MISTAKE)
                }
                Role::States if count == self.named_states(layout).len() => 0,
                Role::States => self.numbering(layout).map(|_| ODD)?,
                Role::Symbols if count <= self.facts.symbols.len() => 0,
                Role::Symbols => (count <= 26).then_some(ODD)?,
                Role::Starts if count == 1 => 0,
                Role::Starts if count < self.facts.states.len() && layout.counts_first_states() => {
                    (self.assumed_starts(layout).len() == count).then_some(0)?
                }
                Role::Starts => return None,
                _ => (count == 0).then_some(SLIGHT)?,
            };
        }
        let lacks_words = layout.number(self.rows, Role::WordCount) > Some(0) && !layout.has(Role::Words);
        (!lacks_words).then_some(cost)
    }

    fn states(&self, layout: &Layout) -> Option<u32> {
        let facts = self.facts;
        let listed: HashSet<u32> = layout.members(self.rows, Role::States).iter().map(|it| it.id).collect();
        let is_known = |token: &Token| facts.states.contains(&token.id) || listed.contains(&token.id);
        let mut cost = 0;
        for part in layout.parts.iter().filter(|part| matches!(part.role, Role::Starts | Role::Accepting)) {
            let members = layout.members(self.rows, part.role);
            if part.is_labelled || members.iter().all(is_known) || self.numbering(layout).is_some() {
                continue;
            }
            let is_alike = |token: &Token| {
                let prefix = |name| numbered(name).map(|(prefix, _)| prefix).filter(|it| !it.is_empty());
                prefix(token.name).is_some()
                    && prefix(token.name) == facts.first_source.and_then(|id| prefix(self.name(id)))
            };
            if !members.iter().all(|token| is_known(token) || is_alike(token)) {
                return None;
            }
            cost += if listed.is_empty() { RARE } else { MISTAKE };
        }
        Some(cost + self.cost_of_starts(layout))
    }
}
