//! The marking table, pass by pass.

mod json;

use std::collections::HashMap;
use std::fmt;

use nerode_automata::StateId;
use nerode_automata::behaviour::OutputKind;
use nerode_automata::textbook::marking::{Mark, MarkingTable, Place};
use nerode_syntax::display::{code, list, number, short};
use nerode_syntax::{Machine, Refusal, Room};

use super::explain::classes_of;
use super::panel::REPLY_ROOM;
use super::{ANSWER_ROOM, STATELESS_CLASS, names, set};
use crate::analysis::Facts;
use crate::analysis::classes::ClassFacts;
use crate::analysis::limits::Limits;
use crate::analysis::observed::{Observed, Observer};
use crate::markup::Markup;

pub const MAX_STATES: usize = 60;

/// The states that a table has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Reachable,
    All,
}

impl Scope {
    fn holds(self, facts: Facts, state: StateId) -> bool {
        self == Self::All || facts.is_reachable(state)
    }
}

/// In the JSON, null is where a missing transition leads.
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(as = "json::Table<'a>"))]
pub struct Marking<'a> {
    facts: Facts<'a>,
    classes: ClassFacts<'a>,
    table: MarkingTable,
    scope: Scope,
    unreachable: Vec<StateId>,
    /// What the text calls the place that a missing transition leads to.
    nowhere: String,
}

/// For the panel.
pub fn marking(facts: Facts, max_states: usize, limits: Limits) -> Result<Marking, Refusal> {
    check_state_count(facts, Scope::Reachable, max_states)?;
    let marking = Marking::new(facts, limits)?;
    marking.check_room_in(REPLY_ROOM, true)?;
    Ok(marking)
}

/// Which pairs pass 0 marks, as a clause.
pub(super) fn first_marked(machine: &Machine) -> &'static str {
    match machine.output_kind() {
        None => "in which just one state accepts",
        Some(OutputKind::Moore) => "whose outputs differ",
        Some(OutputKind::Mealy) => "whose outputs differ on some symbol",
    }
}

/// A sentence about the place that a missing transition leads to.
pub(super) fn meaning_of_nowhere(machine: &Machine) -> &'static str {
    if machine.outputs.is_some() { "It differs from every output." } else { "It rejects everything." }
}

pub fn check_state_count(facts: Facts, scope: Scope, max_states: usize) -> Result<(), Refusal> {
    let states = classes_of(facts)?.dfa.states().filter(|&state| scope.holds(facts, state)).count();
    if states <= max_states {
        return Ok(());
    }
    let found = number(states);
    let which = if scope == Scope::All { "" } else { "reachable " };
    Err(Refusal(format!("{found} {which}states pass the marking table's limit of {}", number(max_states))))
}

impl<'a> Marking<'a> {
    /// Over the reachable states.
    pub fn new(facts: Facts<'a>, limits: Limits) -> Result<Self, Refusal> {
        Self::over(facts, Scope::Reachable, limits)
    }

    /// It is quadratic, so [`check_state_count`] comes first.
    pub fn over(facts: Facts<'a>, scope: Scope, mut limits: Limits) -> Result<Self, Refusal> {
        limits.budget = limits.budget.shared();
        let classes = classes_of(facts)?;
        let states: Vec<StateId> = classes.dfa.states().filter(|&state| scope.holds(facts, state)).collect();
        let unreachable = classes.dfa.states().filter(|&state| !facts.is_reachable(state)).collect();
        let table = limits.run(|budget| MarkingTable::new(classes.behaviour, &states, budget))?;
        Ok(Self { facts, classes, table, scope, unreachable, nowhere: facts.machine.states.unused("∅") })
    }

    /// Both forms give each word whole, and the JSON each name.
    pub fn check_room(&self, is_json: bool) -> Result<(), Refusal> {
        self.check_room_in(ANSWER_ROOM, is_json)
    }

    fn check_room_in(&self, mut room: Room, is_json: bool) -> Result<(), Refusal> {
        let marks = self.table.passes.iter().flatten();
        for mark in marks.clone() {
            room.take(self.facts.words.bytes(&mark.word) + mark.word.len())?;
            room.take(self.observed(mark).map(Observed::bytes).iter().sum())?;
        }
        if !is_json {
            return Ok(());
        }
        let causes = marks.clone().filter_map(|mark| mark.cause).map(|(_, pair)| pair);
        let pairs = marks.map(|mark| mark.pair).chain(causes).chain(self.table.unmarked.iter().copied());
        let states = pairs.flat_map(|(first, second)| [first, second]).flatten();
        room.take_names(states.map(|state| self.facts.machine.state(state)))
    }

