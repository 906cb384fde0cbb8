//! Every place at which two machines first differ, each with a word, and what both show there.

mod causes;
pub mod listing;
pub mod pictures;
mod text;

use std::sync::OnceLock;

use nerode_automata::behaviour::Place;
use nerode_automata::differences::{Difference, Differences};
use nerode_syntax::{Automaton, Machine, Names, Refusal, Source, Span, lines};
use serde::{Serialize, Serializer};

use self::causes::Cause;
use super::ANSWER_ROOM;
use crate::analysis::aligned::Aligned;
use crate::analysis::limits::Limits;
use crate::analysis::observed::Observed;
use crate::analysis::runs::shown;

/// Past this, subsets are numbered.
const MOST_NAME_BYTES: usize = 1 << 20;

/// One of the two machines.
pub struct Side<'a> {
    /// Safe to print.
    label: &'a str,
    source: &'a Source,
    /// The subset automaton of an NFA, or the minimal automaton of an expression. Its states stand on no line.
    made_up: Option<Machine>,
    line_starts: OnceLock<Vec<u32>>,
}

impl<'a> Side<'a> {
    pub fn new(
        label: &'a str,
        source: &'a Source,
        is_expression: bool,
        limits: &Limits,
    ) -> Result<Self, Refusal> {
        let machine = &source.machine;
        let made_up = if is_expression {
            let minimal = limits.run(|budget| machine.automaton.deterministic(budget))?.minimize();
            Some(Machine::numbered(Automaton::Dfa(minimal), machine.symbols.clone()))
        } else if machine.automaton.as_dfa().is_none() {
            Some(subset_automaton(source, limits)?)
        } else {
            None
        };
        Ok(Self { label, source, made_up, line_starts: OnceLock::new() })
    }

    /// The deterministic machine that is compared.
    pub fn machine(&self) -> &Machine {
        self.made_up.as_ref().unwrap_or(&self.source.machine)
    }

    /// The label, with the line of `span` behind a colon.
    fn at(&self, span: Option<Span>) -> String {
        let Some(span) = span else { return self.label.into() };
        let starts =
            self.line_starts.get_or_init(|| lines(self.source.text()).map(|line| line.start).collect());
        format!("{}:{}", self.label, starts.partition_point(|&start| start <= span.start))
    }

    fn state(&self, place: Place) -> Option<&str> {
        place.map(|state| self.machine().state(state))
    }
}

/// No subset is named like a state that the file has, or may have.
fn subset_automaton(source: &Source, limits: &Limits) -> Result<Machine, Refusal> {
    let machine = &source.machine;
    let (dfa, subsets) = limits.run(|budget| machine.automaton.determinize(budget))?;
    let members = dfa.states().flat_map(|state| subsets.members(state));
    let bytes: usize = members.map(|&member| machine.state(member).len() + 1).sum();
    let describe = |state| match shown(source, subsets.members(state)) {
        [] => "inside a label".into(),
        written => machine.subset_name(written),
    };
    let states = if bytes <= MOST_NAME_BYTES {
        Names::described(dfa.states().map(describe), usize::MAX)
    } else {
        Names::numbered("subset ", dfa.state_count())
    };
    Ok(Machine::acceptor(Automaton::Dfa(dfa), states, machine.symbols.clone()))
}

pub struct Diff<'a> {
    sides: &'a [Side<'a>; 2],
    aligned: Aligned<'a>,
    differences: Differences,
    /// In the order of their first differences.
    causes: Vec<Cause>,
    /// Why there may be more.
    cut_short: Option<Refusal>,
}

