//! The table of how a state's class differs from each of the others.

use nerode_automata::StateId;
use nerode_syntax::display::count;

use super::Page;
use super::links::Target;
use crate::analysis::classes::{Class, ClassFacts};
use crate::analysis::witness::Witness;

const MOST_ROWS: usize = 8;
/// Each row walks its word, so a table of very long words has fewer rows.
const MOST_SYMBOLS_WALKED: usize = 20_000;

struct Difference {
    label: String,
    /// `None` for a class that has no state.
    representative: Option<StateId>,
    suffix: Witness,
    accepted_from: StateId,
}

impl Page<'_> {
    /// The table and what is said below it, as paragraphs.
    pub(super) fn differences(&self, classes: ClassFacts, state: StateId) -> Vec<String> {
        if classes.index() == 1 || classes.prepare_separations(&self.analysis.limits.budget).is_err() {
            return Vec::new();
        }
        let mut rows = vec![["Differs from", "on suffix", "accepted from"].map(String::from).to_vec()];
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
            for cell in rows.iter_mut().flat_map(|row| &mut row[..2]) {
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
    fn difference(&self, classes: ClassFacts, state: StateId, class: Class) -> Option<Difference> {
        let representative = classes.representative_of(class.id);
        let (suffix, accepted_from) = match representative {
            Some(other) => {
                let (word, accepter) = classes.separation(state, other)?;
                (Witness::of(&word), accepter)
            }
            // Nothing is accepted behind a missing transition.
            None => (self.facts.accepted_from(state)?, state),
        };
        let label = self.label(&classes.first_word(class)?);
        Some(Difference { label, representative, suffix, accepted_from })
    }

    fn row(&self, classes: ClassFacts, state: StateId, difference: &Difference) -> Vec<String> {
        let (members, target) = match difference.representative {
            Some(other) => (self.members(classes, other), Target::Compare([state, other])),
            None => ("{ }".into(), Target::Run { from: Some(state) }),
        };
        let text = difference.suffix.bare(self.facts.words);
        let link = self.link(&text, &difference.suffix, target);
        vec![
            format!("{} = {members}", difference.label),
            link.unwrap_or_else(|| self.markup.code_in_cell(&text)),
            self.name(difference.accepted_from),
        ]
    }
}
