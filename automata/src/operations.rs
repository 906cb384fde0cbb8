//! The closure properties of regular languages, as constructions.
//!
//! The Boolean operations are Rabin and Scott's product, over the reachable pairs only: up to n₁ · n₂ states.
//! Concatenation and star add one state and ε moves. They, reversal and images cost what building the result
//! does.
//!
//! Where two automata meet, equal numbers are the same symbol and the result has the larger alphabet.

use crate::budget::{Budget, Stopped};
use crate::builder::NfaBuilder;
use crate::dfa::{Dfa, accepts_at, row, zip_rows};
use crate::ids::{StateId, SymbolId, Word};
use crate::nfa::Nfa;

impl Dfa {
    /// The words that either accepts.
    pub fn union(&self, other: &Dfa, budget: &Budget) -> Result<Dfa, Stopped> {
        self.product(other, budget, |left, right| left || right)
    }

    /// The words that both accept.
    pub fn intersection(&self, other: &Dfa, budget: &Budget) -> Result<Dfa, Stopped> {
        self.product(other, budget, |left, right| left && right)
    }

    /// The words that this one accepts and the other does not.
    pub fn difference(&self, other: &Dfa, budget: &Budget) -> Result<Dfa, Stopped> {
        self.product(other, budget, |left, right| left && !right)
    }

    /// The words that exactly one accepts.
    pub fn symmetric_difference(&self, other: &Dfa, budget: &Budget) -> Result<Dfa, Stopped> {
        self.product(other, budget, |left, right| left != right)
    }

    /// The reachable pairs. A side that has run out of transitions is `None`, so neither is completed.
    fn product(&self, other: &Dfa, budget: &Budget, accepts: fn(bool, bool) -> bool) -> Result<Dfa, Stopped> {
        let mut product = Nfa::by_rows(self.symbol_count().max(other.symbol_count()));
        let mut pairs = vec![(Some(self.start()), Some(other.start()))];
        let mut numbers = foldhash::HashMap::from_iter([(pairs[0], StateId(0))]);
        let may_accept =
            |left: bool, right: bool| accepts(left, right) || accepts(left, false) || accepts(false, right);
        let mut steps = 0;
        while let Some(&(left, right)) = pairs.get(product.state_count()) {
            for (symbol, left, right) in zip_rows(row(self, left), row(other, right)) {
                steps += 1;
                if may_accept(left.is_some(), right.is_some()) {
                    let target = numbers.entry((left, right)).or_insert_with(|| {
                        pairs.push((left, right));
                        StateId(pairs.len() as u32 - 1)
                    });
                    product.push_edge(symbol, *target);
                }
            }
            product.finish_state(accepts(accepts_at(self, left), accepts_at(other, right)));
            budget.check_size(pairs.len(), product.edge_count())?;
            budget.check_steps(steps)?;
        }
        Ok(Dfa(product))
    }

    /// The words over this alphabet that it rejects. States keep their numbers, as in [`Dfa::complete`].
    pub fn complement(&self, budget: &Budget) -> Result<Dfa, Stopped> {
        let mut complement = self.complete(budget)?;
        complement.0.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        Ok(complement)
    }

    /// The words whose image is accepted, where symbol `i` has the image `images[i]`. States keep their numbers.
    pub fn inverse_image(&self, images: &[Word], budget: &Budget) -> Result<Dfa, Stopped> {
        budget.check_size(0, self.state_count().saturating_mul(images.len()))?;
        let mut inverse = Nfa::by_rows(images.len());
        inverse.starts = vec![self.start()];
        let mut steps = 0;
        for state in self.states() {
            for (image, symbol) in images.iter().zip(0..) {
                let end = image.iter().try_fold(state, |at, &read| {
                    steps += 1;
                    self.next(at, read)
                });
                if let Some(target) = end {
                    inverse.push_edge(SymbolId(symbol), target);
                }
            }
            budget.check_steps(steps)?;
            inverse.finish_state(self.is_accepting(state));
        }
        Ok(Dfa(inverse))
    }
}

impl Nfa {
    /// A word of this language followed by one of the other. The other's states come after these, and one
    /// new state between the two comes last.
    #[must_use]
    pub fn concatenation(&self, other: &Nfa) -> Nfa {
        let shifted = |state: StateId| StateId(state.0 + self.state_count() as u32);
        let bridge = shifted(StateId(other.state_count() as u32));
        let mut builder = NfaBuilder::new();
        self.all_edges().for_each(|(source, symbol, target)| builder.add_edge(source, symbol, target));
        for (source, symbol, target) in other.all_edges() {
            builder.add_edge(shifted(source), symbol, shifted(target));
        }
        self.starts().iter().for_each(|&start| builder.add_start(start));
        self.accepting_states().for_each(|state| builder.add_edge(state, SymbolId::EPSILON, bridge));
        other.starts().iter().for_each(|&start| builder.add_edge(bridge, SymbolId::EPSILON, shifted(start)));
        other.accepting_states().for_each(|state| builder.add_accepting(shifted(state)));
        builder.build(bridge.index() + 1, self.symbol_count().max(other.symbol_count()))
    }

    /// Any number of words of this language in a row. One new state, the start, comes last.
    #[must_use]
    pub fn star(&self) -> Nfa {
        let hub = StateId(self.state_count() as u32);
        let mut builder = NfaBuilder::new();
        self.all_edges().for_each(|(source, symbol, target)| builder.add_edge(source, symbol, target));
        builder.add_start(hub);
        builder.add_accepting(hub);
        self.starts().iter().for_each(|&start| builder.add_edge(hub, SymbolId::EPSILON, start));
        self.accepting_states().for_each(|state| builder.add_edge(state, SymbolId::EPSILON, hub));
        builder.build(hub.index() + 1, self.symbol_count())
    }

    /// The words read backwards. States keep their numbers; with no accepting state, the result has no start.
    #[must_use]
    pub fn reversal(&self) -> Nfa {
        let mut builder = NfaBuilder::new();
        self.all_edges().for_each(|(source, symbol, target)| builder.add_edge(target, symbol, source));
        self.accepting_states().for_each(|state| builder.add_start(state));
        self.starts().iter().for_each(|&start| builder.add_accepting(start));
        builder.build(self.state_count(), self.symbol_count())
    }

    /// The words with each symbol `i` replaced by `images[i]`, a word over `symbol_count` symbols. States keep
    /// their numbers, and those inside a longer image follow.
    ///
    /// # Panics
    /// If a symbol on an edge has no image, or an image has a symbol out of range.
    pub fn image(&self, images: &[Word], symbol_count: usize, budget: &Budget) -> Result<Nfa, Stopped> {
        let mut builder = NfaBuilder::new();
        let mut state_count = self.state_count();
        for (mut source, symbol, target) in self.all_edges() {
            let image = if symbol == SymbolId::EPSILON { &[] } else { images[symbol.index()].as_slice() };
            let (&last, first) = image.split_last().unwrap_or((&SymbolId::EPSILON, &[]));
            budget.check_size(state_count + first.len() - self.state_count(), 0)?;
            for &symbol in first {
                let inner = StateId(state_count as u32);
                state_count += 1;
                builder.add_edge(source, symbol, inner);
                source = inner;
            }
            builder.add_edge(source, last, target);
        }
        self.starts().iter().for_each(|&start| builder.add_start(start));
        self.accepting_states().for_each(|state| builder.add_accepting(state));
        Ok(builder.build(state_count, symbol_count))
    }
}
