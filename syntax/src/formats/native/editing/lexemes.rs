//! What each piece of a line is, for colouring. Unlike a grammar, this knows the header and the notation.

use crate::formats::native::line::{Key, Line, Shape};
use crate::formats::native::read::split_at_equals;
use crate::formats::native::terms::StateTerm;
use crate::formats::native::token::{Kind, Token, members};
use crate::formats::native::{Layout, Notation};
use crate::model::word;
use crate::reading::editing::Role;
use crate::text::quoting::{is_epsilon, range};
use crate::text::{Span, line_start};

pub(super) fn lexemes(layout: &Layout, text: &str, within: Span) -> Vec<(Span, Role)> {
    let mut painter = Painter { layout, text, found: Vec::new() };
    let mut lines = layout.lines_from(text, line_start(text, within.start as usize));
    while let Some(line) = lines.next().filter(|line| line.span.start <= within.end) {
        painter.line(&line);
    }
    painter.found.retain(|(span, _)| span.start < span.end);
    painter.found.sort_by_key(|(span, _)| *span);
    painter.found
}

struct Painter<'a> {
    layout: &'a Layout,
    text: &'a str,
    found: Vec<(Span, Role)>,
}

impl Painter<'_> {
    fn line(&mut self, line: &Line) {
        self.paint(line.comment, Role::Comment);
        if let Some(header) = self.layout.header.as_ref().filter(|_| self.layout.is_header(line)) {
            self.paint(header.corner.map(|corner| corner.span), Role::Keyword);
            self.symbols(&header.columns);
            let repeated: Vec<Token> = self.layout.repeated_inputs().collect();
            self.symbols(&repeated);
            let headings = self.layout.outputs.iter().flat_map(|outputs| outputs.headings());
            return self.paint(headings.skip(repeated.len()).map(|heading| heading.span), Role::Keyword);
        }
        self.paint(line.outputs.iter().map(|output| output.token.span), Role::Output);
        self.paint(line.markers.start.into_iter().chain(line.markers.accept), Role::Keyword);
        match line.shape {
            Shape::Blank | Shape::Rule | Shape::Unread => {}
            Shape::Title => self.paint([line.content(self.text)], Role::Comment),
            Shape::Frame => self.paint([line.content(self.text)], Role::Keyword),
            Shape::Assertion { word, rest } => self.assertion(word, rest),
            Shape::Directive { key, word } => {
                self.paint(key.map(|_| word), Role::Keyword);
                match key {
                    Some(Key::Alphabet) => self.symbols(line.tokens),
                    Some(Key::Kind | Key::Allow) => self.states(line.tokens, Role::Setting),
                    Some(_) => self.states(line.tokens, Role::State),
                    None => {}
                }
            }
            Shape::Edge { arrow } => {
                self.paint([line.tokens[0].span], Role::Owner);
                self.symbols(&line.tokens[1..arrow]);
                self.paint(line.tail.into_iter().chain([line.tokens[arrow].span]), Role::Keyword);
                self.states(&line.tokens[arrow + 1..], Role::State);
            }
            Shape::Row => {
                self.paint(line.tokens.first().map(|first| first.span), Role::Owner);
                // Among edges, this is one whose arrow is not typed yet.
                match self.layout.notation {
                    Notation::Table => self.states(line.cells().0, Role::State),
                    _ => self.symbols(line.cells().0),
                }
            }
        }
    }

    fn paint(&mut self, spans: impl IntoIterator<Item = Span>, role: Role) {
        self.found.extend(spans.into_iter().map(|span| (span, role)));
    }

    /// The lexer bounds how deep sets nest.
    fn states(&mut self, tokens: &[Token], role: Role) {
        for &token in tokens {
            match self.layout.state_term(self.text, token) {
                StateTerm::Name => self.paint([token.span], role),
                StateTerm::Nothing => self.paint([token.span], Role::Nothing),
                StateTerm::Set(members) => self.states(&members, role),
            }
        }
    }

    fn symbols(&mut self, tokens: &[Token]) {
        for &Token { kind, span } in tokens {
            match &self.text[span] {
                _ if kind == Kind::Braced => self.symbols(&members(self.text, span).unwrap_or_default()),
                word if is_epsilon(word)
                    || word == "\"\""
                    || self.layout.respellings.epsilons.iter().any(|it| it == word) =>
                {
                    self.paint([span], Role::Nothing)
                }
                word if kind == Kind::Word && range(word).is_some() => self.paint([span], Role::Range),
                _ => self.paint([span], Role::Symbol),
            }
        }
    }

    /// An expression is left to the editor's grammar, which colours its parts.
    fn assertion(&mut self, keyword: Span, rest: Span) {
        let text = self.text;
        let length = text[rest].bytes().take_while(u8::is_ascii_alphabetic).count();
        let (claim, arguments) = text[rest].split_at(length);
        self.paint([keyword], Role::Keyword);
        self.paint([Span::of(claim, text)], Role::Claim);
        let role = match claim.to_ascii_lowercase().as_str() {
            "accepts" | "rejects" => Role::Symbol,
            "equivalent" => Role::Path,
            "outputs" => {
                let (inputs, outputs) = split_at_equals(arguments).unwrap_or((arguments, &arguments[..0]));
                self.paint(word::split(inputs).map(|piece| Span::of(piece, text)), Role::Symbol);
                return self.paint(word::split(outputs).map(|piece| Span::of(piece, text)), Role::Output);
            }
            _ => return,
        };
        self.paint(word::split(arguments).map(|piece| Span::of(piece, text)), role);
    }
}
