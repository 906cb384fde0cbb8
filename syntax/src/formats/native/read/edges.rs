//! `SOURCE SYMBOLS -> TARGET`.

use nerode_automata::behaviour::OutputKind;

use super::Reader;
use crate::formats::native::line::{Line, Markers};
use crate::formats::native::outputs::kind_named;
use crate::formats::native::spelling::name;
use crate::formats::native::token::Kind;
use crate::model::{Code, Problem, kind_keyword};
use crate::reading::machine_builder::Role;
use crate::text::quoting::is_plain;
use crate::text::{Span, TextEdit};

pub(super) fn example(kind: Option<OutputKind>) -> &'static str {
    match kind {
        None => "q0 a -> q1",
        Some(OutputKind::Mealy) => "q0 a / 0 -> q1",
        Some(OutputKind::Moore) => "q0/0 a -> q1/1",
    }
}

/// What to tell someone whose file is in another syntax. `ending` may say what kind of machine it holds.
pub(crate) fn edge_list_advice(ending: &str) -> String {
    let kind = kind_named(ending);
    let directives = match kind {
        None => "`start: q0`, `accept: q1`".into(),
        Some(kind) => format!("`kind: {}`, `start: q0`", kind_keyword(kind)),
    };
    format!("An edge list has {directives} and lines such as `{}`.", example(kind))
}

impl Reader<'_> {
    pub(super) fn arrowless_edge(&mut self, line: &Line) {
        let text = self.text;
        self.out.problems.report(Code::Syntax, |code| {
            let message = "This line has no `->`. An edge is `SOURCE SYMBOLS -> TARGET`.";
            let problem = Problem::new(code, line.content(text), message);
            let edit = match line.tokens {
                _ if line.markers != Markers::default() => return problem,
                [_, _, .., other, _] if matches!(&text[other.span], "=>" | ">" | "=" | "⇒") => {
                    TextEdit::replace(other.span, "->")
                }
                [_, _, .., target] => TextEdit::insert(target.span.start, "-> "),
                _ => return problem,
            };
            problem.with_fix("Write `->` before the target", edit)
        });
    }

    #[inline]
    pub(super) fn edge(&mut self, line: &Line, arrow: usize) {
        if self.layout.outputs.is_some() && !self.check_outputs(line) {
            return;
        }
        if let Some((span, message)) = flaw(self.text, line, arrow) {
            return self.error(span, || message.into());
        }
        let text = self.text;
        let first = line.tokens[0];
        self.has_odd_sources |= !is_plain(&text[first.span]);
        if let Some(tail) = line.tail {
            self.labelled_arrows.note(text, tail, line.tokens[1].span);
        }
        let last = line.tokens[arrow - 1].span;
        if last.end == line.tokens[arrow].span.start
            && line.tail.is_none()
            && (&text[last] == "<" || text[last].starts_with("<-"))
        {
            self.doubt_two_heads(last);
        }
        if let Some(kind) = self.layout.output_kind() {
            return self.edge_with_outputs(line, arrow, kind);
        }
        if !self.check_state_name(first) || !self.read_symbols(&line.tokens[1..arrow]) {
            return;
        }
        let source = self.out.state(&name(text, first), first.span, Role::Source);
        for &token in &line.tokens[arrow + 1..] {
            self.layout.each_state(text, token, &mut |name, span| {
                self.out.edges_to(source, &self.symbols, name, span)
            });
        }
    }
}

#[inline]
fn flaw(text: &str, line: &Line, arrow: usize) -> Option<(Span, &'static str)> {
    let span = line.tokens[arrow].span;
    let targets = &line.tokens[arrow + 1..];
    let before = line.extent(line.tokens[arrow - 1]);
    let gap = &text.as_bytes()[before.end as usize..span.start as usize];
    Some(match line.markers {
        Markers { start: Some(marker), .. } => (marker, "Among edges, the start state is named by `start:`."),
        Markers { accept: Some(marker), .. } => {
            (marker, "Among edges, accepting states are named by `accept:`.")
        }
        _ if gap.is_empty() && text[before].ends_with('-') => {
            (before.to(span), "The arrow is `->`. If `-` is a symbol here, put a space behind it.")
        }
        _ if gap.contains(&b';') || gap.contains(&b'|') || (arrow == 1 && gap.contains(&b',')) => {
            (span, "Expected a symbol before `->`. As symbols, `,`, `;` and `|` need quotes.")
        }
        _ if arrow == 1 => (span, "Expected a symbol before `->`. An edge is `SOURCE SYMBOLS -> TARGET`."),
        _ if targets.is_empty() => (span, "Expected a target after `->`."),
        _ if targets.len() > 1 && targets[0].span.start == span.end && &text[targets[0].span] == ">" => {
            (span.to(targets[0].span), "The arrow is `->`. As a state, `>` needs quotes.")
        }
        _ => (
            targets.iter().find(|token| token.kind == Kind::Arrow)?.span,
            "A line holds one edge, but this is a second arrow.",
        ),
    })
}
