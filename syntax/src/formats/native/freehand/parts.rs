//! The statements that give one part of the automaton: `F = {q1}`, `q0 is the start state`, `δ = {`.

use super::Statement;
use super::cursor::{Cursor, group_length};
use super::labels::{self, Label};
use super::statements::Parser;
use crate::formats::native::Notation;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::token::{Kind, Token};
use crate::text::Span;

/// How far a list may go on over further lines.
const LONGEST_LIST: usize = 4096;
/// How many states a sentence may be about.
const LONGEST_SUBJECT: usize = 16;

impl Parser<'_> {
    fn label(&self, rest: &str) -> Option<(Label, usize, usize)> {
        let (words, sign, length) = labels::split(rest)?;
        let label = self.tuple.role_of(self.text, words).or_else(|| labels::meaning(words, sign));
        let label = label.or_else(|| self.start_before_a_colon(words, &rest[length..]));
        // `S` is the start or all the states, as the book has it.
        let is_set = rest[length..].trim_start().starts_with('{');
        let of_s = Label::List(if is_set && !self.tuple.has_states { Key::States } else { Key::Start });
        Some((label.or((words == "S" && sign == "=").then_some(of_s))?, words.len(), length))
    }

    /// `q0: A`. Among transitions no row is called so, but `q0: a -> q1` gives the moves of a state.
    fn start_before_a_colon(&self, letter: &str, value: &str) -> Option<Label> {
        let start = Some(Label::List(Key::Start));
        let value = value.trim().trim_end_matches([',', '.']);
        let is_a_name = !value.is_empty() && value.chars().all(|it| it.is_alphanumeric() || it == '_');
        let is_said_again = labels::label(value).map(|(label, _)| label) == start;
        let is_letter = letter.starts_with('q') && labels::of_letter(letter) == start;
        start.filter(|_| self.notation == Notation::Edges && is_letter && (is_a_name || is_said_again))
    }

    pub fn labelled(&mut self) -> Option<()> {
        let (label, word_length, length) = self.label(self.cursor.rest())?;
        let start = self.cursor.at;
        let word = Span::new(start, start + word_length);
        let mut head = self.cursor.take(length);
        // `Start state: q0 = A` and `States: Q = {…}` say it twice.
        self.cursor.skip(&[':']);
        if let Some((_, _, length)) = self.label(self.cursor.rest()).filter(|again| again.0 == label) {
            head = head.to(self.cursor.take(length));
        }
        match label {
            Label::List(key) => self.list(key, word, head),
            Label::Transitions => self.open_transitions(head),
        }
    }

    fn open_transitions(&mut self, head: Span) -> Option<()> {
        let rest = self.cursor.rest().trim_end();
        let is_signature =
            rest.starts_with('Q') && ["×", " x ", "\\times"].iter().any(|times| rest.contains(times));
        if is_signature {
            let signature = self.cursor.take(rest.len());
            self.pieces.push(Statement::new(Shape::Title, head.to(signature), Vec::new()));
            return Some(());
        }
        // `δ: a b` is a table's header.
        if !rest.is_empty() && !rest.contains(['{', '(', ',']) {
            return None;
        }
        self.block = self.cursor.eat('{');
        self.push_frame(head.to(self.block.unwrap_or(head)));
        Some(())
    }

    fn list(&mut self, key: Key, word: Span, head: Span) -> Option<()> {
        let mut tokens = Vec::new();
        loop {
            let mut ahead = self.cursor;
            let gap = ahead.skip(&[',', ';']);
            let rest = ahead.rest();
            let first = rest.split([' ', ':', ',', ';', '\t']).next().unwrap_or(rest);
            let is_joined = !tokens.is_empty() && ["and", "where"].contains(&first);
            if is_joined && first == "and" && Self::is_last_entry(ahead) {
                self.cursor = ahead;
                self.cursor.take(first.len());
                continue;
            }
            let is_next_label = gap.contains([',', ';']) && self.label(rest).is_some();
            let follows_a_set =
                matches!(tokens[..], [Token { kind: Kind::Braced, .. }]) && labels::split(rest).is_some();
            if ["", "."].contains(&rest.trim_end()) || is_joined || is_next_label || follows_a_set {
                break;
            }
            self.cursor = ahead;
            tokens.push(self.term_over_lines()?);
        }
        self.tuple.note_label(key, word);
        let span = head.to(tokens.last().map_or(head, |last| last.span));
        self.pieces.push(Statement::new(Shape::Directive { key: Some(key), word }, span, tokens));
        Some(())
    }

    /// Whether `and q2` is all that is left at `cursor`, and ends a list.
    fn is_last_entry(mut cursor: Cursor) -> bool {
        cursor.take("and".len());
        cursor.term().is_some() && ["", "."].contains(&cursor.rest().trim())
    }

    /// `q0 is the start state`.
    pub fn sentence(&mut self) -> Option<()> {
        let start = self.cursor.at;
        let mut tokens = vec![self.cursor.term()?];
        while self.cursor.eat(',').is_some() && tokens.len() < LONGEST_SUBJECT {
            tokens.push(self.cursor.term()?);
        }
        let rest = self.cursor.rest();
        let predicate = rest.trim_start().trim_start_matches("∈ Q ");
        let verb = ["is ", "are ", "= "].into_iter().find(|verb| predicate.starts_with(verb))?;
        let words = predicate[verb.len()..].split([',', '.', ';']).next()?.trim_end();
        // In `q0 = start` the last word is a name, and in `F = final states` the first is none.
        let is_start = labels::of_words(words) == Some(Label::List(Key::Start));
        if verb == "= " && !(is_start && words.contains(' ')) {
            return None;
        }
        let Label::List(key) =
            labels::of_words(words.strip_prefix("a ").or(words.strip_prefix("an ")).unwrap_or(words))?
        else {
            return None;
        };
        let word = Span::of(words, self.text);
        self.cursor.at = word.end as usize;
        let shape = Shape::Directive { key: Some(key), word };
        self.pieces.push(Statement::new(shape, Span::new(start, self.cursor.at), tokens));
        Some(())
    }

    /// A term, which may be a set that goes on below.
    pub fn term_over_lines(&mut self) -> Option<Token> {
        if let Some(term) = self.cursor.term() {
            return Some(term);
        }
        let start = self.cursor.at;
        let rest = Some(&self.text[start..]).filter(|rest| rest.starts_with('{'))?;
        let set = &rest[..group_length(rest, LONGEST_LIST)?];
        if set.contains(['#', '=', ':']) || set.contains("//") {
            return None;
        }
        self.enter_line(start + set.len());
        Some(Token { kind: Kind::Braced, span: Span::of(set, self.text) })
    }
}
