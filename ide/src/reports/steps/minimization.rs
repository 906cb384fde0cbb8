//! The marking table, the partitions round by round, and the quotient.

use std::collections::HashMap;

use nerode_automata::textbook::marking::{Mark, MarkingTable, Place};
use nerode_automata::textbook::partitions::{self, Partition};
use nerode_automata::{AccessWords, Dfa, StateId, graph};
use nerode_syntax::display::{count, list};
use nerode_syntax::word::Words;
use nerode_syntax::{Machine, Refusal};

use super::subsets::first_determinize;
use super::{Working, check_count, check_size, is_partial, state, symbol, transitions};
use crate::analysis::limits::Limits;
use crate::markup::Markup;
use crate::reports::marking::{MAX_STATES, first_marked, meaning_of_nowhere};

/// The working of `minimize`. It ends in the table of `minimal()`, the command's own result, which is asked for
/// only once `machine` is known to be small.
pub fn minimization(
    machine: &Machine,
    minimal: impl FnOnce() -> Result<Machine, Refusal>,
    markup: Markup,
    limits: &Limits,
) -> Result<Working, Refusal> {
    check_size(machine)?;
    let mut working = Working::new(markup);
    let subsets;
    let mut machine = machine;
    if machine.automaton.as_dfa().is_none() {
        working.heading("The subset construction");
        let is_free = |prefix: &&str| !machine.states.iter().any(|name| name.starts_with(prefix));
        let prefix = ["S", "T", "D"].into_iter().find(is_free).unwrap_or("S");
        subsets = first_determinize(&mut working, machine, prefix, limits)?;
        machine = &subsets;
    }
    let behaviour =
        machine.behaviour().ok_or_else(|| Refusal("the subset construction gave no DFA".into()))?;
    let dfa = behaviour.dfa;
    let is_reachable = graph::reachable(dfa);
    let reachable: Vec<StateId> = dfa.states().filter(|state| is_reachable[state.index()]).collect();
    check_count(reachable.len(), "reachable states", MAX_STATES)?;
    let table = limits.run(|budget| MarkingTable::new(behaviour, &reachable, budget))?;
    let steps = Steps { machine, dfa, table, nowhere: machine.states.unused("∅") };
    let rounds = partitions::rounds(&steps.table);
    steps.reachable_states(&mut working, &reachable)?;
    steps.marking(&mut working)?;
    steps.partitions(&mut working, &rounds)?;
    steps.quotient(&mut working, &rounds[rounds.len() - 1], &minimal()?)?;
    Ok(working)
}

struct Steps<'a> {
    machine: &'a Machine,
    dfa: &'a Dfa,
    table: MarkingTable,
    /// What the place that a missing transition leads to is called.
    nowhere: String,
}

