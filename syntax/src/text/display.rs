//! Names and numbers as they stand in a sentence.

use std::borrow::Cow;
use std::fmt::Write;

const LONGEST_NAME: usize = 80;

/// Characters that would move the cursor, recolour a terminal or reorder the text around them.
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each unprintable character spelled as an escape.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let mut spelled = String::new();
    for character in text.chars() {
        if is_unprintable(character) {
            let _ = write!(spelled, "{}", character.escape_default());
        } else {
            spelled.push(character);
        }
    }
    spelled.into()
}

/// A name that is safe to print and of a length to read.
pub fn short(name: &str) -> Cow<'_, str> {
    match name.char_indices().nth(LONGEST_NAME) {
        Some((cut, _)) => format!("{}…", printable(&name[..cut])).into(),
        None => printable(name),
    }
}

/// A name in backticks, as messages give it.
pub fn code(name: &str) -> String {
    format!("`{}`", short(name))
}

/// "1,000,000".
pub fn number(value: impl itoa::Integer) -> String {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(value);
    let mut grouped = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// "1 state", "2 states", "3 classes".
pub fn count(value: impl itoa::Integer, noun: &str) -> String {
    let amount = number(value);
    let ending = match amount.as_str() {
        "1" => "",
        _ if noun.ends_with(['s', 'x']) => "es",
        _ => "s",
    };
    format!("{amount} {noun}{ending}")
}

/// "a, b and c"; past `most` items, "a, b and 5 more".
pub fn list(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(most).collect();
    if total > most {
        shown.push(format!("{} more", number(total - most)));
    }
    match shown.split_last() {
        Some((last, first @ [_, ..])) => format!("{} and {last}", first.join(", ")),
        _ => shown.concat(),
    }
}
