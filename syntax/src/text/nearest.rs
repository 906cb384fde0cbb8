//! "Did you mean …?"

/// Finds the name that a misspelled one was meant to be.
///
/// Each search reads every candidate, so the searches of one analysis share an allowance. When it runs out
/// they find nothing: many errors in a large file must not take quadratic time.
pub struct Nearest {
    allowance: usize,
}

const LONGEST_COMPARED: usize = 64;

impl Default for Nearest {
    fn default() -> Self {
        Self { allowance: 120_000 }
    }
}

impl Nearest {
    /// The first of the closest candidates, if it is close: another letter case, or a slip for every three
    /// characters.
    pub fn find<'a>(&mut self, name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        self.allowance = self.allowance.checked_sub(candidates.size_hint().1?)?;
        let length = name.chars().count();
        let most_slips = if length == 1 { 0 } else { (length / 3).clamp(1, 2) };
        let slips = |candidate: &str| {
            if candidate.eq_ignore_ascii_case(name) {
                return Some(0);
            }
            let may_be_close =
                name.len() <= LONGEST_COMPARED && candidate.len().abs_diff(name.len()) <= 4 * most_slips;
            may_be_close.then(|| strsim::osa_distance(name, candidate)).filter(|&slips| slips <= most_slips)
        };
        let others = candidates.filter(|&candidate| candidate != name);
        let close = others.filter_map(|candidate| Some((slips(candidate)?, candidate)));
        // A doubled or dropped last character is the commonest slip.
        let is_prefix = |candidate: &str| name.starts_with(candidate) || candidate.starts_with(name);
        close.min_by_key(|&(slips, candidate)| (slips, !is_prefix(candidate))).map(|(_, candidate)| candidate)
    }

    /// A sentence to append to a message, or nothing.
    pub fn hint(found: Option<&str>) -> String {
        found.map_or_else(String::new, |name| format!(" Did you mean {}?", crate::text::display::code(name)))
    }
}
