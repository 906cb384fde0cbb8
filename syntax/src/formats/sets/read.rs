//! Reading. Line breaks mean nothing, except that reading goes on at the next line after an error.

use nerode_automata::SymbolId;

use super::{FORMAT, SPELLING};
use crate::model::Code;
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::{ReadOptions, Reading, refused};
use crate::text::display::code;
use crate::text::line_end;
use crate::text::scan::filled_lines;

const PUNCTUATION: [&str; 6] = ["{", "}", ",", ";", "=", "->"];
const KEYS: [&str; 5] = ["states", "input_alphabet", "start_state", "accept_states", "delta"];

/// What was wanted, and the token that stood there.
type Mismatch<'a> = (&'static str, &'a str);

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut recorder = Recorder::new(text);
    let tokens = lex(&mut recorder);
    let mut keys = tokens.windows(2).filter(|pair| pair[1] == "=").map(|pair| pair[0]);
    if let Some(key) = keys.find(|key| ["stack_", "tape_", "reject_"].iter().any(|it| key.starts_with(it))) {
        let machines = if key.starts_with("stack") { "Pushdown automata" } else { "Turing machines" };
        let message = format!("{machines} are not supported: this one has {}.", code(key));
        return refused(FORMAT, Code::Unsupported, recorder.span(key), &message);
    }
    let mut reader =
        Reader { recorder, tokens: &tokens, last: &text[..0], last_state: None, last_edge: None };
    let mut is_in_delta = false;
    while let Some(&first) = reader.tokens.first().filter(|_| !reader.recorder.out.is_past_limit()) {
        let is_key = reader.tokens.get(1) == Some(&"=");
        is_in_delta = if is_key { first == "delta" } else { is_in_delta };
        let outcome = if is_in_delta && !is_key { reader.transition() } else { reader.assignment() };
        if is_in_delta {
            reader.last_edge = Some(reader.recorder.span(reader.last).end);
        }
        if let Err((wanted, found)) = outcome {
            reader.recorder.expected(wanted, found);
            reader.recover(first, is_in_delta);
        }
    }
    let Reader { mut recorder, last_state, last_edge, .. } = reader;
    if let Some(last) = tokens.last().filter(|_| !tokens.contains(&"accept_states")) {
        recorder.lacks_accepting_part("accept_states", "accept_states = {}", recorder.span(last));
    }
    if !recorder.out.problems.hide_the_automaton() {
        recorder.state_list = Some("`states`");
        recorder.alphabet = Some("`input_alphabet`");
    }
    recorder.map.additions = last_state.zip(last_edge).map(|(last_state, below)| Additions {
        spelling: &SPELLING,
        declaration: Some((last_state, ",".into(), String::new())),
        id: None,
        below,
    });
    recorder.finish(FORMAT, "Name it, as in `start_state = q0`.")
}

fn is_name(token: &str) -> bool {
    !PUNCTUATION.contains(&token)
}

fn is_symbol(token: &str) -> bool {
    is_name(token) || token == "="
}

fn lex<'a>(recorder: &mut Recorder<'a>) -> Vec<&'a str> {
    let mut tokens: Vec<&str> = Vec::new();
    let mark = |rest: &str| PUNCTUATION.iter().find(|&mark| rest.starts_with(mark)).map(|mark| mark.len());
    for mut rest in filled_lines(recorder.text) {
        while !rest.is_empty() {
            let is_hash_symbol = |behind: &str| {
                matches!(tokens.last(), Some(&("," | "{"))) && mark(behind.trim_start()).is_some()
            };
            if let Some(words) =
                rest.strip_prefix("//").or(rest.strip_prefix('#').filter(|it| !is_hash_symbol(it)))
            {
                recorder.comment(rest, words);
                break;
            }
            let ends_word = |&(at, it): &(usize, char)| {
                it.is_whitespace() || mark(&rest[at..]).is_some() || rest[at..].starts_with("//")
            };
            let word = || rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at);
            let (token, behind) = rest.split_at(mark(rest).unwrap_or_else(word));
            tokens.push(token);
            rest = behind.trim_start();
        }
    }
    tokens
}

