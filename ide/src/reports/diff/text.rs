//! The differences for a person: by cause, with the lines of both files.

use std::fmt;

use nerode_automata::behaviour::Place;
use nerode_syntax::display::{code, count, number};

use super::Diff;
use super::causes::{Cause, Shared};
use crate::analysis::observed::contrast;
use crate::markup::Markup;
use crate::reports::compare::agreement;

const MOST_LISTED: usize = 200;

impl Diff<'_> {
    pub(super) fn heading(&self, cause: &Cause) -> String {
        let labels = self.sides.each_ref().map(|side| format!("in {}", side.label));
        let first = &self.differences.all()[cause.members[0]];
        let observed = self.observed(first);
        let state = |side: usize, place: Place| match self.sides[side].state(place) {
            Some(name) => format!("{} {}", code(name), labels[side]),
            None => format!("a missing transition {}", labels[side]),
        };
        match cause.shared {
            Shared::Answers(symbol, _) => {
                let subject =
                    symbol.map_or("The start".into(), |symbol| code(self.aligned.alphabet().get(symbol.0)));
                format!("{subject} {}.", contrast(observed, [&labels[0], &labels[1]]))
            }
            Shared::States(places) => {
                format!(
                    "The same words lead to {} and {}, which answer differently.",
                    state(0, places[0]),
                    state(1, places[1])
                )
            }
            Shared::Target { side, state: target } => {
                let own = &self.sides[side];
                let definition = own.source.definitions.get(target.index()).filter(|_| own.made_up.is_none());
                format!(
                    "Each of these words leads to {} at {}, and {} there, but not {}.",
                    code(own.machine().state(target)),
                    own.at(definition.copied()),
                    observed[side].predicate(),
                    labels[1 - side]
                )
            }
        }
    }

    /// One sentence for the whole, and another if there may be more.
    pub fn summary(&self) -> String {
        let [first, second] = self.sides.each_ref().map(|side| side.label);
        let found = match (self.count(), self.cause_count()) {
            (0, _) => format!("No difference: {first} and {second} {}.", agreement(&self.aligned, false)),
            (1, _) => format!("1 difference between {first} and {second}."),
            (all, causes) => {
                format!(
                    "{} between {first} and {second}, in {}.",
                    count(all, "difference"),
                    count(causes, "group")
                )
            }
        };
        match &self.cut_short {
            Some(why) => format!("{found} There may be more: {why}."),
            None => found,
        }
    }
}

impl fmt::Display for Diff<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.summary())?;
        let groups = self.groups(MOST_LISTED);
        for (group, cause) in groups.iter().zip(&self.causes) {
            let mut rows = Vec::new();
            for &(difference, spans) in &group.listed {
                let word = self.aligned.words().in_message(&self.differences.word(difference));
                let mut row = vec![format!("  {word}")];
                for (side, observed) in self.observed(difference).into_iter().enumerate() {
                    let state =
                        self.sides[side].state(difference.places[side]).map_or("no state".into(), code);
                    let mut cell = format!("{} {state}", self.sides[side].at(spans[side]));
                    if !matches!(cause.shared, Shared::Answers(..)) {
                        cell += &format!(" → {}", observed.bare());
                    }
                    row.push(cell);
                }
                rows.push(row);
            }
            write!(formatter, "\n\n{}\n{}", group.cause, Markup::Plain.table(&rows))?;
            if group.listed.len() < group.count {
                write!(formatter, "\n  … and {} more", number(group.count - group.listed.len()))?;
            }
        }
        if groups.iter().map(|group| group.listed.len()).sum::<usize>() < self.count() {
            write!(formatter, "\n\nOnly the first are listed here. The JSON has all.")?;
        }
        Ok(())
    }
}
