//! Thompson's construction, drawing each part between two given states to save ε moves.
//!
//! It is linear in the expression with its counted repeats written out, which can be exponentially longer.

use super::{Node, Regex};
use crate::budget::{Budget, Stopped};
use crate::builder::NfaBuilder;
use crate::ids::{StateId, SymbolId};
use crate::nfa::Nfa;

/// What a part of the expression, and each symbol of a class, costs a shared budget.
const STEPS_PER_PART: usize = 32;

impl Regex {
    /// An automaton over `symbol_count` symbols, which must include the expression's own.
    pub fn to_nfa(&self, symbol_count: usize, budget: &Budget) -> Result<Nfa, Stopped> {
        let mut compiler = Compiler { builder: NfaBuilder::new(), state_count: 2, steps: 0, budget };
        compiler.builder.add_start(StateId(0));
        compiler.builder.add_accepting(StateId(1));
        compiler.draw(self, StateId(0), StateId(1))?;
        // The end goes last, where a reader looks for it.
        let last = compiler.state_count - 1;
        compiler.builder.renumber_states(|state| match state.0 {
            0 => state,
            1 => StateId(last),
            other => StateId(other - 1),
        });
        Ok(compiler.builder.build(compiler.state_count as usize, symbol_count))
    }
}

struct Compiler<'a> {
    builder: NfaBuilder,
    state_count: u32,
    steps: usize,
    budget: &'a Budget,
}

impl Compiler<'_> {
    /// Adds no edge into `from` or out of `to`, so that parts which share them do not mix.
    fn draw(&mut self, regex: &Regex, from: StateId, to: StateId) -> Result<(), Stopped> {
        self.steps += 1;
        self.budget.check_size(self.state_count as usize, self.builder.edge_count() + self.steps)?;
        self.budget.spend(STEPS_PER_PART)?;
        match regex.node() {
            Node::Symbols(symbols) => {
                self.budget.spend(STEPS_PER_PART * symbols.len())?;
                symbols.iter().for_each(|&symbol| self.builder.add_edge(from, symbol, to))
            }
            Node::Union(parts) => parts.iter().try_for_each(|part| self.draw(part, from, to))?,
            Node::Concat(parts) => match parts.split_last() {
                None => self.skip(from, to),
                Some((last, first)) => {
                    let from = first.iter().try_fold(from, |from, part| self.draw_onward(part, from))?;
                    self.draw(last, from, to)?;
                }
            },
            Node::Repeat { body, min, max } => self.repeat(body, *min, *max, from, to)?,
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        mut from: StateId,
        to: StateId,
    ) -> Result<(), Stopped> {
        for done in 0..max.unwrap_or(min) {
            if done >= min {
                self.skip(from, to);
            }
            if Some(done + 1) == max {
                return self.draw(body, from, to);
            }
            from = self.draw_onward(body, from)?;
        }
        if max.is_none() {
            let hub = self.new_state();
            self.skip(from, hub);
            self.draw(body, hub, hub)?;
            from = hub;
        }
        self.skip(from, to);
        Ok(())
    }

    fn draw_onward(&mut self, regex: &Regex, from: StateId) -> Result<StateId, Stopped> {
        let to = self.new_state();
        self.draw(regex, from, to)?;
        Ok(to)
    }

    fn skip(&mut self, from: StateId, to: StateId) {
        if from != to {
            self.builder.add_edge(from, SymbolId::EPSILON, to);
        }
    }

    fn new_state(&mut self) -> StateId {
        self.state_count += 1;
        StateId(self.state_count - 1)
    }
}
