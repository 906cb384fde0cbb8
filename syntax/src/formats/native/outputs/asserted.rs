//! The inputs in `assert outputs`, whose left side is one word, or one argument for each input.

use nerode_automata::SymbolId;

use crate::model::word::{Words, split};
use crate::model::{Assertion, Claim, Names, Spelled};
use crate::reading::{Mention, Named, ReadText};
use crate::text::Span;
use crate::text::quoting::unquoted;

/// The left side, which is empty for any other assertion.
pub(in crate::formats::native) fn arguments(assertion: &Assertion) -> &[Spelled] {
    match &assertion.claim {
        Claim::Outputs { word, .. } => word,
        _ => &[],
    }
}

/// Whether each of the `arguments` is one input.
pub(in crate::formats::native) fn are_inputs(arguments: &[Spelled], symbols: &Names) -> bool {
    !matches!(arguments, [only] if symbols.find(&only.text).is_none())
}

/// The names that the `arguments` spell, whether or not they are inputs.
pub(in crate::formats::native) fn names(arguments: &[Spelled], symbols: &Names) -> Vec<String> {
    if are_inputs(arguments, symbols) {
        arguments.iter().map(|argument| argument.text.clone()).collect()
    } else {
        Words::new(symbols).pieces(&arguments[0].text)
    }
}

/// In order, those in the assertions that touch `within`. In a word with escapes, none is found.
pub(in crate::formats::native) fn mentions(source: &ReadText, within: Span) -> Vec<Mention> {
    let text = source.text();
    let symbols = &source.machine.symbols;
    let mut found = Vec::new();
    let mut note = |name: &str, span: Span| {
        let symbol = symbols.find(name).filter(|_| span.touches(within));
        found.extend(symbol.map(|id| Mention { named: Named::Symbol(SymbolId(id)), span }));
    };
    let first = source.assertions.partition_point(|assertion| assertion.span.end < within.start);
    let touching =
        source.assertions[first..].iter().take_while(|assertion| assertion.span.start <= within.end);
    for arguments in touching.map(arguments) {
        if are_inputs(arguments, symbols) {
            for argument in arguments {
                note(&argument.text, argument.span);
            }
            continue;
        }
        let word = text[arguments[0].span].trim_matches('"');
        if word != arguments[0].text {
            continue;
        }
        let pieces: Vec<&str> = if symbols.are_all_single_characters() {
            word.matches(|_| true).collect()
        } else {
            split(word).collect()
        };
        for piece in pieces {
            note(&unquoted(piece), Span::of(piece, text));
        }
    }
    found
}

/// Whether `span` lies in an assertion.
pub(in crate::formats::native) fn holds(source: &ReadText, span: Span) -> bool {
    let next = source.assertions.partition_point(|assertion| assertion.span.end < span.end);
    source.assertions.get(next).is_some_and(|assertion| assertion.span.start <= span.start)
}
