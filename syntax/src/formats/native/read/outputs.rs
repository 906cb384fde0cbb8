//! The lines of a Mealy or Moore machine, and what is an error only there.

use nerode_automata::behaviour::OutputKind;
use nerode_automata::{StateId, SymbolId};

use super::Reader;
use crate::formats::native::Layout;
use crate::formats::native::line::{Key, Line};
use crate::formats::native::outputs::Output;
use crate::formats::native::rewrite::clear_line;
use crate::formats::native::spelling::name;
use crate::formats::native::terms::StateTerm;
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem, kind_noun};
use crate::reading::machine_builder::{Built, Role};
use crate::text::display::code;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit};

/// What the lines have said about outputs, besides the outputs themselves. Ids are provisional.
#[derive(Default)]
pub(super) struct Given {
    /// The states whose output is written, and is the empty one.
    empty_outputs: Vec<StateId>,
    /// The dashes that stand for a next state, and need no row.
    pub unspecified: Vec<StateId>,
    /// For each error about an accepting mark, the edit that takes the mark away.
    pub accepting_marks: Vec<TextEdit>,
}

impl Given {
    /// A line that could not be read may be the one with the output, so such errors come first.
    pub fn report_states_without_output(&mut self, text: &str, layout: &Layout, built: &mut Built) {
        let Built { machine, definitions, problems, renumbering, .. } = built;
        let has_empty_output =
            machine.outputs.as_ref().is_some_and(|outputs| outputs.names.find("").is_some());
        if !has_empty_output || problems.hiding_count() > self.accepting_marks.len() {
            return;
        }
        let written: foldhash::HashSet<StateId> =
            self.empty_outputs.drain(..).map(|state| renumbering.final_id(state)).collect();
        let lacks_output =
            |state: &StateId| machine.output(*state, None) == Some("") && !written.contains(state);
        for state in machine.automaton.states().filter(lacks_output) {
            let span = definitions[state.index()];
            problems.report(Code::Syntax, |kind| {
                let example = code(&format!("{}/0", &text[span]));
                let column = if layout.header.is_some() { ", or add a column headed `output`" } else { "" };
                let message = format!(
                    "{} has no output. Write it behind the name, as in {example}{column}.",
                    code(machine.state(state))
                );
                Problem::new(kind, span, message)
                    .with_fix("Give it the empty output", TextEdit::insert(span.end, "/\"\""))
            });
        }
    }
}

