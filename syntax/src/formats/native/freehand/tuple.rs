//! `M = (Q, Σ, δ, q0, F)`, whose parts are letters that other lines define, or are written out in place.

use super::Statement;
use super::labels::{self, Label};
use super::statements::{Parsed, Parser};
use super::vocabulary::Vocabulary;
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::text::Span;

const USUAL_ORDER: [Label; 5] = [
    Label::List(Key::States),
    Label::List(Key::Alphabet),
    Label::Transitions,
    Label::List(Key::Start),
    Label::List(Key::Accept),
];

const BRACKETS: [(char, char); 3] = [('(', ')'), ('<', '>'), ('⟨', '⟩')];

#[derive(Clone, Default)]
pub(super) struct FiveTuple {
    /// Its `(`, until that is closed.
    pub open: Option<Span>,
    /// What each part is, and its letter if it is not written out.
    parts: Vec<(Label, Option<Token>)>,
    pub has_states: bool,
    /// The label of the line that gives the start.
    start_label: Option<Span>,
}

impl FiveTuple {
    pub fn role_of(&self, text: &str, word: &str) -> Option<Label> {
        let is_called_so = |letter: &Option<Token>| letter.is_some_and(|letter| &text[letter.span] == word);
        self.parts.iter().find(|(_, letter)| is_called_so(letter)).map(|(role, _)| *role)
    }

    pub fn note_label(&mut self, key: Key, word: Span) {
        self.has_states |= key == Key::States;
        if key == Key::Start {
            self.start_label = Some(word);
        }
    }

    fn is_free(&self, role: Label) -> bool {
        self.parts.iter().all(|(taken, _)| *taken != role)
    }
}

impl Parser<'_> {
    pub(super) fn open_tuple(&mut self) -> Option<()> {
        let start = self.cursor.at;
        if !["(Q,", "({", "(Σ,"].iter().any(|opening| self.cursor.rest().starts_with(opening)) {
            let (words, sign, length) = labels::split(self.cursor.rest())?;
            let names_states =
                matches!(labels::meaning(words, sign), Some(Label::List(Key::Start | Key::Accept)));
            if words.contains('(') || names_states {
                return None;
            }
            self.cursor.take(length);
        }
        let open = BRACKETS.iter().find_map(|&(opener, _)| self.cursor.eat(opener))?;
        // With fewer parts, it is a transition.
        let mut ahead = self.cursor;
        let mut parts = 0;
        while parts < 4 && ahead.term().is_some() {
            ahead.skip(&[',', ';']);
            parts += 1;
        }
        // Four parts are a tuple that leaves out δ, if they start with a set.
        let lacks_function = parts == 4 && self.cursor.rest().trim_start().starts_with('{');
        let is_closed = ahead.rest().trim_start().starts_with(')');
        let is_shorter = (is_closed && !lacks_function) || (&self.text[open] != "(" && parts < 4);
        if !self.tuple.parts.is_empty() || is_shorter {
            return None;
        }
        self.tuple.open = Some(open);
        self.push_frame(Span::new(start, self.cursor.at));
        Some(())
    }

    pub(super) fn component(&mut self) -> Option<()> {
        let opened = &self.text[self.tuple.open?];
        let &(_, closer) = BRACKETS.iter().find(|(opener, _)| opened.starts_with(*opener))?;
        let lacks_only_function = self.tuple.parts.len() == 4 && self.tuple.is_free(Label::Transitions);
        if self.tuple.parts.len() == USUAL_ORDER.len()
            || (lacks_only_function && self.cursor.rest().starts_with(closer))
        {
            let close = self.cursor.eat(closer)?;
            self.tuple.open = None;
            self.push_frame(close);
            self.kind_of_tuple();
            return Some(());
        }
        let mut role = USUAL_ORDER.into_iter().find(|&role| self.tuple.is_free(role))?;
        if let Some(behind_brace) = self.cursor.rest().strip_prefix('{') {
            let is_block = behind_brace.split('}').next()?.contains(['(', '=', '>', '→'])
                || behind_brace.trim().is_empty();
            let is_first_two = self.tuple.parts.len() < 2;
            let is_empty = behind_brace.trim_start().starts_with('}');
            if !is_first_two
                && self.tuple.is_free(Label::Transitions)
                && (is_block || (is_empty && self.tuple.parts.len() == 2))
            {
                let brace = self.cursor.take(1);
                self.block = Some(brace);
                self.tuple.parts.push((Label::Transitions, None));
                self.push_frame(brace);
                return Some(());
            }
        }
        let mut term = self.term_over_lines()?;
        // An angle bracket ends no word by itself.
        if let Some(length) =
            self.text[term.span].find(closer).filter(|_| closer != ')' && term.kind == Kind::Word)
        {
            self.cursor.at = term.span.start as usize;
            term.span = self.cursor.take(length);
        }
        let is_letter = term.kind != Kind::Braced && !["∅", "Ø"].contains(&&self.text[term.span]);
        let by_letter = labels::of_letter(&self.text[term.span]).filter(|&it| self.tuple.is_free(it));
        let is_function = by_letter == Some(Label::Transitions);
        if role == Label::Transitions && !is_function {
            // Some books have δ last, and some the accepting states before the start.
            let is_unknown_letter = is_letter
                && self.tuple.parts.len() == 2
                && by_letter.is_none()
                && self.may_name_the_function(term);
            let later = USUAL_ORDER[3..].iter().find(|&&role| self.tuple.is_free(role));
            role = later.filter(|_| !is_unknown_letter).copied().unwrap_or(role);
        }
        let is_last_letter = self.tuple.parts.len() == 3 && &self.text[term.span] == "F";
        let is_followed_by_set = self.cursor.rest().trim_start_matches([',', ' ']).starts_with('{');
        if !(is_last_letter && is_followed_by_set) {
            role = by_letter.unwrap_or(role);
        }
        self.tuple.parts.push((role, is_letter.then_some(term)));
        match role {
            Label::List(key) if !is_letter => {
                self.tuple.has_states |= key == Key::States;
                self.pieces.push(directive(key, term));
            }
            Label::Transitions if !is_letter => return None,
            _ => self.push_frame(term.span),
        }
        Some(())
    }

    /// Whether a tuple's third part, which the cursor has passed, leaves a start and accepting states to follow.
    fn may_name_the_function(&self, third: Token) -> bool {
        let mut ahead = self.cursor;
        let mut next_is_set = || {
            ahead.skip(&[',', ';']);
            ahead.term().map(|term| term.kind == Kind::Braced)
        };
        match [next_is_set(), next_is_set()] {
            [Some(false), Some(true)] => !self.text[third.span].ends_with(char::is_numeric),
            [Some(true), None] if ahead.rest().starts_with(')') => false,
            _ => self.text[third.span].chars().count() == 1,
        }
    }
}

