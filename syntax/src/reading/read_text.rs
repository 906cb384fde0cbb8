//! What a reader returns, and the text together with it.

use std::sync::Arc;

use nerode_automata::{Budget, StateId, Stopped, SymbolId};

use super::machine_builder::{Built, MachineBuilder, nondeterminism};
use super::source_map::Unmapped;
use super::symbol_doubts::{self, Meant};
use super::{Format, Mention, ReadOptions, SourceMap};
use crate::model::suspicion::Origin;
use crate::model::{Assertion, Code, Machine, Problems};
use crate::text::{Refusal, Span, TextEdit, lines};

/// What a reader makes of a text.
pub(crate) struct Reading {
    pub format: Format,
    pub built: Built,
    pub map: Box<dyn SourceMap>,
    pub assertions: Vec<Assertion>,
    pub allowed: Vec<Code>,
    pub has_comments: bool,
    pub is_automaton: bool,
    /// Who chose the symbols. `None` where the format leaves no doubt about them.
    pub origin: Option<Origin>,
}

impl Reading {
    pub fn new(format: Format, built: Built, map: impl SourceMap + 'static) -> Self {
        Self {
            format,
            built,
            has_comments: !map.remarks().is_empty(),
            map: Box::new(map),
            assertions: Vec::new(),
            allowed: Vec::new(),
            is_automaton: true,
            origin: None,
        }
    }

    /// A reading in which no name can be found, and nothing edited.
    pub fn unmapped(format: Format, built: Built) -> Self {
        Self::new(format, built, Unmapped)
    }

    #[must_use]
    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin: Some(origin), ..self }
    }
}

/// A reading with no automaton and one error.
pub(crate) fn refused(format: Format, code: Code, span: Span, message: &str) -> Reading {
    let mut builder = MachineBuilder::new("");
    builder.problems.add(code, span, message);
    Reading::unmapped(format, builder.finish())
}

/// A text, and the automaton that was read from it.
pub struct ReadText {
    /// The automata of one document share it.
    text: Arc<String>,
    options: ReadOptions,
    /// The lines of its document above this text, if it was cut out of one.
    pub(crate) lines_above: usize,
    pub(crate) map: Box<dyn SourceMap>,
    pub format: Format,
    /// States are numbered in the order of their definitions.
    pub machine: Machine,
    /// Where each state is defined. States past the end of this list are a format's helpers, and never shown.
    pub definitions: Vec<Span>,
    pub problems: Problems,
    pub assertions: Vec<Assertion>,
    /// The codes that the file silences.
    pub allowed: Vec<Code>,
    pub has_comments: bool,
    /// False for a file that was never meant as one, such as any other DOT graph. Its one error is shown only
    /// to someone who names the file in a command.
    pub is_automaton: bool,
}

impl ReadText {
    pub(crate) fn new(text: Arc<String>, options: ReadOptions, reading: Reading) -> Self {
        let Reading { format, built, map, assertions, allowed, has_comments, is_automaton, origin } = reading;
        let Built { machine, definitions, symbol_uses, problems, .. } = built;
        let mut source = Self {
            text,
            options,
            lines_above: 0,
            map,
            format,
            machine,
            definitions,
            problems,
            assertions,
            allowed,
            has_comments,
            is_automaton,
        };
        if source.is_sound()
            && let Some(problem) = nondeterminism(&source.machine, &source.definitions)
        {
            source.problems.push(problem);
        }
        // Half an automaton is poor evidence, and its errors come first.
        if let Some(origin) = origin.filter(|_| !source.problems.hide_the_automaton()) {
            let mut problems = std::mem::take(&mut source.problems);
            symbol_doubts::raise(&source, origin, &symbol_uses, &mut problems);
            source.problems = problems;
        }
        source
    }

    pub(crate) fn respell(&self, symbol: SymbolId, meant: Meant) -> Option<Vec<TextEdit>> {
        self.map.respell(self, symbol, meant)
    }

    pub(crate) fn ignored_traits(&self) -> Option<Vec<u64>> {
        self.map.ignored_traits(self)
    }

    pub fn has_wildcard(&self) -> bool {
        self.map.has_wildcard()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn into_text(self) -> String {
        Arc::unwrap_or_clone(self.text)
    }

    pub fn options(&self) -> &ReadOptions {
        &self.options
    }

    /// Whether the automaton is all that the file means, and of the kind that it says.
    pub fn is_sound(&self) -> bool {
        !self.problems.hide_the_automaton() && self.problems.count(Code::Nondeterministic) == 0
    }

    /// The states that the user wrote.
    pub fn shown_states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.definitions.len() as u32).map(StateId)
    }

    pub fn is_shown(&self, state: StateId) -> bool {
        state.index() < self.definitions.len()
    }

    /// The subset automaton, whose names leave out the format's helpers.
    pub fn determinized(&self, budget: &Budget) -> Result<Machine, Stopped> {
        self.machine.determinized(self.definitions.len(), budget)
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line_number(&self, span: Span) -> usize {
        self.lines_above + lines(&self.text).take_while(|line| line.start <= span.start).count().max(1)
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.text.len())
    }

    /// Visits the mentions that touch `within`, in order.
    pub fn mentions(&self, within: Span, mut visit: impl FnMut(Mention)) {
        self.map.mentions(self, within, &mut |mention| {
            if mention.span.touches(within) {
                visit(mention);
            }
        });
    }

    /// The mention under a cursor. Of two that meet there, the later.
    pub fn mention_at(&self, offset: u32) -> Option<Mention> {
        let mut found = None;
        self.mentions(Span::empty_at(offset), |mention| found = Some(mention));
        found
    }

    pub(crate) fn no_trap_in_place(&self) -> Refusal {
        Refusal(format!("a trap state cannot be added in place in the {} format", self.format.name()))
    }
}
