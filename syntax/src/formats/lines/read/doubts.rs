//! What is said of a layout that was read: wrong counts, a start that no line names, and other readings.

use nerode_automata::SymbolId;

use super::Reader;
use crate::formats::lines::explain;
use crate::formats::lines::labels::Role;
use crate::formats::lines::rows::Token;
use crate::formats::lines::triples::may_be_epsilon;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::Role as Standing;
use crate::text::display::{code, number};
use crate::text::notation::is_stand_in_for_epsilon;

impl<'r, 'a> Reader<'r, 'a> {
    pub(super) fn check_counts(&mut self) {
        for (role, list) in Role::PAIRS {
            let Some(promised) = self.layout.number(&self.fit.rows, role) else { continue };
            let found = match list {
                Role::Edges if promised != self.facts.edges.len() => self.facts.row_count,
                Role::Edges | Role::Words => continue,
                _ if self.layout.has(list) => self.layout.length(&self.fit.rows, list, self.facts),
                _ => continue,
            };
            if found != promised {
                let message =
                    || format!("This is read as {}, but there are {}.", role.title(), number(found));
                self.recorder.error(self.place(role), message);
            }
        }
    }

    fn token_of(&self, id: u32) -> Option<&'r Token<'a>> {
        self.fit.rows.tokens.iter().find(|token| token.id == id)
    }

    pub(super) fn assume_starts(&mut self) {
        if self.recorder.out.has_start() || self.layout.has(Role::Starts) {
            return;
        }
        let assumed = self.judge().assumed_starts(self.layout);
        let Some(first) = assumed.first().and_then(|&id| self.token_of(id)) else { return };
        for &id in &assumed {
            let state = self.recorder.out.state(self.judge().name(id), first.span, Standing::Mention);
            self.recorder.out.start(state);
        }
        let name = code(first.name);
        let problem = if self.layout.has(Role::StartCount) {
            let message = format!(
                "This is read as the number of start states, which are counted from {name} on. A label such as \
                 `start` before it makes it a state's name."
            );
            Problem::new(Code::AssumedStart, self.place(Role::StartCount), message)
        } else {
            let message = format!("No line names the start, so the first state, {name}, is taken for it.");
            Problem::new(Code::AssumedStart, first.span, message)
        };
        self.recorder.out.problems.push(problem);
    }

    pub(super) fn doubts(&mut self) {
        let mut marks = self.layout.marks_in_words(&self.fit.rows);
        if !self.layout.has_accepting() && !marks.any(|(role, _)| role == Role::Accepting) {
            let below = self.place(Role::Starts);
            self.recorder.lacks_accepting_part("final:", "final:", below);
        }
        if let Some(rival) = self.fit.rival(self.facts) {
            self.recorder.out.problems.push(explain::doubt(self.fit, self.layout, rival));
        }
        let suspect = self.lone_sign().or_else(|| self.lone_h()).and_then(|id| self.token_of(id));
        if let Some(token) = suspect.filter(|it| !it.is_quoted() && !self.layout.has(Role::Symbols)) {
            let symbol = self.recorder.out.symbol(token.name, token.span);
            self.recorder.out.settle(symbol.unwrap_or(SymbolId::EPSILON));
            let message =
                format!("{} is read as one symbol, but it may mean ε, the empty word.", code(token.name));
            self.recorder.out.problems.push(Problem::new(Code::AmbiguousSymbol, token.span, message));
        }
    }

    /// The only sign among the symbols, if it stands for ε in such files. The usual stand-ins are doubted in every
    /// format.
    fn lone_sign(&self) -> Option<u32> {
        let name = |id: u32| self.judge().name(id);
        let mut signs = self.facts.symbols.iter().filter(|&&id| !name(id).chars().all(char::is_alphanumeric));
        let sign = *signs.next()?;
        let is_odd = may_be_epsilon(name(sign))
            && !is_stand_in_for_epsilon(name(sign))
            && !self.epsilons.contains(&name(sign));
        (is_odd && signs.next().is_none()).then_some(sign)
    }

    /// Some courses write ε as `h`. That may be meant if it stands among a textbook's symbols, on no loop.
    fn lone_h(&self) -> Option<u32> {
        let facts = self.facts;
        let name = |id: u32| self.judge().name(id);
        let h = *facts.symbols.iter().find(|&&id| name(id) == "h")?;
        let is_from_textbook = |&id: &u32| id == h || ["0", "1", "2", "a", "b", "c"].contains(&name(id));
        let is_total = facts.is_deterministic
            && facts.edges.len() == facts.states.len().saturating_mul(facts.symbols.len());
        let has_loop = facts.edges.iter().any(|&[source, symbol, target]| symbol == h && source == target);
        let is_odd = facts.symbols.len() > 1 && facts.symbols.iter().all(is_from_textbook);
        (is_odd && !is_total && !has_loop).then_some(h)
    }
}
