//! One file's diagnostics, as the terminal shows them. Lines and columns count from 1, columns in characters.

mod drawn;
mod json;

use nerode_ide::features::diagnostics::Diagnostic;
use nerode_syntax::{Severity, Span};
use ropey::Rope;
use serde::Serialize;

pub use self::json::Checked;

#[derive(Clone, Copy, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

pub struct Findings<'a> {
    label: &'a str,
    rope: Rope,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Findings<'a> {
    pub fn new(label: &'a str, text: &str, diagnostics: Vec<Diagnostic>) -> Self {
        Self { label, rope: Rope::from_str(if diagnostics.is_empty() { "" } else { text }), diagnostics }
    }

    fn position(&self, offset: u32) -> (usize, usize) {
        let character = self.rope.byte_to_char(offset as usize);
        let line = self.rope.char_to_line(character);
        (line + 1, character - self.rope.line_to_char(line) + 1)
    }

    pub fn range(&self, span: Span) -> Range {
        let [start, end] = [span.start, span.end].map(|offset| {
            let (line, column) = self.position(offset);
            Position { line, column }
        });
        Range { start, end }
    }

    fn each(&self, show: impl Fn(&Diagnostic) -> String) -> String {
        self.diagnostics.iter().map(show).collect::<Vec<_>>().join("\n")
    }

    pub fn concise(&self) -> String {
        self.each(|found| {
            let (line, column) = self.position(found.span.start);
            format!(
                "{}:{line}:{column}: {}[{}]: {}",
                self.label,
                found.severity.name(),
                found.code.name(),
                found.message
            )
        })
    }

    /// For a place where the file is named already.
    pub fn by_line(&self) -> String {
        self.each(|found| format!("line {}: {}", self.position(found.span.start).0, found.message))
    }

    /// GitHub Actions' workflow commands, which annotate a pull request.
    pub fn github(&self) -> String {
        let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
        let file = data(self.label).replace(':', "%3A").replace(',', "%2C");
        self.each(|found| {
            let level = if found.severity <= Severity::Warning { found.severity.name() } else { "notice" };
            let (line, column) = self.position(found.span.start);
            let (end_line, end_column) = self.position(found.span.end);
            let place =
                format!("file={file},line={line},col={column},endLine={end_line},endColumn={end_column}");
            format!("::{level} {place},title={}::{}", found.code.name(), data(&found.message))
        })
    }
}
