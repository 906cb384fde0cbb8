//! The table of how a state's class differs from each of the others.

use nerode_automata::StateId;
use nerode_syntax::display::count;

use super::Page;
use super::links::Target;
use crate::analysis::classes::{Class, ClassFacts};
use crate::analysis::observed::Observed;
use crate::analysis::witness::Witness;

const MOST_ROWS: usize = 8;
/// Each row walks its word, so a table of very long words has fewer rows.
const MOST_SYMBOLS_WALKED: usize = 20_000;

struct Difference<'a> {
    label: String,
    /// `None` for a class that has no state.
    representative: Option<StateId>,
    suffix: Witness,
    /// What the suffix shows last from the state, and from the other class.
    observed: [Observed<'a>; 2],
}

impl Page<'_> {
    /// The table and what is said below it, as paragraphs.
    pub(super) fn differences(&self, classes: ClassFacts, state: StateId) -> Vec<String> {
        if classes.index() == 1 || classes.prepare_separations(&self.analysis.limits.budget).is_err() {
            return Vec::new();
        }
        let verdicts: &[&str] =
            if self.facts.has_outputs() { &["last output here", "there"] } else { &["accepted from"] };
        let header = ["Differs from", "on suffix"].iter().chain(verdicts).map(|title| title.to_string());
        let mut rows = vec![Vec::from_iter(header)];
        let mut notes = Vec::new();
        let mut walked = 0;
        for difference in classes.in_order().filter_map(|class| self.difference(classes, state, class)) {
            rows.push(self.row(classes, state, &difference));
            if difference.representative.is_none() {
                let label = &difference.label;
                notes.push(format!("{label} has no state: its words run into a missing transition."));
            }
            walked += difference.suffix.length();
            if rows.len() > MOST_ROWS || walked > MOST_SYMBOLS_WALKED {
                break;
            }
        }
        if self.links.is_some() {
            // Links are for VS Code, whose hovers put no space between columns.
            for cell in rows.iter_mut().flat_map(|row| &mut row[..=verdicts.len()]) {
                *cell += "&emsp;";
            }
        }
        let mut paragraphs = vec![self.markup.table(&rows)];
        // The header's row makes up for the state's own class.
        let left_out = classes.index() - rows.len();
        if left_out > 0 {
            paragraphs.push(format!("… and {}", count(left_out, "more class")));
        }
        paragraphs.extend(notes);
        paragraphs
    }

    /// `None` for the state's own class.
    fn difference<'a>(
        &self,
        classes: ClassFacts<'a>,
        state: StateId,
        class: Class,
    ) -> Option<Difference<'a>> {
        let representative = classes.representative_of(class.id);
        let (suffix, observed) = match representative {
            Some(other) => {
                let (word, observed) = classes.distinction([state, other])?;
                (Witness::of(&word), observed)
            }
            // Nothing is accepted behind a missing transition.
            None => (self.facts.accepted_from(state)?, [true, false].map(Observed::Verdict)),
        };
        let label = self.label(&classes.first_word(class)?);
        Some(Difference { label, representative, suffix, observed })
    }

    fn row(&self, classes: ClassFacts, state: StateId, difference: &Difference) -> Vec<String> {
        let (members, target) = match difference.representative {
            Some(other) => (self.members(classes, other), Target::Compare([state, other])),
            None => ("{ }".into(), Target::Run { from: Some(state) }),
        };
        let text = difference.suffix.bare(self.facts.words);
        let link = self.link(&text, &difference.suffix, target);
        let mut row = vec![
            format!("{} = {members}", difference.label),
            link.unwrap_or_else(|| self.markup.code_in_cell(&text)),
        ];
        match difference.observed[0] {
            Observed::Verdict(true) => row.push(self.name(state)),
            Observed::Verdict(false) => row.extend(difference.representative.map(|other| self.name(other))),
            Observed::Output(_) => {
                row.extend(difference.observed.map(|shown| self.markup.code_in_cell(&shown.bare())))
            }
        }
        row
    }
}
