//! Reading, with a fast path for the lines that foma writes.

use nerode_automata::SymbolId;

use super::digits;
use super::edit::AttMap;
use super::line::{Line, MOST_COLUMNS, is_epsilon, is_number, is_wildcard, lines, state_name, symbol_name};
use crate::collector::{Collector, Role};
use crate::display::code;
use crate::format::refused;
use crate::source::Reading;
use crate::{Code, Format, Problem, ReadOptions, Span};

const LINES_SAMPLED: usize = 64;

/// A table of numbers under a header of numbers looks the same, but has a `->` or a `start:` somewhere.
pub(super) fn recognizes(text: &str, has_ending: bool) -> bool {
    let is_att = |line: Line| {
        line.states().iter().all(|&state| is_number(&text[state])) && line.columns().len() <= MOST_COLUMNS
    };
    let mut sample = lines(text, 0).take(LINES_SAMPLED);
    if has_ending {
        return sample.clone().next().is_none_or(is_att)
            || !sample.any(|line| text[line.whole].contains("->"));
    }
    let has_accepting_line = || lines(text, 0).any(|line| line.columns().len() == 1);
    let has_letters = |line: Line| line.is_arc() && !is_number(&text[line.columns()[2]]);
    sample.clone().all(is_att)
        && sample.clone().any(|line| line.is_arc())
        && (sample.any(has_letters) || has_accepting_line() && lines(text, 0).all(is_att))
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut reader = Reader { text, out: Collector::new(text), zero_is_epsilon: None, weight: None };
    let first = lines(text, 0).next().map_or(Span::default(), |line| line.columns()[0]);
    // An empty file is how these tools print the empty language.
    let start = reader.out.state(
        if first.range().is_empty() { "0" } else { state_name(&text[first]) },
        first,
        Role::Mention,
    );
    reader.out.start(start);
    let mut at = 0;
    while at < text.len() && !reader.out.is_past_limit() {
        at = match reader.plain_line(at) {
            Some(next) => next,
            None => {
                let line = Line::at(text, at);
                if let Err((span, message)) = reader.line(&line) {
                    return refused(Format::Att, Code::Unsupported, span, &message);
                }
                line.whole.end as usize
            }
        };
    }
    if let Some(span) = reader.weight {
        reader.out.problems.add(
            Code::IgnoredWeights,
            span,
            "Weights are ignored: this is read as a plain automaton.",
        );
    }
    Reading::new(Format::Att, reader.out.finish(), AttMap)
}

struct Reader<'a> {
    text: &'a str,
    out: Collector,
    /// Found when it is first needed.
    zero_is_epsilon: Option<bool>,
    /// The first that is not zero, the weight that changes nothing.
    weight: Option<Span>,
}

impl Reader<'_> {
    /// Reads `12\t7\ta\ta\n` or `12\n` without splitting it, and returns where the next line starts.
    #[inline]
    fn plain_line(&mut self, at: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let (source, source_end) = digits::read(bytes, at)?;
        let source_span = Span::new(at, source_end);
        if *bytes.get(source_end)? == b'\n' {
            let state = self.out.numbered_state(source, source_span, Role::Mention);
            self.out.accept(state);
            return Some(source_end + 1);
        }
        let (target, end) = digits::read(bytes, source_end + 1).filter(|_| bytes[source_end] == b'\t')?;
        let &[b'\t', input, b'\t', output, b'\n'] = bytes[end..].first_chunk()? else { return None };
        (input == output && input.is_ascii_graphic()).then_some(())?;
        let symbol = self.out.symbol(&self.text[end + 1..end + 2], Span::new(end + 1, end + 2))?;
        let source = self.out.numbered_state(source, source_span, Role::Source);
        let target = self.out.numbered_state(target, Span::new(source_end + 1, end), Role::Mention);
        self.out.edge(source, symbol, target);
        Some(end + 5)
    }

    /// Fails on a machine that we do not handle.
    fn line(&mut self, line: &Line) -> Result<(), (Span, String)> {
        let text = self.text;
        let (symbol, weight) = match *line.columns() {
            [] => return Ok(()),
            [only] if &text[only] == "--" => {
                return Err((
                    only,
                    "Several automata in one file are not supported: keep one on each side of `--`.".into(),
                ));
            }
            [_] => (None, None),
            [_, weight] => (None, Some(weight)),
            [_, _, input] => (Some(input), None),
            // OpenFst prints an acceptor's weight in the fourth column.
            [_, _, input, weight] if text[input] != text[weight] && is_fraction(&text[weight]) => {
                (Some(input), Some(weight))
            }
            [_, _, input, output] | [_, _, input, output, _] => {
                let (read, written) = (&text[input], &text[output]);
                if read != written && !(is_epsilon(read) && is_epsilon(written)) {
                    let message = format!(
                        "Transducers are not supported: this arc reads {} and writes {}.",
                        code(read),
                        code(written)
                    );
                    return Err((input.to(output), message));
                }
                (Some(input), line.columns().get(4).copied())
            }
            [.., extra] => {
                self.out.problems.add(
                    Code::Syntax,
                    extra,
                    "A line has at most five columns: source, target, input, output and weight.",
                );
                return Ok(());
            }
        };
        let mut is_impossible = false;
        if let Some(span) = weight {
            let Ok(weight) = text[span].parse::<f64>() else {
                let message = || {
                    format!(
                        "Expected a weight, found {}. An arc needs a source, a target and a symbol.",
                        code(&text[span])
                    )
                };
                self.out.problems.report(Code::Syntax, |kind| Problem::new(kind, span, message()));
                return Ok(());
            };
            self.weight = self.weight.or(Some(span).filter(|_| weight != 0.0 && weight != f64::INFINITY));
            // OpenFst prints a state that has no arc and does not accept with the weight Infinity.
            is_impossible = weight == f64::INFINITY && symbol.is_none();
        }
        let states = line.states();
        let role = if symbol.is_some() { Role::Source } else { Role::Mention };
        let source = self.out.state(state_name(&text[states[0]]), states[0], role);
        match symbol {
            None if is_impossible => {}
            None => self.out.accept(source),
            Some(span) => {
                let target = self.out.state(state_name(&text[states[1]]), states[1], Role::Mention);
                if let Some(symbol) = self.symbol(span, line)? {
                    self.out.edge(source, symbol, target);
                }
            }
        }
        Ok(())
    }

    fn symbol(&mut self, span: Span, line: &Line) -> Result<Option<SymbolId>, (Span, String)> {
        let (text, spelled) = (self.text, &self.text[span]);
        if is_wildcard(spelled) {
            return Err((
                span,
                format!("{} is not supported: it stands for symbols outside any alphabet.", code(spelled)),
            ));
        }
        let has_one_symbol =
            |line: &Line| line.columns().get(3).is_none_or(|&fourth| text[fourth] != text[line.columns()[2]]);
        let is_numeric = || {
            lines(text, 0)
                .filter(Line::is_arc)
                .all(|line| has_one_symbol(&line) && is_number(&text[line.columns()[2]]))
        };
        if is_epsilon(spelled)
            || (spelled == "0"
                && has_one_symbol(line)
                && *self.zero_is_epsilon.get_or_insert_with(is_numeric))
        {
            return Ok(Some(SymbolId::EPSILON));
        }
        Ok(self.out.symbol(symbol_name(spelled), span))
    }
}

/// A whole number in the fourth column may be an output symbol, so only a fraction is surely a weight.
fn is_fraction(column: &str) -> bool {
    column.contains('.') && column.parse::<f64>().is_ok()
}
