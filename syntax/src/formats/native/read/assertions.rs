//! `assert CLAIM ARGUMENTS`. An error here leaves the automaton whole.

use super::Reader;
use super::directives::misspelled;
use crate::formats::native::line::CLAIMS;
use crate::model::{Assertion, Claim, Code, Problem, Spelled, word};
use crate::text::Span;
use crate::text::display::code;
use crate::text::quoting::{quoted_end, unquoted};

impl Reader<'_> {
    pub(super) fn assertion(&mut self, keyword: Span, rest: Span) {
        let span = if rest.range().is_empty() { keyword } else { keyword.to(rest) };
        match claim(self.text, span, rest) {
            Ok(claim) => self.assertions.push(Assertion { span, claim }),
            Err(problem) => self.out.problems.report_aside(Code::Syntax, |_| *problem),
        }
    }
}

fn claim(text: &str, whole: Span, rest: Span) -> Result<Claim, Box<Problem>> {
    let length = text[rest].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (keyword, arguments) = text[rest].split_at(length);
    let arguments = arguments.trim_start();
    let error = |span, message: &str| Box::new(Problem::new(Code::Syntax, span, message));
    let spelled = |arguments| {
        let pieces =
            word::split(arguments).map(|piece| match (Span::of(piece, text), piece.starts_with('"')) {
                (span, true) if quoted_end(piece, 0).is_none() => {
                    Err(error(span, "This quote is never closed."))
                }
                (span, _) => Ok(Spelled { text: unquoted(piece).into_owned(), span }),
            });
        pieces.collect::<Result<Vec<_>, _>>()
    };
    let words = || {
        let words = Some(spelled(arguments)?).filter(|words| !words.is_empty());
        words.ok_or_else(|| error(whole, "Expected one or more words. The empty word is `ε`."))
    };
    match (keyword.to_ascii_lowercase().as_str(), arguments) {
        ("accepts", _) => words().map(Claim::Accepts),
        ("rejects", _) => words().map(Claim::Rejects),
        ("language", "") => Err(error(whole, "Expected a regular expression.")),
        ("language", _) => Ok(Claim::Language(Span::of(arguments, text))),
        ("equivalent", _) => match <[Spelled; 1]>::try_from(spelled(arguments)?) {
            Ok([path]) => Ok(Claim::Equivalent(path)),
            Err(_) => Err(error(whole, "Expected one path, as in `assert equivalent \"reference.dfa\"`.")),
        },
        ("outputs", _) => match split_at_equals(arguments) {
            Some((word, outputs)) if !word.trim().is_empty() && !outputs.trim().is_empty() => {
                Ok(Claim::Outputs { word: spelled(word)?, outputs: spelled(outputs)? })
            }
            _ => Err(error(
                whole,
                "Expected a word and its outputs, as in `assert outputs \"coin push\" = \"ok open\"`.",
            )),
        },
        ("minimal", "") => Ok(Claim::Minimal),
        ("complete", "") => Ok(Claim::Complete),
        ("minimal" | "complete", _) => {
            Err(error(Span::of(arguments, text), "This assertion takes no argument."))
        }
        (unknown, _) => {
            let found = if unknown.is_empty() { String::new() } else { format!(", found {}", code(keyword)) };
            let message = format!(
                "Expected `accepts`, `rejects`, `language`, `equivalent`, `outputs`, `minimal` or `complete`{found}."
            );
            let span = if unknown.is_empty() { whole } else { Span::of(keyword, text) };
            Err(Box::new(misspelled(span, unknown, message, CLAIMS.into_iter())))
        }
    }
}

/// At the first `=` that stands by itself outside quotes, or else at the first outside quotes.
pub(in crate::formats::native) fn split_at_equals(arguments: &str) -> Option<(&str, &str)> {
    let bare = || word::split(arguments).filter(|piece| !piece.starts_with('"'));
    let piece = bare().find(|&piece| piece == "=").or_else(|| bare().find(|piece| piece.contains('=')))?;
    let at = Span::of(piece, arguments).start as usize + piece.find('=')?;
    Some((&arguments[..at], &arguments[at + 1..]))
}
