//! The characters of an expression that are read as symbols, but may be meant as ε, ∅ or an operator.
//!
//! The last fix of each doubt spells out the reading that was taken.

use foldhash::HashMap;

use super::lex::{Token, Vocabulary};
use super::plus::stands_between_operands;
use crate::model::lookalikes::{Alphabet, difference};
use crate::model::{Code, Problem};
use crate::text::display::code;
use crate::text::notation::{self, is_dash, is_invisible, is_natural_range, lone_character};
use crate::text::quoting::quoted;
use crate::text::{Span, TextEdit};

/// Of the alphabet around an expression, so many symbols are evidence enough.
const MOST_KNOWN_CONSIDERED: usize = 64;
const MOST_DOUBTS: usize = 16;
const NAMES_OF_EPSILON: [&str; 3] = ["epsilon", "lambda", "eps"];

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

struct Finder<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    vocabulary: &'a Vocabulary<'a>,
    alphabet: Alphabet<'a>,
    lookalikes: HashMap<&'a str, &'a str>,
    has_epsilon: bool,
    dots_join: bool,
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
            Token::Symbols { listed, .. } if listed.len() == 1 && !self.vocabulary.is_known(spelled) => {
                let character = lone_character(spelled)?;
                self.name_of_epsilon(index).or_else(|| self.bare_symbol(index, character))
            }
            _ => None,
        }
    }

    fn repeat(&self, index: usize) -> Option<Finding> {
        let next = self.tokens.get(index + 1)?;
        let both = |finding: Finding| Finding { span: finding.span.to(next.1), ..finding };
        let spelled = self.spelled(index);
        match self.tokens[index].0 {
            Token::Repeat { min: min @ 1.., max } if self.spelled(index + 1) == "?" => {
                let same = if max.is_none() && min == 1 { "*".into() } else { format!("{spelled}{{0,1}}") };
                let finding =
                    self.finding(index, "a repeat that is optional", "a lazy repeat", Some(spelled), &same);
                Some(both(finding))
            }
            Token::Repeat { min, max: Some(max) }
                if min != max && max < 10 && next.0 == Token::STAR && spelled.starts_with('{') =>
            {
                let set = format!("({min}|{max})");
                let same = if min == 0 { String::new() } else { format!("{spelled}{{1}}") };
                Some(self.finding(index, "a count", "a set of two symbols", Some(&set), &same))
            }
            _ => None,
        }
    }

    /// `[0,1]` and `[a|b]`, or brackets in the place of parentheses.
    fn class(&self, index: usize) -> Option<Finding> {
        let spelled = self.spelled(index);
        let inside = spelled.strip_prefix('[')?.strip_suffix(']')?;
        let is_unknown = |mark: char| inside.contains(mark) && !self.vocabulary.is_known(&mark.to_string());
        let is_member = |piece: &str| {
            let piece = piece.trim().trim_start_matches('^');
            !piece.is_empty() && piece.chars().all(|it| it.is_alphanumeric() || it == '-')
        };
        let separator =
            [',', '|', '+'].into_iter().find(|&mark| is_unknown(mark) && inside.split(mark).all(is_member));
        let is_group = is_unknown('(')
            && inside.contains(')')
            && inside.contains(char::is_alphanumeric)
            && !inside.contains(['\\', '-']);
        let (mark, may_mean, other) = match separator {
            Some(mark) => (mark, "only the symbols that it parts", spelled.replace(mark, "")),
            None if is_group => ('(', "a group", format!("({inside})")),
            None => return None,
        };
        let read_as = format!("a class that has the symbol `{mark}`");
        Some(self.finding(
            index,
            &read_as,
            may_mean,
            Some(&other),
            &spelled.replace(mark, &format!("\\{mark}")),
        ))
    }

    /// `eps`, a letter a token, with no further letter on either side.
    fn name_of_epsilon(&self, index: usize) -> Option<Finding> {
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

    fn bare_symbol(&self, index: usize, character: char) -> Option<Finding> {
        let name = self.spelled(index);
        let same = if character.is_alphanumeric() { quoted(name) } else { format!("\\{name}") };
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
            '/' if index == 0 && self.spelled(self.tokens.len() - 1) == "/" => Some(("a delimiter", None)),
            '¬' | '×' | '‘'..='‟' | '…' | '∀'..='⋿' | '\u{304}'..='\u{305}' => {
                Some(("an operator that expressions lack", None))
            }
            _ => None,
        }
    }
}
