//! A text as rows of names, some of them under a label.

use std::ops::Range;

use super::labels::{self, Label, Role};
use super::shared::{self, Borrowed};
use super::tokens::{self, Split, is_number};
use crate::text::scan::pieces;
use crate::text::{Span, lines};

const COMMENT_MARKERS: [&str; 4] = ["#", "//", "%", "; "];
const MOST_MARKERS_TRIED: usize = 16;
const MOST_WORDS_IN_A_LABEL: usize = 4;
/// Looking for a label is slow beside splitting a line, so below these rows it is tried on fewer words.
const ROWS_OF_A_HEADER: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub name: &'a str,
    /// With its quotes.
    pub span: Span,
    /// The same for the same name.
    pub id: u32,
}

impl Token<'_> {
    pub fn number(&self) -> Option<usize> {
        self.name.parse().ok().filter(|_| is_number(self.name))
    }

    pub fn is_quoted(&self) -> bool {
        self.span.range().len() != self.name.len()
    }
}

pub(super) struct Row {
    /// Without its label and its comment.
    pub span: Span,
    pub label: Option<(Label, Span)>,
    pub tokens: Range<usize>,
    /// How many tokens stand before its last arrow.
    pub arrow: Option<usize>,
    pub points_at_target: bool,
    pub borrowed: Option<Borrowed>,
    pub is_above_blank: bool,
}

/// Which labels count. `start a q` may be a transition, and `# final` a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labels {
    All,
    WordsBeforeAColon,
}

#[derive(Default)]
pub(super) struct Rows<'a> {
    pub text: &'a str,
    pub rows: Vec<Row>,
    pub tokens: Vec<Token<'a>>,
    /// By id.
    pub names: Vec<&'a str>,
    pub comments: Vec<&'a str>,
    pub has_weak_labels: bool,
    ids: foldhash::HashMap<&'a str, u32>,
    seen: Vec<Label>,
}

impl<'a> Rows<'a> {
    pub fn of(text: &'a str, labels: Labels) -> Self {
        let all = || lines(text).map(|line| text[line].trim_start_matches('\u{feff}').trim());
        let mut signs = Vec::new();
        for line in all().filter(|line| label_before_colon(line).is_none()) {
            signs.extend(tokens::sign_as_symbol(line).filter(|sign| !signs.contains(sign)));
        }
        let mut rows = Self { text, ..Self::default() };
        // A comment that is a label, if no label of the ordinary kind comes next.
        let mut heading = None;
        for line in all() {
            if line.is_empty() {
                if let Some(last) = rows.rows.last_mut() {
                    last.is_above_blank = true;
                }
                continue;
            }
            let (content, comment) = split_comment(line, &signs);
            rows.comments.extend(comment);
            if content.is_empty() {
                heading = comment.and_then(commented_label).filter(|_| labels == Labels::All).or(heading);
            } else if content.len() < 3 || !content.chars().all(|it| "-=_".contains(it)) {
                let has_several_labels = content.contains(';')
                    && pieces(content, ';').all(|piece| label_before_colon(piece).is_some());
                for piece in pieces(content, if has_several_labels { ';' } else { '\n' }) {
                    rows.line(piece, heading.take(), labels, &signs);
                }
            }
        }
        rows
    }

