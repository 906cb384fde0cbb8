//! How a file writes its transitions, so that new ones look like them.

use std::borrow::Cow;

use nerode_automata::SymbolId;
use nerode_automata::behaviour::OutputKind;

use super::insert_below;
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::token::Kind;
use crate::formats::native::{Layout, write};
use crate::model::Machine;
use crate::text::quoting::{self, is_space};
use crate::text::{Span, TextEdit, line_break, line_start};

/// What stands around the names of the file's last transition, and between two transitions.
pub(in crate::formats::native) struct EdgeStyle<'a> {
    text: &'a str,
    before_source: &'a str,
    before_symbols: String,
    between_symbols: Option<&'a str>,
    before_targets: String,
    behind_targets: &'a str,
    /// What stands before a Mealy machine's output.
    slash: String,
    /// Whether that follows the target, and not the inputs.
    has_output_last: bool,
    /// Whether even one target stands in braces.
    has_sets: bool,
    is_freehand: bool,
    /// The comma or semicolon that ends a transition's line.
    terminator: &'a str,
    /// What parts two transitions that share a line with others.
    joiner: &'a str,
}

/// Where a transition stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    content: Span,
    is_shared: bool,
    is_terminated: bool,
}

impl Place {
    pub fn end(self) -> u32 {
        self.content.end
    }

    pub fn of(text: &str, line: &Line) -> Self {
        let content = line.content(text);
        Self { content, is_shared: line.is_shared, is_terminated: !terminator(text, line).is_empty() }
    }
}

fn terminator<'a>(text: &'a str, line: &Line) -> &'a str {
    let end = line.comment.map_or(line.span.end, |comment| comment.start);
    let behind = text[Span { start: line.content(text).end, end }].trim_matches(is_space);
    if [",", ";"].contains(&behind) { behind } else { "" }
}

/// Padding lines up the old names, and not the new ones.
fn unpadded(gap: &str) -> String {
    let mut single = String::new();
    for character in gap.chars() {
        if character != ' ' || !single.ends_with(' ') {
            single.push(character);
        }
    }
    single
}

impl<'a> EdgeStyle<'a> {
    pub fn of(layout: &Layout, text: &'a str) -> Self {
        let mut style = Self {
            text,
            before_source: "",
            before_symbols: " ".into(),
            between_symbols: Some(" "),
            before_targets: " -> ".into(),
            behind_targets: "",
            slash: " / ".into(),
            has_output_last: false,
            has_sets: false,
            is_freehand: layout.script.is_some(),
            terminator: "",
            joiner: ", ",
        };
        let mut last: Option<Line<'static>> = None;
        let mut tokens = Vec::new();
        let mut outputs = Vec::new();
        let mut lines = layout.lines(text);
        while let Some(line) = lines.next() {
            if !line.is_edge() {
                continue;
            }
            if let Some(before) = last.filter(|_| style.is_freehand) {
                let gap = &text[before.content(text).end as usize..line.content(text).start as usize];
                if gap.trim_matches(is_space).len() == 1 && gap.contains([',', ';']) {
                    style.joiner = gap;
                }
            }
            if style.is_freehand && style.terminator.is_empty() {
                style.terminator = terminator(text, &line);
            }
            tokens.clear();
            tokens.extend(line.tokens);
            outputs.clear();
            outputs.extend(line.outputs);
            last = Some(line.with_tokens(&[]));
        }
        if let Some(last) = last {
            style.copy(layout, &Line { outputs: &outputs, ..last.with_tokens(&tokens) });
        }
        style
    }

    fn copy(&mut self, layout: &Layout, model: &Line) {
        let text = self.text;
        let (Some(source), symbols @ [first, ..], targets @ [target, ..]) = layout.parts(model) else {
            return;
        };
        let between = |before: Span, after: Span| &text[before.end as usize..after.start as usize];
        let content = model.content(text);
        self.before_symbols = unpadded(between(model.extent(source), first.span));
        self.before_targets = unpadded(between(model.extent(symbols[symbols.len() - 1]), target.span));
        if let Some(output) = model.outputs.last().filter(|_| layout.output_kind() == Some(OutputKind::Mealy))
        {
            self.slash = unpadded(between(output.of.span, output.token.span));
            self.has_output_last = output.of.span == target.span;
        }
        self.between_symbols = match symbols {
            [_, second, ..] => {
                Some(between(model.extent(*first), second.span)).filter(|gap| gap.len() < 3).or(Some(" "))
            }
            _ if model.statement.is_some() => None,
            _ if model.tail.is_some() => Some(","),
            _ => Some(" "),
        };
        // Without a space, the dash of `p-a->q` shows only before one character.
        if model.tail.is_some() && !self.before_symbols.starts_with(' ') {
            self.before_symbols.insert(0, ' ');
        }
        if model.statement.is_some() {
            self.before_source = &text[content.start as usize..source.span.start as usize];
            self.behind_targets = &text[targets[targets.len() - 1].span.end as usize..content.end as usize];
            let is_set = target.kind == Kind::Braced && !layout.is_set_like_name(text, *target);
            // Commas cannot part both the names of a triple and the triples.
            let has_sign =
                model.tokens.iter().any(|it| it.kind == Kind::Arrow && it.span.start < it.span.end);
            if self.before_source.is_empty() && !has_sign && !self.joiner.contains(['\n', '\r']) {
                self.joiner = "; ";
            }
            self.has_sets = is_set && layout.set_like_names.is_empty();
        }
    }

    /// For `machine`, whose one target needs no braces if it is a DFA.
    #[must_use]
    pub fn suited_to(self, machine: &Machine) -> Self {
        Self { has_sets: self.has_sets && machine.automaton.as_dfa().is_none(), ..self }
    }

