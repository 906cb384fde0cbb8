//! Repeats, classes and sets that may be meant as another notation has them.

use super::{Finder, Finding};
use crate::expression::lex::Token;
use crate::text::notation::{is_natural_range, lone_character};

impl Finder<'_> {
    pub(super) fn repeat(&self, index: usize) -> Option<Finding> {
        let next = self.tokens.get(index + 1)?;
        let both = |finding: Finding| Finding { span: finding.span.to(next.1), ..finding };
        let spelled = self.spelled(index);
        match self.tokens[index].0 {
            Token::Repeat { min: min @ 1.., max } if self.spelled(index + 1) == "?" => {
                let same = if max.is_none() && min == 1 { "*".into() } else { format!("{spelled}{{0,1}}") };
                // Between two operands, a bare `+` would be union.
                let lazy = if spelled == "+"
                    && self.tokens.get(index + 2).is_some_and(|(next, _)| next.starts_operand())
                {
                    "{1,}"
                } else {
                    spelled
                };
                let finding =
                    self.finding(index, "a repeat that is optional", "a lazy repeat", Some(lazy), &same);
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
    pub(super) fn class(&self, index: usize) -> Option<Finding> {
        let spelled = self.spelled(index);
        let inside = spelled.strip_prefix('[')?.strip_suffix(']')?;
        let is_unknown = |mark: char| inside.contains(mark) && !self.vocabulary.is_known(&mark.to_string());
        if let [first, '.', '.', last] = inside.chars().take(5).collect::<Vec<_>>()[..]
            && is_natural_range(first, last)
            && is_unknown('.')
        {
            let range = format!("[{first}-{last}]");
            let same = format!("[{first}\\.{last}]");
            return Some(self.finding(
                index,
                "a class that has the symbol `.`",
                "a range",
                Some(&range),
                &same,
            ));
        }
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
        let mark = separator.or(is_group.then_some('('))?;
        let escaped = format!("\\{mark}");
        let (may_mean, other, same) = if separator.is_some() {
            let members = with_literal_dashes(inside, mark);
            (
                "only the symbols that it parts",
                format!("[{}]", members.concat()),
                format!("[{}]", members.join(&escaped)),
            )
        } else {
            ("a group", format!("({inside})"), spelled.replace(mark, &escaped))
        };
        let read_as = format!("a class that has the symbol `{mark}`");
        Some(self.finding(index, &read_as, may_mean, Some(&other), &same))
    }

    /// `\{a,b\}`.
    pub(super) fn set_in_tex(&self, open: usize) -> Option<Finding> {
        let mut members = Vec::new();
        let mut at = open + 1;
        loop {
            let member = self.spelled(at);
            lone_character(member).filter(|it| it.is_alphanumeric())?;
            members.push(member);
            match self.spelled(at + 1) {
                "," => at += 2,
                "\\}" if members.len() > 1 || self.is_tex => break,
                _ => return None,
            }
        }
        let span = self.tokens[open].1.to(self.tokens[at + 1].1);
        let same = format!("\"{{\"{}", &self.text[span]["\\{".len()..]);
        let set = format!("({})", members.join("|"));
        Some(Finding { span, ..self.finding(open, "symbols in a row", "a set", Some(&set), &same) })
    }
}

/// The members of a class between its separators. A dash by itself is escaped, or it would join its neighbours.
fn with_literal_dashes(inside: &str, separator: char) -> Vec<&str> {
    inside.split(separator).map(|member| if member.trim() == "-" { "\\-" } else { member }).collect()
}
