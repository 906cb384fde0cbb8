//! Markdown for an editor, or plain text for a terminal. Either way, a user's names stay text.

use nerode_syntax::display::short;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Markdown,
    Plain,
}

impl Markup {
    pub fn name(self, name: &str) -> String {
        self.text(&short(name))
    }

    /// `text` must be printable already.
    pub fn text(self, text: &str) -> String {
        if self == Self::Plain {
            return text.into();
        }
        let mut escaped = String::new();
        for (at, character) in text.char_indices() {
            // The last three stop an address from becoming a link by itself.
            let is_special = "\\`*_[]<>&|~$@".contains(character)
                || (character == ':' && text[at..].starts_with("://"))
                || (character == '.' && text[..at].to_ascii_lowercase().ends_with("www"));
            if is_special {
                escaped.push('\\');
            }
            // Emphasis does not start or end at a plain space.
            let is_edge = at == 0 || at + 1 == text.len();
            if character == ' ' && is_edge { escaped.push_str("&nbsp;") } else { escaped.push(character) }
        }
        escaped
    }

    pub fn strong(self, styled: &str) -> String {
        if self == Self::Plain { styled.into() } else { format!("**{styled}**") }
    }

    /// `text` must be printable already.
    pub fn code(self, text: &str) -> String {
        if self == Self::Plain {
            return text.into();
        }
        let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run + 1);
        let is_padded =
            longest_run > 0 || (text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty());
        let pad = if is_padded { " " } else { "" };
        format!("{fence}{pad}{text}{pad}{fence}")
    }

    /// Code in a table's cell, where a bar would end the cell.
    pub fn code_in_cell(self, text: &str) -> String {
        match self {
            // Renderers disagree on a backslash before an escaped bar, so such text is not set as code.
            Self::Markdown if text.contains('|') => self.text(text),
            _ => self.code(text),
        }
    }

    pub fn lines(self, lines: &[String]) -> String {
        lines.join(if self == Self::Plain { "\n" } else { "  \n" })
    }

    /// The first row is the header.
    pub fn table(self, rows: &[Vec<String>]) -> String {
        let columns = rows.first().map_or(0, Vec::len);
        if self == Self::Markdown {
            let mut lines: Vec<String> = rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect();
            lines.insert(1, format!("|{}", "---|".repeat(columns)));
            return lines.join("\n");
        }
        let width = |column| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..columns).map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
            cells.collect::<String>().trim_end().to_owned()
        };
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}
