//! Reading, a section at a time.

use nerode_automata::SymbolId;

use super::{ESCAPES, FORMAT, HEADINGS, INPUT, SPELLING, is_starred, scanner};
use crate::model::suspicion::Origin;
use crate::model::{Code, Problem};
use crate::reading::machine_builder::{Built, Role};
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::{ReadOptions, Reading};
use crate::text::display::code;
use crate::text::scan::{filled_lines, words};
use crate::text::{Span, TextEdit};

pub(super) fn read(text: &str, options: &ReadOptions) -> Reading {
    let mut recorder = Recorder::new(text);
    recorder.state_list = Some("`.STATES`");
    let mut section = "";
    let mut last_state = None;
    let mut last_edge = None;
    let mut lines = filled_lines(text);
    let lacking: Vec<&str> =
        HEADINGS.into_iter().filter(|&heading| !lines.clone().any(|line| line == heading)).collect();
    for line in lines.by_ref().take_while(|&line| line != INPUT) {
        let heading = HEADINGS
            .into_iter()
            .find(|&heading| heading == line)
            .or_else(|| misspelled_heading(&mut recorder, line, &lacking));
        let is_heading = heading.is_some();
        section = heading.unwrap_or(section);
        match section {
            _ if recorder.out.is_past_limit() => break,
            ".ALPHABET" if is_heading => recorder.alphabet = Some("`.ALPHABET`"),
            INPUT => break,
            _ if is_heading => {}
            ".ALPHABET" => words(line).for_each(|word| _ = symbols(&mut recorder, word, true)),
            ".STATES" => {
                states(&mut recorder, line);
                last_state = Some(recorder.span(line).end);
            }
            ".TRANSITIONS" => transition(&mut recorder, line),
            _ => recorder.expected("`.ALPHABET` or `.STATES`", line),
        }
        if section == ".TRANSITIONS" {
            last_edge = Some(recorder.span(line).end);
        }
    }
    if lines.clone().next().is_some() {
        recorder.map.remarks.extend([INPUT].into_iter().chain(lines).map(String::from));
    }
    recorder.map.additions = last_state.zip(last_edge).map(|(last_state, below)| Additions {
        spelling: &SPELLING,
        declaration: Some((last_state, "\n".into(), String::new())),
        id: None,
        below,
    });
    let has_alphabet = recorder.alphabet.is_some();
    let (mut built, mut map) = recorder.into_parts("It is the first one under `.STATES`.");
    if last_edge.is_none() && !built.problems.hide_the_automaton() && built.definitions.len() > 1 {
        let message = "There is no `.TRANSITIONS`, so every line from `.STATES` on is read as states.";
        let heading = filled_lines(text).find(|&line| line == ".STATES").map(|line| Span::of(line, text));
        built.problems.add(Code::AmbiguousText, heading.unwrap_or_default(), message);
    }
    doubt_stars(&mut built);
    if options.token_kinds.unwrap_or_else(|| !options.needs_language && scanner::is_evident(&built.machine)) {
        scanner::put_out_token_kinds(&mut built.machine);
        map.additions = None;
    } else if options.token_kinds.is_none() {
        map.has_token_kinds = scanner::doubt(&mut built, has_alphabet);
    }
    let reading = Reading::new(FORMAT, built, map);
    if has_alphabet { reading } else { reading.with_origin(Origin::Typed) }
}

fn doubt_stars(built: &mut Built) {
    if built.machine.automaton.accepting_states().next().is_some() {
        return;
    }
    let mut states = built.machine.states.iter().zip(&built.definitions);
    if let Some((name, &span)) = states.find(|(name, _)| is_starred(name)) {
        let message = format!(
            "No state has a `!`, so none is read as accepting, but the star of {} may mean that.",
            code(name)
        );
        let doubt = Problem::new(Code::NoAcceptingMark, span, message);
        built
            .problems
            .push(doubt.with_fix(format!("Make {} accepting", code(name)), TextEdit::insert(span.end, "!")));
    }
}

/// A lone word that is nearly a heading which the text lacks.
fn misspelled_heading(recorder: &mut Recorder, line: &str, lacking: &[&'static str]) -> Option<&'static str> {
    let is_marked = line.starts_with('.') || line.eq_ignore_ascii_case("transitions");
    if !is_marked || line.contains(char::is_whitespace) {
        return None;
    }
    recorder.misspelled_heading(line, lacking)
}

fn states(recorder: &mut Recorder, line: &str) {
    for word in words(line) {
        let accepting = word.strip_suffix('!').filter(|name| !name.is_empty());
        let name = accepting.unwrap_or(word);
        let state = recorder.spelled_state(name, recorder.span(name), recorder.span(word), Role::Listed);
        if !recorder.out.has_start() {
            recorder.out.start(state);
        }
        if accepting.is_some() {
            recorder.out.accept(state);
        }
    }
    recorder.close(Kind::Declaration, recorder.span(line));
}

fn transition(recorder: &mut Recorder, line: &str) {
    let mut words = words(line);
    let (Some(source), Some(target), Some(_)) = (words.next(), words.next_back(), words.clone().next())
    else {
        return recorder.expected("a source, symbols and a target", line);
    };
    let symbols: Vec<SymbolId> = words.flat_map(|word| symbols(recorder, word, false)).collect();
    recorder.state(source, Role::Source);
    recorder.arrow();
    recorder.state(target, Role::Mention);
    recorder.close_edges(&symbols, recorder.span(line));
}

/// The character that `word` starts with, and the rest.
fn character(word: &str) -> Option<(char, &str)> {
    let named = ESCAPES.iter().find_map(|&(escape, plain)| Some((plain, word.strip_prefix(escape)?)));
    let numbered = || {
        let (digits, rest) = word.strip_prefix("\\x")?.split_at_checked(2)?;
        Some((char::from(u8::from_str_radix(digits, 16).ok()?), rest))
    };
    let mut characters = word.chars();
    named.or_else(numbered).or_else(|| Some((characters.next()?, characters.as_str())))
}

/// What a character, a range or a longer name stands for.
fn symbols(recorder: &mut Recorder, word: &str, is_declared: bool) -> Vec<SymbolId> {
    let span = recorder.span(word);
    let Some((first, rest)) = character(word) else { return Vec::new() };
    match rest.strip_prefix('-').and_then(character) {
        Some((last, "")) if last < first => {
            recorder.error(span, || format!("The range {} runs backwards.", code(word)));
            Vec::new()
        }
        Some((last, "")) => recorder.range((first, last), span, is_declared),
        _ if rest.is_empty() => {
            let symbol = recorder.symbol(first.encode_utf8(&mut [0; 4]), span, is_declared);
            // The course has no ε and no wildcard, so a character is itself.
            if let Some(symbol) = symbol {
                recorder.out.settle(symbol);
            }
            Vec::from_iter(symbol)
        }
        _ if word.starts_with('\\') && !is_declared && recorder.alphabet.is_none() => {
            recorder.expected(
                "one character, or one of the escapes `\\s`, `\\t`, `\\n`, `\\r`, `\\\\` and `\\x41`",
                word,
            );
            Vec::new()
        }
        _ => {
            if word.starts_with("//") && recorder.alphabet.is_none() {
                let message = format!(
                    "{} is read as a symbol, but it may mean a comment, which this format lacks.",
                    code(word)
                );
                recorder.out.problems.add(Code::AmbiguousText, span, message);
            }
            Vec::from_iter(recorder.symbol(word, span, is_declared))
        }
    }
}
