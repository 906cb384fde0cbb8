//! What people call the parts of an automaton: `Q =`, `Start state:`, `Final states (F) are`.

use crate::formats::native::line::Key;
use crate::text::notation::is_sigma;
use crate::text::quoting::is_space;
use crate::text::scan::first_lines;

const LONGEST_LABEL: usize = 48;
const SIGNS: [&str; 5] = [":=", ":", "=", " is", " are"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats::native) enum Label {
    List(Key),
    Transitions,
}

/// The words before the sign that `rest` starts with, the sign, and the length of both.
pub(super) fn split(rest: &str) -> Option<(&str, &'static str, usize)> {
    let places = rest.char_indices().take(LONGEST_LABEL);
    let places = places.take_while(|(_, character)| !",;{\"".contains(*character));
    places.skip(1).find_map(|(at, _)| {
        let ends_word = |sign: &str| !rest[at + sign.len()..].starts_with(char::is_alphanumeric);
        let is_there =
            |sign: &&str| rest[at..].starts_with(sign) && (!sign.starts_with(' ') || ends_word(sign));
        let sign = SIGNS.into_iter().find(is_there)?;
        Some((rest[..at].trim_end_matches(is_space), sign, at + sign.len()))
    })
}

/// The label that `rest` starts with, and its length with its sign.
pub(in crate::formats::native) fn label(rest: &str) -> Option<(Label, usize)> {
    let (words, sign, length) = split(rest)?;
    Some((meaning(words, sign)?, length))
}

pub(super) fn meaning(words: &str, sign: &str) -> Option<Label> {
    let has_equals_sign = sign.ends_with('=');
    of_letter(words)
        .or_else(|| of_explained_letter(words))
        .filter(|&label| has_equals_sign || label != Label::List(Key::Start))
        .or_else(|| of_words(words))
}

/// `Q (states)`, where the letter and the words agree.
fn of_explained_letter(words: &str) -> Option<Label> {
    let (letter, explanation) = words.strip_suffix(')')?.split_once('(')?;
    of_letter(letter.trim_end()).filter(|&label| of_words(explanation) == Some(label))
}

/// The letters of the textbooks' five-tuples. A row may be called as the start is, so that takes no colon.
pub(super) fn of_letter(letter: &str) -> Option<Label> {
    Some(match letter {
        "Q" | "K" => Label::List(Key::States),
        _ if is_sigma(letter) || letter == "E" => Label::List(Key::Alphabet),
        "q0" | "q_0" | "q₀" | "q_{0}" | "Q0" | "s" | "s0" | "s_0" | "s₀" | "S0" | "I" => {
            Label::List(Key::Start)
        }
        "F" => Label::List(Key::Accept),
        _ if is_function(letter) => Label::Transitions,
        _ => return None,
    })
}

/// Whether `word` is a name for the transition function.
pub(super) fn is_function(word: &str) -> bool {
    ["δ", "Δ", "𝛿", "∂", "ẟ", "\\delta", "d", "D", "f", "T", "t"].contains(&word)
        || ["delta", "move", "next", "trans", "transition"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

pub(super) fn of_words(phrase: &str) -> Option<Label> {
    // The letter may be given too, as in `Final states (F)`.
    let phrase = phrase.strip_suffix("(s)").unwrap_or(phrase).trim_end_matches(')');
    let phrase = match phrase.rsplit_once([' ', '(']) {
        Some((words, letter)) if of_letter(letter).is_some() => words,
        _ => phrase,
    };
    let phrase = phrase.to_lowercase();
    let is_filler = |word: &&str| ["", "the", "set", "of", "only", "finite", "all"].contains(word);
    let words: Vec<&str> = phrase.split([' ', '_', '-']).filter(|word| !is_filler(word)).collect();
    let joined = words.concat();
    let stem = joined.strip_suffix("states").or(joined.strip_suffix("state")).unwrap_or(&joined);
    Some(Label::List(match stem {
        "" if joined == "states" => Key::States,
        "alphabet" | "inputalphabet" | "sigma" | "symbols" | "inputsymbols" | "inputs" => Key::Alphabet,
        "start" | "starting" | "initial" | "init" => Key::Start,
        "accept" | "accepting" | "accepted" | "acceptance" | "final" | "finals" | "end" => Key::Accept,
        "transitions"
        | "transition"
        | "transitionfunction"
        | "transitionfunctions"
        | "transitiontable"
        | "transitionrelation"
        | "delta"
        | "rules"
        | "edges"
        | "moves"
        | "table" => return Some(Label::Transitions),
        _ => return None,
    }))
}

/// Whether `line` starts with a label that no grammar's rule and no other tool's setting has.
pub(crate) fn is_telling_label(line: &str) -> bool {
    let Some((words, sign, length)) = split(line) else { return false };
    let value = line[length..].trim_start();
    let is_five_tuple = value.starts_with('(') && value.matches(',').count() >= 4;
    let is_listed = value.starts_with('{') && !value.contains(['|', '+']) && words != "states";
    let is_telling = !words.contains('_')
        && (words.contains(' ') || if sign == ":" { is_sigma(words) } else { is_listed });
    is_five_tuple || (is_telling && meaning(words, sign).is_some())
}

/// Whether one of the first lines of `text` has a label other than those `known` to another format.
pub(crate) fn has_label_besides(text: &str, known: &[&str]) -> bool {
    let mut labels = first_lines(text, &["//", "#"]).filter_map(split);
    labels.any(|(words, sign, _)| !known.contains(&words) && meaning(words, sign).is_some())
}
