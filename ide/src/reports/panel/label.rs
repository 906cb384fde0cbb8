//! What stands on an arrow: "a, b", "0–9", or a word.

use nerode_automata::{SymbolId, Word};
use nerode_syntax::Machine;
use nerode_syntax::display::{number, short};
use nerode_syntax::drawing::labels::{Part, parts, place_in_label};
use nerode_syntax::quoting::{self, quoted};
use nerode_syntax::word::Words;

const MOST_PARTS: usize = 6;
pub(super) const MOST_SYMBOLS_TYPED: usize = 256;
pub(super) const MOST_BYTES_TYPED: usize = 2_000;

/// Each word is one symbol or ε, unless a format allows longer labels.
pub(super) fn label(machine: &Machine, spelling: Words, words: &[Word]) -> String {
    let (single, longer): (Vec<Word>, Vec<Word>) = words.iter().cloned().partition(|word| word.len() == 1);
    let are_letters = |left: char, right: char| left.is_alphanumeric() && right.is_alphanumeric();
    let mut shown = Vec::new();
    let mut left = words.len();
    for part in parts(machine, single.concat(), are_letters).into_iter().take(MOST_PARTS) {
        left -= part.symbol_count();
        shown.push(match part {
            Part::Range(first, last) => format!("{first}–{last}"),
            Part::Symbol(SymbolId::EPSILON) => "ε".into(),
            Part::Symbol(symbol) => unmistakable(short(machine.symbol(symbol)).into()),
        });
    }
    for word in sorted(machine, &longer).iter().take(MOST_PARTS - shown.len()) {
        left -= 1;
        shown.push(unmistakable(spelling.bare_cut(word, word.len())));
    }
    shown.extend((left > 0).then(|| format!("… {} more", number(left))));
    shown.join(", ")
}

fn sorted(machine: &Machine, words: &[Word]) -> Vec<Word> {
    let mut words = words.to_vec();
    words.sort_by_cached_key(|word| {
        word.iter().map(|&symbol| place_in_label(machine, symbol)).collect::<Vec<_>>()
    });
    words
}

/// The name that a gesture gives to a word on an arrow. `None` is ε.
pub(super) fn name_of(machine: &Machine, word: &[SymbolId]) -> Option<String> {
    (word != [SymbolId::EPSILON]).then(|| word.iter().map(|&symbol| machine.symbol(symbol)).collect())
}

/// All of a label, as one would type it. `None` if that is too long to edit in a picture.
pub(super) fn typed(machine: &Machine, words: &[Word]) -> Option<String> {
    let spell =
        |word: &Word| name_of(machine, word).map_or("ε".into(), |name| quoting::symbol(&name).into_owned());
    let few = Some(words).filter(|words| words.len() <= MOST_SYMBOLS_TYPED)?;
    let typed = sorted(machine, few).iter().map(spell).collect::<Vec<_>>().join(", ");
    (typed.len() <= MOST_BYTES_TYPED).then_some(typed)
}

/// In quotes, if it would otherwise read as a list, a range, nothing or the empty word.
fn unmistakable(text: String) -> String {
    let is_unclear = text == "ε" || text.trim().is_empty() || text.contains([',', '–']);
    if is_unclear { quoted(&text) } else { text }
}
