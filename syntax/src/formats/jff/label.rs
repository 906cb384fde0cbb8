//! What JFLAP makes of a label, and where that is unlikely to be what its author meant.

use quick_xml::escape::escape;

use super::write::{SPELLING, transition};
use crate::model::{Code, Problem};
use crate::reading::symbol_doubts::Meant;
use crate::text::display::{code, list};
use crate::text::scan::pieces;
use crate::text::{Span, TextEdit, line_break, line_start, notation};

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
    notation::is_epsilon(label) || notation::is_name_of_epsilon(label) && (label == "Λ" || label.is_ascii())
}

/// What a label that JFLAP reads as a word is likely to be meant as.
enum Slip<'a> {
    Epsilon,
    /// One or several labels, without the separators and the white space around them.
    Pieces(Vec<&'a str>),
    Range,
    Expression,
}

impl<'a> Slip<'a> {
    fn in_word(label: &'a str) -> Option<Self> {
        let is_blank = |character: char| character.is_whitespace() || notation::is_invisible(character);
        let trimmed = label.trim_matches(is_blank);
        if is_typed_epsilon(trimmed) || (trimmed.is_empty() && !label.is_empty()) {
            return Some(Self::Epsilon);
        }
        let at_commas: Vec<&str> = pieces(label, ',').collect();
        if at_commas.len() > 1 {
            return Some(Self::Pieces(at_commas));
        }
        // `++` and `/*` are tokens, and `0+1` is a choice.
        let members: Vec<&str> =
            trimmed.split(['|', '+', '/', ';', '∪', ' ']).filter(|it| !it.is_empty()).collect();
        let is_member = |member: &&str| notation::lone_character(member).is_some_and(char::is_alphanumeric);
        if members.len() > 1 && members.iter().all(is_member) {
            return Some(Self::Pieces(members));
        }
        match trimmed.chars().take(5).collect::<Vec<_>>()[..] {
            [first, '-' | '–', last] | [first, '.', '.', last] if notation::is_natural_range(first, last) => {
                Some(Self::Range)
            }
            _ if trimmed != label => Some(Self::Pieces(vec![trimmed])),
            [only, ','] if only.is_alphanumeric() => Some(Self::Pieces(at_commas)),
            [first, .., '*'] if first.is_alphanumeric() => Some(Self::Expression),
            ['(', second, ..] if second.is_alphanumeric() && label.contains(')') => Some(Self::Expression),
            _ => None,
        }
    }
}

pub(super) fn is_suspicious(label: &str) -> bool {
    match Label::of(label) {
        Label::Range(first, last) => last < first || label != format!("[{first}-{last}]"),
        _ => Slip::in_word(label).is_some(),
    }
}

/// A label for the one symbol `name` that raises no doubt, and that JFLAP reads as that symbol.
pub(super) fn spelled_out(name: &str) -> String {
    match name.as_bytes() {
        [byte] => format!("&#{byte};"),
        // JFLAP itself writes these as numbers, so that shows no intent.
        _ => format!("[{name}-{name}]"),
    }
}

pub(super) fn spell(name: &str, meant: Meant) -> Option<String> {
    match meant {
        Meant::Itself => Some(spelled_out(name)),
        Meant::Epsilon => Some(String::new()),
        Meant::Symbols([only]) => (SPELLING.symbol)(only),
        Meant::Symbols(_) => None,
    }
}

pub(super) fn warning(text: &str, label: &str, places: &Places) -> Problem {
    let spelled = code(label);
    let problem = |message| Problem::new(Code::SuspiciousLabel, places.label, message);
    if let Label::Range(first, last) = Label::of(label) {
        let [from, to] = [first, last].map(|it| code(&it.to_string()));
        let empty = if last < first { ", which is empty" } else { "" };
        return problem(format!(
            "JFLAP reads {spelled} as the range from {from} to {to}{empty}, and ignores the rest."
        ));
    }
    let length = label.chars().count();
    let in_a_row = format!("JFLAP reads {spelled} as {length} symbols in a row");
    let rewritten = |new: String| TextEdit::replace(places.label, new);
    match Slip::in_word(label) {
        Some(Slip::Epsilon) => {
            let read_as = if length == 1 {
                format!("JFLAP reads a typed {spelled} as an ordinary symbol")
            } else {
                in_a_row
            };
            let problem = problem(format!("{read_as}. The empty word is an empty label."))
                .with_fix("Make this an empty (ε) transition", TextEdit::delete(places.label));
            let keep = (length == 1).then(|| rewritten(spelled_out(label)));
            problem.with_edits(format!("Keep {spelled} as a symbol"), Vec::from_iter(keep))
        }
        Some(Slip::Pieces(pieces)) if pieces.len() == 1 => problem(format!(
            "{in_a_row}, not as {}.",
            code(pieces[0])
        ))
        .with_fix(format!("Write {spelled} as {}", code(pieces[0])), rewritten(escape(pieces[0]).into())),
        Some(Slip::Pieces(pieces)) => {
            let marks = if label.contains(',') { "commas" } else { "separators" };
            let title =
                format!("Split into one transition each for {}", list(pieces.iter().map(|it| code(it)), 4));
            let edits =
                if pieces.len() <= MOST_PIECES_FIXED { split(text, &pieces, places) } else { Vec::new() };
            problem(format!("{in_a_row}, {marks} included, not as a choice.")).with_edits(title, edits)
        }
        Some(Slip::Range) => {
            let ends: Vec<&str> = label.matches(char::is_alphanumeric).collect();
            let range = format!("[{}]", ends.join("-"));
            problem(format!("{in_a_row}, not as a range."))
                .with_fix(format!("Write {spelled} as {}", code(&range)), rewritten(range))
        }
        Some(Slip::Expression) | None => problem(format!("{in_a_row}, not as an expression.")),
    }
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
