//! Which kind of machine a text says that it is, by its `kind:` line or its file's ending.

use nerode_automata::behaviour::OutputKind;

use crate::formats::native::line::{Key, Lines, Shape};
use crate::formats::native::read::first_statement;
use crate::formats::native::spelling::name;
use crate::model::kind_keyword;
use crate::reading::ReadOptions;
use crate::text::quoting::is_space;
use crate::text::{line_break, line_end, line_start};

pub(in crate::formats::native) const KINDS: [OutputKind; 2] = [OutputKind::Mealy, OutputKind::Moore];

pub(in crate::formats::native) fn kind_named(word: &str) -> Option<OutputKind> {
    KINDS.into_iter().find(|&kind| word.eq_ignore_ascii_case(kind_keyword(kind)))
}

/// What the first `kind:` says, or else the ending. It decides how every line is split, so it is looked for first.
pub(crate) fn declared_kind(text: &str, options: &ReadOptions) -> Option<OutputKind> {
    let mut searched = 0;
    for colon in memchr::memchr_iter(b':', text.as_bytes()) {
        let key = text[..colon].trim_end_matches(is_space).as_bytes().last_chunk::<4>();
        if colon < searched || !key.is_some_and(|key| key.eq_ignore_ascii_case(b"kind")) {
            continue;
        }
        searched = line_end(text, colon).0;
        if let Some(line) = Lines::from(text, line_start(text, colon)).next()
            && let (Shape::Directive { key: Some(Key::Kind), .. }, &[token]) = (line.shape, line.tokens)
        {
            let word = name(text, token);
            let is_acceptor = ["dfa", "nfa"].iter().any(|kind| word.eq_ignore_ascii_case(kind));
            if is_acceptor || kind_named(&word).is_some() {
                return kind_named(&word);
            }
        }
    }
    kind_named(&options.ending)
}

/// `text`, which is in our own language, with a `kind:` line if under this `ending` it would be taken for another kind.
pub fn with_kind_for(mut text: String, kind: Option<OutputKind>, ending: &str) -> String {
    let options = ReadOptions { ending: ending.into(), ..ReadOptions::default() };
    if declared_kind(&text, &options) != kind {
        let line = format!("kind: {}{}", kind.map_or("dfa", kind_keyword), line_break(&text));
        text.insert_str(first_statement(&text) as usize, &line);
    }
    text
}