fn directive(key: Key, term: Token) -> Statement {
    let shape = Shape::Directive { key: Some(key), word: Span::empty_at(term.span.start) };
    Statement::new(shape, term.span, vec![term])
}

/// The tuple's `q0` is the start state itself, unless it is a letter that another line gives a value.
pub(super) fn settle_start(text: &str, parsed: &mut Parsed, vocabulary: &Vocabulary) {
    let start = parsed.tuple.parts.iter().find(|(role, _)| *role == Label::List(Key::Start));
    let Some(&(_, Some(letter))) = start else { return };
    let state = name(text, letter);
    let is_label = parsed.tuple.start_label.is_some_and(|label| text[label] == *state);
    let agrees = vocabulary.starts.is_empty() || vocabulary.starts.contains(&state);
    let is_written_out = parsed.tuple.parts.iter().any(|(_, letter)| letter.is_none());
    let is_state =
        vocabulary.states.contains(&state) || (is_written_out && labels::of_letter(&state).is_none());
    // An edit may have taken the last transition, which was all that named the start.
    let is_accepting_part =
        |it: &Statement| matches!(it.line.shape, Shape::Directive { key: Some(Key::Accept), .. });
    let is_only_state = vocabulary.sources.is_empty()
        && vocabulary.listed_states.is_empty()
        && labels::of_letter(&state) == Some(Label::List(Key::Start))
        && parsed.statements.iter().any(is_accepting_part);
    if is_label || !agrees || !(is_state || is_only_state) {
        return;
    }
    if let Some(part) = parsed.statements.iter_mut().find(|it| it.line.statement == Some(letter.span)) {
        part.line.shape = directive(Key::Start, letter).line.shape;
        part.tokens = vec![letter];
    }
}
