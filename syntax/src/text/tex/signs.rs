//! What LaTeX's own commands print.

use crate::text::latex;

/// Each changes only how what follows looks.
const SILENT: &str = "\\text \\textrm \\texttt \\textsf \\textbf \\textit \\textsc \\textsl \\textup \\textnormal \\emph \
    \\mathrm \\mathtt \\mathsf \\mathbf \\mathit \\mathcal \\mathbb \\mathnormal \\boldsymbol \\bm \\operatorname \
    \\ensuremath \\rm \\tt \\sf \\bf \\it \\sc \\em \\ttfamily \\sffamily \\bfseries \\itshape \\boldmath \\tiny \
    \\scriptsize \\footnotesize \\small \\normalsize \\large \\Large \\LARGE \\huge \\Huge \\scriptstyle \\textstyle \
    \\displaystyle \\left \\right \\big \\Big \\bigl \\bigr \\centering \\strut \\relax \\xspace \\noindent \\underline \
    \\hfill \\hbox \\shortstack \\makecell \\substack \\mathord \\mathbin \\mathrel \\! \\( \\) \\/";

/// Their first argument is not printed.
const WITH_SETTING: &str = "\\color \\textcolor \\cellcolor \\rowcolor \\colorbox \\hspace \\vspace \\phantom \\hphantom \
    \\vphantom \\label \\rule";

const SPACES: &str = "\\, \\; \\: \\> \\quad \\qquad \\enspace \\thinspace";

const SIGNS: &[(&str, &str)] = &[
    ("ε", "\\epsilon \\upepsilon \\upvarepsilon \\textepsilon \\eps \\veps \\emptystring \\emptyword"),
    ("∅", "\\varnothing \\empty \\O"),
    ("ϕ", "\\phi"),
    ("→", "\\to \\rightarrow \\longrightarrow \\mapsto \\textrightarrow \\rarr \\Rightarrow \\implies"),
    ("←", "\\gets \\leftarrow \\longleftarrow \\textleftarrow \\larr"),
    ("↔", "\\leftrightarrow \\longleftrightarrow \\rightleftarrows \\leftrightarrows \\rightleftharpoons"),
    ("*", "\\ast \\star \\bigstar \\textasteriskcentered \\*"),
    ("✓", "\\checkmark \\Checkmark \\cmark"),
    ("†", "\\dagger \\dag"),
    ("…", "\\dots \\ldots \\cdots \\vdots \\ddots \\dotsc"),
    ("{", "\\lbrace"),
    ("}", "\\rbrace"),
    ("[", "\\lbrack"),
    ("]", "\\rbrack"),
    ("⟨", "\\langle"),
    ("⟩", "\\rangle"),
    ("|", "\\mid \\vert \\textbar"),
    ("\\", "\\setminus \\textbackslash"),
    ("~", "\\textasciitilde"),
    ("'", "\\prime"),
    ("∪", "\\cup"),
    ("·", "\\cdot"),
    ("×", "\\times"),
    ("¬", "\\neg \\lnot"),
    ("∧", "\\wedge \\land"),
    ("∨", "\\vee \\lor"),
    ("⊥", "\\bot \\perp"),
    ("⊤", "\\top"),
    ("⊔", "\\sqcup"),
    ("□", "\\square \\Box"),
    ("▷", "\\triangleright \\rhd"),
    ("#", "\\# \\sharp"),
    ("$", "\\$"),
    ("%", "\\%"),
    ("&", "\\&"),
    ("_", "\\_ \\textunderscore"),
];

fn is_among(command: &str, commands: &str) -> bool {
    commands.split(' ').any(|known| known == command)
}

pub(super) fn takes_a_setting(command: &str) -> bool {
    is_among(command, WITH_SETTING)
}

/// What a command without arguments prints, if it is known.
pub(super) fn printed_by(command: &str) -> Option<String> {
    if let Some(character) = latex::character_of(command) {
        return Some(character.into());
    }
    if is_among(command, SILENT) {
        return Some(String::new());
    }
    if is_among(command, SPACES) || command[1..].trim().is_empty() {
        return Some(" ".into());
    }
    SIGNS.iter().find(|(_, commands)| is_among(command, commands)).map(|&(sign, _)| sign.into())
}