impl Reader<'_> {
    /// Whether every output of `line` is one name that belongs to something. If not, that is reported.
    pub(super) fn check_outputs(&mut self, line: &Line) -> bool {
        let text = self.text;
        if let Some(slash) = line.tokens.iter().find(|token| token.kind == Kind::Slash) {
            self.error(slash.span, || {
                "A `/` stands between one name and its output. A name with `/` in it needs quotes.".into()
            });
            return false;
        }
        for output in line.outputs {
            let span = output.token.span;
            match (output.token.kind, output.mark) {
                (Kind::Word | Kind::Quoted, _) => continue,
                (Kind::Blank, None)
                    if matches!(self.layout.state_term(text, output.of), StateTerm::Nothing) =>
                {
                    continue;
                }
                (Kind::Blank, Some(mark)) => self.out.problems.report(Code::Syntax, |kind| {
                    Problem::new(kind, mark, "Expected an output after `/`. The empty output is `\"\"`.")
                        .with_fix("Write the empty output", TextEdit::insert(mark.end, "\"\""))
                }),
                (Kind::Blank, None) => self.error(output.of.span, || {
                    format!(
                        "The cell for the output of {} is empty. The empty output is `\"\"`.",
                        code(&text[output.of.span])
                    )
                }),
                _ => self.out.problems.report(Code::Syntax, |kind| {
                    Problem::new(kind, span, format!("Expected one output, found {}.", code(&text[span])))
                        .with_fix("Quote it as one output", TextEdit::replace(span, quoted(&text[span])))
                }),
            }
            return false;
        }
        true
    }

    pub(super) fn refuse_accepting_mark(&mut self, span: Span, removal: TextEdit, kind: OutputKind) {
        self.out.problems.report(Code::Syntax, |code| {
            let message = format!("A {} has outputs, and no accepting states.", kind_noun(kind));
            Problem::new(code, span, message).with_fix("Remove the accepting mark", removal.clone())
        });
        self.given.accepting_marks.push(removal);
    }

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
        for &input in inputs {
            if !self.read_symbols(&[input]) {
                return;
            }
            let output = line.output_of(input).or(line.outputs.last()).filter(|_| kind == OutputKind::Mealy);
            let symbols = std::mem::take(&mut self.symbols);
            let is_sound =
                self.transitions(source, &symbols, targets[0], output.or(line.output_of(targets[0])), kind);
            self.symbols = symbols;
            if !is_sound {
                return;
            }
        }
    }

    /// One output behind all the inputs or behind the target, or else one behind each input. In `a/x y b/z`, nobody can
    /// tell whether `y` is an input.
    fn check_mealy_edge(&mut self, line: &Line, inputs: &[Token]) -> bool {
        let last = inputs[inputs.len() - 1];
        let lacking = inputs.iter().find(|&&input| line.output_of(input).is_none());
        match (line.outputs, lacking) {
            ([], _) => self.lacks_output(
                inputs[0].span.to(last.span),
                "SOURCE INPUTS / OUTPUT -> TARGET",
                line.tail.is_none(),
            ),
            ([only], _) if only.of.span.start >= last.span.start => return true,
            (all, None) if all.len() == inputs.len() => return true,
            (all, None) => self.error(line.extent(all[all.len() - 1].of), || {
                "This transition has its output already.".into()
            }),
            (all, Some(_)) => {
                let is_behind = |input: &&Token| {
                    input.span.start > all[0].of.span.start && line.output_of(**input).is_none()
                };
                let span = inputs.iter().find(is_behind).or(lacking).map_or(last.span, |input| input.span);
                let shown = code(&self.text[span]);
                self.error(span, || {
                    format!("{shown} has no output of its own. An output of several words needs quotes.")
                });
            }
        }
        false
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
            .all(|(&cell, symbols)| self.transitions(state, symbols, cell, line.output_of(cell), kind));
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

    /// `output` is that of the transitions in a Mealy machine, and that of `target` in a Moore machine. Returns
    /// false after an error.
    fn transitions(
        &mut self,
        source: StateId,
        symbols: &[SymbolId],
        target: Token,
        output: Option<&Output>,
        kind: OutputKind,
    ) -> bool {
        let text = self.text;
        let is_row = self.layout.header.is_some();
        let is_missing = matches!(self.layout.state_term(text, target), StateTerm::Nothing);
        if is_missing && output.is_none_or(|output| output.says_nothing(text)) {
            return true;
        }
        let Some(state) = self.one_state(target, kind) else { return false };
        if target.kind == Kind::Unspecified && !self.given.unspecified.contains(&state) {
            self.given.unspecified.push(state);
        }
        if !self.out.spend(symbols.len(), target.span) {
            return false;
        }
        match (kind, output) {
            (OutputKind::Mealy, None) if is_row => {
                self.lacks_output(target.span, "NEXT/OUTPUT", false);
                return false;
            }
            (OutputKind::Mealy, Some(output)) => {
                let name = output.name(text);
                for &symbol in symbols {
                    self.out.output(source, Some(symbol), &name, output.token.span);
                }
            }
            (OutputKind::Moore, Some(output)) => self.state_output(state, output),
            (_, None) => {}
        }
        for &symbol in symbols {
            self.out.edge(source, symbol, state);
        }
        true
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

    fn several_targets(&mut self, span: Span, kind: OutputKind) {
        let shown = code(&self.text[span]);
        self.error(span, || {
            format!("Expected one state, found {shown}. A {} has no sets of states.", kind_noun(kind))
        });
    }

    fn lacks_output(&mut self, span: Span, form: &str, is_spaced: bool) {
        self.out.problems.report(Code::Syntax, |code| {
            let empty = if is_spaced { " / \"\"" } else { "/\"\"" };
            Problem::new(
                code,
                span,
                format!("This transition has no output. In a Mealy machine it is `{form}`."),
            )
            .with_fix("Give it the empty output", TextEdit::insert(span.end, empty))
        });
    }

    fn misplaced(&mut self, output: &Output, kind: OutputKind) {
        let message = match kind {
            OutputKind::Mealy => "In a Mealy machine an output belongs to a transition, and not to a state.",
            OutputKind::Moore => "In a Moore machine an output belongs to a state, and not to an input.",
        };
        self.error(output.pair().unwrap_or(output.token.span), || message.into());
    }
}
