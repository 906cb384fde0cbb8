//! One file's diagnostics, as the terminal shows them. Lines and columns count from 1, columns in characters.

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use nerode_ide::features::diagnostics::Diagnostic;
use nerode_syntax::display::is_unprintable;
use nerode_syntax::{Severity, Span};
use ropey::Rope;
use serde::Serialize;
use serde_json::{Value, json};

/// Of a longer line, only this much on each side of the place is drawn.
const CONTEXT_CHARACTERS: usize = 120;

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

    pub fn json(&self) -> Value {
        let entry = |found: &Diagnostic| {
            let related: Vec<Value> = found
                .related
                .iter()
                .map(|(span, message)| json!({"message": message, "range": self.range(*span)}))
                .collect();
            json!({
                "code": found.code.name(),
                "severity": found.severity.name(),
                "message": found.message,
                "range": self.range(found.span),
                "data": found.data,
                "related": related,
            })
        };
        self.diagnostics.iter().map(entry).collect()
    }

    /// Each diagnostic under its source line, in colour.
    pub fn drawn(&self) -> String {
        self.each(|found| {
            let level = match found.severity {
                Severity::Error => Level::ERROR,
                Severity::Warning => Level::WARNING,
                Severity::Information => Level::INFO,
                Severity::Hint => Level::HELP.with_name("hint"),
            };
            let (line, column) = self.position(found.span.start);
            let (snippet, is_whole) = self.snippet(found.span);
            let mut group = annotate_snippets::Group::with_title(
                level.primary_title(&found.message).id(found.code.name()),
            );
            group = if is_whole {
                group.element(snippet.path(self.label))
            } else {
                group.element(Origin::path(self.label).line(line).char_column(column)).element(snippet)
            };
            for (span, message) in &found.related {
                group = group
                    .element(Level::NOTE.message(format!("line {}: {message}", self.position(span.start).0)));
            }
            Renderer::styled().render(&[group]) + "\n"
        })
    }

    /// The span's first line, and whether it starts where the line does.
    fn snippet(&self, span: Span) -> (Snippet<'static, annotate_snippets::Annotation<'static>>, bool) {
        let start = self.rope.byte_to_char(span.start as usize);
        let end = self.rope.byte_to_char(span.end as usize);
        let line = self.rope.char_to_line(start);
        let from = self.rope.line_to_char(line).max(start.saturating_sub(CONTEXT_CHARACTERS));
        let characters = self
            .rope
            .chars_at(from)
            .take(start - from + CONTEXT_CHARACTERS)
            .take_while(|character| !matches!(character, '\n' | '\r'));
        let text: String = characters
            .map(
                |character| {
                    if is_unprintable(character) && character != '\t' { '\u{fffd}' } else { character }
                },
            )
            .collect();
        let offset =
            |index: usize| text.char_indices().nth(index - from).map_or(text.len(), |(offset, _)| offset);
        let annotation = AnnotationKind::Primary.span(offset(start)..offset(end));
        (
            Snippet::source(text).line_start(line + 1).annotation(annotation),
            from == self.rope.line_to_char(line),
        )
    }
}
