//! Fences and tables, as CommonMark and GitHub find them, and the LaTeX that Pandoc and MathJax take between them.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::{Content, Part, latex};
use crate::formats::typeset;
use crate::text::{Span, line_start, lines};

/// Fences whose LaTeX is set, and not shown.
const LATEX_FENCES: [&str; 4] = ["=latex", "=tex", "tikz", "math"];

pub(super) fn parts(text: &str) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut comments = Vec::new();
    // Where nothing is meant as it is written.
    let mut quoted = Vec::new();
    let skipped = text.len() - text.trim_start_matches('\u{feff}').len();
    for (event, range) in Parser::new_ext(&text[skipped..], Options::ENABLE_TABLES).into_offset_iter() {
        let Range { start, end } = range;
        let span = Span::new(start + skipped, end + skipped);
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => match language(&info).as_str() {
                "dfa" => parts.push(fence(text, span, "dfa")),
                "nfa" => parts.push(fence(text, span, "nfa")),
                "mealy" => parts.push(fence(text, span, "mealy")),
                "moore" => parts.push(fence(text, span, "moore")),
                other if LATEX_FENCES.contains(&other) => {}
                _ => quoted.push(span),
            },
            Event::Start(Tag::Table(_)) => parts.push(table(text, span)),
            Event::Start(Tag::HtmlBlock) if text[span].trim_start().starts_with("<!--") => {
                comments.push(span);
                quoted.push(span);
            }
            Event::Code(_) => quoted.push(span),
            _ => {}
        }
    }
    attach_comments(text, &mut parts, &comments);
    quoted.extend(parts.iter().map(|part| part.extent));
    quoted.sort_unstable();
    let is_quoted = |offset: usize| {
        let offset = offset as u32;
        let next = quoted.partition_point(|span| span.end <= offset);
        quoted.get(next).is_some_and(|span| span.start <= offset)
    };
    for mut part in latex::parts(text, is_quoted) {
        let line = Span::new(line_start(text, part.body.start as usize), part.body.start as usize);
        if text[line].contains('>') && text[line] == margin(text, part.body.start) {
            part.margin = text[line].into();
            part.body.start = line.start;
        }
        parts.push(part);
    }
    parts
}

/// Of `dfa`, `DFA title="x"` and Pandoc's `{.dfa}`.
fn language(info: &str) -> String {
    let name = info.trim_start_matches(['{', '.', ' ']);
    name.split([' ', '\t', '}', ',', '{']).next().unwrap_or_default().to_ascii_lowercase()
}

/// What stands before a block that starts at `start`, as its further lines have it: a list's bullet becomes spaces.
fn margin(text: &str, start: u32) -> String {
    let before = text[line_start(text, start as usize)..start as usize].trim_start_matches('\u{feff}');
    before.chars().map(|character| if matches!(character, '>' | '\t') { character } else { ' ' }).collect()
}

fn fence(text: &str, span: Span, ending: &'static str) -> Part {
    let block = &text[span];
    let mark = if block.starts_with('~') { '~' } else { '`' };
    let marks = block.len() - block.trim_start_matches(mark).len();
    let mut rest = lines(block).skip(1).peekable();
    let start = rest.peek().map_or(span.end, |line| span.start + line.start);
    let closes = |line: &Span| {
        let line = block[*line].trim_start_matches([' ', '\t', '>']).trim_end();
        line.len() >= marks && line.chars().all(|character| character == mark)
    };
    let end = rest.last().filter(closes).map_or(span.end, |line| span.start + line.start);
    Part {
        content: Content::Fence(ending),
        body: Span { start, end },
        extent: Span::of(block.trim_end(), text),
        margin: margin(text, span.start),
        remarks: Vec::new(),
        definitions: "".into(),
    }
}

fn table(text: &str, span: Span) -> Part {
    let block = &text[span];
    // To GitHub, the prose right below a table is more rows.
    let prose = lines(block).find(|&line| !block[line].contains('|'));
    let end = prose.map_or(span.end, |line| span.start + line.start);
    let margin = margin(text, span.start);
    let first_line = Span::new(line_start(text, span.start as usize), span.start as usize);
    // A bullet is no part of the table, and no edit may take it along.
    let start = if text[first_line] == margin { first_line.start } else { span.start };
    Part {
        content: Content::Written(typeset::MARKDOWN),
        body: Span { start, end },
        extent: Span::of(text[Span { end, ..span }].trim_end(), text),
        margin,
        remarks: Vec::new(),
        definitions: "".into(),
    }
}

/// Gives each run of comments to the part that it stands beside. Between two, the nearer has it, or else the second.
fn attach_comments(text: &str, parts: &mut [Part], comments: &[Span]) {
    let distance = |start: u32, end: u32| {
        let gap = text.get(start as usize..end as usize)?;
        let is_blank = gap.trim_start_matches(|it: char| it.is_whitespace() || it == '>').is_empty();
        is_blank.then(|| lines(gap).count())
    };
    for run in comments.chunk_by(|comment, next| distance(comment.end, next.start).is_some()) {
        let whole = Span::of(text[run[0].to(run[run.len() - 1])].trim_end(), text);
        let next = parts.partition_point(|part| part.extent.start < whole.start);
        let below = parts.get(next).and_then(|part| Some((distance(whole.end, part.extent.start)?, next)));
        let above = next.checked_sub(1);
        let above = above.and_then(|index| Some((distance(parts[index].extent.end, whole.start)?, index)));
        let Some((_, owner)) = below.into_iter().chain(above).min_by_key(|&(distance, _)| distance) else {
            continue;
        };
        let block = &text[whole];
        for line in lines(block) {
            let words = block[line].trim_start_matches([' ', '\t', '>']).trim_start_matches("<!--");
            let words = words.split_once("-->").map_or(words, |(words, _)| words);
            parts[owner].remarks.push(Span::of(words.trim(), text));
        }
    }
}
