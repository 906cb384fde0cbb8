//! What may be typed at a cursor. Only the line up to the cursor counts, since the rest is often not there yet.

use crate::formats::native::line::{CLAIMS, Key, Line, Lines, Markers, Shape};
use crate::formats::native::outputs::Pairing;
use crate::formats::native::spelling::without_spaces;
use crate::formats::native::token::{Fault, Kind, Lexer, Token, lex, lex_with_slashes};
use crate::formats::native::{Layout, Notation};
use crate::model::{Code, Severity};
use crate::reading::ReadText;
use crate::reading::editing::{Expected, Slot, Word};
use crate::text::quoting::{self, is_space, unquoted};
use crate::text::{Span, line_end, line_start};

const STATEMENTS: [(&str, &str); 7] = [
    ("start:", "the start state"),
    ("accept:", "the accepting states"),
    ("alphabet:", "the symbols, in order"),
    ("states:", "all the states"),
    ("kind:", "dfa, nfa, mealy or moore"),
    ("allow:", "warnings to silence in this file"),
    ("assert", "a test of the automaton"),
];

const KINDS: [(&str, &str); 4] = [
    ("dfa", "one target for a symbol"),
    ("nfa", "several targets and starts, and ε"),
    ("mealy", "an output on each transition"),
    ("moore", "an output in each state"),
];

fn claim(text: &'static str) -> Word {
    let (meaning, takes_more) = match text {
        "accepts" => ("these words are accepted", true),
        "rejects" => ("these words are rejected", true),
        "language" => ("the language is that of a regular expression", true),
        "equivalent" => ("the language is that of another file", true),
        "outputs" => ("this word gives these outputs", true),
        "minimal" => ("no state can be saved", false),
        _ => ("no transition is missing", false),
    };
    Word { text, meaning, takes_more }
}

/// Leaves out what would be an error, or would fail, in a text of this kind.
fn fitting(layout: &Layout, mut words: Vec<Word>) -> Vec<Word> {
    let unfit: &[&str] =
        if layout.outputs.is_some() { &["accept:", "accepts", "rejects", "language"] } else { &["outputs"] };
    words.retain(|word| !unfit.contains(&word.text));
    words
}

/// Whether the cell that starts at `from` stands under a heading of outputs.
fn is_in_output_column(layout: &Layout, row: &Line, from: u32) -> bool {
    let Some(columns) = layout.pairing().and_then(|pairing| pairing.columns) else { return false };
    let column = row.cells().0.iter().filter(|cell| cell.span.end < from).count();
    (columns.first..columns.first + columns.count).contains(&column)
}

fn words(table: &[(&'static str, &'static str)], takes_more: bool) -> Vec<Word> {
    table.iter().map(|&(text, meaning)| Word { text, meaning, takes_more }).collect()
}

fn allowable_codes() -> Vec<Word> {
    let codes = Code::ALL.iter().filter(|code| code.severity() != Severity::Error);
    codes.map(|code| Word { text: code.name(), meaning: code.severity().name(), takes_more: false }).collect()
}

