//! The symbols in a label that is set in TeX or Markdown: on an arrow, or above a column.

use nerode_automata::SymbolId;

use super::source_map::Recorder;
use super::symbol_doubts::Meant;
use crate::model::{Code, Problem};
use crate::text::display::{code, is_unprintable};
use crate::text::notation::is_epsilon;
use crate::text::ranges::{self, Range};
use crate::text::tex::{Macros, Plain, is_boxed, plain, unboxed};
use crate::text::{Span, latex};

/// The members of a list, which may stand in braces.
pub(crate) fn members(label: &str) -> Vec<&str> {
    let inside = label.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let inside =
        inside.filter(|inside| !inside.contains(['{', '}']) && !inside.trim_matches([',', ' ']).is_empty());
    ranges::pieces(inside.unwrap_or(label))
}

/// How a reading of a doubtful symbol is written in TeX, in a formula or outside.
pub(crate) fn spell_in_tex(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => Some(latex::in_a_box(name)),
        Meant::Epsilon => Some("\\ensuremath{\\varepsilon}".into()),
        Meant::Symbols([]) => None,
        Meant::Symbols(names) => {
            Some(names.iter().map(|name| tex_symbol(name)).collect::<Vec<_>>().join(", "))
        }
    }
}

/// A symbol, in a formula or outside. A box keeps it from being read as a list, a range, ε or a start arrow's word.
pub(crate) fn tex_symbol(name: &str) -> String {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !is_word_for_start(name);
    if is_plain { name.into() } else { latex::in_a_box(name) }
}

/// A state's name, outside a formula.
pub(crate) fn tex_state(name: &str) -> String {
    if let Some((letter, index)) = latex::letter_and_index(name) {
        return format!("${letter}_{{{index}}}$");
    }
    let escaped: String = name.chars().map(latex::escaped).collect();
    let reads_back =
        !name.contains(is_unprintable) && unboxed(&plain(&escaped, &Macros::default()).text) == name;
    if reads_back && name.contains(|it: char| !matches!(it, '.' | '…')) {
        escaped
    } else {
        latex::in_a_box(name)
    }
}

pub(crate) fn is_word_for_start(text: &str) -> bool {
    ["start", "init", "initial"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Where each of the `count` members of the list at `raw` stands, if the commas show that.
pub(crate) fn places(raw: &str, count: usize) -> Option<Vec<&str>> {
    let pieces: Vec<&str> = raw.split(',').map(without_outer_marks).collect();
    let is_whole = |piece: &&str| {
        piece.matches('$').count().is_multiple_of(2)
            && piece.matches('{').count() == piece.matches('}').count()
    };
    if pieces.len() == count && pieces.iter().all(|piece| is_whole(piece) && !piece.is_empty()) {
        return Some(pieces);
    }
    (count == 1).then(|| vec![raw.trim()])
}

/// A piece of a list, without the ends of the formula and the set that the list stands in.
fn without_outer_marks(piece: &str) -> &str {
    let mut piece = piece.trim();
    for mark in ["$", "\\(", "\\{"] {
        piece = piece.strip_prefix(mark).unwrap_or(piece).trim_start();
    }
    for mark in ["$", "\\)", "\\}"] {
        piece = piece.strip_suffix(mark).filter(|rest| !rest.ends_with('\\')).unwrap_or(piece).trim_end();
    }
    piece
}

impl Recorder<'_> {
    /// The symbols of `label`, which is what `raw` prints. That is the text at `span`, without comments.
    pub fn typeset_symbols(&mut self, label: &Plain, raw: &str, span: Span) -> Vec<SymbolId> {
        let pieces = members(&label.text);
        let places = places(raw, pieces.len());
        let mut symbols = Vec::new();
        for (index, &piece) in pieces.iter().enumerate() {
            let place = places.as_ref().map(|places| {
                let within = Span::of(places[index], raw);
                Span { start: span.start + within.start, end: span.start + within.end }
            });
            let ranges = match Range::of_dots(&pieces, index).or_else(|| Range::of(piece, false)) {
                _ if is_boxed(piece) => None,
                Some(range) => Some(vec![range]),
                None => ranges::class(piece),
            };
            if let Some(ranges) = ranges {
                for range in ranges {
                    symbols.extend(self.symbols_in(range, place.unwrap_or(span)));
                }
            } else if is_epsilon(piece) {
                symbols.push(SymbolId::EPSILON);
            } else {
                symbols.extend(self.typeset_symbol(piece, label, place, span));
            }
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    fn symbols_in(&mut self, range: Range, span: Span) -> Vec<SymbolId> {
        match range {
            Range::Characters(first, last) => self.range((first, last), span, false),
            Range::Numbers(first, last) => {
                self.run_of_symbols((first..=last).map(|it| it.to_string()), span, false)
            }
        }
    }

    fn typeset_symbol(
        &mut self,
        piece: &str,
        label: &Plain,
        place: Option<Span>,
        span: Span,
    ) -> Option<SymbolId> {
        let name = unboxed(piece);
        let is_new = self.out.symbols().find(&name).is_none();
        let symbol = match place {
            Some(place) => self.symbol(&name, place, false)?,
            None => self.implied_symbol(&name, span, false)?,
        };
        let unknown = label.unknown.as_ref().filter(|command| piece.contains(command.as_str()));
        if is_boxed(piece) || unknown.is_some() {
            self.out.settle(symbol);
        }
        if let Some(command) = unknown.filter(|_| is_new) {
            self.out.problems.report(Code::AmbiguousSymbol, |kind| {
                let message = format!(
                    "{} is read as one symbol, but {} is not defined in this file: it may mean ε, or another symbol.",
                    code(&name),
                    code(command)
                );
                Problem::new(kind, place.unwrap_or(span), message)
            });
        }
        Some(symbol)
    }
}