    fn line(&mut self, line: &'a str, heading: Option<(Label, &'a str)>, labels: Labels, signs: &[char]) {
        let strong = label_before_colon(line).filter(|(_, key, _)| labels::as_letter(key).is_none());
        let found = strong.or_else(|| if labels == Labels::All { self.weak_label(line) } else { None });
        self.has_weak_labels |= strong.is_none() && (found.is_some() || heading.is_some());
        let Some((label, key, rest)) = found else {
            if let Some((label, key)) = heading {
                self.push(&key[key.len()..], Some((label, key)), Split::default());
            }
            return self.content(line, signs);
        };
        if !self.seen.contains(&label) {
            self.seen.push(label);
        }
        let split = tokens::split(rest, signs);
        if label == Label::Of(Role::Edges) && split.names.len() > 1 {
            self.push(&rest[..0], Some((label, key)), Split::default());
            self.content(rest.strip_prefix('{').unwrap_or(rest).trim_start(), signs);
        } else {
            self.push(rest, Some((label, key)), split);
        }
    }

    /// A row, or one for each transition of a line that has several.
    fn content(&mut self, line: &'a str, signs: &[char]) {
        let split = tokens::split(line, signs);
        let ends = if line.contains("),") { ")," } else { ";" };
        let pieces = || line.split_inclusive(ends).map(str::trim);
        if split.names.len() >= 6 && pieces().all(|piece| tokens::split(piece, signs).names.len() == 3) {
            for piece in pieces() {
                self.push(piece.trim_end_matches('}'), None, tokens::split(piece, signs));
            }
        } else if let Some(calls) = tokens::calls(line, signs) {
            for (call, split) in calls {
                self.push(call, None, split);
            }
        } else if let Some(pieces) = shared::pieces(line, &split.names, signs) {
            for piece in pieces {
                let row = self.rows.len();
                self.push(piece.text, None, piece.split);
                self.rows[row].borrowed = piece.borrowed;
            }
        } else if !split.names.is_empty() {
            self.push(line, None, split);
        }
    }

    fn push(&mut self, content: &'a str, label: Option<(Label, &str)>, split: Split<'a>) {
        let first = self.tokens.len();
        for spelled in split.names {
            let name = tokens::unquoted(spelled).unwrap_or(spelled);
            let id = *self.ids.entry(name).or_insert(self.names.len() as u32);
            if id as usize == self.names.len() {
                self.names.push(name);
            }
            self.tokens.push(Token { name, span: Span::of(spelled, self.text), id });
        }
        self.rows.push(Row {
            span: Span::of(content, self.text),
            label: label.map(|(label, key)| (label, Span::of(key, self.text))),
            tokens: first..self.tokens.len(),
            arrow: split.arrow,
            points_at_target: split.points_at_target,
            borrowed: None,
            is_above_blank: false,
        });
    }

    /// A letter before `=`, or words without a colon. The lines with one such label stand together.
    fn weak_label(&self, line: &'a str) -> Option<(Label, &'a str, &'a str)> {
        let above = self.rows.last().and_then(|row| row.label).map(|(label, _)| label);
        let is_new = |label: Label| {
            !matches!(label, Label::Of(_)) || !self.seen.contains(&label) || above == Some(label)
        };
        if let Some(found @ (label, key, rest)) = label_before_colon(line) {
            let is_assignment = line[key.len()..].trim_start().starts_with('=');
            let is_plain = tokens::split(rest, &[]).names.len() <= 1 || rest.starts_with('{');
            let may_be_state = matches!(label, Label::Letter | Label::Of(Role::Starts));
            return Some(found).filter(|_| is_new(label) && (is_assignment || is_plain || !may_be_state));
        }
        let is_in_a_long_body =
            self.rows.len() > ROWS_OF_A_HEADER && line.contains(|it: char| it.is_ascii_digit());
        let ends = line.match_indices([' ', '\t', '{']).map(|(at, _)| at).chain([line.len()]);
        let is_whole_label = ["states ", "alphabet "].iter().any(|word| line.starts_with(word));
        let most = if is_whole_label || is_in_a_long_body { 1 } else { MOST_WORDS_IN_A_LABEL };
        let label_up_to = |end: usize| {
            let key = line[..end].trim_end();
            let last = key.rsplit([' ', '\t']).next().unwrap_or(key);
            // `initial A_D` must not pass for `initiala` and `d`.
            let label = labels::in_words(key).filter(|_| labels::is_in_vocabulary(last))?;
            Some((label, key, line[end..].trim_start()))
        };
        let names_the_kind = || line.split(' ').any(|word| labels::in_words(word) == Some(Label::Title));
        if self.rows.is_empty() && names_the_kind() {
            return Some((Label::Title, line, &line[line.len()..]));
        }
        let found = ends.take(most).filter_map(label_up_to).last()?;
        let (label, _, rest) = found;
        let may_have_more = matches!(label, Label::Of(_) | Label::OtherMachine);
        Some(found).filter(|_| is_new(label) && (may_have_more || rest.is_empty()))
    }

    pub fn tokens(&self, range: &Range<usize>) -> &[Token<'a>] {
        &self.tokens[range.clone()]
    }

    pub fn row_tokens(&self, row: usize) -> &[Token<'a>] {
        self.tokens(&self.rows[row].tokens)
    }

    /// Whether it has an arrow, or shares a name with a transition.
    pub fn is_surely_a_transition(&self, row: usize) -> bool {
        self.shares_a_name(row) || self.has_arrow(row)
    }

    /// Whether an arrow leads from a name in it, or it is `δ(p, a) = q`.
    pub fn has_arrow(&self, row: usize) -> bool {
        let line = &self.text[self.rows[row].span];
        let has_sign = || line.contains("->") || line.contains('→') || tokens::function(line).is_some();
        self.rows[row].arrow > Some(0) && has_sign()
    }

    /// The first of `body` that has no sign at all, if others have an arrow. Any three words would pass for it.
    pub fn stray_among_arrows(&self, body: &[usize]) -> Option<usize> {
        let stray = body.iter().copied().find(|&row| self.rows[row].arrow.is_none())?;
        body.iter().any(|&row| self.has_arrow(row)).then_some(stray)
    }

    /// Whether it borrows a name from another row of its line, or lends one. Such rows are never parted.
    pub fn shares_a_name(&self, row: usize) -> bool {
        let borrowed = |row: usize| self.rows.get(row)?.borrowed;
        borrowed(row).is_some()
            || borrowed(row + 1) == Some(Borrowed::Source)
            || row.checked_sub(1).and_then(borrowed) == Some(Borrowed::Targets)
    }

    /// What stands between the token at `index` and the one before it, without the spaces that lead.
    fn gap_before(&self, index: usize) -> &str {
        let before = index.checked_sub(1).map(|before| self.tokens[before].span.end as usize);
        let gap = before.and_then(|before| self.text.get(before..self.tokens[index].span.start as usize));
        gap.unwrap_or_default().trim_start_matches([' ', '\t'])
    }

    /// Whether the token at `index` is a word in brackets behind a name, as in `p (even)`, or a mark in words that
    /// stands otherwise: `p [final]`, `p (start) (final)`.
    pub fn is_a_note(&self, index: usize) -> bool {
        let name = self.tokens[index].name;
        match self.gap_before(index) {
            "(" => name.chars().all(char::is_alphabetic),
            "[" | ") (" | ")(" | "] [" => labels::in_words(name).is_some(),
            _ => false,
        }
    }

    /// What the token at `index` says of the name before it, if it is `(start)` or `(final)`.
    pub fn mark_in_words(&self, index: usize) -> Option<Role> {
        let token =
            Some(&self.tokens[index]).filter(|_| self.gap_before(index) == "(" && self.is_a_note(index))?;
        let is_alone = self.text[token.span.end as usize..].starts_with(')');
        match labels::in_words(token.name).filter(|_| is_alone)? {
            Label::Of(role @ (Role::Starts | Role::Accepting)) => Some(role),
            _ => None,
        }
    }

    /// The row that holds a token.
    pub fn row_of(&self, token: usize) -> &Row {
        &self.rows[self.rows.partition_point(|row| row.tokens.end <= token)]
    }
}

