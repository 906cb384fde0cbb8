//! What is an error only in a Mealy or Moore machine.

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;

use super::Reader;
use super::outputs::Given;
use crate::formats::native::Layout;
use crate::formats::native::line::Line;
use crate::formats::native::outputs::{Output, Pairing, is_numbered_output};
use crate::formats::native::terms::StateTerm;
use crate::formats::native::token::{Kind, Token};
use crate::model::{Code, Problem, kind_noun};
use crate::reading::machine_builder::Built;
use crate::text::display::code;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit};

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
            self.stray_slash(slash.span);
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

    /// Books give each bit of the output a column, as in `0 1 Z1 Z2`. Returns whether the header does.
    pub(super) fn report_several_output_columns(&mut self) -> bool {
        let text = self.text;
        let layout = self.layout;
        let Some(outputs) = layout.outputs.as_ref().filter(|it| it.pairing.kind == OutputKind::Moore) else {
            return false;
        };
        let is_numbered = |cell: &&Token| is_numbered_output(&text[cell.span]);
        let Some(heading) = outputs.headings().iter().find(is_numbered) else { return false };
        let Some(other) = layout.columns().iter().find(is_numbered) else { return false };
        let first = heading.span.min(other.span);
        let last = heading.span.max(other.span);
        self.error(first.to(last), || {
            format!(
                "{} and {} both head outputs, but a Moore machine has one column of them. Join them under `output`, \
                 with cells such as `01`.",
                code(&text[first]),
                code(&text[last])
            )
        });
        true
    }

    /// Whether the `row` of a Mealy table has commas, although its header has none and they pair nothing.
    pub(super) fn has_unread_comma_pairs(&self, row: Span) -> bool {
        let has_slashes = |it: Pairing| it.kind == OutputKind::Mealy && !it.by_commas && it.columns.is_none();
        self.layout.pairing().is_some_and(has_slashes)
            && self.text[row].contains(',')
            && self
                .layout
                .columns()
                .windows(2)
                .take(1)
                .all(|it| !self.text[it[0].span.to(it[1].span)].contains(','))
    }

    /// An acceptor may have comments behind `//`, so people write them here too.
    fn stray_slash(&mut self, slash: Span) {
        let text = self.text;
        let start = slash.start as usize - usize::from(text[..slash.start as usize].ends_with('/'));
        if !text[start..].starts_with("//") || text[..start].ends_with(|it: char| !it.is_whitespace()) {
            return self.error(slash, || {
                "A `/` stands between one name and its output. A name with `/` in it needs quotes.".into()
            });
        }
        let slashes = Span::new(start, start + 2);
        self.out.problems.report(Code::Syntax, |kind| {
            Problem::new(kind, slashes, "In a machine with outputs, a comment starts with `#`.")
                .with_fix("Start the comment with `#`", TextEdit::replace(slashes, "#"))
        });
    }

    /// One output behind all the inputs or behind the target, or else one behind each input. In `a/x y b/z`, nobody can
    /// tell whether `y` is an input.
    pub(super) fn check_mealy_edge(&mut self, line: &Line, inputs: &[Token]) -> bool {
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

    pub(super) fn several_targets(&mut self, span: Span, kind: OutputKind) {
        let shown = code(&self.text[span]);
        self.error(span, || {
            format!("Expected one state, found {shown}. A {} has no sets of states.", kind_noun(kind))
        });
    }

    pub(super) fn lacks_output(&mut self, span: Span, form: &str, is_spaced: bool) {
        // One `/` would keep every comma of the table from being read as before.
        let by_commas = self.layout.pairing().is_some_and(|pairing| pairing.by_commas);
        let form = if by_commas { "NEXT,OUTPUT" } else { form };
        self.out.problems.report(Code::Syntax, |code| {
            let empty = match is_spaced {
                _ if by_commas => ",\"\"",
                true => " / \"\"",
                false => "/\"\"",
            };
            Problem::new(
                code,
                span,
                format!("This transition has no output. In a Mealy machine it is `{form}`."),
            )
            .with_fix("Give it the empty output", TextEdit::insert(span.end, empty))
        });
    }

    pub(super) fn misplaced(&mut self, output: &Output, kind: OutputKind) {
        let message = match kind {
            OutputKind::Mealy => "In a Mealy machine an output belongs to a transition, and not to a state.",
            OutputKind::Moore => "In a Moore machine an output belongs to a state, and not to an input.",
        };
        self.error(output.pair().unwrap_or(output.token.span), || message.into());
    }
}
