//! Where an answer may mean something else than what was judged.

use nerode_syntax::display::{code, list};
use nerode_syntax::expression::Plus;
use nerode_syntax::{Code, Names, Source};

use super::answer::Doubt;
use super::given::{Given, is_jflap, is_word, used_symbols};

const MOST_DOUBTS: usize = 10;
const MOST_SYMBOLS_NAMED: usize = 6;

pub(super) fn doubts(given: &Given, alphabet: &Names) -> Vec<Doubt> {
    let mut doubts = readers_doubts(given.source);
    doubts.extend(jflaps_plus(given.source));
    doubts.extend(foreign_symbols(given, alphabet));
    doubts
}

/// Also those that the file silences with `allow:`, which is not for a student to decide.
pub(super) fn readers_doubts(source: &Source) -> Vec<Doubt> {
    let mut problems: Vec<_> = source.problems.listed().iter().filter(|it| it.code.is_doubt()).collect();
    problems.sort_by_key(|problem| problem.span);
    let mut doubts: Vec<Doubt> = Vec::new();
    for problem in problems {
        // One habit, such as the label `0,1`, often stands on many lines.
        if doubts.len() < MOST_DOUBTS && doubts.iter().all(|doubt| doubt.message != problem.message) {
            let line = Some(source.line_number(problem.span));
            doubts.push(Doubt { code: problem.code.name(), line, message: problem.message.clone() });
        }
    }
    doubts
}

fn jflaps_plus(source: &Source) -> Option<Doubt> {
    let is_expression = is_jflap(source) && source.format.keeps_only_the_language();
    if !is_expression || source.options().plus != Some(Plus::Repeat) {
        return None;
    }
    let span = source.definitions.first().filter(|span| source.text()[span.range()].contains('+'))?;
    let message = "In a JFLAP expression `+` is union, but in this question it means one or more.";
    Some(Doubt {
        code: Code::AmbiguousPlus.name(),
        line: Some(source.line_number(*span)),
        message: message.into(),
    })
}

/// About the symbols on the answer's transitions that the question lacks.
fn foreign_symbols(given: &Given, alphabet: &Names) -> Option<Doubt> {
    let mut foreign = used_symbols(&given.machine);
    foreign.retain(|name| alphabet.find(name).is_none());
    if foreign.is_empty() {
        return None;
    }
    let message = word_in_letters(given, alphabet).unwrap_or_else(|| {
        let names = list(foreign.into_iter().map(code), MOST_SYMBOLS_NAMED);
        format!("The question's alphabet lacks {names}, which the answer uses.")
    });
    Some(Doubt { code: "foreign-symbol", line: None, message })
}

/// The cause and the cure, if an expression spells one of the question's symbols letter by letter.
fn word_in_letters(given: &Given, alphabet: &Names) -> Option<String> {
    let source = given.source;
    let span = source.definitions.first().filter(|_| source.format.keeps_only_the_language())?;
    let is_spelled = |word: &&str| {
        let mut letters = word.split_inclusive(|_| true);
        letters.clone().all(|letter| given.machine.find_symbol(letter).is_some())
            && letters.any(|letter| alphabet.find(letter).is_none())
            && source.text()[span.range()].contains(word)
    };
    let word = alphabet.iter().filter(|name| is_word(name)).find(is_spelled)?;
    let place =
        if is_jflap(source) { ", in a `.regex` file: JFLAP's expressions have no such symbols" } else { "" };
    Some(format!(
        "{} is read as {} symbols in a row. For the question's one symbol, write {} with the quotes{place}.",
        code(word),
        word.chars().count(),
        code(&format!("\"{word}\""))
    ))
}