/// The label, its spelling, and the rest of the line.
fn label_before_colon(line: &str) -> Option<(Label, &str, &str)> {
    let (key, rest) = line.split_once([':', '='])?;
    let key = key.trim_end();
    // Markdown's `**States:**` closes its stars behind the colon.
    let rest = rest.strip_prefix("**").filter(|_| key.contains("**")).unwrap_or(rest);
    let rest = rest.trim_start_matches('=').trim_start();
    // `States (Q):` explains its word.
    let words = key.split_once(" (").map_or(key, |(words, _)| words);
    let label = match labels::as_letter(key).or_else(|| labels::in_words(words))? {
        Label::End => Label::Of(Role::Accepting),
        label => label,
    };
    Some((label, key, rest)).filter(|_| !rest.starts_with('>'))
}

fn commented_label(comment: &str) -> Option<(Label, &str)> {
    let key = comment.trim_start_matches(['#', '/', '%', ';', ' ']).trim_end_matches(':');
    let label = labels::as_letter(key).or_else(|| labels::in_words(key))?;
    matches!(label, Label::Of(_)).then_some((label, comment))
}

/// A line without its comment, and the comment.
fn split_comment<'a>(line: &'a str, signs: &[char]) -> (&'a str, Option<&'a str>) {
    if COMMENT_MARKERS.iter().any(|marker| line.starts_with(marker)) {
        return (&line[..0], Some(line));
    }
    let starts_comment = |&at: &usize| {
        let rest = &line[at..];
        let is_hash = rest.starts_with('#') && rest.len() > 1 && !signs.contains(&'#');
        // Where brackets or arrows part the names, a `;` before plain words does not.
        let is_remark =
            || rest.starts_with(';') && line[..at].contains(['(', '>']) && !rest.contains([',', '(', '>']);
        line[..at].ends_with([' ', '\t']) && (rest.starts_with("//") || is_hash || is_remark())
    };
    match line.match_indices(['#', '/', ';']).take(MOST_MARKERS_TRIED).map(|(at, _)| at).find(starts_comment)
    {
        Some(at) => (line[..at].trim_end(), Some(&line[at..])),
        None => (line, None),
    }
}
