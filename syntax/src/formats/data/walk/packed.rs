//! Several names in one scalar: `p, q`, `(q0, a)` or `q0 -a-> q1`. Each piece is a slice of it.

/// Between the parts of a transition, in the order in which they are tried.
const SEPARATORS: [&str; 8] = [",", ";", "|", ":", " ", "/", "_", "-"];
const ARROWS: [&str; 5] = ["-->", "->", "=>", "→", "="];

/// Without one pair of brackets around all of it.
fn unwrapped(text: &str) -> &str {
    let text = text.trim();
    let inside =
        ["()", "{}", "[]"].iter().find_map(|pair| text.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]));
    let closes_early = |inside: &&str| inside.find([')', '}', ']']) < inside.find(['(', '{', '[']);
    inside.filter(|inside| !closes_early(inside)).unwrap_or(text)
}

/// Without blanks, and without the quotes that Python prints in a tuple.
fn bare(piece: &str) -> &str {
    let piece = piece.trim();
    let inside = ['\'', '"'].into_iter().find_map(|quote| piece.strip_prefix(quote)?.strip_suffix(quote));
    inside.unwrap_or(piece)
}

/// Splits at the first `separator` behind the brackets that `text` may begin with.
fn split_first<'t>(text: &'t str, separator: &str) -> Option<(&'t str, &'t str)> {
    let closed = if text.starts_with(['{', '[', '(']) { text.find(['}', ']', ')']).unwrap_or(0) } else { 0 };
    let at = closed + text[closed..].find(separator)?;
    Some((&text[..at], &text[at + separator.len()..]))
}

/// The members of a list with commas, or else with blanks.
pub fn members(text: &str) -> Vec<&str> {
    let text = unwrapped(text);
    let separator = if text.contains(',') { ',' } else { ' ' };
    text.split(separator).map(bare).filter(|piece| !piece.is_empty()).collect()
}

/// The source and the symbol in a key. A separator other than a comma counts only behind what `is_state`.
pub fn pair(text: &str, is_state: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let call =
        ["δ", "delta", "d"].iter().find_map(|name| text.strip_prefix(name).filter(|it| it.starts_with('(')));
    let inside = unwrapped(call.unwrap_or(text));
    SEPARATORS.iter().find_map(|separator| {
        let (source, symbol) = split_first(inside, separator)?;
        // A symbol that is a blank must not be trimmed into ε.
        let is_blank = symbol.is_empty() && text.ends_with(' ');
        ((*separator == "," || is_state(bare(source))) && !is_blank).then(|| (bare(source), bare(symbol)))
    })
}

/// The source, the symbol and the target in a line. Without an arrow, the last two may be the other way round.
pub fn triple(text: &str) -> Option<[&str; 3]> {
    if let Some((left, target)) = ARROWS.iter().find_map(|arrow| text.rsplit_once(arrow))
        && let Some((source, symbol)) = pair(left.trim_end(), |source| !source.is_empty())
        && !bare(target).contains([':', '(', '['])
    {
        let is_on_arrow = symbol.len() > 1 && symbol.starts_with('-');
        return Some([
            source,
            if is_on_arrow { bare(symbol.trim_matches('-')) } else { symbol },
            bare(target),
        ]);
    }
    if ARROWS[..4].iter().any(|arrow| text.contains(arrow)) {
        return None;
    }
    let text = unwrapped(text);
    let pair_and_target = |(left, target)| {
        let (source, symbol) = pair(left, |_| false)?;
        Some([source, symbol, bare(target)])
    };
    // `((p, a), q)`
    let nested = split_first(text, ",").filter(|(left, target)| left.ends_with(')') && !target.contains(','));
    // `p, a: q`
    let keyed = text.rsplit_once(':').filter(|(left, target)| {
        left.matches(',').count() == 1 && !left.trim_end().ends_with(',') && !target.contains(',')
    });
    nested.or(keyed).and_then(pair_and_target).or_else(|| {
        SEPARATORS[..5].iter().find_map(|separator| {
            let pieces = text.split(separator).filter(|piece| *separator != " " || !piece.is_empty());
            pieces.map(bare).take(4).collect::<Vec<_>>().try_into().ok()
        })
    })
}
