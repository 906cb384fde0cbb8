//! The characters of an expression that are read as symbols, but may be meant as ε, ∅ or an operator.
//!
//! The last fix of each doubt spells out the reading that was taken.

mod groups;
mod symbols;

use foldhash::HashMap;

use super::lex::{Token, Vocabulary};
use super::plus::stands_between_operands;
use crate::model::lookalikes::Alphabet;
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::notation::lone_character;
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit};

/// Of the alphabet around an expression, so many symbols are evidence enough.
const MOST_KNOWN_CONSIDERED: usize = 64;
const MOST_DOUBTS: usize = 16;
const TEX_SPACES: [&str; 4] = ["\\,", "\\;", "\\:", "\\!"];

/// One place that is open to two readings.
struct Finding {
    code: Code,
    span: Span,
    read_as: String,
    may_mean: String,
    /// The spelling of the other reading, if there is one, and of the one taken.
    other: Option<String>,
    same: String,
}

/// `tokens` have no `+` left.
pub(super) fn find(text: &str, tokens: &[(Token, Span)], vocabulary: &Vocabulary) -> Vec<Problem> {
    let own = tokens.iter().flat_map(|(token, _)| match token {
        Token::Symbols { listed, .. } => listed.as_slice(),
        _ => &[],
    });
    let own = own.map(|symbol| vocabulary.symbols.get(symbol.0));
    let alphabet: Alphabet = own.chain(vocabulary.known().take(MOST_KNOWN_CONSIDERED)).collect();
    let finder = Finder {
        text,
        tokens,
        vocabulary,
        lookalikes: alphabet.lookalikes().into_iter().collect(),
        has_epsilon: tokens.iter().any(|(token, _)| *token == Token::Epsilon),
        dots_join: dots_join(text, tokens),
        is_tex: is_tex(text, tokens),
        alphabet,
    };
    let mut groups: Vec<Vec<Finding>> = Vec::new();
    for finding in (0..tokens.len()).filter_map(|index| finder.at(index)) {
        let is_alike = |group: &Vec<Finding>| {
            text[group[0].span] == text[finding.span] && group[0].may_mean == finding.may_mean
        };
        match groups.iter().position(is_alike) {
            Some(index) => groups[index].push(finding),
            None if groups.len() < MOST_DOUBTS => groups.push(vec![finding]),
            None => {}
        }
    }
    groups.iter().map(|group| doubt(text, group)).collect()
}

fn doubt(text: &str, group: &[Finding]) -> Problem {
    let first = &group[0];
    let shown = code(&text[first.span]);
    let message = format!("{shown} is read as {}, but it may mean {}.", first.read_as, first.may_mean);
    let mut problem = Problem::new(first.code, first.span, message);
    for spelling in first.other.iter().chain([&first.same]) {
        let title = if spelling.is_empty() {
            format!("Leave {shown} out")
        } else {
            format!("Write {shown} as {}", code(spelling))
        };
        problem =
            problem.with_edits(title, group.iter().map(|it| TextEdit::replace(it.span, spelling)).collect());
    }
    problem
}

/// Whether the dots stand as a book's sign for concatenation does: each between two operands, and one behind a
/// star or a group, where no single symbol is likely to be skipped.
fn dots_join(text: &str, tokens: &[(Token, Span)]) -> bool {
    let mut dots = (0..tokens.len()).filter(|&index| &text[tokens[index].1] == ".");
    let is_joining =
        |index: usize| stands_between_operands(tokens, index) && &text[tokens[index + 1].1] != ".";
    let is_telling = |index: usize| {
        matches!(tokens[index - 1].0, Token::Close | Token::Repeat { .. })
            || tokens[index + 1].0 == Token::Open
    };
    dots.clone().all(is_joining) && dots.any(is_telling)
}

/// Whether the expression is in dollars, or has a power or a command as TeX writes them.
fn is_tex(text: &str, tokens: &[(Token, Span)]) -> bool {
    let (Some((_, first)), Some((_, last))) = (tokens.first(), tokens.last()) else { return false };
    let is_in_dollars = text[..first.start as usize].trim_end().ends_with('$')
        && text[last.end as usize..].trim_start().starts_with('$');
    let is_command = |spelled: &str| spelled.starts_with('\\') && spelled.len() > 2 && spelled.is_ascii();
    let is_power = |spelled: &str| spelled.starts_with('^') && spelled.len() > 1;
    is_in_dollars || tokens.iter().any(|(_, span)| is_command(&text[*span]) || is_power(&text[*span]))
}

struct Finder<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    vocabulary: &'a Vocabulary<'a>,
    alphabet: Alphabet<'a>,
    lookalikes: HashMap<&'a str, &'a str>,
    has_epsilon: bool,
    dots_join: bool,
    is_tex: bool,
}

impl Finder<'_> {
    fn spelled(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |(_, span)| &self.text[*span])
    }

    fn finding(
        &self,
        index: usize,
        read_as: &str,
        may_mean: &str,
        other: Option<&str>,
        same: &str,
    ) -> Finding {
        Finding {
            code: Code::AmbiguousSymbol,
            span: self.tokens[index].1,
            read_as: read_as.into(),
            may_mean: may_mean.into(),
            other: other.map(Into::into),
            same: same.into(),
        }
    }

    fn at(&self, index: usize) -> Option<Finding> {
        let spelled = self.spelled(index);
        match &self.tokens[index].0 {
            Token::Repeat { .. } => self.repeat(index),
            Token::Symbols { .. } if spelled == "." && self.dots_join => {
                Some(self.finding(index, "any symbol", "concatenation", Some(""), "Σ"))
            }
            Token::Symbols { .. } if spelled.starts_with('[') => self.class(index),
            Token::Symbols { .. } if spelled == "\\{" && !self.vocabulary.is_known("{") => {
                self.set_in_tex(index)
            }
            Token::Symbols { .. }
                if self.is_tex
                    && TEX_SPACES.contains(&spelled)
                    && !self.vocabulary.is_known(&spelled[1..]) =>
            {
                Some(self.finding(index, "a symbol", "a space, as in TeX", Some(""), &quoted(&spelled[1..])))
            }
            Token::Symbols { listed, .. } if listed.len() == 1 && !self.vocabulary.is_known(spelled) => {
                let character = lone_character(spelled)?;
                self.name_of_epsilon(index)
                    .or_else(|| self.word_for_union(index))
                    .or_else(|| self.bare_symbol(index, character))
            }
            _ => None,
        }
    }
}
