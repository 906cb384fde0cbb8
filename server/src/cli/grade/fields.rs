//! The keys of a TOML table, with errors that know their place.

use nerode_syntax::Nearest;
use nerode_syntax::display::code;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// A mistake in the assignment file.
pub struct Slip {
    pub offset: usize,
    pub message: String,
}

#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub table: &'a DeTable<'a>,
    /// Of its heading.
    pub offset: usize,
}

impl<'a> Fields<'a> {
    pub fn get(self, key: &str) -> Option<&'a Spanned<DeValue<'a>>> {
        self.table.iter().find(|(name, _)| name.get_ref() == key).map(|(_, value)| value)
    }

    /// On the line of `key`, or on the heading's if there is no such key.
    pub fn slip(self, key: &str, message: impl Into<String>) -> Slip {
        Slip {
            offset: self.get(key).map_or(self.offset, |value| value.span().start),
            message: message.into(),
        }
    }

    /// The first key in the text that is not among the `known`, and its offset.
    pub fn first_unknown(self, known: &[&str]) -> Option<(&'a str, usize)> {
        let keys = self.table.keys().map(|key| (key.get_ref().as_ref(), key.span().start));
        keys.filter(|(key, _)| !known.contains(key)).min_by_key(|&(_, offset)| offset)
    }

    pub fn refuse_unknown(self, known: &[&str]) -> Result<(), Slip> {
        let Some((key, offset)) = self.first_unknown(known) else { return Ok(()) };
        let hint = match Nearest::default().find(key, known.iter().copied()) {
            Some(nearest) => format!("did you mean {}?", code(nearest)),
            None => format!("the keys here are {}", known.join(", ")),
        };
        Err(Slip { offset, message: format!("there is no key {}; {hint}", code(key)) })
    }

    /// `what` is what `convert` takes, for the message if it takes nothing.
    pub fn value<T>(
        self,
        key: &str,
        what: &str,
        convert: impl FnOnce(&'a DeValue<'a>) -> Option<T>,
    ) -> Result<Option<T>, Slip> {
        let Some(value) = self.get(key) else { return Ok(None) };
        convert(value.get_ref()).map(Some).ok_or_else(|| self.slip(key, format!("`{key}` must be {what}")))
    }

    pub fn text(self, key: &str) -> Result<Option<&'a str>, Slip> {
        self.value(key, "text in quotes, and not empty", |value| {
            value.as_str().filter(|it| !it.trim().is_empty())
        })
    }

    pub fn number<T>(
        self,
        key: &str,
        what: &str,
        convert: impl FnOnce(f64) -> Option<T>,
    ) -> Result<Option<T>, Slip> {
        self.value(key, what, |value| match value {
            DeValue::Integer(integer) => {
                convert(i64::from_str_radix(integer.as_str(), integer.radix()).ok()? as f64)
            }
            DeValue::Float(float) => convert(float.as_str().parse().ok()?),
            _ => None,
        })
    }

    pub fn choice<T: Copy>(self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>, Slip> {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        let chosen =
            |value: &DeValue| choices.iter().find(|(name, _)| value.as_str() == Some(name)).map(|it| it.1);
        self.value(key, &format!("one of {}", names.join(", ")), chosen)
    }

    pub fn required<T>(self, key: &str, value: Option<T>) -> Result<T, Slip> {
        value.ok_or_else(|| self.slip(key, format!("this question has no `{key}`")))
    }
}