/// Compares over the union of the alphabets.
pub fn diff<'a>(sides: &'a [Side<'a>; 2], limits: &Limits) -> Result<Diff<'a>, Refusal> {
    let aligned = Aligned::new(sides.each_ref().map(|side| (side.label, side.machine())))?;
    let [first, second] =
        aligned.behaviours().ok_or_else(|| Refusal("the subset construction gave no DFA".into()))?;
    let differences = limits.run(|budget| Differences::new(first, second, budget))?;
    let causes = causes::of(differences.all(), first.is_mealy() || second.is_mealy());
    let cut_short = differences.stopped().and_then(|stopped| limits.run::<()>(|_| Err(stopped)).err());
    Ok(Diff { sides, aligned, differences, causes, cut_short })
}

/// One difference, by name.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Difference"))]
pub struct NamedDifference<'a> {
    /// The first word that shows it.
    pub word: Vec<&'a str>,
    /// Where each machine is before the last symbol. Null for an acceptor that has run into a missing transition.
    pub states: [Option<&'a str>; 2],
    /// What each shows on that symbol.
    pub outputs: [Observed<'a>; 2],
}

/// Some of the differences that share a cause, with their places in the two texts.
pub struct Group<'a> {
    /// A sentence.
    pub cause: String,
    /// Listed or not.
    pub count: usize,
    pub listed: Vec<(&'a Difference, [Option<Span>; 2])>,
}

impl Diff<'_> {
    pub fn count(&self) -> usize {
        self.differences.all().len()
    }

    pub fn cause_count(&self) -> usize {
        self.causes.len()
    }

    /// Refuses JSON whose words, which it gives whole, would take too much.
    pub fn check_room(&self) -> Result<(), Refusal> {
        let mut room = ANSWER_ROOM;
        for difference in self.differences.all() {
            let named = self.named(difference);
            let outputs = named.outputs.into_iter().filter_map(Observed::output);
            room.take_names(named.word.into_iter().chain(named.states.into_iter().flatten()).chain(outputs))?;
        }
        Ok(())
    }

    pub fn named(&self, difference: &Difference) -> NamedDifference<'_> {
        NamedDifference {
            word: self.aligned.words().names(&self.differences.word(difference)),
            states: [0, 1].map(|side| self.sides[side].state(difference.places[side])),
            outputs: self.observed(difference),
        }
    }

    fn observed(&self, difference: &Difference) -> [Observed<'_>; 2] {
        difference.observations.map(|observation| self.aligned.observer().name(observation))
    }

    /// The first groups, with at most `most` differences in all. Each has its first, before any has its second.
    pub fn groups(&self, most: usize) -> Vec<Group<'_>> {
        let causes = &self.causes[..self.causes.len().min(most)];
        let fits =
            |depth: usize| causes.iter().map(|cause| cause.members.len().min(depth)).sum::<usize>() <= most;
        let depth = (1..=most).take_while(|&depth| fits(depth)).last().unwrap_or(1);
        let listed = |&index: &usize| {
            let difference = &self.differences.all()[index];
            (difference, [0, 1].map(|side| self.span(side, difference)))
        };
        let group = |cause: &Cause| Group {
            cause: self.heading(cause),
            count: cause.members.len(),
            listed: cause.members.iter().take(depth).map(listed).collect(),
        };
        causes.iter().map(group).collect()
    }

    /// Where the transition of a difference is written, or else its state.
    fn span(&self, side: usize, difference: &Difference) -> Option<Span> {
        let Side { source, made_up: None, .. } = &self.sides[side] else { return None };
        let state = difference.places[side]?;
        let name = difference.symbol.map(|symbol| self.aligned.alphabet().get(symbol.0));
        let symbol = name.and_then(|name| source.machine.find_symbol(name));
        let transition =
            symbol.and_then(|symbol| source.place_of_transition(state, symbol, difference.targets[side]));
        transition.or_else(|| source.definitions.get(state.index()).copied())
    }
}

#[derive(Serialize)]
struct Answer<'a> {
    equivalent: bool,
    /// False if a limit ended the search.
    complete: bool,
    /// Shortest word first.
    differences: List<'a>,
    /// Places in `differences`, for each group that shares a cause.
    causes: Vec<&'a [usize]>,
}

/// There may be millions, so they are named as they are written.
struct List<'a>(&'a Diff<'a>);

impl Serialize for List<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.differences.all().iter().map(|difference| self.0.named(difference)))
    }
}

impl Serialize for Diff<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let causes = self.causes.iter().map(|cause| &cause.members[..]).collect();
        Answer {
            equivalent: self.count() == 0,
            complete: self.cut_short.is_none(),
            differences: List(self),
            causes,
        }
        .serialize(serializer)
    }
}
