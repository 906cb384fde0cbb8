//! The lines of a Mealy or Moore machine.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};

use super::Reader;
use crate::formats::native::line::{Key, Line};
use crate::formats::native::outputs::Output;
use crate::formats::native::rewrite::clear_line;
use crate::formats::native::spelling::name;
use crate::formats::native::terms::StateTerm;
use crate::formats::native::token::{Kind, Token};
use crate::reading::machine_builder::Role;
use crate::text::{Span, TextEdit};

/// What the lines have said about outputs, besides the outputs themselves. Ids are provisional.
#[derive(Default)]
pub(super) struct Given {
    /// The states whose output is written, and is the empty one.
    pub empty_outputs: Vec<StateId>,
    /// The dashes that stand for a next state, and need no row.
    pub unspecified: Vec<StateId>,
    /// For each error about an accepting mark, the edit that takes the mark away.
    pub accepting_marks: Vec<TextEdit>,
}

impl Reader<'_> {
    /// Reads the outputs of a directive. Returns whether the rest of it is to be read.
    pub(super) fn directive_with_outputs(&mut self, line: &Line, key: Key, kind: OutputKind) -> bool {
        let text = self.text;
        if key == Key::Accept {
            if line.tokens.iter().any(|token| !matches!(&text[token.span], "{}" | "∅" | "-")) {
                self.refuse_accepting_mark(line.content(text), clear_line(text, line), kind);
            }
            return false;
        }
        let names_states = matches!(key, Key::States | Key::Start);
        if !self.check_outputs(line) {
            return names_states;
        }
        for output in line.outputs {
            if !names_states {
                self.error(line.extent(output.of), || {
                    "This list has no outputs. A name with `/` in it needs quotes.".into()
                });
                return false;
            }
            if kind == OutputKind::Mealy {
                self.misplaced(output, kind);
                break;
            }
            if let Some(state) = self.one_state(output.of, kind) {
                self.state_output(state, output);
            }
        }
        true
    }

    pub(super) fn edge_with_outputs(&mut self, line: &Line, arrow: usize, kind: OutputKind) {
        let text = self.text;
        let first = line.tokens[0];
        let inputs = &line.tokens[1..arrow];
        let targets = &line.tokens[arrow + 1..];
        if let [target, .., last] = targets {
            return self.several_targets(target.span.to(line.extent(*last)), kind);
        }
        let misplaced = match kind {
            OutputKind::Mealy => line.output_of(first),
            OutputKind::Moore => inputs.iter().find_map(|&input| line.output_of(input)),
        };
        if let Some(output) = misplaced {
            return self.misplaced(output, kind);
        }
        if !self.check_state_name(first)
            || (kind == OutputKind::Mealy && !self.check_mealy_edge(line, inputs))
        {
            return;
        }
        let source = self.out.state(&name(text, first), first.span, Role::Source);
        if let Some(output) = line.output_of(first) {
            self.state_output(source, output);
        }
        let target = targets[0];
        let has_one_each = kind == OutputKind::Mealy && line.outputs.len() > 1;
        let mut state = None;
        for sharing in inputs.chunks(if has_one_each { 1 } else { inputs.len() }) {
            if !self.read_symbols(sharing) {
                return;
            }
            let output = line.output_of(sharing[sharing.len() - 1]).or(line.output_of(target));
            if self.is_missing(target, output) {
                continue;
            }
            state = state.or_else(|| self.one_state(target, kind));
            let Some(state) = state else { return };
            let symbols = std::mem::take(&mut self.symbols);
            self.transitions(source, &symbols, (state, target.span), output, kind);
            self.symbols = symbols;
        }
    }

    /// For a row that fits the header. Returns whether it is sound.
    pub(super) fn row_with_outputs(&mut self, line: &Line, state: StateId, kind: OutputKind) -> bool {
        let name = line.tokens[0].span;
        for output in line.outputs.iter().take_while(|output| output.of.span.start == name.start) {
            if kind == OutputKind::Mealy {
                self.misplaced(output, kind);
                return false;
            }
            self.state_output(state, output);
        }
        let columns = self.table.columns.take().unwrap_or_default();
        let is_sound = line
            .cells()
            .0
            .iter()
            .zip(&columns)
            .all(|(&cell, symbols)| self.cell(state, symbols, cell, line.output_of(cell), kind));
        self.table.columns = Some(columns);
        if is_sound && kind == OutputKind::Mealy {
            // A cell may have an output behind it and another in the block.
            for both in line.outputs.windows(2).filter(|both| both[0].of.span.start == both[1].of.span.start)
            {
                self.error(both[1].token.span, || "This transition has its output already.".into());
            }
        }
        is_sound
    }

    /// Returns false after an error.
    fn cell(
        &mut self,
        source: StateId,
        symbols: &[SymbolId],
        cell: Token,
        output: Option<&Output>,
        kind: OutputKind,
    ) -> bool {
        if self.is_missing(cell, output) {
            return true;
        }
        let Some(state) = self.one_state(cell, kind) else { return false };
        if cell.kind == Kind::Unspecified && !self.given.unspecified.contains(&state) {
            self.given.unspecified.push(state);
        }
        if kind == OutputKind::Mealy && output.is_none() {
            self.lacks_output(cell.span, "NEXT/OUTPUT", false);
            return false;
        }
        self.transitions(source, symbols, (state, cell.span), output, kind);
        !self.out.is_past_limit()
    }

    /// Whether there is neither a next state nor an output, as in `-` and `-/-`.
    fn is_missing(&self, target: Token, output: Option<&Output>) -> bool {
        matches!(self.layout.state_term(self.text, target), StateTerm::Nothing)
            && output.is_none_or(|output| output.says_nothing(self.text))
    }

    /// `output` is that of the transitions in a Mealy machine, and that of `target` in a Moore machine.
    fn transitions(
        &mut self,
        source: StateId,
        symbols: &[SymbolId],
        (target, place): (StateId, Span),
        output: Option<&Output>,
        kind: OutputKind,
    ) {
        if !self.out.spend(symbols.len(), place) {
            return;
        }
        match (kind, output) {
            (OutputKind::Mealy, Some(output)) => {
                self.out.shared_output(source, symbols, &output.name(self.text), output.token.span);
            }
            (OutputKind::Moore, Some(output)) => self.state_output(target, output),
            (_, None) => {}
        }
        for &symbol in symbols {
            self.out.edge(source, symbol, target);
        }
    }

    /// The state that `token` names. Anything else is reported.
    fn one_state(&mut self, token: Token, kind: OutputKind) -> Option<StateId> {
        match self.layout.state_term(self.text, token) {
            StateTerm::Name => {
                return Some(self.out.state(&name(self.text, token), token.span, Role::Mention));
            }
            StateTerm::Set(_) => self.several_targets(token.span, kind),
            StateTerm::Nothing => {
                self.error(token.span, || "Expected a state here, since an output is given for it.".into())
            }
        }
        None
    }

    fn state_output(&mut self, state: StateId, output: &Output) {
        let name = output.name(self.text);
        if name.is_empty() {
            self.given.empty_outputs.push(state);
        }
        self.out.output(state, None, &name, output.token.span);
    }
}
