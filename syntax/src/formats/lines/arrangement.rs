//! How unusual the order of a header's lines is, and its use of counts.

use super::cost::{Judge, RARE, SLIGHT, UNLIKELY, cost_if};
use super::labels::Role;
use super::layout::Layout;

impl Judge<'_, '_> {
    /// States and symbols come first, and the start comes before the accepting states.
    pub fn sequence(&self, layout: &Layout) -> Option<u32> {
        let roles: Vec<Role> = layout.parts.iter().filter(|it| !it.is_labelled).map(|it| it.role).collect();
        let place = |role| roles.iter().position(|&it| it == role);
        let first_use = [Role::Starts, Role::Accepting, Role::Edges].into_iter().filter_map(place).min();
        let is_late = |role: &&Role| place(**role).zip(first_use).is_some_and(|(own, used)| own > used);
        let late =
            [Role::StateCount, Role::States, Role::SymbolCount, Role::Symbols].iter().filter(is_late).count();
        let accepting = place(Role::Accepting).or(place(Role::AcceptingCount));
        let is_swapped =
            accepting.zip(place(Role::Starts)).is_some_and(|(accepting, start)| accepting < start);
        let is_apart = |&&(count, list): &&(Role, Role)| {
            place(count).zip(place(list)).is_some_and(|(count, own)| list != Role::Edges && count + 1 != own)
        };
        let first_row = self.rows.rows.first().map_or(0..0, |row| row.tokens.clone());
        for (count, _) in Role::PAIRS.iter().filter(is_apart) {
            // Only a first line of counts stands apart from its lists.
            layout.part(*count).filter(|part| first_row.contains(&part.tokens.start))?;
        }
        let is_below_edges = |role| place(role).map(|own| Some(own) > place(Role::Edges));
        let are_parted = is_below_edges(Role::Starts)
            .zip(is_below_edges(Role::Accepting))
            .is_some_and(|(start, end)| start != end);
        let is_blank = layout.part(Role::Accepting).is_some_and(|part| part.tokens.is_empty());
        // Files that count their starts give the number of symbols first.
        let counts_states_first = layout.has(Role::StartCount)
            && place(Role::StateCount)
                .zip(place(Role::SymbolCount))
                .is_some_and(|(states, symbols)| states < symbols);
        let has_labels = layout.parts.len() - roles.len() >= 2;
        Some(
            late as u32 * UNLIKELY
                + cost_if(is_swapped, if layout.has(Role::StartCount) { 2 * UNLIKELY } else { RARE })
                + cost_if(are_parted && !is_blank, SLIGHT)
                + cost_if(counts_states_first, SLIGHT)
                + cost_if(has_labels && place(Role::Starts).is_some(), UNLIKELY),
        )
    }

    /// A file puts a count before all of its lists, or before none.
    pub fn style(&self, layout: &Layout) -> u32 {
        let mut inline = 0;
        let mut above = 0;
        let mut bare = 0;
        for part in layout.parts.iter().filter(|part| !part.is_labelled && !part.tokens.is_empty()) {
            if !matches!(part.role, Role::States | Role::Symbols | Role::Starts | Role::Accepting) {
                continue;
            }
            let is_counted = part.role.count().is_some_and(|count| layout.has(count));
            match self.rows.row_of(part.tokens.start).tokens.start < part.tokens.start {
                true if is_counted => inline += 1,
                _ if is_counted => above += 1,
                _ if part.role == Role::Starts && part.tokens.len() == 1 => {}
                _ => bare += 1,
            }
        }
        let is_inline =
            |role| layout.part(role).map(|count| self.rows.row_of(count.tokens.start).tokens.len() > 1);
        let accepts_none = layout.number(self.rows, Role::AcceptingCount) == Some(0);
        let counts_starts_otherwise = layout.has(Role::StartCount)
            && !layout.counts_first_states()
            && !accepts_none
            && is_inline(Role::StartCount) != is_inline(Role::AcceptingCount);
        let counts_edges = layout.has(Role::EdgeCount);
        cost_if(inline > 0 && bare > 0, UNLIKELY)
            + cost_if(above > 0 && bare > 0, SLIGHT)
            + cost_if(if counts_edges { bare > 0 } else { inline > 0 }, SLIGHT)
            + cost_if(counts_starts_otherwise, 2 * UNLIKELY)
    }
}
