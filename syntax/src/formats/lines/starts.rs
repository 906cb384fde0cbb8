//! Which states a layout lets start, and how likely they are to.

use foldhash::HashSet;

use super::cost::{Judge, ODD, RARE, SLIGHT, UNLIKELY, cost_if};
use super::labels::Role;
use super::layout::Layout;
use super::triples::numbered;

impl Judge<'_, '_> {
    /// The first states of the list, or those with the least numbers.
    pub fn first_states(&self, layout: &Layout, count: usize) -> Vec<u32> {
        let listed = layout.members(self.rows, Role::States);
        if !listed.is_empty() {
            return listed.iter().take(count).map(|token| token.id).collect();
        }
        let numbers: Option<Vec<_>> =
            self.facts.states.iter().map(|&id| Some((numbered(self.name(id))?.1, id))).collect();
        let Some(mut numbers) = numbers else { return Vec::from_iter(self.facts.first_source) };
        if count < numbers.len() {
            numbers.select_nth_unstable(count);
            numbers.truncate(count);
        }
        numbers.sort_unstable();
        numbers.into_iter().map(|(_, id)| id).collect()
    }

    /// The states that start where no line names them: as many of the first as a count says, or one.
    pub fn assumed_starts(&self, layout: &Layout) -> Vec<u32> {
        self.first_states(layout, layout.number(self.rows, Role::StartCount).unwrap_or(1))
    }

    pub fn starts(&self, layout: &Layout) -> HashSet<u32> {
        let named = layout.chosen(self.rows, Role::Starts);
        if named.is_empty() { HashSet::from_iter(self.assumed_starts(layout)) } else { named }
    }

    pub fn cost_of_starts(&self, layout: &Layout) -> u32 {
        let facts = self.facts;
        let named = layout.chosen(self.rows, Role::Starts);
        if named.is_empty() {
            let Some(count) = layout.number(self.rows, Role::StartCount) else { return UNLIKELY + SLIGHT };
            return RARE
                + cost_if(count > 1, if facts.is_deterministic { UNLIKELY } else { SLIGHT })
                + cost_if(facts.cuts_off_most(&self.starts(layout)), UNLIKELY);
        }
        if layout.part(Role::Starts).is_some_and(|part| part.is_labelled) || layout.has_marks() {
            return 0;
        }
        let is_first =
            self.first_states(layout, 1).iter().chain(&facts.first_source).any(|id| named.contains(id));
        let is_blank = layout.part(Role::Accepting).is_some_and(|part| part.tokens.is_empty());
        cost_if(named.len() > 1 && !layout.has(Role::StartCount), ODD)
            + cost_if(!is_first, if is_blank { UNLIKELY + SLIGHT } else { ODD })
            + cost_if(!is_first && facts.cuts_off_most(&named), RARE)
            + cost_if(named.is_disjoint(&facts.sources), ODD)
            + cost_if(is_blank, SLIGHT)
    }
}
