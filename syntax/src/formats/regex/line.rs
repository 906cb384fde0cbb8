//! One line of an expression: where its comment starts, and whether the next line goes on with it.

/// What starts a comment here, or in some other language.
const MARKS: [&str; 6] = ["//", "#", ";", "%", "--", "/*"];
/// So much of what follows a mark shows whether it is words.
const BYTES_JUDGED: usize = 256;

pub(super) struct Line<'a> {
    pub expression: &'a str,
    pub comment: Option<&'a str>,
    /// The first mark that is taken for symbols, but may start a comment.
    pub doubtful_mark: Option<&'a str>,
}

/// What the lines so far leave open.
#[derive(Default)]
pub(super) struct Scanner {
    /// What closes the quote or the class.
    closer: Option<char>,
    brackets: usize,
    ends_with_union: bool,
}

enum Verdict {
    Comment,
    Doubtful,
    Symbols,
}

impl Scanner {
    pub fn is_in_quotes(&self) -> bool {
        self.closer.is_some()
    }

    pub fn expects_more(&self) -> bool {
        self.is_in_quotes() || self.brackets > 0 || self.ends_with_union
    }

    pub fn line<'a>(&mut self, text: &'a str) -> Line<'a> {
        let mut line = Line { expression: text, comment: None, doubtful_mark: None };
        let mut letters = Letters::default();
        let mut is_escaped = false;
        for (at, sign) in text.char_indices() {
            let (before, rest) = text.split_at(at);
            let is_bare = !is_escaped && !self.is_in_quotes();
            if let Some(mark) = MARKS.iter().find(|&mark| is_bare && rest.starts_with(mark)) {
                let (mark, behind) = rest.split_at(mark.len());
                match verdict(before, mark, behind, letters) {
                    Verdict::Comment => {
                        return Line { expression: before.trim_end(), comment: Some(rest), ..line };
                    }
                    Verdict::Doubtful => line.doubtful_mark = line.doubtful_mark.or(Some(mark)),
                    Verdict::Symbols => {}
                }
            }
            match sign {
                _ if !is_bare => self.closer = self.closer.filter(|&closer| is_escaped || closer != sign),
                '"' => self.closer = Some('"'),
                '[' => self.closer = Some(']'),
                '(' | '{' => self.brackets += 1,
                ')' | '}' => self.brackets = self.brackets.saturating_sub(1),
                _ => {}
            }
            if !sign.is_whitespace() {
                self.ends_with_union = is_bare && matches!(sign, '|' | '∪');
            }
            letters.add(sign);
            is_escaped = sign == '\\' && !is_escaped;
        }
        line
    }
}

/// `letters` are those of `before`.
fn verdict(before: &str, mark: &str, behind: &str, letters: Letters) -> Verdict {
    let is_apart_from_expression = before.ends_with([' ', '\t']);
    let is_apart_from_rest = behind.starts_with(' ');
    let stands_alone = is_apart_from_expression && is_apart_from_rest;
    match mark {
        "//" if stands_alone => Verdict::Comment,
        "#" if stands_alone && are_words(behind, letters) => Verdict::Comment,
        "#" if stands_alone => Verdict::Doubtful,
        _ if (is_apart_from_expression || is_apart_from_rest) && are_words(behind, letters) => {
            Verdict::Doubtful
        }
        _ => Verdict::Symbols,
    }
}

/// Words have letters that the expression lacks, and the `1*` of `0* # 1*` has none.
fn are_words(behind: &str, known: Letters) -> bool {
    let judged = &behind.as_bytes()[..behind.len().min(BYTES_JUDGED)];
    let own = &judged[..memchr::memmem::find(judged, b" // ").unwrap_or(judged.len())];
    own.windows(3).any(|three| three.iter().all(u8::is_ascii_alphabetic))
        && own.iter().any(|&byte| known.lacks(byte.into()))
}

/// A set of the letters from `a` to `z`.
#[derive(Clone, Copy, Default)]
struct Letters(u32);

impl Letters {
    fn bit(sign: char) -> u32 {
        if sign.is_ascii_lowercase() { 1 << (sign as u8 - b'a') } else { 0 }
    }

    fn add(&mut self, sign: char) {
        self.0 |= Self::bit(sign);
    }

    fn lacks(self, sign: char) -> bool {
        Self::bit(sign) & !self.0 != 0
    }
}
