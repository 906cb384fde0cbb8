//! What one line says: an arc, or that a state accepts.

use super::digits;
use super::line::{Line, is_epsilon, is_number};
use crate::model::{Code, Problem};
use crate::text::Span;
use crate::text::display::code;

#[derive(Clone, Copy)]
pub(super) struct Statement {
    pub source: Span,
    /// The target and the symbol. Without them, the source accepts.
    pub arc: Option<(Span, Span)>,
    /// Whether the symbol stands twice, as input and output.
    pub has_output: bool,
    pub weight: Option<(Span, f64)>,
}

impl Statement {
    /// `line` must not be blank. An `unsupported` error is about the whole file.
    pub fn of(text: &str, line: &Line) -> Result<Self, Box<Problem>> {
        let fault = |code, span, message: &str| Err(Box::new(Problem::new(code, span, message)));
        if let Some(span) = missing_symbol(text, line) {
            return fault(
                Code::Syntax,
                span,
                "This arc's symbol column is empty. Write `@0@` or `<eps>` for ε.",
            );
        }
        let (arc, has_output, weight) = match *line.columns() {
            [only] if &text[only] == "--" => {
                let message =
                    "Several automata in one file are not supported: keep one on each side of `--`.";
                return fault(Code::Unsupported, only, message);
            }
            [] | [_] => (None, false, None),
            [_, weight] => (None, false, Some(weight)),
            [_, target, input] => (Some((target, input)), false, None),
            // OpenFst prints an acceptor's weight in the fourth column.
            [_, target, input, weight]
                if text[input] != text[weight] && is_surely_a_weight(&text[weight]) =>
            {
                (Some((target, input)), false, Some(weight))
            }
            [_, target, input, output] | [_, target, input, output, _] => {
                let read = &text[input];
                let written = &text[output];
                if read != written && !(is_epsilon(read) && is_epsilon(written)) {
                    let message = format!(
                        "Transducers are not supported: this arc reads {} and writes {}.",
                        code(read),
                        code(written)
                    );
                    return fault(Code::Unsupported, input.to(output), &message);
                }
                (Some((target, input)), true, line.columns().get(4).copied())
            }
            [.., extra] => {
                let message = "A line has at most five columns: source, target, input, output and weight.";
                return fault(Code::Syntax, extra, message);
            }
        };
        let weight = match weight.map(|span| (span, text[span].parse::<f64>())) {
            None => None,
            Some((span, Ok(value))) => Some((span, value)),
            Some((span, Err(_))) => {
                let found = code(&text[span]);
                let message = format!(
                    "Expected a weight, found {found}. An arc needs a source, a target and a symbol."
                );
                return fault(Code::Syntax, span, &message);
            }
        };
        Ok(Self { source: line.columns()[0], arc, has_output, weight })
    }

    /// An infinite weight is OpenFst's way to say that there is no such arc, or that a state does not accept.
    pub fn is_void(&self) -> bool {
        self.weight.is_some_and(|(_, value)| value == f64::INFINITY)
    }

    /// The weight, unless it is one that a plain automaton can hold.
    pub fn real_weight(&self) -> Option<(Span, f64)> {
        self.weight.filter(|&(_, value)| value != 0.0 && value != f64::INFINITY)
    }
}

/// A whole number in the fourth column may be an output symbol.
fn is_surely_a_weight(column: &str) -> bool {
    column == "Infinity" || (column.contains('.') && column.parse::<f64>().is_ok())
}

/// Where a line has two states and then nothing between two tabs, so that its weight would pass for the symbol,
/// or its target for a weight. Tabs that only align a symbol do no harm.
fn missing_symbol(text: &str, line: &Line) -> Option<Span> {
    let [_, target, rest @ ..] = line.columns() else { return None };
    let behind = text[target.end as usize..line.whole.end as usize].strip_prefix('\t')?;
    let is_missing = match rest {
        [] => is_number(&text[*target]),
        [only] => behind.trim_start_matches(' ').starts_with('\t') && is_surely_a_weight(&text[*only]),
        _ => false,
    };
    is_missing.then(|| Span::new(target.end as usize, target.end as usize + 1))
}

/// A line as foma writes it, `12\t7\ta\ta\n` or `12\n`, read without splitting it.
pub(super) struct PlainLine {
    pub source: (u32, Span),
    /// The target, and the symbol of one byte.
    pub arc: Option<((u32, Span), Span)>,
    /// Where the next line starts.
    pub next: usize,
}

impl PlainLine {
    #[inline(always)]
    pub fn at(bytes: &[u8], at: usize) -> Option<Self> {
        let (source, source_end) = digits::read(bytes, at)?;
        let source = (source, Span::new(at, source_end));
        if *bytes.get(source_end)? == b'\n' {
            return Some(Self { source, arc: None, next: source_end + 1 });
        }
        let (target, end) = digits::read(bytes, source_end + 1).filter(|_| bytes[source_end] == b'\t')?;
        let &[b'\t', input, b'\t', output, b'\n'] = bytes[end..].first_chunk()? else { return None };
        if input != output || !input.is_ascii_graphic() {
            return None;
        }
        let target = (target, Span::new(source_end + 1, end));
        Some(Self { source, arc: Some((target, Span::new(end + 1, end + 2))), next: end + 5 })
    }
}

/// The lines that can be read.
pub(super) fn statements(text: &str) -> impl Iterator<Item = (Line, Statement)> {
    super::line::lines(text, 0).filter_map(|line| Some((line, Statement::of(text, &line).ok()?)))
}
