//! How a name is written as a scalar, so that every program reads it as that string.

use std::fmt::Write;

use super::tree::{Quote, Syntax};
use crate::text::display::is_unprintable;

/// What YAML 1.1, which PyYAML reads, takes for a truth value or for null.
const RESERVED: [&str; 10] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null", "none"];

/// Whether YAML reads `name`, without quotes, as that string wherever it stands.
pub fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|it| it.is_alphanumeric() || "_-'".contains(it))
        && !RESERVED.iter().any(|word| name.eq_ignore_ascii_case(word))
}

pub fn is_integer(name: &str) -> bool {
    name.parse::<i64>().is_ok_and(|number| number.to_string() == name)
}

fn needs_escape(character: char) -> bool {
    is_unprintable(character) || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// In single quotes if those are wanted and can hold it, or else in double ones.
pub fn quoted(name: &str, wanted: Quote, syntax: Syntax) -> String {
    let fits_single =
        !name.contains(needs_escape) && (syntax == Syntax::Yaml || !name.contains(['\'', '\\']));
    if wanted == Quote::Single && fits_single {
        return format!("'{}'", name.replace('\'', "''"));
    }
    let mut text = String::from('"');
    for character in name.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            _ if needs_escape(character) => {
                let _ = write!(text, "\\u{:04x}", u32::from(character));
            }
            _ => text.push(character),
        }
    }
    text + "\""
}

/// With quotes only where the syntax needs them.
pub fn string(name: &str, syntax: Syntax) -> String {
    if syntax == Syntax::Yaml && is_word(name) { name.into() } else { quoted(name, Quote::Double, syntax) }
}