pub(super) fn slot(layout: &Layout, source: &ReadText, cursor: u32) -> Option<Slot> {
    let text = source.text();
    let head = &text[..cursor as usize];
    let whole = &text[..line_end(text, cursor as usize).0];
    let start = line_start(text, head.len());
    // The row is not whole yet, so its columns of outputs stay among its cells.
    let pairing = layout.pairing().map(|pairing| Pairing { columns: None, ..pairing });
    let mut lines = Lines::from(head, start).with_pairing(pairing);
    let line = lines.next();
    let from = line.map_or(Some(head.len()), |line| name_start(layout, head, &line))?;
    let span = Span::new(from, name_end(layout, source, whole, from, head.len()));
    let is_last =
        whole[span.end as usize..].trim_start_matches(is_space).chars().next().is_none_or(|next| next == '#');
    let is_header = layout.header.as_ref().is_some_and(|header| header.line.start as usize == start);
    let is_table = layout.notation == Notation::Table;
    let is_first =
        line.is_none_or(|line| line.tokens.first().is_none_or(|first| first.span.start >= span.start));
    let is_output = line.is_some_and(|line| {
        let follows_mark = line
            .outputs
            .last()
            .is_some_and(|output| output.token.kind == Kind::Blank || output.token.span.start == span.start);
        follows_mark
            || (is_table
                && !is_first
                && line.shape == Shape::Row
                && is_in_output_column(layout, &line, span.start))
    });
    let (expected, words) = match line.map_or(Shape::Blank, |line| line.shape) {
        _ if is_output && !is_header => (Expected::Output, Vec::new()),
        Shape::Directive { key, .. } => match key? {
            Key::Alphabet => (Expected::Symbol, Vec::new()),
            Key::Kind => (Expected::Word, is_first.then(|| words(&KINDS, false))?),
            Key::Allow => (Expected::Word, allowable_codes()),
            Key::States | Key::Start | Key::Accept => (Expected::State, Vec::new()),
        },
        Shape::Assertion { word, .. } if word.end < cursor => (Expected::Word, CLAIMS.map(claim).into()),
        Shape::Edge { .. } if !is_table => (Expected::State, Vec::new()),
        Shape::Edge { .. } | Shape::Rule | Shape::Frame => return None,
        _ if is_first => {
            let is_unmarked = line.is_none_or(|line| line.markers == Markers::default());
            let expected = match (is_header, is_table) {
                (true, _) => Expected::Word,
                (_, true) => Expected::StateWithoutRow,
                _ => Expected::State,
            };
            (expected, if is_unmarked && is_last { words(&STATEMENTS, true) } else { Vec::new() })
        }
        _ if is_header => return None,
        _ => (if is_table { Expected::State } else { Expected::SymbolOrEpsilon }, Vec::new()),
    };
    let spelled = &head[from..];
    let typed = match spelled.chars().next() {
        Some('"') if quoting::quoted_end(spelled, 0).is_some() => unquoted(spelled).into_owned(),
        Some('"') => unquoted(&format!("{spelled}\"")).into_owned(),
        Some('{') => without_spaces(spelled),
        _ => spelled.to_owned(),
    };
    Some(Slot { span, typed, is_quoted: spelled.starts_with('"'), expected, words: fitting(layout, words) })
}

/// Where the name that ends with `head` starts. `line` is the last of `head`.
fn name_start(layout: &Layout, head: &str, line: &Line) -> Option<usize> {
    if line.comment.is_some() {
        return None;
    }
    if let Shape::Assertion { word, rest } = line.shape {
        let from = if word.end as usize == head.len() { word.start } else { rest.start } as usize;
        return head[from..].bytes().all(|byte| byte.is_ascii_alphabetic()).then_some(from);
    }
    let last_output =
        line.outputs.last().map(|output| output.token).filter(|token| token.kind != Kind::Blank);
    let mut last =
        line.tokens.last().copied().into_iter().chain(last_output).max_by_key(|token| token.span.start);
    let mut fault = line.fault;
    // The lexer bounds how deep sets nest.
    loop {
        let brace = match fault {
            None => {
                let is_typed = |token: &Token| {
                    token.span.end as usize == head.len()
                        && !matches!(token.kind, Kind::Arrow | Kind::Separator | Kind::Slash)
                };
                return Some(last.filter(is_typed).map_or(head.len(), |token| token.span.start as usize));
            }
            Some(Fault::OpenQuote(quote)) => return Some(quote.start as usize),
            Some(Fault::TooDeep(_)) => return None,
            Some(Fault::OpenBrace(brace)) => brace,
        };
        let typed = without_spaces(&head[brace.start as usize..]);
        if layout.set_like_names.iter().any(|name| name.starts_with(&typed)) {
            return Some(brace.start as usize);
        }
        let mut members = Vec::new();
        let lexed = lex(head, brace.end as usize, &mut members);
        if lexed.comment_start.is_some() {
            return None;
        }
        last = members.last().copied();
        fault = lexed.fault;
    }
}

/// Where the name ends that is typed from `from` to `cursor`. `text` ends with the line.
fn name_end(layout: &Layout, source: &ReadText, text: &str, from: usize, cursor: usize) -> usize {
    if from == cursor {
        return cursor;
    }
    let mut tokens = Vec::new();
    let lexer: Lexer = if layout.outputs.is_some() { lex_with_slashes } else { lex };
    lexer(text, from, &mut tokens);
    let Some(&Token { kind, span }) = tokens.first() else { return cursor };
    let rest = text.get(cursor..span.end as usize).unwrap_or("");
    match kind {
        Kind::Word => cursor + rest.find(['}', ':']).unwrap_or(rest.len()),
        // An open quote or brace may seem to be closed by that of a later name.
        _ if rest.len() == 1 || source.mention_at(cursor as u32).is_some_and(|known| known.span == span) => {
            cursor + rest.len()
        }
        _ => cursor,
    }
}
