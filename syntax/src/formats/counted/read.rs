//! Reading. After a wrong count nothing can be placed, so reading stops at the first such error.

use foldhash::HashSet;
use nerode_automata::{StateId, SymbolId};

use super::{EPSILON, FORMAT, SPELLING, split_comment};
use crate::reading::machine_builder::Role;
use crate::reading::source_map::{Additions, Kind, Recorder};
use crate::reading::{ReadOptions, Reading};
use crate::text::Span;
use crate::text::display::count;
use crate::text::scan::{filled_lines, words};

pub(super) fn read(text: &str, _: &ReadOptions) -> Reading {
    let mut recorder = Recorder::new(text);
    let mut lines = Vec::new();
    for (content, comment) in filled_lines(text).map(split_comment) {
        lines.extend(Some(content).filter(|content| !content.is_empty()));
        if let Some(comment) = comment {
            recorder.comment(comment, comment.trim_start_matches('/'));
        }
    }
    let mut reader = Reader { recorder, lines: &lines, last: Span::default(), states: HashSet::default() };
    if reader.file().is_some() {
        reader.recorder.state_list = Some("the list of states");
        reader.recorder.alphabet = Some("the list of symbols");
    }
    reader.recorder.finish(FORMAT, "It stands behind the list of states.")
}

struct Reader<'a> {
    recorder: Recorder<'a>,
    /// Those still to be read.
    lines: &'a [&'a str],
    last: Span,
    states: HashSet<&'a str>,
}

impl<'a> Reader<'a> {
    fn file(&mut self) -> Option<()> {
        for name in self.list("symbol")?.1 {
            if self.word(name, "one symbol")? != EPSILON {
                self.recorder.symbol(name, self.recorder.span(name), true)?;
            }
        }
        self.states("state", Role::Listed)?;
        let last_state = self.last.end;
        let start = self.line("the start state")?;
        let start = self.state(start, Role::Mention)?;
        self.recorder.out.start(start);
        for state in self.states("accepting state", Role::Mention)? {
            self.recorder.out.accept(state);
        }
        let (span, transitions) = self.list("transition")?;
        for line in transitions {
            self.transition(line);
        }
        self.recorder.count(span, transitions.len());
        let below = self.last.end;
        if let Some(extra) = self.test_words() {
            let wanted = format!("the end of the file after {}", count(transitions.len(), "transition"));
            self.recorder.expected(&wanted, extra);
        }
        let declaration = Some((last_state, "\n".into(), String::new()));
        self.recorder.map.additions = Some(Additions { spelling: &SPELLING, declaration, id: None, below });
        Some(())
    }

    /// Takes the words behind the transitions, which are there to be run. Returns the first line that is none.
    fn test_words(&mut self) -> Option<&'a str> {
        let symbols = self.recorder.out.symbols();
        let is_symbol = |name: &str| name == EPSILON || symbols.find(name).is_some();
        let is_word =
            |line: &str| words(line).all(is_symbol) || line.split_inclusive(|_| true).all(is_symbol);
        // Where states are called like symbols, three of them may be a transition that the count has missed.
        let is_transition = |line: &str| match words(line).collect::<Vec<_>>()[..] {
            [source, _, target] => self.states.contains(source) && self.states.contains(target),
            _ => false,
        };
        let first = self.lines.first().filter(|line| is_transition(line));
        let extra = first.or_else(|| self.lines.iter().find(|line| !is_word(line))).copied();
        self.recorder.map.remarks.extend(self.lines.iter().map(|&line| line.into()));
        extra
    }

    fn line(&mut self, wanted: &str) -> Option<&'a str> {
        let Some((line, rest)) = self.lines.split_first() else {
            self.recorder.error(self.last, || format!("The file ends here, before {wanted}."));
            return None;
        };
        self.lines = rest;
        self.last = self.recorder.span(line);
        Some(line)
    }

    /// The place of a count, and the lines that it counts.
    fn list(&mut self, noun: &str) -> Option<(Span, &'a [&'a str])> {
        let wanted = format!("the number of {noun}s");
        let line = self.line(&wanted)?;
        let span = self.last;
        let Ok(length) = line.parse() else {
            self.recorder.expected(&wanted, line);
            return None;
        };
        let Some((list, rest)) = self.lines.split_at_checked(length) else {
            let promised = count(length, noun);
            let left = count(self.lines.len(), "line");
            self.recorder
                .error(span, || format!("This promises {promised}, but the file ends after {left}."));
            return None;
        };
        self.lines = rest;
        self.last = self.recorder.span(list.last().unwrap_or(&line));
        Some((span, list))
    }

    fn word(&mut self, line: &'a str, wanted: &str) -> Option<&'a str> {
        let is_word = !line.contains(char::is_whitespace);
        if !is_word {
            self.recorder.expected(wanted, line);
        }
        is_word.then_some(line)
    }

    fn state(&mut self, line: &'a str, role: Role) -> Option<StateId> {
        let name = self.word(line, "one state")?;
        self.states.insert(name);
        let state = self.recorder.state(name, role);
        self.recorder.close(Kind::Declaration, self.recorder.span(line));
        Some(state)
    }

    fn states(&mut self, noun: &str, role: Role) -> Option<Vec<StateId>> {
        let (span, lines) = self.list(noun)?;
        let states = lines.iter().map(|line| self.state(line, role)).collect();
        self.recorder.count(span, lines.len());
        states
    }

    fn transition(&mut self, line: &str) {
        let recorder = &mut self.recorder;
        let mut words = words(line);
        let [Some(source), Some(symbol), Some(target), None] = std::array::from_fn(|_| words.next()) else {
            return recorder.expected("a source, a symbol and a target", line);
        };
        let symbol = match symbol {
            EPSILON => Some(SymbolId::EPSILON),
            _ => recorder.symbol(symbol, recorder.span(symbol), false),
        };
        recorder.state(source, Role::Source);
        recorder.arrow();
        recorder.state(target, Role::Mention);
        recorder.close_edges(symbol.as_slice(), recorder.span(line));
    }
}
