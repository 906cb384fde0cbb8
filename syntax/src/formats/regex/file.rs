//! Where the expression stands in a file, among its comments.

use super::line::Scanner;
use crate::text::Span;
use crate::text::scan::{filled_lines, first_lines, head};

#[derive(Default)]
pub(super) struct File<'a> {
    /// The lines of the expression, without their comments.
    pub lines: Vec<&'a str>,
    pub comments: Vec<&'a str>,
    /// The first mark that was taken for symbols, but may start a comment.
    pub doubtful_mark: Option<&'a str>,
    /// The first line that does not go on with the one above it, by an open bracket or a sign for union.
    pub second_expression: Option<&'a str>,
}

fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

impl<'a> File<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut file = Self::default();
        let mut scanner = Scanner::default();
        for line in filled_lines(text) {
            // The line break is then a quoted symbol.
            let quoting = file.lines.pop_if(|_| scanner.is_in_quotes());
            if quoting.is_none() && is_comment(line) {
                file.comments.push(line);
                continue;
            }
            let goes_on = scanner.expects_more() || line.starts_with(['|', '∪', '+']);
            let scanned = scanner.line(line);
            if !goes_on && !file.lines.is_empty() {
                file.second_expression.get_or_insert(scanned.expression);
            }
            let start = Span::of(quoting.unwrap_or(scanned.expression), text);
            file.lines.push(&text[start.to(Span::of(scanned.expression, text))]);
            file.comments.extend(scanned.comment);
            file.doubtful_mark = file.doubtful_mark.or(scanned.doubtful_mark);
        }
        // `#` and `/` are symbols too, so a file that has nothing else may begin its expression with one.
        let may_be_expression = |line: &&str| !line.trim_start_matches(['#', '/']).starts_with(' ');
        if file.lines.is_empty() && file.comments.last().is_some_and(may_be_expression) {
            file.lines.extend(file.comments.pop());
        }
        file
    }

    pub fn span(&self, text: &str) -> Option<Span> {
        Some(Span::of(self.lines.first()?, text).to(Span::of(self.lines.last()?, text)))
    }

    /// The text with spaces in the place of the comments, so that all places stay.
    pub fn without_comments(&self, text: &str) -> String {
        let mut blanked = String::with_capacity(text.len());
        for comment in &self.comments {
            blanked.push_str(&text[blanked.len()..Span::of(comment, text).start as usize]);
            blanked.extend(std::iter::repeat_n(' ', comment.len()));
        }
        blanked.push_str(&text[blanked.len()..]);
        blanked
    }
}

/// ReasonML and re2c have the ending `.re` too.
pub(super) fn is_source_code(text: &str) -> bool {
    let keywords =
        ["let ", "open ", "module ", "type ", "include ", "external ", "exception ", "[@", "[%", "/*", "%{"];
    let is_code =
        |line: &str| line.ends_with([';', '{']) || keywords.iter().any(|word| line.starts_with(word));
    first_lines(text, &["#", "//"]).any(is_code)
        || ["!re2c", "#include <"].iter().any(|it| head(text).contains(it))
}
