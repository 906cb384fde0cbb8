//! What is read as symbols, a character each, but stands as an operator, punctuation or a variable would.

use foldhash::{HashMap, HashSet};

use super::is_epsilon;
use super::rules::{Rule, is_separator};
use crate::model::{Code, Problem, Problems};
use crate::text::display::code;
use crate::text::notation::{is_dash, is_natural_range};
use crate::text::{Span, TextEdit};

const UNIONS: [&str; 4] = ["+", "/", ",", "∪"];
const OTHER_OPERATORS: [&str; 4] = ["*", "·", "⋅", "∘"];

pub(super) fn raise(text: &str, rules: &[Rule], problems: &mut Problems) {
    let all_end_in_a_sign = rules.iter().all(|rule| last_sign(rule).is_some());
    let variables: HashSet<&str> = rules.iter().map(|rule| rule.variable).collect();
    let stems: HashSet<&str> = rules.iter().filter_map(|rule| stem_of_numbered(rule.variable)).collect();
    let has_sets = rules.iter().any(|rule| rule.variable.starts_with('{'));
    let mut places: HashMap<&str, Vec<Span>> = HashMap::default();
    for rule in rules {
        let mut signs = Vec::new();
        for words in rule.body.split(|word| is_separator(word, rule.is_equation)) {
            signs.extend(signs_among(words, has_sets));
            if let Some(&last) = words.last()
                && !variables.contains(last)
                && stem_of_numbered(last)
                    .is_some_and(|stem| stems.contains(stem) && !stem.contains(char::is_uppercase))
            {
                problems.report(Code::AmbiguousText, |_| variable_without_rule(last, Span::of(last, text)));
            }
        }
        signs.extend(last_sign(rule).filter(|&sign| all_end_in_a_sign && (rules.len() > 1 || sign == ";")));
        for sign in signs {
            places.entry(sign).or_default().push(Span::of(sign, text));
        }
    }
    let mut groups: Vec<(&str, Vec<Span>)> = places.into_iter().collect();
    groups.sort_unstable_by_key(|(_, places)| places[0]);
    for (sign, places) in groups {
        problems.push(operator_or_punctuation(text, sign, &places));
    }
}

fn last_sign<'a>(rule: &Rule<'a>) -> Option<&'a str> {
    let word = rule.body.last()?;
    word.rmatches([';', '.']).next().filter(|sign| word.ends_with(sign))
}

/// The `q` of `q12`.
fn stem_of_numbered(word: &str) -> Option<&str> {
    let stem = word.trim_end_matches(|last: char| last.is_ascii_digit());
    (!stem.is_empty() && stem.len() < word.len() && !stem.starts_with(['"', '<'])).then_some(stem)
}

/// The doubtful signs of an alternative that are no part of a quoted symbol or a variable.
fn signs_among<'a>(words: &[&'a str], has_sets: bool) -> Vec<&'a str> {
    let mut signs = Vec::new();
    let mut follows_operand = false;
    let is_set = |word: &str| has_sets && word.starts_with('{');
    for word in words.iter().filter(|word| !word.starts_with(['"', '<']) && !is_set(word)) {
        let characters: Vec<&str> = word.split_inclusive(|_| true).collect();
        for (at, &character) in characters.iter().enumerate() {
            if follows_operand && (UNIONS.contains(&character) || OTHER_OPERATORS.contains(&character)) {
                signs.push(character);
            }
            signs.extend(characters.get(at..at + 3).and_then(sign_of_three));
            follows_operand = character.starts_with(char::is_alphanumeric) || character == ")";
        }
    }
    signs
}

/// The dash of `a-z`, or the opening mark of `'a'` or `{ε}`.
fn sign_of_three<'a>(three: &[&'a str]) -> Option<&'a str> {
    let character = |index: usize| three[index].chars().next();
    match (character(0)?, character(1)?, character(2)?) {
        (first, dash, last) if is_dash(dash) && is_natural_range(first, last) => Some(three[1]),
        ('\'', _, '\'') | ('‘', _, '’') | ('“', _, '”') if !three[1].starts_with(char::is_uppercase) => {
            Some(three[0])
        }
        ('{', _, '}') if is_epsilon(three[1]) => Some(three[0]),
        _ => None,
    }
}

fn operator_or_punctuation(text: &str, sign: &str, places: &[Span]) -> Problem {
    let shown = code(sign);
    let message = format!("{shown} is read as a symbol, but it may mean an operator or punctuation.");
    let written_as = |spelling: &str| places.iter().map(|&span| TextEdit::replace(span, spelling)).collect();
    let mut doubt = Problem::new(Code::AmbiguousText, places[0], message);
    let ends_an_alternative = |span: &Span| {
        let rest = text[span.end as usize..].trim_start_matches([' ', '\t']);
        rest.is_empty() || rest.starts_with(['|', '#', '\r', '\n'])
    };
    if UNIONS.contains(&sign) && !places.iter().any(ends_an_alternative) {
        doubt = doubt.with_edits(format!("Write {shown} as `|`"), written_as("|"));
    }
    doubt.with_edits(format!("Keep {shown} as a symbol"), written_as(&format!("\"{sign}\"")))
}

fn variable_without_rule(word: &str, span: Span) -> Problem {
    let message =
        format!("{} is read as symbols in a row, but it may mean a variable that has no rule.", code(word));
    let apart: Vec<&str> = word.split_inclusive(|_| true).collect();
    Problem::new(Code::AmbiguousText, span, message)
        .with_fix("Keep it as symbols", TextEdit::replace(span, apart.join(" ")))
}
