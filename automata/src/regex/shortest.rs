//! A short expression for a language, as the best of several.
//!
//! The length that eliminating states gives depends greatly on the automaton, so three for the language are tried:
//! the given one, the minimal one, and the minimal one of the reversed language. A person would also put
//! `(0|1)*` before and behind a core, which none of those shows, so the core is tried too, also
//! between the symbols that every word starts and ends with.

use super::eliminate::{Unprintable, eliminated};
use super::simplify::{concat, star};
use super::{Node, Regex};
use crate::budget::Budget;
use crate::builder::NfaBuilder;
use crate::dfa::Dfa;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

const MOST_EDGES_WITH_A_CORE: usize = 4096;

/// A short expression for the language, of at most `max_size` and `max_depth`.
pub fn expression_of(nfa: &Nfa, max_size: usize, max_depth: usize) -> Result<Regex, Unprintable> {
    let search = Search { max_size, max_depth };
    let minimal = search.minimal_both_ways(nfa);
    let plain = search.best_of(nfa, &minimal);
    let [Some(forward), Some(backward)] = &minimal else { return plain };
    let is_better = |framed: &Regex| {
        let fits = framed.size() <= max_size && framed.depth() <= max_depth;
        fits && plain.as_ref().ok().is_none_or(|plain| framed.length() < plain.length())
    };
    let framed =
        search.around_a_core(forward, backward).into_iter().chain(search.between_fixed_ends(forward));
    framed.min_by_key(Regex::length).filter(is_better).map_or(plain, Ok)
}

struct Search {
    max_size: usize,
    max_depth: usize,
}

impl Search {
    /// An automaton that is far larger than `nfa` will not give a shorter expression.
    fn budget(&self, nfa: &Nfa) -> Budget {
        Budget::new((4 * nfa.state_count() + 64).min(self.max_size))
    }

    fn minimal_both_ways(&self, nfa: &Nfa) -> [Option<Dfa>; 2] {
        let minimal = |nfa: &Nfa| nfa.determinize(&self.budget(nfa)).ok().map(|(dfa, _)| dfa.minimize());
        [minimal(nfa), minimal(&nfa.reversal())]
    }

    fn best_of(&self, given: &Nfa, [forward, backward]: &[Option<Dfa>; 2]) -> Result<Regex, Unprintable> {
        let run = |nfa: &Nfa| eliminated(nfa, self.max_size, self.max_depth).map(|(regex, _)| regex);
        let from_forward = forward.as_deref().and_then(|dfa| run(dfa).ok());
        let from_backward = backward.as_deref().and_then(|dfa| run(dfa).ok()).map(|regex| regex.reversed());
        let from_given = run(given);
        let found = [from_forward, from_backward, from_given.clone().ok()];
        found.into_iter().flatten().min_by_key(Regex::length).map_or(from_given, Ok)
    }

    /// `u M v`, where every word starts with `u` and ends with `v`, and `M` is around a core. Also without `v`.
    fn between_fixed_ends(&self, minimal: &Dfa) -> Vec<Regex> {
        if minimal.edge_count() > MOST_EDGES_WITH_A_CORE {
            return Vec::new();
        }
        let (prefix, rest) = split_fixed_prefix(minimal);
        let [_, Some(backward)] = self.minimal_both_ways(&rest) else { return Vec::new() };
        let with_suffix = self.around_a_core(&rest, &backward).map(|middle| concat([&prefix, &middle]));
        let (suffix, middle) = split_fixed_prefix(&backward);
        let without_suffix = match self.minimal_both_ways(&middle) {
            [Some(backward), Some(forward)] => self.around_a_core(&forward, &backward),
            _ => None,
        };
        let without_suffix = without_suffix.map(|middle| concat([&prefix, &middle, &suffix.reversed()]));
        with_suffix.into_iter().chain(without_suffix).collect()
    }

    /// `A* K B*`, where `A` and `B` are the symbols that may go before and behind any word of the language `L`, and
    /// the core `K` is `L` without `A L` and `L B`. By induction on a word's length, that is `L`.
    fn around_a_core(&self, forward: &Dfa, backward: &Dfa) -> Option<Regex> {
        if forward.edge_count().max(backward.edge_count()) > MOST_EDGES_WITH_A_CORE || forward.is_empty() {
            return None;
        }
        let before = symbols_that_keep_accepting(backward);
        let behind = symbols_that_keep_accepting(forward);
        if before.is_empty() && behind.is_empty() {
            return None;
        }
        let budget = self.budget(forward);
        let extended = [
            one_of(&before, forward).concatenation(forward),
            forward.concatenation(&one_of(&behind, forward)),
        ];
        let mut core = forward.clone();
        for longer in extended {
            let (longer, _) = longer.determinize(&budget).ok()?;
            core = core.difference(&longer.minimize(), &budget).ok()?.minimize();
        }
        let core = self.best_of(&core, &self.minimal_both_ways(&core)).ok()?;
        let [before, behind] = [before, behind].map(|symbols| star(&Regex::new(Node::Symbols(symbols))));
        Some(concat([&before, &core, &behind]))
    }
}

/// The symbols that every word starts with, and the automaton for what follows them. `minimal` has no dead state.
fn split_fixed_prefix(minimal: &Dfa) -> (Regex, Dfa) {
    let mut state = minimal.start();
    let mut symbols = Vec::new();
    while let [edge] = minimal.edges(state)
        && !minimal.is_accepting(state)
        && symbols.len() < minimal.state_count()
    {
        symbols.push(Regex::new(Node::Symbols(vec![edge.symbol])));
        state = edge.target;
    }
    let rest = Dfa(minimal.restricted(vec![state], |_| true, |_, target| Some(target)));
    (concat(&symbols), rest.minimize())
}

fn symbols_that_keep_accepting(dfa: &Dfa) -> Vec<SymbolId> {
    let keeps = |state, symbol| dfa.next(state, symbol).is_some_and(|next| dfa.is_accepting(next));
    dfa.symbols().filter(|&symbol| dfa.accepting_states().all(|state| keeps(state, symbol))).collect()
}

/// The automaton for any one of `symbols`, over the alphabet of `like`.
fn one_of(symbols: &[SymbolId], like: &Nfa) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_start(StateId(0));
    builder.add_accepting(StateId(1));
    for &symbol in symbols {
        builder.add_edge(StateId(0), symbol, StateId(1));
    }
    builder.build(2, like.symbol_count())
}