struct Reader<'a> {
    recorder: Recorder<'a>,
    /// Those still to be read.
    tokens: &'a [&'a str],
    last: &'a str,
    last_state: Option<u32>,
    last_edge: Option<u32>,
}

impl<'a> Reader<'a> {
    fn take(&mut self, wanted: &'static str, fits: impl Fn(&str) -> bool) -> Result<&'a str, Mismatch<'a>> {
        match self.tokens.split_first() {
            Some((token, rest)) if fits(token) => (self.last, self.tokens) = (token, rest),
            Some((token, _)) => return Err((wanted, token)),
            None => return Err((wanted, &self.last[self.last.len()..])),
        }
        Ok(self.last)
    }

    fn skip(&mut self, mark: &str) -> bool {
        self.take("", |token| token == mark).is_ok()
    }

    fn name(&mut self, wanted: &'static str) -> Result<&'a str, Mismatch<'a>> {
        self.take(wanted, is_name)
    }

    /// One member, or any number in braces.
    fn list(&mut self, wanted: &'static str, fits: fn(&str) -> bool) -> Result<Vec<&'a str>, Mismatch<'a>> {
        if !self.skip("{") {
            return Ok(vec![self.take(wanted, fits)?]);
        }
        let mut names = Vec::new();
        while !self.skip("}") {
            names.push(self.take(wanted, fits)?);
            if self.tokens.first() != Some(&"}") {
                self.take("`,` or `}`", |token| token == ",")?;
            }
        }
        Ok(names)
    }

    fn assignment(&mut self) -> Result<(), Mismatch<'a>> {
        let wanted = "`states`, `input_alphabet`, `start_state`, `accept_states` or `delta`";
        let key = self.take(wanted, |token| KEYS.contains(&token))?;
        self.take("`=`", |token| token == "=")?;
        match key {
            "delta" => return Ok(()),
            "input_alphabet" => {
                for name in self.list("a symbol", is_symbol)? {
                    self.recorder.symbol(name, self.recorder.span(name), true);
                }
            }
            _ => {
                for name in self.list("a state", is_name)? {
                    let state =
                        self.recorder.state(name, if key == "states" { Role::Listed } else { Role::Mention });
                    match key {
                        "states" => self.last_state = Some(self.recorder.span(name).end),
                        "start_state" => self.recorder.out.start(state),
                        _ => self.recorder.out.accept(state),
                    }
                }
                self.recorder.close(Kind::List, self.recorder.span(key));
            }
        }
        self.skip(";");
        Ok(())
    }

    fn transition(&mut self) -> Result<(), Mismatch<'a>> {
        let source = self.name("a state")?;
        self.take("`,` and a symbol", |token| token == ",")?;
        let symbol = self.take("a symbol", is_symbol).ok();
        self.take("`->`", |token| token == "->")?;
        let targets = self.list("a target", is_name)?;
        self.skip(";");
        let recorder = &mut self.recorder;
        let symbol =
            symbol.map_or(Some(SymbolId::EPSILON), |it| recorder.symbol(it, recorder.span(it), false));
        recorder.state(source, Role::Source);
        recorder.arrow();
        for target in &targets {
            recorder.state(target, Role::Mention);
        }
        recorder.close_edges(symbol.as_slice(), recorder.span(source).to(recorder.span(self.last)));
        Ok(())
    }

    /// Skips to the next assignment, or among the transitions to the line below that of `first`.
    fn recover(&mut self, first: &str, is_in_delta: bool) {
        let start = self.recorder.span(first).start;
        let end = if is_in_delta { line_end(self.recorder.text, start as usize).0 as u32 } else { u32::MAX };
        while let Some((token, rest)) = self.tokens.split_first() {
            let at = self.recorder.span(token).start;
            if at > end || (!is_in_delta && at > start && is_name(token) && rest.first() == Some(&"=")) {
                break;
            }
            self.tokens = rest;
        }
    }
}
