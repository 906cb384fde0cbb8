//! The other ways to write an operator: as Unicode has it, and as TeX does.

use super::lex::Token;
use crate::text::notation::{is_empty_set, is_epsilon, is_sigma};

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// The TeX commands that would otherwise be read as `\d` or `\w` and then letters.
const COMMANDS_LIKE_CLASSES: [&str; 7] =
    ["dagger", "delta", "displaystyle", "div", "dots", "wedge", "widehat"];

/// The token that a character or a TeX command with its backslash stands for.
pub(super) fn operator(spelled: &str) -> Option<Token> {
    Some(match spelled {
        "∨" | "⋃" | "∣" | "｜" | "\\cup" | "\\mid" | "\\vert" | "\\vee" | "\\lor" => Token::Bar,
        "∘" | "◦" | "·" | "⋅" | "∙" | "•" | "\\cdot" | "\\circ" => Token::Dot,
        "⋆" | "＊" | "﹡" | "⁎" | "✱" | "\u{20f0}" | "\\ast" | "\\star" => Token::STAR,
        "⁺" => Token::ONE_OR_MORE,
        "＋" => Token::Plus,
        "（" => Token::Open,
        "）" => Token::Close,
        _ if is_epsilon(spelled) => Token::Epsilon,
        _ if is_empty_set(spelled) => Token::one_of(Vec::new()),
        _ if is_sigma(spelled) => Token::ANY,
        _ => return None,
    })
}

/// Whether a TeX command only changes how the rest is drawn.
pub(super) fn is_layout(command: &str) -> bool {
    ["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "quad"].contains(&command)
}

/// Whether a TeX command sets its argument in another font.
pub(super) fn is_font(command: &str) -> bool {
    ["mathtt", "mathbf", "mathrm", "mathsf", "texttt", "textbf", "text"].contains(&command)
}

/// The ranges of `\d` or `\w`, if the letters behind a backslash start with one of those.
pub(super) fn shorthand(letters: &str) -> Option<&'static [(char, char)]> {
    match letters.as_bytes().first()? {
        _ if COMMANDS_LIKE_CLASSES.contains(&letters) => None,
        b'd' => Some(&[('0', '9')]),
        b'w' => Some(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
        _ => None,
    }
}

/// The ordinary digit for a raised one.
pub(super) fn lowered(character: char) -> Option<char> {
    let value = SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == character)?;
    char::from_digit(value as u32, 10)
}

/// Whether a character is a raised letter, as in `aⁿ`.
pub(super) fn is_raised_letter(character: char) -> bool {
    matches!(character, 'ⁿ' | 'ⁱ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ')
}

/// Whether a character needs a backslash to be a symbol.
pub(super) fn is_special(character: char) -> bool {
    "\\\"#()[]{}|∪+*∗?.^".contains(character)
        || operator(character.encode_utf8(&mut [0; 4])).is_some()
        || lowered(character).is_some()
        || is_raised_letter(character)
}
