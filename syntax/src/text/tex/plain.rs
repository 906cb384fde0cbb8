//! What a short piece of TeX prints, as plain text: `$q_{10}$` is `q10`.

use super::macros::{Macro, Macros};
use super::{Cursor, command_at, signs};
use crate::text::latex;

/// Around what is in an `\mbox`, which keeps a comma or a dash from parting symbols.
const BOX_START: char = '\u{f8f0}';
const BOX_END: char = '\u{f8f1}';
const HIDDEN_ARROW: char = '\u{f8f2}';
/// Macros may call themselves, and each may double its text.
const MOST_DEPTH: usize = 32;
const MOST_BYTES_EXPANDED: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Plain {
    /// Trimmed, with one space for each run of them. Unknown commands stay as they are.
    pub text: String,
    /// The first command whose meaning is not known.
    pub unknown: Option<String>,
}

/// `code` has no comments.
pub(crate) fn plain(code: &str, macros: &Macros) -> Plain {
    let mut printer = Printer { macros, text: String::new(), unknown: None, matrices: 0, expanded: 0 };
    printer.print(code, 0);
    let words: Vec<&str> = printer.text.split_ascii_whitespace().collect();
    Plain { text: words.join(" "), unknown: printer.unknown }
}

pub(crate) fn is_boxed(piece: &str) -> bool {
    piece.contains(BOX_START)
}

/// A piece of a [`Plain`] text as it is printed.
pub(crate) fn unboxed(piece: &str) -> String {
    let character = |character: char| match character {
        BOX_START | BOX_END => None,
        HIDDEN_ARROW => Some('→'),
        '\u{f800}'..='\u{f87f}' => char::from_u32(u32::from(character) - 0xf800),
        _ => Some(character),
    };
    piece.chars().filter_map(character).collect()
}

/// Hides the ASCII signs of `text` from whoever looks for commas, brackets and dashes.
pub(crate) fn boxed(text: &str) -> String {
    let hidden = |character: char| match character {
        '→' => HIDDEN_ARROW,
        _ if character.is_ascii() && !character.is_ascii_alphanumeric() => {
            char::from_u32(0xf800 + u32::from(character)).unwrap_or(character)
        }
        _ => character,
    };
    [BOX_START].into_iter().chain(unboxed(text).chars().map(hidden)).chain([BOX_END]).collect()
}

struct Printer<'m, 'a> {
    macros: &'m Macros<'a>,
    text: String,
    unknown: Option<String>,
    /// Within one, a new line parts the entries of a single symbol.
    matrices: usize,
    expanded: usize,
}

impl Printer<'_, '_> {
    fn print(&mut self, code: &str, depth: usize) {
        self.expanded += code.len() + 1;
        if depth > MOST_DEPTH || self.expanded > MOST_BYTES_EXPANDED {
            self.unknown.get_or_insert_with(|| "…".into());
            return;
        }
        let mut at = 0;
        while let Some(character) = code[at..].chars().next() {
            if let Some((sign, length)) = latex::escaped_at(&code[at..]) {
                let parts_symbols = sign == '-' || sign.is_whitespace();
                self.text.push_str(&if parts_symbols { boxed(&sign.to_string()) } else { sign.into() });
                at += length;
                continue;
            }
            let mut cursor = Cursor::new(code, at + character.len_utf8());
            match character {
                '$' | '{' | '}' => {}
                '-' if code[at..].starts_with("--") && !code[at..].starts_with("-->") => {
                    cursor.at = code.len() - code[at..].trim_start_matches('-').len();
                    self.text.push('–');
                }
                // An argument of the macro that this text is part of.
                '#' if code[at + 1..].starts_with(|next: char| next.is_ascii_digit()) => {
                    self.unknown.get_or_insert_with(|| code[at..at + 2].into());
                    self.text.push('#');
                }
                '~' | '&' => self.text.push(' '),
                '_' | '^' => self.script(character, &mut cursor, depth),
                '\\' => {
                    let command = command_at(code, at);
                    cursor.at = at + command.len();
                    self.command(command, &mut cursor, depth);
                }
                _ => self.text.push(character),
            }
            at = cursor.at;
        }
    }

