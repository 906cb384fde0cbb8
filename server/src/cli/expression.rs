//! A `re:PATTERN` operand. It stands for the edge list of its NFA.

use nerode_syntax::display::short;
use nerode_syntax::encoding::Encoding;
use nerode_syntax::expression::{self, Context};
use nerode_syntax::{Automaton, Machine, Names, Source, Span};

use super::findings::Findings;
use super::operand::{Operand, ReadArguments};
use super::{Failure, doubts, progress, terminal};

pub struct Expression {
    pattern: String,
    /// Whether it has a `.` or the like, whose meaning depends on the alphabet.
    pub has_wildcard: bool,
}

impl ReadArguments {
    pub(super) fn expression(&self, pattern: &str, context: Context) -> Result<Operand, Failure> {
        let label = format!("re:{}", short(pattern));
        let mut symbols =
            self.alphabet.as_deref().map(nerode_syntax::alphabet).transpose()?.unwrap_or_else(Names::default);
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
        let Some(Expression { pattern, has_wildcard }) = &operand.expression else { return Ok(None) };
        let theirs = &other.source.machine.symbols;
        let may_be_symbol =
            |name: &str| !name.starts_with(|it: char| it.is_ascii_alphanumeric()) && pattern.contains(name);
        let learns_from_file =
            !other.is_expression() && (!operand.doubts.is_empty() || theirs.iter().any(may_be_symbol));
        if !has_wildcard && !learns_from_file {
            return Ok(None);
        }
        self.expression_beside(pattern, other).map(Some)
    }

    /// Its wildcards range over the other's symbols too, and a symbol of a file is no operator.
    pub(super) fn expression_beside(&self, pattern: &str, other: &Operand) -> Result<Operand, Failure> {
        let theirs = &other.source.machine.symbols;
        let known = (!other.is_expression()).then_some(theirs);
        self.expression(pattern, Context { known, wildcard_symbols: Some(theirs), ..Context::default() })
    }
}
