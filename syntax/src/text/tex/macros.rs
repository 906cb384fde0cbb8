//! The macros that a document defines for itself.

use foldhash::HashMap;

use super::{Cursor, command_at};

/// A definition is not looked for past this many bytes, so that many unclosed ones take no quadratic time.
const LONGEST_DEFINITION: usize = 4096;

#[derive(Clone, Copy)]
pub(super) struct Macro<'a> {
    pub arguments: usize,
    /// If it has one, the first argument is optional.
    pub default: Option<&'a str>,
    pub body: &'a str,
}

#[derive(Default)]
pub(crate) struct Macros<'a>(HashMap<&'a str, Macro<'a>>);

impl<'a> Macros<'a> {
    /// Takes the definitions in `code`, which has no comments. They replace earlier ones.
    pub fn learn(&mut self, code: &'a str) {
        for at in memchr::memchr_iter(b'\\', code.as_bytes()) {
            let Some((name, definition)) = definition(&mut window(code, at)) else { continue };
            if command_at(code, at) != "\\providecommand" || !self.0.contains_key(name) {
                self.0.insert(name, definition);
            }
        }
    }

    /// `None` also for one that is made of its own earlier meaning, as `\def\to{\,\to\,}` would be.
    pub(super) fn get(&self, name: &str) -> Option<Macro<'a>> {
        let calls_itself = |body: &str| body.match_indices(name).any(|(at, _)| command_at(body, at) == name);
        self.0.get(name).copied().filter(|definition| !calls_itself(definition.body))
    }
}

fn window(code: &str, at: usize) -> Cursor<'_> {
    let limit = code.len().min(at + LONGEST_DEFINITION);
    let end = (at..=limit).rfind(|&end| code.is_char_boundary(end)).unwrap_or(at);
    Cursor::new(&code[..end], at)
}

/// Where the definition of a macro or of TikZ's styles ends, if one starts at the backslash at `at`.
pub(crate) fn definition_end(code: &str, at: usize) -> Option<usize> {
    let mut cursor = window(code, at);
    match command_at(code, at) {
        "\\tikzset" => {
            cursor.command();
            cursor.braces()?;
        }
        "\\tikzstyle" => {
            cursor.command();
            cursor.braces()?;
            cursor.eat("+");
            cursor.eat("=");
            cursor.brackets()?;
        }
        _ => _ = definition(&mut cursor)?,
    }
    Some(cursor.at)
}

fn definition<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, Macro<'a>)> {
    let mut arguments = 0;
    match cursor.command()? {
        "\\newcommand" | "\\renewcommand" | "\\providecommand" | "\\DeclareRobustCommand" => {
            cursor.eat("*");
            let name = cursor.argument()?.trim();
            if let Some(count) = cursor.brackets() {
                arguments = count.trim().parse().ok().filter(|&count| count <= 9)?;
            }
            let default = cursor.brackets();
            Some((name, Macro { arguments, default, body: cursor.argument()? }))
        }
        "\\def" => {
            let name = cursor.command()?;
            while arguments < 9 && cursor.eat("#") {
                cursor.token();
                arguments += 1;
            }
            Some((name, Macro { arguments, default: None, body: cursor.braces()? }))
        }
        "\\let" => {
            let name = cursor.command()?;
            cursor.eat("=");
            Some((name, Macro { arguments, default: None, body: cursor.command()? }))
        }
        _ => None,
    }
}
