//! Finds the outputs of one line. A name and its output are one token while the line takes its shape, and are then
//! parted again.

use nerode_automata::behaviour::OutputKind;

use super::{Output, OutputColumns, Pairing};
use crate::formats::native::line::{Line, Shape};
use crate::formats::native::token::{Kind, Lexed, Token, lex_with_slashes};
use crate::text::Span;
use crate::text::notation::is_dash;
use crate::text::quoting::is_no_transition;

pub(in crate::formats::native) struct Pairs {
    pairing: Pairing,
    are_left_whole: bool,
    /// Those of the line being read.
    outputs: Vec<Output>,
}

impl Pairs {
    pub fn new(pairing: Pairing) -> Self {
        Self { pairing, are_left_whole: false, outputs: Vec::new() }
    }

    pub fn left_whole(self) -> Self {
        Self { are_left_whole: true, ..self }
    }

    /// The tokens of `text[at..]`, with each name and its output as one. `line` has the shape that its start shows.
    pub fn lex(&mut self, text: &str, at: usize, line: &mut Line, tokens: &mut Vec<Token>) -> Lexed {
        self.outputs.clear();
        let lexed = lex_with_slashes(text, at, tokens);
        if self.pairing.heading == Some(line.span.start) {
            line.shape = Shape::Frame;
            tokens.clear();
        }
        if matches!(line.shape, Shape::Directive { .. }) {
            open_braces(text, tokens);
        }
        self.join(text, tokens, self.pairing.by_commas && line.shape == Shape::Blank);
        lexed
    }

    /// Takes the outputs out of the `tokens` of a line that has its shape.
    pub fn finish(&mut self, text: &str, line: &mut Line, tokens: &mut Vec<Token>) -> &[Output] {
        if let (Some(tail), Shape::Edge { arrow }) = (line.tail, line.shape) {
            // What stands on the arrow has been lexed anew.
            let label = tail.start..tokens[arrow].span.start;
            self.outputs.retain(|output| !label.contains(&output.of.span.start));
            self.join(text, tokens, false);
            self.outputs.sort_unstable_by_key(|output| output.of.span.start);
            let arrow = tokens.iter().position(|token| token.kind == Kind::Arrow).unwrap_or(arrow);
            line.shape = Shape::Edge { arrow };
        }
        if self.are_left_whole {
            return &self.outputs;
        }
        let is_row = line.shape == Shape::Row;
        if let Some(columns) = self.pairing.columns.filter(|_| is_row) {
            self.take_columns(columns, tokens);
        }
        let has_next_states = is_row && self.pairing.kind == OutputKind::Mealy;
        let mut outputs = self.outputs.iter_mut().peekable();
        for token in tokens {
            while outputs.next_if(|output| output.of.span.start < token.span.start).is_some() {}
            let Some(output) = outputs.next_if(|output| output.of.span.start == token.span.start) else {
                continue;
            };
            output.take_brackets_off(text);
            let spelled = &text[output.of.span];
            if has_next_states
                && is_no_transition(spelled)
                && spelled.starts_with(is_dash)
                && !output.says_nothing(text)
            {
                output.of.kind = Kind::Unspecified;
            }
            if token.kind != Kind::Run {
                *token = output.of;
            }
        }
        &self.outputs
    }

    /// A `/` that follows no name stays a token.
    fn join(&mut self, text: &str, tokens: &mut Vec<Token>, by_commas: bool) {
        let is_name = |token: &Token| matches!(token.kind, Kind::Word | Kind::Quoted | Kind::Braced);
        let mut kept = 0;
        let mut next = 0;
        while let Some(&token) = tokens.get(next) {
            next += 1;
            // In `p/ q/1`, the first output is not typed yet.
            let starts_a_pair = |name: &Token| {
                name.span.start > token.span.end
                    && tokens.get(next + 1).is_some_and(|it| it.kind == Kind::Slash)
            };
            let name = tokens.get(next).copied().filter(|name| is_name(name) && !starts_a_pair(name));
            let is_comma = by_commas && kept > 1 && name.is_some() && &text[token.span] == ",";
            let owner = tokens[..kept].last().copied().filter(is_name);
            let Some(of) = owner.filter(|_| token.kind == Kind::Slash || is_comma) else {
                tokens[kept] = token;
                kept += 1;
                continue;
            };
            next += usize::from(name.is_some());
            let name = name.unwrap_or(Token { kind: Kind::Blank, span: Span::empty_at(token.span.end) });
            self.outputs.push(Output { of, mark: Some(token.span), token: name, is_in_brackets: false });
            tokens[kept - 1] = Token { kind: Kind::Pair, span: of.span.to(name.span) };
        }
        tokens.truncate(kept);
    }

    /// A row that does not fit the header keeps all its cells.
    fn take_columns(&mut self, columns: OutputColumns, row: &mut Vec<Token>) {
        let spare = row.get(columns.width + 1..);
        if !spare.is_some_and(|spare| spare.iter().all(|cell| cell.kind == Kind::Blank)) {
            return;
        }
        let first_owner = usize::from(self.pairing.kind == OutputKind::Mealy);
        let cells = columns.first + 1..columns.first + 1 + columns.count;
        for (&of, &token) in row[first_owner..].iter().zip(&row[cells.clone()]) {
            self.outputs.push(Output { of, mark: None, token, is_in_brackets: false });
        }
        row.drain(cells);
        // Where a name has an output behind it as well, that one comes first, and knows the name alone.
        self.outputs.sort_unstable_by_key(|output| (output.of.span.start, output.mark.is_none()));
    }
}

/// Puts the members in the place of a list such as `{p/0, q/1}`, which is no name.
fn open_braces(text: &str, tokens: &mut Vec<Token>) {
    let is_list = |token: &Token| token.kind == Kind::Braced && text[token.span].contains('/');
    if !tokens.iter().any(is_list) {
        return;
    }
    for token in std::mem::take(tokens) {
        if is_list(&token) {
            lex_with_slashes(&text[..token.span.end as usize - 1], token.span.start as usize + 1, tokens);
        } else {
            tokens.push(token);
        }
    }
}
