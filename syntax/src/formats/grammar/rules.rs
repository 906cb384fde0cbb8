//! From lines to rules, whose alternatives are words that have no meaning yet.

use std::borrow::Cow;

use super::{is_epsilon, is_name_part};
use crate::formats::native::is_directive;
use crate::reading::source_map::Recorder;
use crate::text::Span;
use crate::text::quoting::{quoted_end, unquoted};
use crate::text::scan::{filled_lines, first_lines};

const ARROWS: [&str; 5] = ["->", "→", "⟶", "::=", "="];

pub(super) struct Rule<'a> {
    pub variable: &'a str,
    pub is_equation: bool,
    /// Words and separators.
    pub body: Vec<&'a str>,
    pub whole: Span,
}

pub(super) fn is_separator(word: &str, is_equation: bool) -> bool {
    word == "|" || (is_equation && matches!(word, "+" | "∪"))
}

/// The name of a variable in angle brackets, where a backslash escapes the next character.
pub(super) fn bracketed(word: &str) -> Option<Cow<'_, str>> {
    let inside = word.strip_prefix('<')?.strip_suffix('>').filter(|inside| !inside.is_empty())?;
    let mut characters = inside.chars();
    let next = || characters.next().and_then(|it| if it == '\\' { characters.next() } else { Some(it) });
    Some(if inside.contains('\\') { std::iter::from_fn(next).collect() } else { inside.into() })
}

pub(super) fn quoted(word: &str) -> Option<Cow<'_, str>> {
    word.starts_with('"').then(|| unquoted(word))
}

/// The length of the `<name>` that `rest` starts with. The search ends at the next `<`, so none is repeated.
fn bracketed_length(rest: &str) -> Option<usize> {
    let mut bytes = rest.strip_prefix('<')?.bytes().zip(2..);
    loop {
        match bytes.next()? {
            (b'\\', _) if bytes.next()?.0 != b'<' => {}
            (b'<' | b'|' | b'\\', _) => return None,
            (b'>', length) => return Some(length).filter(|&length| length > 2),
            _ => {}
        }
    }
}

/// The length of the `{A, E}` that `rest` starts with: a variable that is named after a set of states.
fn set_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('{')?;
    let end = inside.find(|it| !is_name_part(it) && !matches!(it, ',' | ' '))?;
    inside[end..].starts_with('}').then_some(end + 2)
}

/// The variable, the arrow and the rest.
fn split_rule(line: &str) -> Option<(&str, &str, &str)> {
    let length = bracketed_length(line)
        .or_else(|| set_length(line))
        .or_else(|| line.find(|it| !is_name_part(it)))
        .filter(|&it| it > 0)?;
    let rest = line[length..].trim_start();
    ARROWS.iter().find_map(|&arrow| Some((&line[..length], arrow, rest.strip_prefix(arrow)?)))
}

/// An edge of ours has a symbol before its arrow. One that lacks it yet has no alternatives and no ε.
pub(super) fn recognizes(text: &str, has_ending: bool) -> bool {
    let mut lines = first_lines(text, &["#", "//"]);
    let is_telling = |(variable, _, body): (&str, &str, &str)| {
        let is_capital = variable.len() == 1 && variable.starts_with(|it: char| it.is_ascii_uppercase());
        body.contains(['|', '+', '∅']) || is_epsilon(body.trim()) || (is_capital && body.trim().len() > 1)
    };
    if has_ending {
        return lines.clone().next().is_none() || lines.any(|line| split_rule(line).is_some());
    }
    // The parts of a five-tuple look like equations.
    if lines.clone().any(|line| is_directive(line) && !line.contains("::=")) {
        return false;
    }
    let belongs = |(above, line): (&str, &str)| {
        (above.ends_with(['|', '+']) && !line.contains("->"))
            || line.starts_with(['|', '+'])
            || split_rule(line).is_some()
    };
    lines.clone().next().and_then(split_rule).is_some()
        && lines.clone().zip(lines.clone().skip(1)).all(belongs)
        && lines.any(|line| split_rule(line).is_some_and(is_telling))
}

pub(super) fn rules<'a>(recorder: &mut Recorder<'a>) -> Vec<Rule<'a>> {
    let mut rules: Vec<Rule> = Vec::new();
    // Where no variable is a set, braces are symbols.
    let mut heads = filled_lines(recorder.text).filter_map(split_rule);
    let has_sets = heads.any(|(variable, ..)| variable.starts_with('{'));
    for line in filled_lines(recorder.text) {
        let goes_on = |rule: &Rule| {
            let mut ends = [line.get(..1), rule.body.last().copied()].into_iter().flatten();
            ends.any(|end| is_separator(end, rule.is_equation))
        };
        match (split_rule(line), rules.last_mut()) {
            _ if take_comment(recorder, line) => {}
            (Some((variable, arrow, body)), _) => {
                let whole = recorder.span(line[..line.len() - body.len()].trim_end());
                let mut rule = Rule { variable, is_equation: arrow == "=", body: Vec::new(), whole };
                lex(recorder, body.trim_start(), &mut rule, has_sets);
                rules.push(rule);
            }
            (None, Some(rule)) if goes_on(rule) => lex(recorder, line, rule, has_sets),
            _ => recorder.expected("a rule such as `A -> 0 B | ε`", line),
        }
    }
    rules
}

fn take_comment(recorder: &mut Recorder, rest: &str) -> bool {
    let Some(words) = rest.strip_prefix('#').or(rest.strip_prefix("//")) else { return false };
    recorder.comment(rest, words);
    true
}

fn lex<'a>(recorder: &mut Recorder, mut rest: &'a str, rule: &mut Rule<'a>, has_sets: bool) {
    let is_equation = rule.is_equation;
    let is_mark = |it: char| is_separator(it.encode_utf8(&mut [0; 4]), is_equation);
    while let Some(first) = rest.chars().next().filter(|_| !take_comment(recorder, rest)) {
        let run = || {
            let ends = |&(_, it): &(usize, char)| {
                it.is_whitespace() || is_mark(it) || matches!(it, '"' | '<') || (has_sets && it == '{')
            };
            rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at)
        };
        let length = match first {
            '"' => quoted_end(rest, 0),
            '<' => bracketed_length(rest).or_else(|| Some(run())),
            '{' if has_sets => set_length(rest).or_else(|| Some(run())),
            _ if is_mark(first) => Some(first.len_utf8()),
            _ => Some(run()),
        };
        let Some(length) = length else {
            return recorder.error(recorder.span(rest), || "This quote is never closed.".into());
        };
        rule.body.push(&rest[..length]);
        rule.whole = rule.whole.to(recorder.span(&rest[..length]));
        rest = rest[length..].trim_start();
    }
}
