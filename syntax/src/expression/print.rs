//! An expression as text that reads back. It has no `+`, which people read in two ways, and no `.`, whose
//! meaning would change with the alphabet.

use nerode_automata::SymbolId;
use nerode_automata::regex::{Node, Regex};

use super::spellings::is_special;
use crate::model::Names;
use crate::text::quoting::quoted;

const LONGEST_REPEATED: usize = 8;

/// Which operators an expression may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operators {
    /// Also `?`, counts and classes, where they are shorter.
    All,
    /// Only union, concatenation, star and ε.
    Textbook,
}

/// `None` if the text is longer than `max_bytes`.
pub fn print(regex: &Regex, symbols: &Names, operators: Operators, max_bytes: usize) -> Option<String> {
    Printer { symbols, operators, max_bytes }.text(regex, Binding::Union)
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Atom,
}

struct Printer<'a> {
    symbols: &'a Names,
    operators: Operators,
    max_bytes: usize,
}

/// A factor as a body and its counts.
fn as_repeat(regex: &Regex) -> (&Regex, u32, Option<u32>) {
    match regex.node() {
        Node::Repeat { body, min, max } => (body, *min, *max),
        _ => (regex, 1, Some(1)),
    }
}

impl Printer<'_> {
    fn text(&self, regex: &Regex, needed: Binding) -> Option<String> {
        let (text, binding) = match regex.node() {
            Node::Symbols(symbols) => self.one_of(symbols),
            Node::Concat(parts) if parts.is_empty() => ("ε".into(), Binding::Atom),
            Node::Concat(parts) if self.operators == Operators::Textbook => {
                (self.joined(parts.iter().map(|part| self.text(part, Binding::Concat)), "")?, Binding::Concat)
            }
            &Node::Repeat { ref body, min, max } if self.operators == Operators::Textbook => {
                self.spelled_out(body, min, max)?
            }
            Node::Concat(parts) => (self.product(parts)?, Binding::Concat),
            Node::Repeat { .. } => (self.product(std::slice::from_ref(regex))?, Binding::Concat),
            Node::Union(parts) => {
                (self.joined(parts.iter().map(|part| self.text(part, Binding::Union)), "|")?, Binding::Union)
            }
        };
        Some(if binding < needed { format!("({text})") } else { text })
            .filter(|text| text.len() <= self.max_bytes)
    }

    fn joined(&self, parts: impl Iterator<Item = Option<String>>, separator: &str) -> Option<String> {
        let mut text = String::new();
        for part in parts {
            text = text + &part? + separator;
            if text.len() > self.max_bytes + separator.len() {
                return None;
            }
        }
        text.truncate(text.len().saturating_sub(separator.len()));
        Some(text)
    }

    /// A repeat as copies of its body, and then a star or copies of `(body|ε)`.
    fn spelled_out(&self, body: &Regex, min: u32, max: Option<u32>) -> Option<(String, Binding)> {
        let optional = || Some(format!("{}|ε", self.text(body, Binding::Union)?));
        match (min, max) {
            (0, Some(0)) => return Some(("ε".into(), Binding::Atom)),
            (0, Some(1)) => return Some((optional()?, Binding::Union)),
            _ => {}
        }
        let needed = (0..min).map(|_| self.text(body, Binding::Concat));
        let further = (min..max.unwrap_or(min)).map(|_| Some(format!("({})", optional()?)));
        let starred = max.is_none().then(|| Some(self.text(body, Binding::Atom)? + "*"));
        Some((self.joined(needed.chain(further).chain(starred), "")?, Binding::Concat))
    }

    /// Neighbours with one body become a count where that is shorter: `(a|b)(a|b)(a|b)*` is `(a|b){2,}`.
    fn product(&self, parts: &[Regex]) -> Option<String> {
        let runs = parts.chunk_by(|left, right| as_repeat(left).0 == as_repeat(right).0);
        self.joined(runs.map(|run| self.run(run)), "")
    }

    fn run(&self, run: &[Regex]) -> Option<String> {
        let body = as_repeat(&run[0]).0;
        let min: u32 = run.iter().map(|part| as_repeat(part).1).sum();
        let max: Option<u32> = run.iter().map(|part| as_repeat(part).2).sum();
        if (min, max) == (1, Some(1)) {
            return self.text(body, Binding::Concat);
        }
        let body = self.text(body, Binding::Atom)?;
        let counted = match max {
            Some(max) if max == min => format!("{body}{{{min}}}"),
            Some(max) => format!("{body}{{{min},{max}}}"),
            None => format!("{body}{{{min},}}"),
        };
        let (optional, mark) = max.map_or((1, "*"), |max| ((max - min) as usize, "?"));
        let spelled_length = (min as usize + optional).saturating_mul(body.len()) + optional;
        // Students know `rr*`, and seldom `r{1,}`.
        let is_familiar = (min, max) == (1, None) && body.len() <= LONGEST_REPEATED;
        Some(if spelled_length > counted.len() && !is_familiar {
            counted
        } else {
            body.repeat(min as usize) + &(body + mark).repeat(optional)
        })
    }

    fn one_of(&self, symbols: &[SymbolId]) -> (String, Binding) {
        let names = symbols.iter().map(|symbol| self.symbols.get(symbol.0));
        let mut characters = Vec::new();
        let mut parts = Vec::new();
        for name in names {
            match name.parse::<char>() {
                Ok(character) if !character.is_whitespace() => characters.push(character),
                _ => parts.push(quoted(name)),
            }
        }
        if characters.len() > 3 && self.operators == Operators::All {
            parts.insert(0, class(characters));
        } else {
            parts.splice(
                ..0,
                characters.into_iter().map(|character| escaped(character, is_special(character))),
            );
        }
        match parts.len() {
            0 => ("∅".into(), Binding::Atom),
            1 => (parts.concat(), Binding::Atom),
            _ => (parts.join("|"), Binding::Union),
        }
    }
}

const CLASS_OPERATORS: &str = "\\\"#[]^-+";

fn escaped(character: char, is_operator: bool) -> String {
    if is_operator { format!("\\{character}") } else { character.into() }
}

fn class(mut characters: Vec<char>) -> String {
    characters.sort_unstable();
    let spell = |character: &char| escaped(*character, CLASS_OPERATORS.contains(*character));
    let runs = characters.chunk_by(|&left, &right| left as u32 + 1 == right as u32).map(|run| match run {
        [first, _, .., last] => format!("{}-{}", spell(first), spell(last)),
        _ => run.iter().map(spell).collect(),
    });
    format!("[{}]", runs.collect::<String>())
}
