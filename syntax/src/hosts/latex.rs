//! Pictures and tables in LaTeX, with the definitions before them and the comments beside them.

use std::sync::Arc;

use super::{Content, Part};
use crate::formats::{tikz, typeset};
use crate::reading::Format;
use crate::text::tex::{Cursor, command_at, definition_end, without_comments};
use crate::text::{Span, line_start, lines};

const VERBATIM: [&str; 7] =
    ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment", "filecontents"];
/// What may stand between an automaton and a comment that is beside it.
const WRAPPERS: [&str; 7] = ["center", "figure", "figure*", "table", "minipage", "subfigure", "displaymath"];
const WRAPPING_COMMANDS: [&str; 8] =
    ["\\centering", "\\caption", "\\label", "\\resizebox", "\\scalebox", "\\[", "\\]", "$$"];
/// Each part reads the definitions before it, so those past this many bytes are left out.
const MOST_BYTES_OF_DEFINITIONS: usize = 64 << 10;
const LONGEST_ENVIRONMENT_NAME: usize = 32;

/// No command begins anything at an offset that `is_quoted`.
pub(super) fn parts(text: &str, is_quoted: impl Fn(usize) -> bool) -> Vec<Part> {
    if !text.contains("\\begin") {
        return Vec::new();
    }
    let (code, comments) = without_comments(text);
    let mut finder =
        Finder { code: &code, definitions: String::new(), shared: None, open: Vec::new(), parts: Vec::new() };
    let mut at = 0;
    while let Some(distance) = memchr::memchr(b'\\', &code.as_bytes()[at..]) {
        at += distance;
        // TeX's own quotation marks may look like the start of a code span that takes in the end of a picture.
        let is_shown = is_quoted(at) && command_at(&code, at) != "\\end";
        at = if is_shown { at + 1 } else { finder.command(at) };
    }
    let mut parts = finder.parts;
    parts.sort_by_key(|part| part.extent.start);
    attach_comments(text, &code, &mut parts, &comments);
    parts
}

fn format_of(environment: &str) -> Option<Format> {
    match environment {
        "tikzpicture" => Some(tikz::FORMAT),
        _ if typeset::ENVIRONMENTS.contains(&environment) => Some(typeset::TABULAR),
        _ => None,
    }
}

/// The name in the braces that `code` starts with.
fn environment_name(code: &str) -> Option<&str> {
    let name = code.trim_start_matches(' ').strip_prefix('{')?;
    let length = name.bytes().take(LONGEST_ENVIRONMENT_NAME).position(|byte| byte == b'}')?;
    Some(&name[..length])
}

struct Open<'a> {
    name: &'a str,
    start: usize,
    definitions: Arc<str>,
}

struct Finder<'a> {
    code: &'a str,
    definitions: String,
    /// A copy of `definitions` that is still current.
    shared: Option<Arc<str>>,
    open: Vec<Open<'a>>,
    parts: Vec<Part>,
}

impl<'a> Finder<'a> {
    /// Takes note of the command at `at`, and returns where to go on.
    fn command(&mut self, at: usize) -> usize {
        let code = self.code;
        let command = command_at(code, at);
        let behind = at + command.len();
        let skip_past =
            |end: &str| code[behind..].find(end).map_or(code.len(), |length| behind + length + end.len());
        match (command, environment_name(&code[behind..])) {
            ("\\begin", Some(name)) if VERBATIM.contains(&name) => skip_past(&format!("\\end{{{name}}}")),
            ("\\begin", Some(name)) => {
                self.begin(name, at);
                behind
            }
            ("\\end", Some(name)) => {
                let end = Span::of(name, code).end as usize + 1;
                self.end(name, end);
                end
            }
            ("\\iffalse", _) => self.behind_false_branch(behind),
            // Its `\iffalse` is not carried out.
            ("\\let", _) => self.definition(at).unwrap_or(behind),
            ("\\verb", _) => {
                let mut rest = code[behind..].char_indices();
                let mark = rest.next().map(|(_, mark)| mark);
                let end = rest.find(|&(_, character)| Some(character) == mark || character == '\n');
                end.map_or(code.len(), |(length, _)| behind + length)
            }
            _ => {
                // The body of a macro may hold a picture.
                self.definition(at);
                behind
            }
        }
    }

