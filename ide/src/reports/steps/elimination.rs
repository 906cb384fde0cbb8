//! State elimination, state by state.

use nerode_automata::regex::Regex;
use nerode_automata::regex::trace::{Point, Removal, Trace, traced};
use nerode_syntax::display::{list, number, printable};
use nerode_syntax::expression::{self, Operators};
use nerode_syntax::{MAX_NESTING, Machine, Refusal};

use super::{LONGEST_CELL, Working, check_count, check_size, state};
use crate::markup::Markup;
use crate::reports::marking::MAX_STATES;

fn too_long() -> Refusal {
    Refusal(format!("an expression passes the limit of {} bytes for showing steps", number(LONGEST_CELL)))
}

/// The working of `convert --to regex`. `printed()` is the command's own expression, which is asked for only once
/// `machine` is known to be small.
pub fn elimination(
    machine: &Machine,
    operators: Operators,
    printed: impl FnOnce() -> Result<String, Refusal>,
    markup: Markup,
) -> Result<Working, Refusal> {
    check_count(machine.states.len(), "states", MAX_STATES)?;
    check_size(machine)?;
    let trace = traced(&machine.automaton, LONGEST_CELL, MAX_NESTING - 2).map_err(|_| too_long())?;
    let steps = Steps { machine, operators };
    let mut working = Working::new(markup);
    steps.beginning(&mut working, &trace)?;
    for removal in &trace.removals {
        steps.removal(&mut working, removal)?;
    }
    let reached = steps.expression(&trace.regex)?;
    let printed = printed()?;
    let printed = printable(printed.trim_end_matches('\n'));
    working.heading("The expression");
    if trace.removals.is_empty() {
        working.say("No path leads from the start to the end, so the expression is:");
    } else {
        working.say("One arrow is left, from the start to the end:");
    }
    working.listing(&reached)?;
    if printed != reached {
        let is_shorter = printed.chars().count() < reached.chars().count();
        let kind = if is_shorter { "a shorter expression" } else { "another expression" };
        working.say(&format!(
            "Nerode also tries other automata for the language, and gives {kind} for the same words:"
        ));
        working.listing(&printed)?;
    }
    Ok(working)
}

struct Steps<'a> {
    machine: &'a Machine,
    operators: Operators,
}

impl Steps<'_> {
    fn expression(&self, regex: &Regex) -> Result<String, Refusal> {
        let text = expression::spelled(regex, &self.machine.symbols, self.operators, LONGEST_CELL);
        Ok(printable(&text.ok_or_else(too_long)?).into_owned())
    }

    fn point(&self, point: Point) -> String {
        match point {
            Point::Start => self.machine.states.unused("start"),
            Point::State(id) => state(self.machine, id),
            Point::End => self.machine.states.unused("end"),
        }
    }

    fn beginning(&self, working: &mut Working, trace: &Trace) -> Result<(), Refusal> {
        working.heading("State elimination");
        let is_removed = |id: &_| trace.removals.iter().any(|removal| removal.state == *id);
        let useless = self.machine.automaton.states().filter(|id| !is_removed(id));
        let useless: Vec<String> = useless.map(|id| state(self.machine, id)).collect();
        if !useless.is_empty() {
            let names = list(useless.into_iter(), 20);
            working.say(&format!("Dropped, since no accepted word passes through them: {names}."));
        }
        if trace.removals.is_empty() {
            return Ok(());
        }
        working.say(&format!(
            "Two states are added: {} has an ε move to each start state, and {} has one from each accepting state. Each arrow gets an expression.",
            self.point(Point::Start),
            self.point(Point::End)
        ));
        let mut rows = vec![["From", "To", "Label"].map(String::from).to_vec()];
        for arrow in &trace.arrows {
            rows.push(vec![
                self.point(arrow.source),
                self.point(arrow.target),
                self.expression(&arrow.label)?,
            ]);
        }
        working.table(rows, 2)?;
        working.say(
            "When a state goes, each path through it becomes an arrow: New = Old | In Loop* Out, simplified. ∅ is no arrow, and ∅* is ε.",
        );
        Ok(())
    }

    fn removal(&self, working: &mut Working, removal: &Removal) -> Result<(), Refusal> {
        working.heading(&format!("Eliminate {}", state(self.machine, removal.state)));
        let or_nothing =
            |label: &Option<Regex>| self.expression(&label.clone().unwrap_or_else(Regex::nothing));
        let mut rows = vec![["From", "To", "Old", "In", "Loop", "Out", "New"].map(String::from).to_vec()];
        for bypass in &removal.bypasses {
            rows.push(vec![
                self.point(bypass.arrow.source),
                self.point(bypass.arrow.target),
                or_nothing(&bypass.before)?,
                self.expression(&bypass.entrance)?,
                or_nothing(&removal.own_loop)?,
                self.expression(&bypass.exit)?,
                self.expression(&bypass.arrow.label)?,
            ]);
        }
        working.table(rows, 2)
    }
}