    fn printed(&mut self, code: &str, depth: usize) -> String {
        let before = std::mem::take(&mut self.text);
        self.print(code, depth + 1);
        std::mem::replace(&mut self.text, before)
    }

    /// `q_0` is `q0`, and `q^*` is `q*`. A word keeps its mark, as in `q_even`.
    fn script(&mut self, mark: char, cursor: &mut Cursor, depth: usize) {
        let Some(argument) = cursor.argument() else { return self.text.push(mark) };
        let mut script = self.printed(argument, depth);
        // The font's own argument, in `q_\text{even}`.
        if argument.starts_with('\\')
            && script.is_empty()
            && let Some(argument) = cursor.braces()
        {
            script = self.printed(argument, depth);
        }
        let script = script.trim();
        let joins = match mark {
            '_' => script.bytes().all(|byte| byte.is_ascii_digit()),
            _ => script.chars().all(|sign| "*'+†".contains(sign)),
        };
        if !joins {
            self.text.push(mark);
        }
        // The commas of `q_{1,2}` part nothing.
        self.text.push_str(&if script.contains(',') { boxed(script) } else { script.into() });
    }

    fn command(&mut self, command: &str, cursor: &mut Cursor, depth: usize) {
        if let Some(definition) = self.macros.get(command) {
            return self.expand(definition, cursor, depth);
        }
        match command {
            "\\\\" | "\\newline" => {
                cursor.brackets();
                self.text.push(if self.matrices > 0 { ' ' } else { ',' });
            }
            "\\mbox" => {
                let content = self.printed(cursor.argument().unwrap_or_default(), depth);
                // People also write an empty box for a space.
                let is_space = content.trim_ascii().is_empty();
                self.text.push_str(&if is_space { content } else { boxed(content.trim_ascii()) });
            }
            "\\textvisiblespace" => self.text.push_str(&boxed(" ")),
            "\\binom" => {
                let entries = [(); 2].map(|()| cursor.argument().unwrap_or_default());
                let [upper, lower] = entries.map(|entry| self.printed(entry, depth));
                self.text.push_str(&format!("[{} {}]", upper.trim(), lower.trim()));
            }
            "\\begin" | "\\end" => self.environment(command == "\\begin", cursor),
            _ if signs::takes_a_setting(command) => {
                cursor.brackets();
                cursor.argument();
            }
            _ => {
                let printed = signs::printed_by(command);
                if printed.is_none() {
                    self.unknown.get_or_insert_with(|| command.into());
                }
                self.text.push_str(printed.as_deref().unwrap_or(command));
            }
        }
    }

    fn environment(&mut self, begins: bool, cursor: &mut Cursor) {
        let name = cursor.braces().unwrap_or_default();
        if !name.ends_with("matrix") {
            if begins && matches!(name, "tabular" | "array") {
                cursor.brackets();
                cursor.braces();
            }
        } else if begins {
            self.matrices += 1;
            self.text.push('[');
            cursor.at = cursor.next_start();
        } else {
            self.matrices = self.matrices.saturating_sub(1);
            self.text.truncate(self.text.trim_end().len());
            self.text.push(']');
        }
    }

    fn expand(&mut self, definition: Macro, cursor: &mut Cursor, depth: usize) {
        let mut arguments = Vec::new();
        if let Some(default) = definition.default {
            arguments.push(cursor.brackets().unwrap_or(default));
        }
        arguments.extend((arguments.len()..definition.arguments).filter_map(|_| cursor.argument()));
        let mut body = String::new();
        let mut rest = definition.body;
        while let Some((before, behind)) = rest.split_once('#').filter(|_| body.len() <= MOST_BYTES_EXPANDED)
        {
            let number = behind.bytes().next().map_or(0, |digit| digit.wrapping_sub(b'1'));
            let argument = arguments.get(usize::from(number)).filter(|_| !behind.is_empty());
            body.extend([before, argument.unwrap_or(&"#")]);
            rest = &behind[usize::from(argument.is_some())..];
        }
        self.print(&(body + rest), depth + 1);
    }
}
