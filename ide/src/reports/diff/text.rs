//! The differences for a person: by cause, with the lines of both files.

use std::cell::LazyCell;
use std::fmt;

use nerode_automata::behaviour::Place;
use nerode_syntax::display::{code, count, number};
use nerode_syntax::{Span, lines};

use super::Diff;
use super::causes::{Cause, Shared};
use crate::analysis::observed::{Observed, contrast};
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
                let shows = match observed[side] {
                    Observed::Verdict(_) => observed[side].bare(),
                    output => output.predicate(),
                };
                format!(
                    "{} {shows}, where {} does not.",
                    state(side, Some(target)),
                    self.sides[1 - side].label
                )
            }
        }
    }

    /// One sentence for the whole.
    pub fn summary(&self) -> String {
        let [first, second] = self.sides.each_ref().map(|side| side.label);
        match (self.count(), self.cause_count()) {
            (0, _) => format!("No difference: {first} and {second} {}.", agreement(&self.aligned, false)),
            (1, _) => format!("1 difference between {first} and {second}."),
            (all, causes) => {
                format!(
                    "{} between {first} and {second}, in {}.",
                    count(all, "difference"),
                    count(causes, "group")
                )
            }
        }
    }
}

impl fmt::Display for Diff<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let line_starts = self.sides.each_ref().map(|side| {
            LazyCell::new(|| lines(side.source.text()).map(|line| line.start).collect::<Vec<_>>())
        });
        let place = |side: usize, span: Option<Span>, state: Option<&str>| {
            let line = span.map(|span| line_starts[side].partition_point(|&start| start <= span.start));
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            let state = state.map_or("no state".into(), code);
            format!("{}{line} {state}", self.sides[side].label)
        };
        formatter.write_str(&self.summary())?;
        let groups = self.groups(MOST_LISTED);
        for (group, cause) in groups.iter().zip(&self.causes) {
            let mut rows = Vec::new();
            for &(difference, spans) in &group.listed {
                let word = self.aligned.words().in_message(&self.differences.word(difference));
                let mut row = vec![format!("  {word}")];
                for (side, observed) in self.observed(difference).into_iter().enumerate() {
                    let mut cell = place(side, spans[side], self.sides[side].state(difference.places[side]));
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