    /// The table's states, in groups that accept the same words.
    fn blocks(&self) -> Vec<Vec<&'a str>> {
        let mut blocks: Vec<Vec<StateId>> = Vec::new();
        for &state in self.table.places.iter().flatten() {
            match blocks.iter_mut().find(|block| self.classes.raw().equivalent(block[0], state)) {
                Some(block) => block.push(state),
                None => blocks.push(vec![state]),
            }
        }
        blocks.iter().map(|block| names(self.facts.machine, block)).collect()
    }

    fn observed(&self, mark: &Mark) -> [Observed<'a>; 2] {
        mark.observations.map(|observation| Observer::of(self.facts.machine).name(observation))
    }

    fn place(&self, place: Place) -> String {
        place.map_or(self.nowhere.clone(), |state| short(self.facts.machine.state(state)).into())
    }

    fn pair(&self, (first, second): (Place, Place)) -> String {
        format!("{{{},{}}}", self.place(first), self.place(second))
    }

    fn pass(&self, pass: usize, marks: &[Mark]) -> String {
        let heading = match pass {
            0 if marks.is_empty() && self.facts.has_outputs() => {
                return "Pass 0 marks nothing: all the states have the same outputs.".into();
            }
            0 if marks.is_empty() => {
                return "Pass 0 marks nothing: no state accepts where another rejects.".into();
            }
            0 => format!("Pass 0 marks the pairs {}.", first_marked(self.facts.machine)),
            _ => format!(
                "Pass {pass} marks the pairs that a symbol leads to a pair marked in pass {}.",
                pass - 1
            ),
        };
        let row = |mark: &Mark| {
            let cause = mark.cause.map(|(symbol, pair)| {
                format!("on {} goes to {}", short(self.facts.machine.symbol(symbol)), self.pair(pair))
            });
            let what = match mark.accepted_from() {
                Some(state) => format!("is accepted from {}", self.place(Some(state))),
                None => format!("gives {}", self.observed(mark).map(Observed::bare).join(" and ")),
            };
            let word = format!("{} {what}", self.facts.words.quoted(&mark.word));
            [Some(format!("  {}", self.pair(mark.pair))), cause, Some(word)].into_iter().flatten().collect()
        };
        format!("{heading}\n{}", Markup::Plain.table(&marks.iter().map(row).collect::<Vec<_>>()))
    }

    fn triangle(&self) -> String {
        let table = &self.table;
        let pass_of: HashMap<(Place, Place), usize> = table.passes_by_pair().collect();
        let places = &table.places;
        let last = table.places.len() - 1;
        let header = [String::new()].into_iter().chain(places[..last].iter().map(|&place| self.place(place)));
        let mut rows = vec![header.collect::<Vec<_>>()];
        for (index, &row) in places.iter().enumerate().skip(1) {
            let cells = places[..index]
                .iter()
                .map(|&column| pass_of.get(&(column, row)).map_or("≈".into(), usize::to_string));
            rows.push([format!("  {}", self.place(row))].into_iter().chain(cells).collect());
        }
        format!("The pass that marks each pair:\n{}", Markup::Plain.table(&rows))
    }
}

impl fmt::Display for Marking<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let table = &self.table;
        if !self.unreachable.is_empty() {
            let names = self.unreachable.iter().map(|&state| code(self.facts.machine.state(state)));
            let fate = if self.scope == Scope::All { "Included, though" } else { "Left out as" };
            write!(formatter, "{fate} unreachable: {}.\n\n", list(names, 20))?;
        }
        if table.places.contains(&None) {
            let nowhere = &self.nowhere;
            let meaning = meaning_of_nowhere(self.facts.machine);
            write!(formatter, "{nowhere} stands for where a missing transition leads. {meaning}\n\n")?;
        }
        for (pass, marks) in table.passes.iter().enumerate() {
            write!(formatter, "{}\n\n", self.pass(pass, marks))?;
        }
        let left = match table.unmarked.as_slice() {
            [] => "Every pair is marked.".into(),
            pairs => format!(
                "Never marked, so equivalent: {}.",
                list(pairs.iter().map(|&pair| self.pair(pair)), usize::MAX)
            ),
        };
        write!(formatter, "Pass {} marks nothing. {left}\n\n", table.passes.len())?;
        if table.places.len() > 1 {
            write!(formatter, "{}\n\n", self.triangle())?;
        }
        let blocks: Vec<String> = self.blocks().iter().map(|block| set(block, usize::MAX)).collect();
        if self.scope == Scope::All && !self.unreachable.is_empty() {
            // No word reaches some of these, so they are not the language's classes.
            let alike =
                if self.facts.has_outputs() { "give the same outputs" } else { "accept the same words" };
            return write!(formatter, "States that {alike}: {}", blocks.join(" "));
        }
        let stateless = if self.classes.has_stateless_class() { STATELESS_CLASS } else { "" };
        write!(formatter, "Classes: {}{stateless}", blocks.join(" "))
    }
}
