//! Where the expression stands in a file, among its comments.

use crate::text::Span;
use crate::text::scan::{filled_lines, first_lines, head};

pub(super) struct File<'a> {
    /// The lines of the expression, without their comments.
    pub lines: Vec<&'a str>,
    pub comments: Vec<&'a str>,
    /// A `#` between spaces that was taken for a symbol.
    pub doubtful_hash: Option<&'a str>,
    /// What closes the quote or the class that is open at the end of the last line.
    closer: Option<char>,
}

fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

impl<'a> File<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut file = Self { lines: Vec::new(), comments: Vec::new(), doubtful_hash: None, closer: None };
        for line in filled_lines(text) {
            if let Some(above) = file.lines.last().copied().filter(|_| file.closer.is_some()) {
                // The line break is a quoted symbol.
                file.lines.pop();
                let own = file.without_comment(line);
                file.lines.push(&text[Span::of(above, text).to(Span::of(own, text))]);
            } else if is_comment(line) {
                file.comments.push(line);
            } else {
                let own = file.without_comment(line);
                file.lines.push(own);
            }
        }
        // `#` and `/` are symbols too, so a file that has nothing else may begin its expression with one.
        let may_be_expression = |line: &&str| !line.trim_start_matches(['#', '/']).starts_with(' ');
        if file.lines.is_empty() && file.comments.last().is_some_and(may_be_expression) {
            file.lines.extend(file.comments.pop());
        }
        file
    }

    fn without_comment(&mut self, line: &'a str) -> &'a str {
        let mut is_escaped = false;
        for (at, sign) in line.char_indices() {
            let (before, rest) = line.split_at(at);
            if self.closer.is_none()
                && before.ends_with([' ', '\t'])
                && (rest.starts_with("// ") || rest.starts_with("# "))
            {
                // Words have letters that the expression lacks, and `0* # 1*` has none.
                let has_words =
                    rest.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_alphabetic))
                        && ('a'..='z').any(|letter| rest.contains(letter) && !before.contains(letter));
                if sign == '/' || has_words {
                    self.comments.push(rest);
                    return before.trim_end();
                }
                self.doubtful_hash.get_or_insert(&rest[..1]);
                break;
            }
            self.closer = match (self.closer, sign) {
                _ if is_escaped => self.closer,
                (None, '"') => Some('"'),
                (None, '[') => Some(']'),
                (closer, _) => closer.filter(|&closer| closer != sign),
            };
            is_escaped = sign == '\\' && !is_escaped;
        }
        line
    }

    pub fn span(&self, text: &str) -> Option<Span> {
        Some(Span::of(self.lines.first()?, text).to(Span::of(self.lines.last()?, text)))
    }

    /// A line that does not go on with the one above it, by an open parenthesis or a sign for union.
    pub fn second_expression(&self) -> Option<&'a str> {
        let mut open = 0;
        for pair in self.lines.windows(2) {
            open = (open + pair[0].matches('(').count()).saturating_sub(pair[0].matches(')').count());
            if open == 0 && !pair[0].ends_with(['|', '∪']) && !pair[1].starts_with(['|', '∪', '+']) {
                return Some(pair[1]);
            }
        }
        None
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
