//! The lists of symbols that foma and HFST print. Neither escapes its separator, but no symbol is empty, so a
//! separator where a symbol is due is that symbol.

use super::tool::Tool;

/// HFST prints a label into a buffer that holds this many bytes, and drops the rest.
const HFST_LABEL_BYTES: usize = 63;

/// What a tool means by one piece of a list.
pub(super) enum Piece<'a> {
    Symbol(&'a str),
    Epsilon,
    /// Any symbol outside the alphabet.
    Wildcard,
    /// An input with another output, or with a weight.
    Pair,
    /// A flag diacritic such as `@U.F.X@`.
    Flag,
}

/// The pieces of a label that `tool` [has listed](Tool::has_listed).
pub(super) fn pieces(tool: Tool, label: &str) -> Vec<&str> {
    if tool == Tool::Hfst { hfst_pieces(label) } else { foma_pieces(label) }
}

/// foma follows each symbol with a space, or with a line break where the label grows long.
fn foma_pieces(label: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = label;
    while let Some(first) = rest.chars().next() {
        let from = first.len_utf8();
        let end = match rest[from..].find([' ', '\n']) {
            // The symbol `\` takes the backslash of a line break behind it for an escape.
            _ if rest.starts_with("\\n") => from,
            Some(length) => from + length,
            None => break,
        };
        pieces.push(&rest[..end]);
        rest = &rest[end + 1..];
    }
    pieces
}

fn hfst_pieces(label: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = &label[..label.len() - 1];
    while let Some(first) = rest.chars().next() {
        let from = first.len_utf8();
        let Some(length) = rest[from..].find(", ") else {
            // A label may be cut between a comma and its space.
            pieces.push(rest.strip_suffix(',').filter(|it| !it.is_empty()).unwrap_or(rest));
            break;
        };
        pieces.push(&rest[..from + length]);
        rest = &rest[from + length + ", ".len()..];
    }
    pieces
}

/// Whether HFST may have dropped symbols from this label, which is spelled with its quotes.
pub(super) fn may_be_cut(spelled: &str) -> bool {
    let Some(list) = spelled.strip_prefix('"').and_then(|rest| rest.strip_suffix(" \"")) else {
        return false;
    };
    // Quotes are escaped after the cut, which lengthens the label.
    let is_full = list.len() == HFST_LABEL_BYTES || (list.len() > HFST_LABEL_BYTES && list.contains('"'));
    is_full || (list.len() > ", ".len() && list.ends_with(", ") && !list.ends_with(", , "))
}

pub(super) fn meaning(tool: Tool, piece: &str) -> Piece<'_> {
    let has_sides = |text: &str, mark| {
        text.split_once(mark).is_some_and(|(left, right)| !left.is_empty() && !right.is_empty())
    };
    let has_weight =
        piece.rsplit_once('/').is_some_and(|(_, it)| it.contains('.') && it.parse::<f64>().is_ok());
    match (tool, piece) {
        (Tool::Foma, "0") | (Tool::Hfst, "00") => Piece::Epsilon,
        (Tool::Foma, "@" | "?") | (Tool::Hfst, "??" | "?1" | "?2" | "?1:?2") => Piece::Wildcard,
        (Tool::Foma, "\"0\"" | "\"?\"") => Piece::Symbol(&piece[1..2]),
        // HFST escapes a quote once more for each symbol that it adds behind it.
        (Tool::Hfst, _) if piece.trim_start_matches('\\') == "\"" => Piece::Symbol(&piece[piece.len() - 1..]),
        _ if piece.starts_with('@') && piece.ends_with('@') && piece.get(2..3) == Some(".") => Piece::Flag,
        (Tool::Foma, _) if piece.starts_with('<') && has_sides(piece, ':') => Piece::Pair,
        (Tool::Hfst, _) if has_sides(piece, ':') || has_weight => Piece::Pair,
        _ => Piece::Symbol(piece),
    }
}
