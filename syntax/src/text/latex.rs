//! Text as LaTeX's default font sets it, with nothing taken for markup.

use super::display::is_unprintable;

/// What that font has only in formulas, or takes for markup.
const FORMULAS: &[(char, &str)] = &[
    ('\\', "\\backslash"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('~', "\\sim"),
    ('∅', "\\emptyset"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
    ('ε', "\\varepsilon"),
    ('ζ', "\\zeta"),
    ('η', "\\eta"),
    ('θ', "\\theta"),
    ('ι', "\\iota"),
    ('κ', "\\kappa"),
    ('λ', "\\lambda"),
    ('μ', "\\mu"),
    ('ν', "\\nu"),
    ('ξ', "\\xi"),
    ('π', "\\pi"),
    ('ρ', "\\rho"),
    ('ς', "\\varsigma"),
    ('σ', "\\sigma"),
    ('τ', "\\tau"),
    ('υ', "\\upsilon"),
    ('φ', "\\varphi"),
    ('χ', "\\chi"),
    ('ψ', "\\psi"),
    ('ω', "\\omega"),
    ('Γ', "\\Gamma"),
    ('Δ', "\\Delta"),
    ('Θ', "\\Theta"),
    ('Λ', "\\Lambda"),
    ('Ξ', "\\Xi"),
    ('Π', "\\Pi"),
    ('Σ', "\\Sigma"),
    ('Φ', "\\Phi"),
    ('Ψ', "\\Psi"),
    ('Ω', "\\Omega"),
    ('′', "'"),
    ('″', "''"),
    ('₀', "_0"),
    ('₁', "_1"),
    ('₂', "_2"),
    ('₃', "_3"),
    ('₄', "_4"),
    ('₅', "_5"),
    ('₆', "_6"),
    ('₇', "_7"),
    ('₈', "_8"),
    ('₉', "_9"),
    ('⁰', "^0"),
    ('¹', "^1"),
    ('²', "^2"),
    ('³', "^3"),
    ('⁴', "^4"),
    ('⁵', "^5"),
    ('⁶', "^6"),
    ('⁷', "^7"),
    ('⁸', "^8"),
    ('⁹', "^9"),
];

pub fn formula(character: char) -> Option<&'static str> {
    FORMULAS.iter().find(|(known, _)| *known == character).map(|(_, formula)| *formula)
}

/// The character that a formula of one command stands for.
pub(crate) fn character_of(command: &str) -> Option<char> {
    FORMULAS.iter().find(|(_, formula)| *formula == command).map(|(character, _)| *character)
}

/// The character that `code` starts with, if that is one which only [`escaped`] spells so, and its length.
pub(crate) fn escaped_at(code: &str) -> Option<(char, usize)> {
    if let Some(rest) = code.strip_prefix("${") {
        let is_next =
            |formula: &str| rest.strip_prefix(formula).is_some_and(|behind| behind.starts_with("}$"));
        let (character, formula) = FORMULAS.iter().find(|(_, formula)| is_next(formula))?;
        return Some((*character, formula.len() + "${}$".len()));
    }
    if let Some(digits) = code.strip_prefix("\\texttt{U+") {
        let character = char::from_u32(u32::from_str_radix(digits.get(..5)?.strip_suffix('}')?, 16).ok()?)?;
        return is_unprintable(character).then_some((character, "\\texttt{U+0000}".len()));
    }
    if code.starts_with("-{}") {
        return Some(('-', "-{}".len()));
    }
    let digits = code.strip_prefix("\\texttt{\\char")?.get(..3)?.strip_suffix('}')?;
    Some((char::from(digits.parse::<u8>().ok()?), "\\texttt{\\char00}".len()))
}

/// A printable character. One that the font may lack is left as it is.
pub fn escaped(character: char) -> String {
    match (character, formula(character)) {
        (_, Some(formula)) => format!("${{{formula}}}$"),
        ('#' | '$' | '%' | '&' | '_', _) => format!("\\{character}"),
        ('^' | '"' | '`', _) => format!("\\texttt{{\\char{}}}", u32::from(character)),
        ('-', _) => "-{}".into(),
        _ => character.into(),
    }
}

/// `name` as one symbol of a list, whatever commas or dashes it holds.
pub(crate) fn in_a_box(name: &str) -> String {
    let spelled = |character: char| match character {
        ' ' => "\\textvisiblespace{}".into(),
        _ if is_unprintable(character) => format!("\\texttt{{U+{:04X}}}", u32::from(character)),
        _ => escaped(character),
    };
    format!("\\mbox{{{}}}", name.chars().map(spelled).collect::<String>())
}

/// The letter and the digits of a name such as `q12`, which textbooks print with a subscript.
pub(crate) fn letter_and_index(name: &str) -> Option<(&str, &str)> {
    let digits = name.strip_prefix(|it: char| it.is_ascii_alphabetic())?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| (&name[..1], digits))
}