    fn behind_false_branch(&self, mut at: usize) -> usize {
        let mut inner_conditions = 0;
        let mut previous = "";
        while let Some(distance) = memchr::memchr(b'\\', &self.code.as_bytes()[at..]) {
            let command = command_at(self.code, at + distance);
            at += distance + command.len();
            match command {
                "\\fi" | "\\else" if inner_conditions == 0 => return at,
                "\\fi" => inner_conditions -= 1,
                // The sign ⟺ has no `\fi`, and neither have tests with arguments, such as `\ifthenelse`.
                "\\iff" | "\\ifdef" | "\\ifundef" | "\\ifdefempty" | "\\ifdefvoid" | "\\ifdefstring" => {}
                _ if previous == "\\newif" => {}
                _ if command.starts_with("\\if") && !self.code[at..].trim_start().starts_with('{') => {
                    inner_conditions += 1
                }
                _ => {}
            }
            previous = command;
        }
        self.code.len()
    }

    /// Takes note of the definition at `at`, if there is one, and returns where it ends.
    fn definition(&mut self, at: usize) -> Option<usize> {
        let end = definition_end(self.code, at)?;
        // What a picture defines ends with it.
        if !self.is_in_picture() && self.definitions.len() <= MOST_BYTES_OF_DEFINITIONS {
            self.definitions.extend([&self.code[at..end], "\n"]);
            self.shared = None;
        }
        Some(end)
    }

    fn is_in_picture(&self) -> bool {
        self.open.iter().any(|open| open.name == "tikzpicture")
    }

    fn begin(&mut self, name: &'a str, start: usize) {
        let Some(format) = format_of(name) else { return };
        // A table in a picture is a label of several lines.
        if format != tikz::FORMAT && self.is_in_picture() {
            return;
        }
        self.open.retain(|open| open.name != name);
        let definitions = self.shared.get_or_insert_with(|| self.definitions.as_str().into()).clone();
        self.open.push(Open { name, start, definitions });
    }

    fn end(&mut self, name: &str, end: usize) {
        if name != "tikzpicture" && self.open.last().is_some_and(|open| open.name == "tikzpicture") {
            return;
        }
        let Some(index) = self.open.iter().position(|open| open.name == name) else { return };
        let Open { start, definitions, .. } = self.open.remove(index);
        if let Some(format) = format_of(name) {
            let body = Span::new(start, end);
            let content = Content::Written(format);
            let margin = String::new();
            self.parts.push(Part { content, body, extent: body, margin, remarks: Vec::new(), definitions });
        }
    }
}

/// Gives each comment to the part that it stands in or beside. Between two, the nearer has it, or else the second.
fn attach_comments(text: &str, code: &str, parts: &mut [Part], comments: &[Span]) {
    for &comment in comments {
        let words = text[comment].trim_start_matches('%').trim();
        if !["assert", "allow"]
            .iter()
            .any(|key| words.get(..key.len()).is_some_and(|it| it.eq_ignore_ascii_case(key)))
        {
            continue;
        }
        let next = parts.partition_point(|part| part.extent.start < comment.start);
        let distance = |start: u32, end: u32| {
            blank_lines_among_wrappers(text, code, Span { start: start.min(end), end })
        };
        let below =
            parts.get(next).and_then(|part| Some((distance(comment.end, part.extent.start)? + 1, next)));
        let above = next.checked_sub(1).and_then(|index| {
            let end = parts[index].extent.end;
            let is_in_or_behind = end as usize > line_start(text, comment.start as usize);
            Some((if is_in_or_behind { 0 } else { distance(end, comment.start)? + 1 }, index))
        });
        if let Some((_, owner)) = below.into_iter().chain(above).min_by_key(|&(distance, _)| distance) {
            parts[owner].remarks.push(Span::of(words, text));
        }
    }
}

/// The number of blank lines in `gap`. `None` if it holds more than comments and what wraps a figure.
fn blank_lines_among_wrappers(text: &str, code: &str, gap: Span) -> Option<usize> {
    const MOST_LINES: usize = 200;
    let mut blank = 0;
    for (index, line) in lines(&code[gap]).enumerate() {
        let line = Span { start: gap.start + line.start, end: gap.start + line.end };
        let content = code[line].trim_matches(|it: char| it.is_whitespace() || "{}".contains(it));
        if index > MOST_LINES || !(content.is_empty() || is_wrapper(code[line].trim())) {
            return None;
        }
        let is_whole_line = index > 0 && line.end < gap.end;
        blank += usize::from(is_whole_line && text[line].trim().is_empty());
    }
    Some(blank)
}

fn is_wrapper(line: &str) -> bool {
    let mut cursor = Cursor::new(line, 0);
    if cursor.eat_word("\\begin") || cursor.eat_word("\\end") {
        return environment_name(cursor.rest()).is_some_and(|name| WRAPPERS.contains(&name));
    }
    WRAPPING_COMMANDS.iter().any(|command| line.starts_with(command))
}
