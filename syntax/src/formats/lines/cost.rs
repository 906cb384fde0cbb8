//! How unusual a layout is. `None` says that it contradicts the transitions.

use foldhash::HashSet;

use super::labels::Role;
use super::layout::{Layout, Numbering, symbols_of};
use super::rows::{Rows, Token};
use super::tokens::is_number;
use super::triples::{Facts, Order, may_be_epsilon, numbered};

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

    fn sure_symbols(&self) -> impl Iterator<Item = &'a str> {
        self.facts.symbols.iter().map(|&id| self.name(id)).filter(|name| !may_be_epsilon(name))
    }

    /// The cost of one part, whatever the others are.
    pub fn part(&self, role: Role, tokens: &[Token]) -> Option<u32> {
        let facts = self.facts;
        if role.is_count() {
            return self.count(role, tokens.first()?.number()?);
        }
        if role == Role::Words {
            return self.words(tokens);
        }
        if role == Role::Flags {
            let may_be_transition = facts.is_numeric && tokens.len() == 3;
            return self.are_flags(tokens).then_some(if may_be_transition { UNLIKELY } else { SLIGHT });
        }
        let ids: HashSet<u32> = tokens.iter().map(|token| token.id).collect();
        let is_only_a_symbol = |token: &Token| {
            facts.symbols.contains(&token.id) && !facts.states.contains(&token.id) && !facts.is_numeric
        };
        if ids.len() < tokens.len() || (role != Role::Symbols && tokens.iter().any(is_only_a_symbol)) {
            return None;
        }
        let descends =
            tokens.windows(2).any(|pair| pair[1].number().is_some() && pair[0].number() > pair[1].number());
        let listing = match role {
            Role::States if self.is_a_sentence(tokens) => return None,
            Role::States => coverage(facts.states.intersection(&ids).count(), facts.states.len(), ids.len())?,
            Role::Symbols => {
                let listed: HashSet<&str> =
                    symbols_of(tokens, self.rows, &facts.symbols).into_iter().collect();
                let is_a_state =
                    |token: &Token| facts.states.contains(&token.id) && !facts.symbols.contains(&token.id);
                if tokens.iter().any(|token| is_a_state(token) && !is_number(token.name)) {
                    return None;
                }
                let found = self.sure_symbols().filter(|name| listed.contains(name)).count();
                let sure = listed.iter().filter(|name| !may_be_epsilon(name)).count();
                let has_a_count = tokens.len() > 1
                    && tokens[0].number() == Some(tokens.len() - 1)
                    && !facts.symbols.contains(&tokens[0].id);
                coverage(found, self.sure_symbols().count(), sure)? + cost_if(has_a_count, RARE)
            }
            _ => 0,
        };
        Some(listing + cost_if(descends, RARE))
    }

    /// Whether `tokens` are a `0` or a `1` for each state. Fewer than three may be a list of states, or a counted one.
    pub fn are_flags(&self, tokens: &[Token]) -> bool {
        let may_be_list =
            tokens.len() < 3 && tokens.iter().any(|token| self.facts.states.contains(&token.id));
        tokens.len() >= self.facts.states.len().max(2)
            && tokens.iter().all(|token| ["0", "1"].contains(&token.name))
            && !may_be_list
    }

    /// Whether `tokens` have words that no transition has, where no state is called by a word.
    fn is_a_sentence(&self, tokens: &[Token]) -> bool {
        let is_word = |name: &str| name.chars().count() > 1 && name.chars().all(char::is_alphabetic);
        tokens.iter().filter(|token| is_word(token.name)).count() > 1
            && !self.facts.states.iter().any(|&id| is_word(self.name(id)))
    }

    fn count(&self, role: Role, count: usize) -> Option<u32> {
        let facts = self.facts;
        match role {
            Role::StateCount => (count >= facts.states.len()).then_some(0),
            Role::SymbolCount => (count >= self.sure_symbols().count().max(1)).then_some(0),
            Role::StartCount => (count > 0).then_some(0),
            Role::EdgeCount if count == facts.row_count || count == facts.edges.len() => Some(0),
            Role::EdgeCount => (count.abs_diff(facts.row_count) <= 2).then_some(MISTAKE),
            _ => Some(0),
        }
    }

    fn words(&self, tokens: &[Token]) -> Option<u32> {
        let letters: HashSet<char> =
            self.facts.symbols.iter().flat_map(|&id| self.name(id).chars()).collect();
        let is_word =
            |token: &&Token| may_be_epsilon(token.name) || token.name.chars().all(|it| letters.contains(&it));
        let are_states = tokens.iter().all(|token| self.facts.states.contains(&token.id));
        (tokens.iter().filter(is_word).count() * 2 >= tokens.len()).then_some(cost_if(are_states, UNLIKELY))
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

    /// States and symbols come first, and the start comes before the accepting states.
    fn sequence(&self, layout: &Layout) -> Option<u32> {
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
    fn style(&self, layout: &Layout) -> u32 {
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

/// The cost of a list of `listed` names that has `found` of the `used` ones.
fn coverage(found: usize, used: usize, listed: usize) -> Option<u32> {
    if found == used {
        return (found > 0 || listed == 0).then_some(cost_if(listed > used, SLIGHT));
    }
    (found * 3 >= used * 2).then_some(MISTAKE)
}
