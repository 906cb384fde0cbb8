//! Diagnostics under their source lines.

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use nerode_syntax::display::is_unprintable;
use nerode_syntax::{Severity, Span};

use super::Findings;

/// Of a longer line, only this much on each side of the place is drawn.
const CONTEXT_CHARACTERS: usize = 120;

impl Findings<'_> {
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
