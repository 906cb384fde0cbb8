//! The names that a text uses, by which its doubtful words are judged before it is read.

use std::borrow::Cow;

use super::Statement;
use super::cursor::{inside, terms};
use crate::formats::native::line::{Key, Shape};
use crate::formats::native::spelling::name;
use crate::formats::native::token::{Kind, Token};
use crate::text::notation::{is_empty_set, resembles_empty_set};

pub(super) type NameSet<'a> = foldhash::HashSet<Cow<'a, str>>;

#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    /// Those that have a row or a transition, or that a directive names.
    pub states: NameSet<'a>,
    pub sources: NameSet<'a>,
    pub targets: NameSet<'a>,
    pub starts: NameSet<'a>,
    pub listed_states: NameSet<'a>,
    pub symbols: NameSet<'a>,
    pub listed_symbols: NameSet<'a>,
}

/// The names of `tokens`, and of their members if they are sets.
pub(super) fn names<'a>(text: &'a str, tokens: &[Token]) -> Vec<Cow<'a, str>> {
    let members = |token: &Token| match token.kind {
        Kind::Braced => [terms(text, inside(token.span)).unwrap_or_default(), vec![*token]].concat(),
        _ => vec![*token],
    };
    tokens.iter().flat_map(members).map(|token| name(text, token)).collect()
}

impl<'a> Vocabulary<'a> {
    pub fn of<'s>(text: &'a str, statements: impl IntoIterator<Item = &'s Statement>) -> Self {
        let mut known = Self::default();
        for Statement { line, tokens, .. } in statements {
            match (line.shape, &tokens[..]) {
                (Shape::Directive { key: Some(Key::Alphabet), .. }, _) => {
                    known.listed_symbols.extend(names(text, tokens))
                }
                (Shape::Directive { key: Some(Key::States), .. }, _) => {
                    known.listed_states.extend(names(text, tokens))
                }
                (Shape::Directive { key: Some(Key::Start), .. }, _) => {
                    known.starts.extend(names(text, tokens))
                }
                (Shape::Directive { key: Some(Key::Accept), .. }, _) => {
                    known.states.extend(names(text, tokens))
                }
                (Shape::Edge { arrow }, [source, ..]) => {
                    known.sources.insert(name(text, *source));
                    known.symbols.extend(names(text, &tokens[1..arrow]));
                    known.targets.extend(names(text, &tokens[arrow + 1..]));
                }
                (Shape::Row, [source, ..]) if line.statement.is_some() => {
                    known.sources.insert(name(text, *source));
                    known.starts.extend(line.markers.start.map(|_| name(text, *source)));
                }
                _ => {}
            }
        }
        known.states.extend(known.sources.iter().chain(&known.starts).chain(&known.listed_states).cloned());
        known.symbols.extend(known.listed_symbols.iter().cloned());
        known
    }

    /// Reads `Ø` and `none` as no state, and the `[p, q]` of a directive as a list, unless a state is called so.
    pub fn settle_lists(&self, text: &str, statement: &mut Statement) {
        let is_directive = matches!(statement.line.shape, Shape::Directive { .. });
        let first = match statement.line.shape {
            Shape::Directive { key: Some(Key::Start | Key::Accept), .. } => 0,
            Shape::Edge { arrow } => arrow + 1,
            Shape::Row if statement.line.statement.is_some() => 1,
            _ => statement.tokens.len(),
        };
        for token in statement.tokens.iter_mut().skip(first).filter(|token| token.kind == Kind::Word) {
            let word = &text[token.span];
            let is_word_for_none =
                ["none", "null", "empty", "phi", "--"].iter().any(|it| word.eq_ignore_ascii_case(it));
            let is_target_elsewhere = is_directive && self.targets.contains(word);
            let is_nothing = is_empty_set(word)
                || resembles_empty_set(word)
                || (is_word_for_none && !is_target_elsewhere && first < 2);
            if is_nothing && !self.sources.contains(word) && !self.listed_states.contains(word) {
                token.kind = Kind::Blank;
            }
        }
        if let [list @ Token { kind: Kind::Tuple, .. }] = statement.tokens[..]
            && is_directive
            && self.is_list(text, list, first == 0)
        {
            statement.tokens[0].kind = Kind::Braced;
        }
    }

    /// Whether `tuple` is no state's name. If it `picks_states` out of all, that shows in its members.
    fn is_list(&self, text: &str, tuple: Token, picks_states: bool) -> bool {
        let whole = name(text, tuple);
        let members = names(text, &terms(text, inside(tuple.span)).unwrap_or_default());
        let is_state = |name: &Cow<str>| self.states.contains(&**name) || self.targets.contains(&**name);
        let is_picked =
            !self.listed_states.contains(&whole) && (members.len() < 2 || members.iter().any(is_state));
        !self.sources.contains(&whole) && !self.targets.contains(&whole) && (is_picked || !picks_states)
    }
}
