//! Text as LaTeX's default font sets it, with nothing taken for markup.

/// What that font has only in formulas, or takes for markup.
const FORMULAS: [(char, &str); 14] = [
    ('\\', "\\backslash"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('~', "\\sim"),
    ('∅', "\\emptyset"),
    ('ε', "\\varepsilon"),
    ('λ', "\\lambda"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
];

pub fn formula(character: char) -> Option<&'static str> {
    FORMULAS.iter().find(|(known, _)| *known == character).map(|(_, formula)| *formula)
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
