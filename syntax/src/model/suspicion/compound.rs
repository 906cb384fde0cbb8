//! Names of several characters that may be made of symbols: lists, ranges, patterns, conditions and outputs.

use super::{Judge, Suspicion};
use crate::text::notation::{is_dash, is_natural_range, lone_character};

const LIST_SEPARATORS: [char; 9] = ['|', '+', ';', '/', '∪', ' ', '，', '、', '；'];
/// What Markdown, TeX and other languages put around a symbol.
const WRAPPINGS: [(&str, &str); 6] =
    [("'", "'"), ("‘", "’"), ("“", "”"), ("`", "`"), ("**", "**"), ("$", "$")];

impl Judge<'_> {
    /// A name of several characters that may be made of symbols.
    pub(super) fn compound(&self, name: &str) -> Option<Suspicion> {
        if lone_character(name).is_some() {
            return None;
        }
        if let Some(inside) = unwrapped(name) {
            return Some(Suspicion::Trimmed(inside.into()));
        }
        if self.is_condition(name) {
            return Some(Suspicion::Condition);
        }
        let is_probability = |output: &str| output.contains('.') && output.parse::<f64>().is_ok();
        if output_of(name)
            .is_some_and(|output| self.are_mostly_pairs || is_probability(output) || name.starts_with('<'))
        {
            return Some(Suspicion::InputAndOutput);
        }
        let bare = name.trim_start_matches(is_dash);
        let is_beside_its_twin =
            bare != name && !bare.starts_with(|it: char| it.is_ascii_digit()) && self.alphabet.has(bare);
        if (self.all_start_with_a_dash || is_beside_its_twin) && !bare.is_empty() {
            return Some(Suspicion::Trimmed(bare.into()));
        }
        match self.choices(name) {
            Some(choices) => Some(Suspicion::Choice(choices)),
            None => (self.is_pattern(name) && !self.usage().is_total).then_some(Suspicion::Pattern),
        }
    }

    fn is_condition(&self, name: &str) -> bool {
        let starts_negated = name.trim_start_matches('(').starts_with(['!', '~', '¬']);
        let is_negation = starts_negated && name.contains(char::is_alphanumeric) && !self.has_messages;
        let joins_names = |mark: &&str| {
            name.split_once(mark).is_some_and(|(left, right)| {
                left.contains(char::is_alphanumeric) && right.contains(char::is_alphanumeric)
            })
        };
        is_negation || ["&", "∧", "∨", "||"].iter().any(joins_names)
    }

    /// The members of what may be a list, a set or a range.
    fn choices(&self, name: &str) -> Option<Vec<String>> {
        let inside = [('[', ']'), ('{', '}')]
            .into_iter()
            .find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close));
        let characters: Vec<char> = inside.unwrap_or(name).chars().collect();
        if let Some(members) = members_of_ranges(&characters) {
            return Some(members);
        }
        match characters[..] {
            [first, '.', last] | [first, '.', '.', last] if is_natural_range(first, last) => {
                return Some((first..=last).map(String::from).collect());
            }
            [_, ..]
                if inside.is_some()
                    && characters.iter().all(|it| it.is_alphabetic())
                    && characters.len() <= 4 =>
            {
                return Some(characters.into_iter().map(String::from).collect());
            }
            _ => {}
        }
        let in_parentheses = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        if let Some(tuple) = inside.or(in_parentheses).filter(|tuple| tuple.contains(',')) {
            let members: Vec<String> = tuple.split(',').map(|member| member.trim().into()).collect();
            return members.iter().all(|member| self.alphabet.has(member)).then_some(members);
        }
        let pieces: Vec<&str> =
            name.split(LIST_SEPARATORS).filter(|piece| !piece.is_empty() && *piece != "or").collect();
        let is_member = |piece: &&str| {
            let is_word = piece.chars().all(char::is_alphanumeric);
            lone_character(piece).is_some_and(char::is_alphanumeric)
                || (is_word && (self.alphabet.has(piece) || name.contains('|')))
        };
        let is_list = pieces.len() > 1 && pieces.iter().all(is_member);
        is_list.then(|| pieces.into_iter().map(String::from).collect())
    }

    fn is_pattern(&self, name: &str) -> bool {
        if ["\\d", "\\w", "\\D", "\\W"].contains(&name)
            || name.starts_with("[^")
            || (name.starts_with(['Σ', '∑']) && name.contains(['-', '\\', '∖']))
        {
            return true;
        }
        let is_operator = |character: char| "()|+*".contains(character);
        let is_symbol = |character: char| self.alphabet.has(character.encode_utf8(&mut [0; 4]));
        let is_repeat =
            matches!(name.chars().collect::<Vec<_>>()[..], [letter, '*'] if letter.is_alphanumeric());
        let is_made_of_symbols =
            name.contains(|it| !is_operator(it)) && name.chars().all(|it| is_operator(it) || is_symbol(it));
        // Numbered symbols go on from 9 to 10, and words beside all their letters are a language's tokens.
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit())
            && (self.alphabet.has("2") || self.alphabet.has("5"));
        is_repeat || (is_made_of_symbols && self.alphabet.characters() <= 4 && !is_number)
    }
}

/// The `a` of `'a'` or `$a$`.
fn unwrapped(name: &str) -> Option<&str> {
    let inside = WRAPPINGS.iter().find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close))?;
    let is_markup =
        name.starts_with(['`', '*']) && !inside.is_empty() && inside.chars().all(char::is_alphanumeric);
    (is_markup || lone_character(inside).is_some_and(char::is_alphanumeric)).then_some(inside)
}

/// The characters of `a-z`, `a-zA-Z` or `a-z0-9_`.
fn members_of_ranges(characters: &[char]) -> Option<Vec<String>> {
    let mut members = Vec::new();
    let mut rest = characters;
    while let [first, dash, last, after @ ..] = rest
        && is_dash(*dash)
        && is_natural_range(*first, *last)
    {
        members.extend((*first..=*last).map(String::from));
        rest = after;
    }
    if members.is_empty() || !matches!(rest, [] | ['_']) {
        return None;
    }
    members.extend(rest.iter().map(char::to_string));
    Some(members)
}

/// The `out` of `in/out` or `in:out`.
pub(super) fn output_of(name: &str) -> Option<&str> {
    let (input, output) = name.split_once('/').or_else(|| name.split_once(':'))?;
    let is_filled = |side: &str| !side.trim().is_empty();
    (is_filled(input) && is_filled(output) && !output.starts_with(':')).then_some(output.trim())
}
