//! A Mealy machine's label as one types it: `a, b / x; c / y`. Only `;` ends an output, so it may hold commas and slashes.

use std::borrow::Cow;

use nerode_syntax::display::code;
use nerode_syntax::drawing::outputs::Group;
use nerode_syntax::quoting::{self, quoted, quoted_end, unquoted};
use nerode_syntax::{Machine, Refusal};

use super::label::{MOST_BYTES_TYPED, MOST_SYMBOLS_TYPED};

/// `None` if that is too long to edit in a picture.
pub(super) fn typed(machine: &Machine, groups: &[Group]) -> Option<String> {
    if groups.iter().map(|group| group.symbols.len()).sum::<usize>() > MOST_SYMBOLS_TYPED {
        return None;
    }
    let input = |name| if str::contains(name, '/') { quoted(name).into() } else { quoting::symbol(name) };
    let spell = |group: &Group| {
        let inputs: Vec<Cow<str>> =
            group.symbols.iter().map(|&symbol| input(machine.symbol(symbol))).collect();
        format!("{} / {}", inputs.join(", "), typed_output(group.output.unwrap_or_default()))
    };
    let typed = groups.iter().map(spell).collect::<Vec<_>>().join("; ");
    (typed.len() <= MOST_BYTES_TYPED).then_some(typed)
}

pub(super) fn typed_output(name: &str) -> String {
    let is_unclear =
        name == "ε" || name.trim() != name || name.contains([';', '"']) || looks_like_a_list(name);
    match name {
        "" => "ε".into(),
        _ if is_unclear => quoted(name),
        _ => name.into(),
    }
}

/// As the `0, b/1` in `a/0, b/1` does.
fn looks_like_a_list(output: &str) -> bool {
    output.split_once(',').is_some_and(|(_, rest)| rest.contains('/'))
}

/// Nothing, or a bare `ε`, is the empty output.
pub(super) fn read_output(typed: &str) -> String {
    let typed = typed.trim();
    match typed {
        "ε" => String::new(),
        _ if typed.starts_with('"') && quoted_end(typed, 0) == Some(typed.len()) => unquoted(typed).into(),
        _ => typed.into(),
    }
}

/// Each list of inputs, as it is typed, with its output.
pub(super) fn read(typed: &str) -> Result<Vec<(&str, String)>, Refusal> {
    let mut found = Vec::new();
    let mut rest = typed;
    while !rest.trim().is_empty() {
        let (response, others) = split_outside_quotes(rest, ';')?.unwrap_or((rest, ""));
        rest = others;
        let response = response.trim();
        if response.is_empty() {
            continue;
        }
        let Some((inputs, output)) = split_outside_quotes(response, '/')? else {
            return Err(Refusal(format!(
                "{} needs an output, as in `coin / ok`; `ε` is the empty one",
                code(response)
            )));
        };
        if inputs.trim().is_empty() {
            return Err(Refusal(format!("{} needs an input before the `/`", code(response))));
        }
        if !output.trim_start().starts_with('"') && looks_like_a_list(output) {
            return Err(Refusal(format!(
                "part several outputs with `;`, as in `a / 0; b / 1`, or put {} in double quotes",
                code(output.trim())
            )));
        }
        let spelled = output.trim();
        if spelled.starts_with('"') && quoted_end(spelled, 0) != Some(spelled.len()) {
            return Err(Refusal(format!("{} is not one output; part several with `;`", code(spelled))));
        }
        found.push((inputs, read_output(output)));
    }
    if found.is_empty() {
        return Err(Refusal("an arrow needs an input and an output, as in `coin / ok`".into()));
    }
    Ok(found)
}

/// At the first `mark` that no quotes hold.
fn split_outside_quotes(text: &str, mark: char) -> Result<Option<(&str, &str)>, Refusal> {
    let mut searched = 0;
    while let Some(offset) = text[searched..].find([mark, '"']) {
        let at = searched + offset;
        if text[at..].starts_with(mark) {
            return Ok(Some((&text[..at], &text[at + 1..])));
        }
        let unclosed = || Refusal(format!("the quote in {} is not closed", code(&text[at..])));
        searched = quoted_end(text, at).ok_or_else(unclosed)?;
    }
    Ok(None)
}
