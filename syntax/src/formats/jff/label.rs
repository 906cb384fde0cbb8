//! What JFLAP makes of a label, and where that is unlikely to be what its author meant.

use quick_xml::escape::escape;

use super::write::transition;
use crate::display::{code, list};
use crate::span::{line_break, line_start};
use crate::{Code, Fix, Problem, Span, TextEdit};

const MOST_PIECES_FIXED: usize = 256;

pub(super) enum Label {
    /// Its characters, one after the other.
    Word,
    /// Any one character between these two.
    Range(char, char),
    /// JFLAP's simulator fails on it.
    Broken,
}

impl Label {
    pub fn of(label: &str) -> Self {
        let Some((_, rest)) = label.split_once('[') else { return Self::Word };
        rest.chars()
            .next()
            .zip(rest.chars().nth(2))
            .map_or(Self::Broken, |(first, last)| Self::Range(first, last))
    }
}

/// Where a transition and its parts stand.
pub(super) struct Places {
    pub whole: Span,
    pub from: Span,
    pub to: Span,
    pub label: Span,
}

fn is_typed_epsilon(label: &str) -> bool {
    matches!(label, "λ" | "ε" | "ϵ" | "Λ")
}

fn pieces(label: &str) -> impl Iterator<Item = &str> + Clone {
    crate::formats::shared::pieces(label, ',')
}

pub(super) fn is_suspicious(label: &str) -> bool {
    match Label::of(label) {
        Label::Range(first, last) => last < first || label != format!("[{first}-{last}]"),
        _ => is_typed_epsilon(label) || pieces(label).nth(1).is_some(),
    }
}

pub(super) fn warning(text: &str, label: &str, places: &Places) -> Problem {
    let (spelled, problem) =
        (code(label), |message| Problem::new(Code::SuspiciousLabel, places.label, message));
    if let Label::Range(first, last) = Label::of(label) {
        let (ends, empty) = (
            [first, last].map(|it| code(&it.to_string())),
            if last < first { ", which is empty" } else { "" },
        );
        return problem(format!(
            "JFLAP reads {spelled} as the range from {} to {}{empty}, and ignores the rest.",
            ends[0], ends[1]
        ));
    }
    if is_typed_epsilon(label) {
        return problem(format!(
            "JFLAP reads a typed {spelled} as an ordinary symbol. The empty word is an empty label."
        ))
        .with_fix("Make this an empty (ε) transition", TextEdit::delete(places.label));
    }
    let length = label.chars().count();
    let mut problem = problem(format!(
        "JFLAP reads {spelled} as {length} symbols in a row, commas included, not as a choice."
    ));
    let pieces: Vec<&str> = pieces(label).collect();
    if pieces.len() <= MOST_PIECES_FIXED {
        let title =
            format!("Split into one transition each for {}", list(pieces.iter().map(|it| code(it)), 4));
        problem.fixes.push(Fix { title, edits: split(text, &pieces, places) });
    }
    problem
}

/// The transition keeps the first piece, and new ones below it take the others.
fn split(text: &str, pieces: &[&str], places: &Places) -> Vec<TextEdit> {
    let spelled =
        |piece: &str| if is_typed_epsilon(piece) { String::new() } else { escape(piece).into_owned() };
    let mut lines = String::new();
    for piece in &pieces[1..] {
        transition(&mut lines, &text[places.from], &[&spelled(piece)], &text[places.to]);
    }
    let start = places.whole.start as usize;
    let near = (start.saturating_sub(64)..=start).find(|&at| text.is_char_boundary(at)).unwrap_or(start);
    let before = &text[near..start][line_start(&text[near..], start - near)..];
    let lead = [line_break(text), if before.trim().is_empty() { before } else { "" }].concat();
    let added: String = lines.lines().flat_map(|line| [&lead, line]).collect();
    vec![TextEdit::replace(places.label, spelled(pieces[0])), TextEdit::insert(places.whole.end, added)]
}
