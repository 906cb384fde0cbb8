//! How textbooks, TeX and keyboards spell ε, ∅ and Σ. Every reader takes its spellings from here.

/// The letters that a word processor's or a PDF's ε and λ turn out to be. U+025B is pyformlang's.
const EPSILON_LETTERS: &str = "εϵɛ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄λ𝛌𝜆𝝀𝝺𝞴";
const EPSILON_WORDS: [&str; 7] =
    ["\\epsilon", "\\varepsilon", "\\eps", "\\lambda", "<eps>", "<epsilon>", "&epsilon;"];

/// Without the dollars or the `\(` and `\)` of a TeX formula around it.
fn without_formula_marks(word: &str) -> &str {
    let in_dollars = word.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    let in_parentheses = word.strip_prefix("\\(").and_then(|rest| rest.strip_suffix("\\)"));
    in_dollars.or(in_parentheses).unwrap_or(word)
}

/// The character that `word` is, if it is one.
pub(crate) fn lone_character(word: &str) -> Option<char> {
    word.parse().ok()
}

/// Whether `word` can only mean the empty word.
pub(crate) fn is_epsilon(word: &str) -> bool {
    let word = without_formula_marks(word);
    lone_character(word).is_some_and(|letter| EPSILON_LETTERS.contains(letter))
        || EPSILON_WORDS.contains(&word)
}

/// Whether `word` names the empty word, but could as well be a symbol.
pub(crate) fn is_name_of_epsilon(word: &str) -> bool {
    ["eps", "epsilon", "lambda"].iter().any(|name| word.eq_ignore_ascii_case(name))
        || ["Λ", "є", "∈", "∊", "€", "ℇ", "Ɛ"].contains(&word)
}

/// Whether people who lack the letter type `word` for the empty word.
pub(crate) fn is_stand_in_for_epsilon(word: &str) -> bool {
    ["e", "E", "$", "&", "~", "_", "@", "!", "^"].contains(&word)
}

/// Whether `word` can only mean the empty set.
pub(crate) fn is_empty_set(word: &str) -> bool {
    ["∅", "Ø", "⌀", "\\emptyset", "\\varnothing", "\\empty", "\\phi"].contains(&without_formula_marks(word))
}

/// Whether `word` is a letter that is often printed for the empty set.
pub(crate) fn resembles_empty_set(word: &str) -> bool {
    ["ø", "φ", "ϕ", "Φ", "ɸ", "𝜙", "𝜑"].contains(&word)
}

/// Whether `word` is the alphabet's letter.
pub(crate) fn is_sigma(word: &str) -> bool {
    ["Σ", "∑", "Ʃ", "𝚺", "𝛴", "𝜮", "\\Sigma", "\\sum"].contains(&without_formula_marks(word))
}

pub(crate) fn is_dash(character: char) -> bool {
    matches!(character, '-' | '‐' | '‑' | '–' | '—' | '−' | '─')
}

/// Characters that take no room, and come along with pasted text.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}')
}

/// Whether `word` opens a bracket that it does not close, or closes one that it did not open, as a piece of a
/// tuple or a list does.
pub(crate) fn has_loose_bracket(word: &str) -> bool {
    let is_loose = |open: char, close: char| word.matches(open).count() != word.matches(close).count();
    let is_of_a_list = is_loose('[', ']') && (word.starts_with('[') || word.ends_with(']'));
    (is_of_a_list || is_loose('(', ')') || is_loose('⟨', '⟩')) && word.contains(char::is_alphanumeric)
}

/// Whether `word` is like the `1.` before an item of a list.
pub(crate) fn is_item_number(word: &str) -> bool {
    word.strip_suffix('.').is_some_and(|number| number.parse::<u32>().is_ok())
}

/// Whether the two are the ends of a run of digits, or of letters of one case.
pub(crate) fn is_natural_range(first: char, last: char) -> bool {
    let classes = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    first < last && classes.iter().any(|is_member| is_member(&first) && is_member(&last))
}
