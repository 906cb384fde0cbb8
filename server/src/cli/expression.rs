//! A `re:PATTERN` operand. It stands for the edge list of its NFA.

use nerode_syntax::display::short;
use nerode_syntax::encoding::Encoding;
use nerode_syntax::expression::{self, Context};
use nerode_syntax::{Automaton, Machine, Names, ReadOptions, Source, Span};

use super::findings::Findings;
use super::operand::{Operand, ReadArguments};
use super::{Failure, doubts, progress, terminal};

pub struct Expression {
    pattern: String,
    /// Whether it has a `.` or the like, whose meaning depends on the alphabet.
    pub has_wildcard: bool,
}

impl ReadArguments {
    pub(super) fn added_symbols(&self) -> Result<Option<Names>, Failure> {
        Ok(self.alphabet.as_deref().map(nerode_syntax::alphabet).transpose()?)
    }

    pub(super) fn expression(&self, pattern: &str, context: Context) -> Result<Operand, Failure> {
        let label = format!("re:{}", short(pattern));
        let mut symbols = self.added_symbols()?.unwrap_or_default();
        let context = Context { plus: self.plus, ..context };
        let parsed = expression::parse(pattern, Span::new(0, pattern.len()), &mut symbols, context).map_err(
            |problem| {
                terminal::tell(&Findings::new("expression", pattern, vec![(&*problem).into()]).drawn());
                let column = pattern[..problem.span.start as usize].chars().count() + 1;
                Failure(format!("the expression has an error at column {column}"))
            },
        )?;
        progress::step(format!("Working on {label}"));
        let nfa = self.limits().run(|budget| parsed.regex.to_nfa(symbols.len(), budget))?;
        Ok(Operand {
            label,
            path: None,
            source: Source::of(&Machine::numbered(Automaton::from(nfa), symbols))?,
            encoding: Encoding::default(),
            doubts: doubts::of(&format!("re:{pattern}"), pattern, parsed.doubts.iter()),
            expression: Some(Expression { pattern: pattern.into(), has_wildcard: parsed.has_wildcard }),
        })
    }

    /// `operand` as it reads beside `other`, if that may differ from how it reads alone.
    pub(super) fn beside(&self, operand: &Operand, other: &Operand) -> Result<Option<Operand>, Failure> {
        let Some(Expression { pattern, has_wildcard }) = &operand.expression else {
            return file_beside(operand, other);
        };
        let theirs = &other.source.machine.symbols;
        let may_be_symbol =
            |name: &str| !name.starts_with(|it: char| it.is_ascii_alphanumeric()) && pattern.contains(name);
        let learns_from_file =
            !other.has_made_up_states() && (!operand.doubts.is_empty() || theirs.iter().any(may_be_symbol));
        if !has_wildcard && !learns_from_file {
            return Ok(None);
        }
        self.expression_beside(pattern, other).map(Some)
    }

    pub(super) fn each_beside_the_other(
        &self,
        [first, second]: [Operand; 2],
    ) -> Result<[Operand; 2], Failure> {
        let second = self.beside(&second, &first)?.unwrap_or(second);
        Ok([self.beside(&first, &second)?.unwrap_or(first), second])
    }

    /// Its wildcards range over the other's symbols too, and a symbol of a file is no operator.
    pub(super) fn expression_beside(&self, pattern: &str, other: &Operand) -> Result<Operand, Failure> {
        let theirs = &other.source.machine.symbols;
        let known = (!other.has_made_up_states()).then_some(theirs);
        self.expression(pattern, Context { known, wildcard_symbols: Some(theirs), ..Context::default() })
    }
}

/// A scanner, or a file with an expression, as it reads beside `other`.
fn file_beside(file: &Operand, other: &Operand) -> Result<Option<Operand>, Failure> {
    if file.source.machine.outputs.is_some() && other.source.machine.outputs.is_none() {
        return Ok(file.scanner_as_acceptor());
    }
    let is_beside_an_automaton = !other.has_made_up_states();
    if !file.has_made_up_states() || !(file.has_wildcard() || is_beside_an_automaton) {
        return Ok(None);
    }
    let beside = Some(other.source.machine.symbols.clone());
    let options = ReadOptions { beside, is_beside_an_automaton, ..file.source.options().clone() };
    let operand = file.reread(Source::read(file.source.text().into(), options));
    operand.require(operand.source.is_sound())?;
    Ok(Some(operand))
}
