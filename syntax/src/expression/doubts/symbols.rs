//! Bare symbols that may be meant as ε, ∅ or an operator.

use super::{Finder, Finding};
use crate::expression::lex::Token;
use crate::expression::plus::stands_between_operands;
use crate::model::Code;
use crate::model::lookalikes::difference;
use crate::text::Span;
use crate::text::display::code;
use crate::text::notation::{self, is_dash, is_invisible, is_natural_range, lone_character};
use crate::text::quoting::quoted;

const NAMES_OF_EPSILON: [&str; 3] = ["epsilon", "lambda", "eps"];

impl Finder<'_> {
    /// The `or` of `a or b`.
    pub(super) fn word_for_union(&self, index: usize) -> Option<Finding> {
        let span = self.tokens[index].1.to(self.tokens.get(index + 1)?.1);
        let word = &self.text[span];
        let is_spaced = self.text[..span.start as usize].ends_with(' ')
            && self.text[span.end as usize..].starts_with(' ');
        if !word.eq_ignore_ascii_case("or") || !is_spaced || index == 0 || index + 2 == self.tokens.len() {
            return None;
        }
        let same = format!("\"{}\"{}", &word[..1], &word[1..]);
        Some(Finding { span, ..self.finding(index, "letters in a row", "union", Some("|"), &same) })
    }

    /// `eps`, a letter a token, with no further letter on either side.
    pub(super) fn name_of_epsilon(&self, index: usize) -> Option<Finding> {
        let start = self.tokens[index].1.start as usize;
        let end = self.tokens[self.tokens.len() - 1].1.end as usize;
        let follows_letter = index > 0 && self.text[..start].ends_with(char::is_alphabetic);
        let is_here = |name: &&str| {
            let rest = self.text[start..end].strip_prefix(name);
            rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        };
        let name = NAMES_OF_EPSILON.into_iter().find(is_here).filter(|_| !follows_letter)?;
        let same = format!("\"{}\"{}", &name[..1], &name[1..]);
        let finding = self.finding(index, "letters in a row", "ε, the empty word", Some("ε"), &same);
        Some(Finding { span: Span::new(start, start + name.len()), ..finding })
    }

    pub(super) fn bare_symbol(&self, index: usize, character: char) -> Option<Finding> {
        let name = self.spelled(index);
        let same =
            if character.is_alphanumeric() || self.is_tex { quoted(name) } else { format!("\\{name}") };
        if let Some(usual) = self.lookalikes.get(name) {
            let read_as = format!("a symbol of its own ({})", difference(name, usual));
            let finding = self.finding(index, &read_as, &code(usual), Some(usual), &same);
            return Some(Finding { code: Code::LookalikeSymbol, ..finding });
        }
        let (may_mean, other) =
            self.constant(index, character).or_else(|| self.operator(index, character))?;
        Some(self.finding(index, "a symbol", may_mean, other, &same))
    }

    /// What else a symbol may mean by itself, and how that is spelled.
    fn constant(&self, index: usize, character: char) -> Option<(&'static str, Option<&'static str>)> {
        let name = self.spelled(index);
        if !self.alphabet.is_in_another_script() {
            if notation::resembles_empty_set(name) {
                return Some(("∅, no word at all", Some("∅")));
            }
            if notation::is_name_of_epsilon(name) {
                return Some(("ε, the empty word", Some("ε")));
            }
        }
        let before = index.checked_sub(1).map(|before| &self.tokens[before].0);
        let after = self.tokens.get(index + 1).map(|(token, _)| token);
        let starts = matches!(before, None | Some(Token::Bar | Token::Open));
        let ends = matches!(after, None | Some(Token::Bar | Token::Close));
        let is_alternative = starts && ends && (before == Some(&Token::Bar) || after == Some(&Token::Bar));
        let is_odd_one_out = if character.is_ascii_alphabetic() {
            is_alternative && !self.alphabet.explains_letter(character)
        } else {
            (is_alternative || character == '$') && self.alphabet.is_from_textbook()
        };
        match character {
            '$' if ends && !starts => Some(("the end of the word", Some(""))),
            '^' if starts && !ends => Some(("the start of the word", Some(""))),
            _ if notation::is_stand_in_for_epsilon(name) && is_odd_one_out && !self.has_epsilon => {
                Some(("ε, the empty word", Some("ε")))
            }
            _ if is_invisible(character) => Some(("nothing, since it cannot be seen", Some(""))),
            _ => None,
        }
    }

    /// The operator that a symbol may be, and how that is spelled.
    fn operator(&self, index: usize, character: char) -> Option<(&'static str, Option<&'static str>)> {
        let is_infix = stands_between_operands(self.tokens, index);
        let span = self.tokens[index].1;
        let is_spaced = self.text[..span.start as usize].ends_with(' ')
            && self.text[span.end as usize..].starts_with(' ');
        let is_odd = self.alphabet.is_from_textbook();
        let neighbours =
            || lone_character(self.spelled(index - 1)).zip(lone_character(self.spelled(index + 1)));
        let is_in_range = || neighbours().is_some_and(|(first, last)| is_natural_range(first, last));
        match character {
            '^' if is_infix => Some(("a power, whose exponent must be a number", None)),
            'U' if is_infix && (is_spaced || !self.alphabet.explains_letter('U')) => {
                Some(("union", Some("|")))
            }
            'u' | 'v' | 'V' if is_infix && is_spaced && !self.alphabet.explains_letter(character) => {
                Some(("union", Some("|")))
            }
            '¦' | '│' | '┃' | 'ǀ' if is_infix => Some(("union", Some("|"))),
            ',' | '/' | ';' if is_infix && is_odd => Some(("union", Some("|"))),
            _ if is_dash(character) && is_infix && is_odd && is_in_range() => {
                Some(("a range, which needs brackets", None))
            }
            _ if is_dash(character) && is_infix && is_odd => {
                Some(("a difference, as `nerode op` makes it", None))
            }
            '&' if is_infix && is_odd => Some(("an intersection, as `nerode op` makes it", None)),
            '~' | '!' | '\'' if is_odd => Some(("a complement, as `nerode op` makes it", None)),
            '=' if is_infix && is_odd => {
                Some(("an equation, of which only one side is the expression", None))
            }
            '/' | '`'
                if index == 0
                    && self.tokens.len() > 2
                    && self.spelled(self.tokens.len() - 1) == self.spelled(0) =>
            {
                Some(("a delimiter", None))
            }
            '¬' | '×' | '‘'..='‟' | '…' | '∀'..='⋿' | '\u{304}'..='\u{305}' => {
                Some(("an operator that expressions lack", None))
            }
            _ => None,
        }
    }
}
