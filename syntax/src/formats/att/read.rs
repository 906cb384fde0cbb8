//! Reading, with a fast path for the lines that foma writes.

use nerode_automata::SymbolId;

use super::doubts::{self, Seen};
use super::edit::AttMap;
use super::line::{Line, is_epsilon, is_number, is_wildcard, lines, state_name, symbol_name};
use super::statement::{PlainLine, Statement, statements};
use super::{FORMAT, detect};
use crate::formats::lines::Header;
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::{MachineBuilder, Role};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::Span;
use crate::text::display::code;

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let first = lines(text, 0).next().map_or(Span::default(), |line| line.columns()[0]);
    let is_named_as_att = options.format.is_some() || FORMAT.endings().contains(&options.ending.as_str());
    let mut reader = Reader {
        text,
        out: MachineBuilder::new(text),
        zero_is_epsilon: None,
        needs_numbers: !is_named_as_att,
        seen: Seen::default(),
    };
    // An empty file is how these tools print the empty language.
    let start = if first.range().is_empty() { "0" } else { state_name(&text[first]) };
    let start = reader.out.state(start, first, Role::Mention);
    reader.out.start(start);
    let mut at = 0;
    while at < text.len() && !reader.out.is_past_limit() {
        if let Some(next) = reader.plain_line(at) {
            at = next;
            continue;
        }
        let line = Line::at(text, at);
        at = line.whole.end as usize;
        match reader.line(&line) {
            Ok(()) => {}
            Err(fault) if fault.code == Code::Unsupported => {
                return refused(FORMAT, fault.code, fault.span, &fault.message);
            }
            Err(fault) => reader.out.problems.push(*fault),
        }
    }
    let mut built = reader.out.finish();
    doubts::raise(text, &reader.seen, &mut built);
    let starts_with_a_state = lines(text, 0).next().is_some_and(|line| !line.is_arc());
    if !is_named_as_att && starts_with_a_state && detect::header(text) == Header::StartAndAccepting {
        let message = "This is read as AT&T text, in which each line with one state names an accepting state. If this \
                       line names only the start, write `start` before it and `final` before the accepting states.";
        built.problems.add(Code::AmbiguousText, first, message);
    }
    Reading::new(FORMAT, built, AttMap).with_origin(Origin::Generated)
}

/// Whether `0` is ε: in an acceptor's three columns, where all symbols are numbers.
pub(super) fn zero_is_epsilon(text: &str) -> bool {
    let is_numeric = |statement: &Statement| {
        statement.arc.is_none_or(|(_, symbol)| !statement.has_output && is_number(&text[symbol]))
    };
    statements(text).all(|(_, statement)| is_numeric(&statement))
}

struct Reader<'a> {
    text: &'a str,
    out: MachineBuilder,
    /// Found when it is first needed.
    zero_is_epsilon: Option<bool>,
    /// Whether the text was taken for AT&T's only because its first states are numbers.
    needs_numbers: bool,
    seen: Seen,
}

impl Reader<'_> {
    /// Returns where the next line starts.
    #[inline]
    fn plain_line(&mut self, at: usize) -> Option<usize> {
        let PlainLine { source: (source, source_span), arc, next } = PlainLine::at(self.text.as_bytes(), at)?;
        let Some(((target, target_span), symbol)) = arc else {
            let state = self.out.numbered_state(source, source_span, Role::Mention);
            self.out.accept(state);
            return Some(next);
        };
        let symbol = self.out.symbol(&self.text[symbol], symbol)?;
        let source = self.out.numbered_state(source, source_span, Role::Source);
        let target = self.out.numbered_state(target, target_span, Role::Mention);
        self.out.edge(source, symbol, target);
        Some(next)
    }

    fn line(&mut self, line: &Line) -> Result<(), Box<Problem>> {
        let text = self.text;
        if line.columns().is_empty() {
            return Ok(());
        }
        let statement = Statement::of(text, line)?;
        if let Some(&span) = line.states().iter().find(|&&span| self.needs_numbers && !is_number(&text[span]))
        {
            let message = format!("Expected a state's number, found {}.", code(&text[span]));
            return Err(Problem::new(Code::Syntax, span, message).into());
        }
        self.seen.weight = self.seen.weight.or(statement.real_weight().map(|(span, _)| span));
        let role = if statement.arc.is_some() { Role::Source } else { Role::Mention };
        let source = self.out.state(state_name(&text[statement.source]), statement.source, role);
        let Some((target, symbol)) = statement.arc else {
            if !statement.is_void() {
                self.out.accept(source);
            }
            return Ok(());
        };
        let target = self.out.state(state_name(&text[target]), target, Role::Mention);
        if !statement.is_void()
            && let Some(symbol) = self.symbol(symbol, &statement)?
        {
            self.out.edge(source, symbol, target);
        }
        Ok(())
    }

    fn symbol(&mut self, span: Span, statement: &Statement) -> Result<Option<SymbolId>, Box<Problem>> {
        let text = self.text;
        let spelled = &text[span];
        if is_wildcard(spelled) {
            let message =
                format!("{} is not supported: it stands for symbols outside any alphabet.", code(spelled));
            return Err(Problem::new(Code::Unsupported, span, message).into());
        }
        if spelled == "0"
            && !statement.has_output
            && *self.zero_is_epsilon.get_or_insert_with(|| zero_is_epsilon(text))
        {
            self.seen.zero_as_epsilon.get_or_insert(span);
            return Ok(Some(SymbolId::EPSILON));
        }
        Ok(if is_epsilon(spelled) {
            Some(SymbolId::EPSILON)
        } else {
            self.out.symbol(&symbol_name(spelled), span)
        })
    }
}
