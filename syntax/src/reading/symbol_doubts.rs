//! The doubts about symbols, each at the symbol's first use and with a fix for each reading that the format can
//! spell.

use nerode_automata::SymbolId;

use super::machine_builder::SymbolUse;
use super::{Named, ReadText};
use crate::model::lookalikes::difference;
use crate::model::suspicion::{Origin, Suspicion, suspects};
use crate::model::{Code, Fix, Problem, Problems};
use crate::text::display::{code, list};
use crate::text::{Span, TextEdit};

/// A fix reads the whole text, so only the first few doubts of a file have them.
const MOST_FIXED: usize = 16;
const MOST_BYTES_FIXED: usize = 4 << 20;
const MOST_SYMBOLS_LISTED: usize = 64;

/// One reading of a symbol, which a format is asked to spell out.
#[derive(Clone, Copy)]
pub(crate) enum Meant<'a> {
    Itself,
    Epsilon,
    /// Any one of these. Without any, the symbol is to be left out of its list.
    Symbols(&'a [&'a str]),
}

/// Replaces each mention of `symbol` by what `spell` gives for its place. `None` if that fails anywhere.
pub(crate) fn respell_mentions(
    source: &ReadText,
    symbol: SymbolId,
    spell: impl Fn(Span) -> Option<String>,
) -> Option<Vec<TextEdit>> {
    let mut spans = Vec::new();
    source.mentions(source.whole(), |mention| {
        if mention.named == Named::Symbol(symbol) {
            spans.push(mention.span);
        }
    });
    spans.dedup();
    let edits: Option<Vec<TextEdit>> =
        spans.iter().map(|&span| Some(TextEdit::replace(span, spell(span)?))).collect();
    edits.filter(|edits| !edits.is_empty())
}

pub(crate) fn raise(source: &ReadText, origin: Origin, uses: &[SymbolUse], problems: &mut Problems) {
    let found = suspects(&source.machine, origin, |symbol| uses[symbol.index()].standing());
    let doubter = Doubter { source, found: &found };
    for (index, (symbol, suspicion)) in found.iter().enumerate() {
        let kind = match suspicion {
            Suspicion::Lookalike(_) => Code::LookalikeSymbol,
            Suspicion::InputAndOutput => Code::IgnoredOutputs,
            Suspicion::Condition => Code::IgnoredConditions,
            _ => Code::AmbiguousSymbol,
        };
        let is_about_the_file = matches!(kind, Code::IgnoredOutputs | Code::IgnoredConditions);
        if is_about_the_file && problems.count(kind) > 0 {
            continue;
        }
        problems.report(kind, |kind| {
            let message = message(source.machine.symbol(*symbol), suspicion);
            let mut problem = Problem::new(kind, uses[symbol.index()].first, message);
            if index < MOST_FIXED && source.text().len() <= MOST_BYTES_FIXED {
                problem.fixes = doubter.fixes(*symbol, suspicion);
            }
            problem
        });
    }
}

fn message(name: &str, suspicion: &Suspicion) -> String {
    let shown = code(name);
    let other = match suspicion {
        Suspicion::Epsilon => "ε, the empty word".into(),
        Suspicion::NoWord => "∅, an edge that is never taken".into(),
        Suspicion::AnySymbol => "any symbol".into(),
        Suspicion::AnyOtherSymbol => "any symbol that the state has no other edge for".into(),
        Suspicion::Punctuation => "only to set the other symbols apart".into(),
        Suspicion::Choice(members) => format!("any one of {}", list(members.iter().map(|it| code(it)), 4)),
        Suspicion::Ellipsis => "all the symbols between those beside it".into(),
        Suspicion::Pattern => "several symbols in a row, or a choice of them".into(),
        Suspicion::Trimmed(trimmed) => code(trimmed),
        Suspicion::Lookalike(usual) => {
            return format!(
                "{shown} ({}) is read as a symbol of its own, but it looks like the symbol {}.",
                difference(name, usual),
                code(usual)
            );
        }
        Suspicion::InputAndOutput => {
            return format!(
                "{shown} is read as one symbol, as are the labels like it, but it may mean an input with an output \
                 or a weight."
            );
        }
        Suspicion::Condition => {
            return format!(
                "{shown} is read as one symbol, as are the labels like it. If it is a condition, conditions are not \
                 modelled: two that can hold at once count as different symbols."
            );
        }
    };
    format!("{shown} is read as one symbol, but it may mean {other}.")
}

struct Doubter<'a> {
    source: &'a ReadText,
    found: &'a [(SymbolId, Suspicion)],
}

impl Doubter<'_> {
    fn fixes(&self, symbol: SymbolId, suspicion: &Suspicion) -> Vec<Fix> {
        let machine = &self.source.machine;
        let shown = code(machine.symbol(symbol));
        let fix =
            |title: String, meant: Meant| Some(Fix { title, edits: self.source.respell(symbol, meant)? });
        let write = |names: &[&str]| {
            let title = format!("Write {shown} as {}", list(names.iter().map(|name| code(name)), 4));
            let is_listable = (1..=MOST_SYMBOLS_LISTED).contains(&names.len());
            if is_listable { fix(title, Meant::Symbols(names)) } else { None }
        };
        let other = match suspicion {
            Suspicion::Epsilon => fix(format!("Write {shown} as ε"), Meant::Epsilon),
            Suspicion::AnySymbol => write(&self.sure_symbols()),
            Suspicion::Punctuation => fix(format!("Leave {shown} out"), Meant::Symbols(&[])),
            Suspicion::Choice(members) => write(&members.iter().map(String::as_str).collect::<Vec<_>>()),
            Suspicion::Trimmed(name) | Suspicion::Lookalike(name) => write(&[name]),
            _ => None,
        };
        other.into_iter().chain(fix(format!("Keep {shown} as a symbol"), Meant::Itself)).collect()
    }

    fn sure_symbols(&self) -> Vec<&str> {
        let machine = &self.source.machine;
        let is_sure =
            |symbol: &SymbolId| self.found.binary_search_by_key(symbol, |(suspect, _)| *suspect).is_err();
        machine.automaton.symbols().filter(is_sure).map(|symbol| machine.symbol(symbol)).collect()
    }
}
