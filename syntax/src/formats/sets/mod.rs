//! The five-tuple as assignments, as in the simulator of UC Davis's ECS 120: `states = {…}`, `input_alphabet`,
//! `start_state`, `accept_states`, and `delta = p,0 -> q; …`.

mod read;
mod write;

use super::native::has_label_besides;
use crate::reading::printout::{Spelling, word_without};
use crate::reading::{Comments, Dialect, Format, Reader};
use crate::text::scan::first_lines;

pub(crate) const FORMAT: Format = Format::of(&Dialect {
    reader: Some(Reader::by_keywords(recognizes, read::read)),
    comments: Comments::Marked("// "),
    holds_unused_symbols: true,
    needs_complete_dfa: true,
    ..Dialect::new("sets", &["dfa", "nfa"], |machine, _| write::write(machine))
});

const RESERVED: &[&str] = &["{", "}", ",", ";", "=", "->", "//", "#"];

const SPELLING: Spelling = Spelling {
    title: "the sets format",
    state: |name| {
        word_without(name, RESERVED)
            .filter(|_| name.chars().all(|it| it.is_ascii_alphanumeric() || "_-()'".contains(it)))
    },
    symbol: |name| if name == "#" || name == "=" { Some(name.into()) } else { word_without(name, RESERVED) },
    epsilon: Some(""),
    has_one_start: true,
    has_alphabet: true,
    edges: |text, source, symbols, target| {
        for symbol in symbols {
            text.extend([source, ",", symbol, " -> ", target, ";\n"]);
        }
    },
};

fn recognizes(text: &str, _: bool) -> bool {
    let mut lines = first_lines(text, &["//", "#"]);
    let Some((key, value)) = lines.next().and_then(|line| line.split_once('=')) else { return false };
    let value = Some(value.trim()).filter(|value| !value.is_empty()).or_else(|| lines.next());
    match key.trim_end() {
        "states" => {
            let own_keys = ["states", "input_alphabet", "start_state", "accept_states", "delta"];
            value.is_none_or(|value| value.starts_with(['{', '/', '#']))
                && !has_label_besides(text, &own_keys)
        }
        key => ["input_alphabet", "start_state", "accept_states"].contains(&key),
    }
}
