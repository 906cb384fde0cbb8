//! The subset table, with its ε-closures.

use nerode_automata::textbook::subsets::{Extent, moved};
use nerode_automata::{Dfa, StateId, Stopped, Subsets, SymbolId, graph};
use nerode_syntax::display::{count, number, printable};
use nerode_syntax::{Automaton, Machine, Names, Refusal};

use super::{MOST_ROWS, Working, check_size, marks, state, symbols};
use crate::analysis::limits::Limits;
use crate::markup::Markup;

/// The working of `op determinize`. Only the first `shown` states have names in the file.
pub fn determinization(
    machine: &Machine,
    shown: usize,
    extent: Extent,
    markup: Markup,
    limits: &Limits,
) -> Result<Working, Refusal> {
    let mut working = Working::new(markup);
    working.heading("The subset construction");
    let (dfa, subsets) = small_subsets(machine, extent, limits)?;
    let result = machine.of_subsets(dfa, &subsets, shown);
    show(&mut working, machine, &result, &subsets, extent)?;
    Ok(working)
}

/// The subset construction, if it is small enough to follow.
pub fn small_subsets(machine: &Machine, extent: Extent, limits: &Limits) -> Result<(Dfa, Subsets), Refusal> {
    check_size(machine)?;
    let budget = limits.budget.with_max_states(MOST_ROWS);
    machine.automaton.subset_automaton(extent, &budget).map_err(|stopped| match stopped {
        Stopped::Cancelled => Refusal(stopped.to_string()),
        Stopped::TooManyStates(_) => {
            Refusal(format!("the subsets pass the limit of {} for showing steps", number(MOST_ROWS)))
        }
        _ => Refusal(format!(
            "the subsets need more work than comes with the limit of {} for showing steps",
            number(MOST_ROWS)
        )),
    })
}

/// Shows the subset construction as the first part of another, and returns its DFA. The states are numbered
/// behind `prefix`, since later tables would be cluttered with sets.
pub(super) fn first_determinize(
    working: &mut Working,
    machine: &Machine,
    prefix: &str,
    limits: &Limits,
) -> Result<Machine, Refusal> {
    let (dfa, subsets) = small_subsets(machine, Extent::Reachable, limits)?;
    let states = Names::numbered(prefix, dfa.state_count());
    let result = Machine::acceptor(Automaton::Dfa(dfa), states, machine.symbols.clone());
    show(working, machine, &result, &subsets, Extent::Reachable)?;
    Ok(result)
}

fn set(machine: &Machine, members: &[StateId]) -> Result<String, Refusal> {
    Working::check(if members.is_empty() {
        "∅".into()
    } else {
        printable(&machine.subset_name(members)).into()
    })
}

fn show(
    working: &mut Working,
    machine: &Machine,
    result: &Machine,
    subsets: &Subsets,
    extent: Extent,
) -> Result<(), Refusal> {
    let nfa = &machine.automaton;
    let starts = set(machine, nfa.starts())?;
    if nfa.has_epsilon() {
        working.say("The ε-closure of a state is what ε moves reach from it, itself included.");
        working.table(nfa_rows(machine)?, 2)?;
        let closed = set(machine, subsets.members(result.automaton.starts()[0]))?;
        working.say(&format!("The start is the ε-closure of {starts}, which is {closed}."));
        working.say(
            "Below, a cell has the states that its symbol leads to from those of its row. Where ε moves add more, an arrow leads on to the ε-closure.",
        );
    } else {
        working.table(nfa_rows(machine)?, 2)?;
        working.say(&format!("The start is {starts}."));
        working.say("Below, a cell has the states that its symbol leads to from those of its row.");
    }
    let which = match extent {
        Extent::All => "Every subset has a row.",
        Extent::Complete => "Each new subset gets a row.",
        Extent::Reachable => "Each new subset but ∅ gets a row.",
    };
    working.say(&format!("{which} It accepts (*) if one of its states does."));
    working.table(rows(machine, result, subsets)?, 2)?;
    if result.states.iter().any(|name| machine.find_state(name).is_some()) {
        working.say("A new name has nothing to do with the given state that is called the same.");
    }
    if super::is_partial(result) {
        working.say("Where a cell has ∅, the DFA has no transition.");
    }
    if extent == Extent::All {
        let reached =
            graph::reachable(&result.automaton).into_iter().filter(|&is_reached| is_reached).count();
        working.say(&format!(
            "The start reaches {} of the {}.",
            number(reached),
            count(result.states.len(), "subset")
        ));
    }
    Ok(())
}

/// The automaton that is given, which for an expression the reader has not seen.
fn nfa_rows(machine: &Machine) -> Result<Vec<Vec<String>>, Refusal> {
    let nfa = &machine.automaton;
    let has_epsilon = nfa.has_epsilon();
    let mut header = vec![String::new(), "State".into()];
    header.extend(symbols(machine));
    if has_epsilon {
        header.extend(["ε".into(), "ε-closure".into()]);
    }
    let mut rows = vec![header];
    let others = nfa.states().filter(|state| !nfa.starts().contains(state));
    for source in nfa.starts().iter().copied().chain(others) {
        let mut row = vec![marks(machine, source), state(machine, source)];
        for symbol in nfa.symbols() {
            row.push(set(machine, &moved(nfa, &[source], symbol))?);
        }
        if has_epsilon {
            row.push(set(machine, &moved(nfa, &[source], SymbolId::EPSILON))?);
            row.push(set(machine, &nfa.closure([source]))?);
        }
        rows.push(row);
    }
    Ok(rows)
}

fn rows(machine: &Machine, result: &Machine, subsets: &Subsets) -> Result<Vec<Vec<String>>, Refusal> {
    let nfa = &machine.automaton;
    let is_renamed = |subset| result.state(subset) != machine.subset_name(subsets.members(subset));
    let has_names = result.automaton.states().any(is_renamed);
    let mut header = vec![String::new(), "Subset".into()];
    header.extend(has_names.then(|| "New name".into()));
    header.extend(symbols(machine));
    let mut rows = vec![header];
    for subset in result.automaton.states() {
        let members = subsets.members(subset);
        let mut row = vec![marks(result, subset), set(machine, members)?];
        row.extend(has_names.then(|| state(result, subset)));
        for symbol in nfa.symbols() {
            let reached = moved(nfa, members, symbol);
            let mut cell = set(machine, &reached)?;
            if let Some(edge) = result.automaton.edges_on(subset, symbol).first() {
                if subsets.members(edge.target) != reached {
                    cell += &format!(" → {}", set(machine, subsets.members(edge.target))?);
                }
                if is_renamed(edge.target) {
                    cell += &format!(" ({})", state(result, edge.target));
                }
            }
            row.push(cell);
        }
        rows.push(row);
    }
    Ok(rows)
}
