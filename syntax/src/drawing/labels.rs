//! What stands on an arrow: its symbols in natural order, with runs as ranges, on lines of a length to read.

use nerode_automata::SymbolId;

use crate::model::Machine;
use crate::text::display::{number, short};
use crate::text::notation::is_dash;
use crate::text::quoting::quoted;

const SHORTEST_RANGE: usize = 4;
/// In characters. Very long labels get longer lines, so that they stay wider than high.
const LINE_LENGTH: usize = 16;
const MOST_PARTS_SHOWN: usize = 60;

#[derive(Clone, Copy)]
pub enum Part {
    Symbol(SymbolId),
    Range(char, char),
}

impl Part {
    pub fn symbol_count(self) -> usize {
        match self {
            Self::Symbol(_) => 1,
            Self::Range(first, last) => (first..=last).count(),
        }
    }
}

/// The key by which the symbols on an arrow are sorted.
pub fn place_in_label(machine: &Machine, symbol: SymbolId) -> impl Ord {
    let name = machine.symbol(symbol);
    (symbol != SymbolId::EPSILON, natural_key(name), name)
}

/// `symbols` are all different. `may_join` tells whether two neighbouring characters may be in one range.
pub fn parts(machine: &Machine, mut symbols: Vec<SymbolId>, may_join: fn(char, char) -> bool) -> Vec<Part> {
    symbols.sort_by_cached_key(|&symbol| place_in_label(machine, symbol));
    let character = |symbol: SymbolId| {
        machine.symbol(symbol).parse::<char>().ok().filter(|_| symbol != SymbolId::EPSILON)
    };
    let is_next = |&left: &SymbolId, &right: &SymbolId| match (character(left), character(right)) {
        (Some(left), Some(right)) => may_join(left, right) && left as u32 + 1 == right as u32,
        _ => false,
    };
    let mut parts = Vec::new();
    for run in symbols.chunk_by(is_next) {
        match (character(run[0]), character(run[run.len() - 1])) {
            (Some(first), Some(last)) if run.len() >= SHORTEST_RANGE => parts.push(Part::Range(first, last)),
            _ => parts.extend(run.iter().copied().map(Part::Symbol)),
        }
    }
    parts
}

/// Sorts `2` before `10`, and single characters before words, so that no word breaks up a range.
fn natural_key(name: &str) -> impl Ord {
    let runs = name.as_bytes().chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit());
    let key = runs.map(|run| (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run));
    let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
    (name.chars().count() > 1 && !is_number, key.collect::<Vec<_>>())
}

/// Whether a symbol of this name would read as a list or a range.
pub fn looks_like_several(name: &str) -> bool {
    let characters: Vec<char> = name.chars().collect();
    let has_inner_dash = characters.windows(3).any(|three| is_dash(three[1]) || three[1] == '…');
    name.contains(',') || name.contains("..") || has_inner_dash
}

pub(super) fn shown(machine: &Machine, part: Part) -> String {
    match part {
        Part::Range(first, last) => format!("{first}-{last}"),
        Part::Symbol(SymbolId::EPSILON) => "ε".into(),
        Part::Symbol(symbol) => {
            let name = short(machine.symbol(symbol));
            let is_unclear = name == "ε" || name.trim().is_empty() || looks_like_several(&name);
            if is_unclear { quoted(&name) } else { name.into() }
        }
    }
}

pub fn lines<'a>(machine: &Machine, parts: &'a [Part]) -> Vec<&'a [Part]> {
    let lengths: Vec<usize> = parts.iter().map(|&part| shown(machine, part).chars().count() + 2).collect();
    let total: usize = lengths.iter().sum();
    let longest = LINE_LENGTH.max(2 * total.isqrt()) + 2;
    // Lines of about one length look better than full lines and a stub.
    let fair = total.div_ceil(total.div_ceil(longest).max(1));
    let mut lines = Vec::new();
    let mut first = 0;
    let mut filled = 0;
    for (index, length) in lengths.into_iter().enumerate() {
        if filled > 0 && filled + length / 2 > fair {
            lines.push(&parts[first..index]);
            first = index;
            filled = 0;
        }
        filled += length;
    }
    lines.push(&parts[first..]);
    lines
}

/// All of `parts`.
pub fn whole_text(machine: &Machine, parts: &[Part]) -> String {
    let line = |line: &[Part]| line.iter().map(|&part| shown(machine, part)).collect::<Vec<_>>().join(", ");
    lines(machine, parts).into_iter().map(line).collect::<Vec<_>>().join(",\n")
}

/// The first of `parts`, and how many symbols are left out.
pub(super) fn text(machine: &Machine, parts: &[Part]) -> String {
    let (first, rest) = parts.split_at(parts.len().min(MOST_PARTS_SHOWN));
    match rest.iter().map(|part| part.symbol_count()).sum() {
        0 => whole_text(machine, first),
        more => format!("{},\n… {} more", whole_text(machine, first), number(more)),
    }
}
