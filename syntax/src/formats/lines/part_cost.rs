//! How well one line of the header fits a role, whatever the other lines are.

use foldhash::HashSet;

use super::cost::{Judge, MISTAKE, RARE, SLIGHT, UNLIKELY, cost_if};
use super::labels::Role;
use super::layout::symbols_of;
use super::rows::Token;
use super::tokens::is_number;
use super::triples::may_be_epsilon;

impl<'a> Judge<'_, 'a> {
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
}

/// The cost of a list of `listed` names that has `found` of the `used` ones.
fn coverage(found: usize, used: usize, listed: usize) -> Option<u32> {
    if found == used {
        return (found > 0 || listed == 0).then_some(cost_if(listed > used, SLIGHT));
    }
    (found * 3 >= used * 2).then_some(MISTAKE)
}