    /// Whether the file's edges are as the printer writes them.
    pub fn is_usual(&self) -> bool {
        !self.is_freehand && self.before_symbols == " " && self.before_targets == " -> "
    }

    /// A name that is spelled for a plain line, with quotes if it needs them here.
    pub fn guarded<'n>(&self, spelled: &'n str) -> Cow<'n, str> {
        Self::guard(self.is_freehand, spelled)
    }

    pub fn guard(is_freehand: bool, spelled: &str) -> Cow<'_, str> {
        let is_whole = spelled.starts_with(['"', '{', '(', '[']);
        let has_marks = spelled.contains(['=', '(', ')', '[', ']', '↦', '⇒']) || spelled.ends_with('.');
        if is_freehand && has_marks && !is_whole { quoting::quoted(spelled).into() } else { spelled.into() }
    }

    pub fn symbol_list(&self, machine: &Machine, symbols: &[SymbolId]) -> String {
        match self.between_symbols {
            Some(" ") if !self.is_freehand => write::symbol_list(machine, symbols.iter().copied()),
            Some(gap) => symbols.iter().map(|&it| self.symbol(machine, it)).collect::<Vec<_>>().join(gap),
            None if symbols.len() == 1 => self.symbol(machine, symbols[0]),
            None => format!(
                "{{{}}}",
                symbols.iter().map(|&it| self.symbol(machine, it)).collect::<Vec<_>>().join(",")
            ),
        }
    }

    fn symbol(&self, machine: &Machine, symbol: SymbolId) -> String {
        self.guarded(&write::symbol_list(machine, [symbol].into_iter())).into_owned()
    }

    /// The transitions from `source` on each of `symbols` to each of `targets`.
    pub fn transitions(
        &self,
        machine: &Machine,
        source: &str,
        symbols: &[SymbolId],
        targets: &[&str],
    ) -> Vec<String> {
        let names: Vec<Cow<str>> = targets.iter().map(|target| self.guarded(target)).collect();
        let lists = match self.between_symbols {
            _ if self.has_sets => vec![format!("{{{}}}", names.join(", "))],
            Some(_) if !self.is_freehand => vec![names.join(" ")],
            _ => names.into_iter().map(Cow::into_owned).collect(),
        };
        let source = self.guarded(source);
        let mut transitions = Vec::new();
        for bundle in symbols.chunks(if self.between_symbols.is_some() { symbols.len().max(1) } else { 1 }) {
            let symbols = self.symbol_list(machine, bundle);
            let head =
                [self.before_source, &source, &self.before_symbols, &symbols, &self.before_targets].concat();
            transitions.extend(lists.iter().map(|list| [&head, list, self.behind_targets].concat()));
        }
        transitions
    }

    /// A Mealy machine's `output`, which is spelled, as it follows the inputs or the target.
    pub fn output(&self, output: &str) -> String {
        // A dash would run into the arrow of `p -a/x-> q`.
        let needs_quotes = output.ends_with('-') && !self.before_targets.starts_with(' ');
        self.slash.clone() + &if needs_quotes { quoting::quoted(output) } else { output.into() }
    }

    /// One line of a Mealy machine.
    pub fn response(&self, source: &str, inputs: &str, output: &str, target: &str) -> String {
        let output = self.output(output);
        let (early, late) = if self.has_output_last { ("", &*output) } else { (&*output, "") };
        [source, &self.before_symbols, inputs, early, &self.before_targets, target, late].concat()
    }

    /// `transitions` as they go where one stands at `place`.
    pub(super) fn joined(&self, place: Place, transitions: &[String]) -> String {
        if place.is_shared {
            return transitions.join(self.joiner);
        }
        transitions.join(&[self.terminator, line_break(self.text), self.indent(place)].concat())
    }

    fn indent(&self, place: Place) -> &str {
        let start = place.content.start as usize;
        let before = &self.text[line_start(self.text, start)..start];
        &before[..before.len() - before.trim_start_matches([' ', '\t', '-', '•']).len()]
    }

    /// Adds `transitions` behind the statement at `place`.
    pub(super) fn insert(&self, place: Place, transitions: &[String]) -> Vec<TextEdit> {
        let end = place.content.end;
        if transitions.is_empty() {
            return Vec::new();
        }
        if place.is_shared {
            return vec![TextEdit::insert(end, [self.joiner, &self.joined(place, transitions)].concat())];
        }
        let indent = self.indent(place);
        // A full stop stays behind the last.
        if self.is_freehand && self.text[end as usize..].starts_with('.') {
            let added = [self.terminator, line_break(self.text), indent, &self.joined(place, transitions)];
            return vec![TextEdit::insert(end, added.concat())];
        }
        let lines = transitions.join(&[self.terminator, "\n", indent].concat());
        let last_mark = if place.is_terminated { self.terminator } else { "" };
        let below = insert_below(self.text, end, &[indent, &lines, last_mark].concat());
        if place.is_terminated || self.terminator.is_empty() {
            return vec![below];
        }
        vec![TextEdit::insert(end, self.terminator), below]
    }
}

/// The last line for which `is_near` holds, else the last edge, else the end of the directives.
pub(super) fn place_for_new(layout: &Layout, text: &str, is_near: impl Fn(&Line) -> bool) -> Place {
    let mut near = None;
    let mut last_edge = None;
    let mut last_other = Span::default();
    let mut lines = layout.lines(text);
    while let Some(line) = lines.next() {
        if is_near(&line) {
            near = Some(Place::of(text, &line));
        }
        if line.is_edge() {
            last_edge = Some(Place::of(text, &line));
        } else if matches!(line.shape, Shape::Directive { .. } | Shape::Frame) {
            last_other = line.content(text);
        }
    }
    near.or(last_edge).unwrap_or(Place { content: last_other, is_shared: false, is_terminated: false })
}