impl Steps<'_> {
    fn place(&self, place: Place) -> String {
        place.map_or(self.nowhere.clone(), |id| state(self.machine, id))
    }

    fn block(&self, places: &[Place]) -> String {
        let names: Vec<String> = places.iter().map(|&place| self.place(place)).collect();
        format!("{{{}}}", names.join(", "))
    }

    fn pair(&self, (first, second): (Place, Place)) -> String {
        self.block(&[first, second])
    }

    fn reachable_states(&self, working: &mut Working, reachable: &[StateId]) -> Result<(), Refusal> {
        working.heading("The reachable states");
        let lost = self.dfa.states().filter(|id| !reachable.contains(id));
        let lost: Vec<String> = lost.map(|id| state(self.machine, id)).collect();
        if lost.is_empty() {
            working.say("Every state is reachable.");
        } else {
            working.say(&format!("Dropped, since no word reaches them: {}.", list(lost.into_iter(), 20)));
        }
        working.table(transitions(self.machine, "State", reachable.iter().copied()), 2)?;
        if self.table.places.contains(&None) {
            let nowhere = &self.nowhere;
            let meaning = meaning_of_nowhere(self.machine);
            working.say(&format!("Below, {nowhere} is where a missing transition (-) leads. {meaning}"));
        }
        Ok(())
    }

    fn marking(&self, working: &mut Working) -> Result<(), Refusal> {
        working.heading("The marking table");
        if self.table.places.len() < 2 {
            working.say("With one state there is no pair to mark.");
            return Ok(());
        }
        let first = self.table.passes[0].len();
        working.say(&format!(
            "Pass 0 marks the pairs {}: {}.",
            first_marked(self.machine),
            count(first, "pair")
        ));
        for (pass, marks) in self.table.passes.iter().enumerate().skip(1) {
            let earlier = pass - 1;
            working.say(&format!(
                "Pass {pass} marks the pairs that a symbol leads to a pair marked in pass {earlier}."
            ));
            working.table(self.pass(marks), 1)?;
        }
        working.say(&format!(
            "Pass {} marks nothing. The table has the pass that marks each pair, and ≈ where no pass does: those states are equivalent.",
            self.table.passes.len()
        ));
        working.table(self.triangle(), 1)
    }

    fn pass(&self, marks: &[Mark]) -> Vec<Vec<String>> {
        let words = Words::new(&self.machine.symbols);
        let mut rows = vec![["Pair", "On", "Goes to", "Told apart by"].map(String::from).to_vec()];
        for mark in marks {
            let Some((read, pair)) = mark.cause else { continue };
            rows.push(vec![
                self.pair(mark.pair),
                symbol(self.machine, read),
                self.pair(pair),
                words.bare(&mark.word),
            ]);
        }
        rows
    }

    fn triangle(&self) -> Vec<Vec<String>> {
        let pass_of: HashMap<(Place, Place), usize> = self.table.passes_by_pair().collect();
        let places = &self.table.places;
        let mut header = vec![String::new()];
        header.extend(places[..places.len() - 1].iter().map(|&place| self.place(place)));
        let mut rows = vec![header];
        for (index, &second) in places.iter().enumerate().skip(1) {
            let cell = |&first: &Place| pass_of.get(&(first, second)).map_or("≈".into(), usize::to_string);
            let mut row = vec![self.place(second)];
            row.extend(places[..index].iter().map(cell));
            rows.push(row);
        }
        rows
    }

    fn partitions(&self, working: &mut Working, rounds: &[Partition]) -> Result<(), Refusal> {
        working.heading("The partitions");
        let first = if self.machine.outputs.is_some() {
            "the states by their outputs"
        } else {
            "the accepting states from the others"
        };
        working.say(&format!(
            "Round 0 parts {first}. Each later round parts the states that a symbol leads to different blocks of the round before.",
        ));
        let mut rows = vec![vec!["Round".into(), "Blocks".into()]];
        for (round, blocks) in rounds.iter().enumerate() {
            let blocks: Vec<String> = blocks.iter().map(|block| self.block(block)).collect();
            rows.push(vec![round.to_string(), blocks.join(" ")]);
        }
        working.table(rows, 1)?;
        working.say(&format!("Round {} parts nothing, so these blocks are the classes.", rounds.len()));
        Ok(())
    }

    /// Where the first word that reaches a state of `minimal` leads here. That one may order its symbols otherwise.
    fn counterpart(&self, minimal: &Machine, access: &AccessWords, state: StateId) -> Place {
        let word = access.word(state)?;
        let word: Option<Vec<_>> =
            word.iter().map(|&read| self.machine.find_symbol(minimal.symbol(read))).collect();
        self.dfa.walk(self.dfa.start(), &word?)
    }

    fn quotient(&self, working: &mut Working, classes: &Partition, minimal: &Machine) -> Result<(), Refusal> {
        working.heading("The minimal automaton");
        let access = AccessWords::new(&minimal.automaton);
        let places: Vec<Place> =
            minimal.automaton.states().map(|id| self.counterpart(minimal, &access, id)).collect();
        let mut rows = transitions(minimal, "State", minimal.automaton.states());
        rows[0].insert(2, "Class".into());
        for (row, place) in rows[1..].iter_mut().zip(&places) {
            let class = classes.iter().find(|class| class.contains(place));
            row.insert(2, class.map(|class| self.block(class)).unwrap_or_default());
        }
        match classes.iter().find(|class| !places.iter().any(|place| class.contains(place))) {
            _ if minimal.outputs.is_some() => working.say("Each class that has a state becomes one."),
            Some(dead) => working.say(&format!(
                "The class {} accepts nothing, and is left out with the transitions into it. Each other class becomes a state.",
                Working::check(self.block(dead))?
            )),
            None if is_partial(minimal) => working.say("The one class accepts nothing, so it needs no transition."),
            None => working.say("Each class becomes a state."),
        }
        working.table(rows, 2)
    }
}
