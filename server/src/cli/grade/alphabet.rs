//! The `alphabet` of a question: a list in one text, or an array.

use nerode_syntax::Names;
use nerode_syntax::display::{code, is_unprintable, short};
use toml::de::DeValue;

use super::fields::{Fields, Slip};

const KEY: &str = "alphabet";

pub fn read(fields: Fields) -> Result<Names, Slip> {
    if is_array(fields) {
        let what = "a symbol for each item, as in [\"0\", \"1\"]";
        let symbols = |value: &DeValue| -> Option<Names> {
            let items = value.as_array().filter(|items| !items.is_empty())?;
            items.iter().map(|item| symbol(item.get_ref())).collect()
        };
        return Ok(fields.value(KEY, &format!("an array with {what}"), symbols)?.unwrap_or_default());
    }
    let Some(list) = fields.text(KEY)? else { return Ok(Names::default()) };
    nerode_syntax::alphabet(list).map_err(|why| fields.slip(KEY, why.0))
}

fn is_array(fields: Fields) -> bool {
    fields.get(KEY).is_some_and(|value| value.get_ref().as_array().is_some())
}

fn symbol(item: &DeValue) -> Option<String> {
    let name = match item {
        DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
        _ => item.as_str()?,
    };
    let is_list = is_word(name) && name.contains([' ', ',']);
    let is_symbol = !is_list && !["", "ε", "ϵ", "λ"].contains(&name) && !name.contains(is_unprintable);
    is_symbol.then(|| name.into())
}

fn is_word(name: &str) -> bool {
    name.chars().nth(1).is_some()
}

/// Refuses one of the `added` symbols that is plainly several. `own` are those that the reference writes.
pub fn refuse_run_together(fields: Fields, added: &Names, own: &Names) -> Result<(), Slip> {
    // An array says where each symbol ends, and so does a reference with longer ones.
    let expects_letters = !is_array(fields) && !own.iter().any(is_word);
    for word in added.iter().filter(|name| is_word(name) && own.find(name).is_none()) {
        let letters: Vec<&str> = word.split_inclusive(|_| true).collect();
        let is_of_the_reference = letters.iter().all(|letter| own.find(letter).is_some());
        let is_a_run = word.chars().zip(word.chars().skip(1)).all(|(it, next)| it as u32 + 1 == next as u32);
        if is_of_the_reference || (expects_letters && (added.len() == 1 || is_a_run)) {
            let message = format!(
                "{} would be one symbol, which the reference lacks; for several, write `\"{}\"`. \
                 One symbol of several letters needs an array here, and quotes in an expression",
                code(word),
                short(&letters.join(" "))
            );
            return Err(fields.slip(KEY, message));
        }
    }
    Ok(())
}
