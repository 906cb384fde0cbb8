//! The quotient of an automaton, as a rewrite of its text or as a new machine.

use nerode_automata::{Classes, StateId};
use nerode_syntax::{Automaton, Fate, Format, Machine, Names, Refusal, Rewrite, Source};

use super::trap::{check_room_for_trap, trap_name};
use crate::analysis::classes::ClassFacts;
use crate::analysis::facts::FactStore;
use crate::analysis::limits::Limits;
use crate::analysis::{Analysis, Facts};

/// What becomes of dead states and missing transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// Complete in, complete out; partial in, partial out.
    AsGiven,
    Trim,
    Complete,
}

/// Drops the unreachable states and merges each class.
pub fn quotient(facts: Facts, classes: ClassFacts, trim: bool) -> Rewrite {
    let drops_dead = trim || !facts.is_complete();
    let fate = |state| match classes.representative(state).filter(|_| facts.is_reachable(state)) {
        _ if state == classes.dfa.start() => {
            if trim && facts.is_dead(state) {
                Fate::Emptied
            } else {
                Fate::Kept
            }
        }
        None => Fate::Removed,
        Some(_) if drops_dead && facts.is_dead(state) => Fate::Removed,
        Some(representative) if representative == state => Fate::Kept,
        Some(representative) => Fate::MergedInto(representative),
    };
    classes.dfa.states().map(fate).collect()
}

/// The number of states that [`quotient`] keeps, without trimming.
pub fn quotient_size(facts: Facts, classes: ClassFacts) -> usize {
    let drops_a_class = !facts.is_complete() && classes.has_dead_class() && !facts.is_empty();
    classes.count() - usize::from(drops_a_class)
}

/// The trap that completes a quotient: its start if the language is empty, else a new state.
fn trap_for(quotient: &Machine, format: Format, limits: &Limits) -> Result<String, Refusal> {
    check_room_for_trap(quotient, limits)?;
    let is_empty = quotient.automaton.accepting_states().next().is_none();
    Ok(if is_empty { quotient.state(StateId(0)).into() } else { trap_name(quotient, format) })
}

fn needs_trap(facts: Facts, completeness: Completeness) -> bool {
    completeness == Completeness::Complete && !facts.is_complete()
}

/// The minimal automaton, its states named after their representatives. An NFA is determinized first.
/// `format` is the one that it will be written in.
pub fn minimal_machine(
    mut machine: Machine,
    shown_states: usize,
    completeness: Completeness,
    format: Format,
    limits: &Limits,
) -> Result<Machine, Refusal> {
    if machine.automaton.as_dfa().is_none() {
        machine = limits.run(|budget| machine.determinized(shown_states, budget))?;
    }
    let store = limits.run(|budget| FactStore::new(&machine, machine.states.len(), budget, false))?;
    let facts = store.about(&machine);
    let classes = facts.classes().ok_or_else(|| Refusal("the subset construction gave no DFA".into()))?;
    let rewrite = quotient(facts, classes, completeness == Completeness::Trim);
    let needs_trap = needs_trap(facts, completeness);
    drop(store);
    if !rewrite.changes_nothing() {
        machine = rewrite.apply(&machine);
    }
    Ok(if needs_trap { machine.with_trap(&trap_for(&machine, format, limits)?) } else { machine })
}

/// What [`minimal_source`] does to the states of a DFA. `None` for an NFA, which it replaces.
pub fn minimal_rewrite(analysis: &Analysis, completeness: Completeness) -> Option<Rewrite> {
    let facts = analysis.facts()?;
    Some(quotient(facts, facts.classes()?, completeness == Completeness::Trim))
}

/// The user's text, edited to hold the minimal automaton.
pub fn minimal_source(analysis: &Analysis, completeness: Completeness) -> Result<Source, Refusal> {
    let Analysis { source, limits, .. } = analysis;
    let facts = analysis.facts().ok_or_else(|| Refusal("the file has errors".into()))?;
    let Some(rewrite) = minimal_rewrite(analysis, completeness) else {
        let minimal = minimal_machine(
            source.machine.clone(),
            source.definitions.len(),
            completeness,
            source.format,
            limits,
        )?;
        return Ok(source.replace_alike(&minimal)?.result);
    };
    let minimal = source.rewrite(&rewrite)?.result;
    if needs_trap(facts, completeness) {
        return Ok(minimal.add_trap(&trap_for(&minimal.machine, source.format, limits)?)?.result);
    }
    Ok(minimal)
}

/// The minimal automaton with its symbols sorted and its states numbered breadth first, so that it depends
/// on nothing but the language, or the outputs, and the alphabet.
pub fn canonical(machine: &Machine, is_complete: bool, limits: &Limits) -> Result<Machine, Refusal> {
    let mut sorted: Vec<&str> = machine.symbols.iter().collect();
    sorted.sort_unstable();
    let symbols = Names::from_iter(sorted);
    if machine.outputs.is_some() {
        return canonical_with_outputs(&machine.with_alphabet(&symbols), is_complete, limits);
    }
    let automaton = machine.over(&symbols);
    let mut minimal = limits.run(|budget| automaton.deterministic(budget))?.minimize();
    if is_complete {
        // Completing puts the trap last; the subset construction of a DFA only renumbers it, breadth first.
        minimal = limits.run(|budget| Ok(minimal.complete(budget)?.determinize(budget)?.0))?;
    }
    Ok(Machine::numbered(Automaton::Dfa(minimal), symbols))
}

fn canonical_with_outputs(machine: &Machine, is_complete: bool, limits: &Limits) -> Result<Machine, Refusal> {
    let behaviour = machine.behaviour().ok_or_else(|| Refusal("the machine is not deterministic".into()))?;
    let minimal = behaviour.dfa.quotient(&limits.run(|budget| Classes::of(behaviour, budget))?);
    if is_complete && minimal.edge_count() < minimal.cell_count() {
        check_room_for_trap(machine, limits)?;
    }
    // Breadth first, a state's member is known before its edges come.
    let mut members = vec![behaviour.dfa.start(); minimal.state_count()];
    for (source, symbol, target) in minimal.all_edges() {
        if let Some(member) = behaviour.dfa.next(members[source.index()], symbol) {
            members[target.index()] = member;
        }
    }
    let outputs = machine.outputs_for(&minimal, |state| members[state.index()], |symbol| symbol);
    Ok(Machine { outputs, ..Machine::numbered(Automaton::Dfa(minimal), machine.symbols.clone()) })
}
