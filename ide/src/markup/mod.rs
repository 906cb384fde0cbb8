//! Markdown for an editor, plain text for a terminal, or LaTeX for a handout. In each, a user's names stay text.

pub(crate) mod csv;
mod latex;

use nerode_syntax::display::short;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Latex,
    Markdown,
    Plain,
}

impl Markup {
    pub fn name(self, name: &str) -> String {
        self.text(&short(name))
    }

    /// `text` must be printable already.
    pub fn text(self, text: &str) -> String {
        match self {
            Self::Plain => return text.into(),
            Self::Latex => return latex::text(text),
            Self::Markdown => {}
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
        match self {
            Self::Plain => styled.into(),
            Self::Latex => format!("\\textbf{{{styled}}}"),
            Self::Markdown => format!("**{styled}**"),
        }
    }

    pub fn heading(self, styled: &str) -> String {
        match self {
            Self::Plain => format!("{styled}\n{}", "-".repeat(styled.width())),
            Self::Latex => format!("\\subsection*{{{styled}}}"),
            // Markdown drops the number signs that end a heading.
            Self::Markdown => format!("## {}", styled.replace('#', "\\#")),
        }
    }

    /// Lines that are shown as they are.
    pub fn listing(self, text: &str) -> String {
        let text = text.strip_suffix('\n').unwrap_or(text);
        match self {
            Self::Plain => text.into(),
            Self::Latex => latex::listing(text),
            Self::Markdown => {
                let fence = "`".repeat(longest_run_of_backticks(text).max(2) + 1);
                format!("{fence}\n{text}\n{fence}")
            }
        }
    }

    /// A whole file of headings, paragraphs, tables and listings.
    pub fn document(self, blocks: &[String]) -> String {
        let body = blocks.join("\n\n");
        match self {
            Self::Latex => format!("{}\n\n{body}\n\n\\end{{document}}\n", latex::PREAMBLE),
            Self::Plain | Self::Markdown => body + "\n",
        }
    }

    /// `text` must be printable already.
    pub fn code(self, text: &str) -> String {
        match self {
            Self::Plain => return text.into(),
            Self::Latex => return format!("\\texttt{{{}}}", latex::text(text)),
            Self::Markdown => {}
        }
        let longest_run = longest_run_of_backticks(text);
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
        lines.join(match self {
            Self::Plain => "\n",
            Self::Latex => "\\newline\n",
            Self::Markdown => "  \n",
        })
    }

    /// The first row is the header.
    pub fn table(self, rows: &[Vec<String>]) -> String {
        self.table_with_keys(rows, 1)
    }

    /// Where a page is too narrow for a table, each part of it repeats the first `keys` columns.
    pub fn table_with_keys(self, rows: &[Vec<String>], keys: usize) -> String {
        if self == Self::Latex {
            return latex::table(rows, keys);
        }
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

fn longest_run_of_backticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}
