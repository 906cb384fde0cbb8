//! A Mealy machine as a Moore machine, and back. Both give the same output for each symbol that is read.

use nerode_automata::behaviour::{OutputId, OutputKind, OutputTable};
use nerode_automata::graph::Groups;
use nerode_automata::{NfaBuilder, StateId};
use nerode_syntax::{Claim, Machine, Names, Outputs, Refusal, Source};

use crate::analysis::limits::Limits;

/// A name of a split state is its old name and its output, while all those fit in this many bytes.
const MOST_NAME_BYTES: usize = 1 << 28;

/// `machine` must be deterministic.
pub fn converted(machine: &Machine, kind: OutputKind, limits: &Limits) -> Result<Machine, Refusal> {
    let Some(outputs) = &machine.outputs else {
        return Err(Refusal("only a Mealy or Moore machine has outputs to convert".into()));
    };
    match (outputs.kind(), kind) {
        (OutputKind::Moore, OutputKind::Mealy) => Ok(to_mealy(machine, outputs)),
        (OutputKind::Mealy, OutputKind::Moore) => to_moore(machine, outputs, limits),
        _ => Ok(machine.clone()),
    }
}

/// Each transition takes its target's output.
fn to_mealy(machine: &Machine, outputs: &Outputs) -> Machine {
    let automaton = &machine.automaton;
    let table = OutputTable::new(OutputKind::Mealy, automaton, |state, symbol| {
        symbol.and_then(|symbol| outputs.table.of_step(automaton, state, symbol)).unwrap_or_default()
    });
    Machine { outputs: Some(Outputs { names: outputs.names.clone(), table }), ..machine.clone() }
}

/// Each state gets a copy for each output that it is entered with. The start, and a state that nothing enters, have
/// put out nothing yet, so they get a copy with the empty output.
fn to_moore(machine: &Machine, outputs: &Outputs, limits: &Limits) -> Result<Machine, Refusal> {
    let automaton = &machine.automaton;
    let mut names = outputs.names.clone();
    let nothing = OutputId(names.intern(""));
    let entries =
        automaton.all_edges().zip(outputs.table.all()).map(|((_, _, target), &output)| (target, output));
    let entered_with =
        Groups::new(automaton.state_count(), entries.map(|(target, output)| (target.index(), output)));
    let mut copies: Vec<(StateId, OutputId)> = Vec::new();
    for state in automaton.states() {
        copies.extend(entered_with.get(state.index()).iter().map(|&output| (state, output)));
        if automaton.starts().contains(&state) || entered_with.get(state.index()).is_empty() {
            copies.push((state, nothing));
        }
    }
    // The empty output sorts first, so that the start stays on top.
    let order = |&(state, output): &(StateId, OutputId)| (state, output != nothing, output);
    copies.sort_unstable_by_key(order);
    copies.dedup();
    let transitions = copies.iter().map(|&(state, _)| automaton.edges(state).len()).sum();
    limits.run(|budget| budget.check_size(copies.len(), transitions))?;

    let id_of = |copy| StateId(copies.partition_point(|other| order(other) < order(&copy)) as u32);
    let mut builder = NfaBuilder::new();
    for &start in automaton.starts() {
        builder.add_start(id_of((start, nothing)));
    }
    for (&(state, _), source) in copies.iter().zip((0..).map(StateId)) {
        for (edge, &output) in automaton.edges(state).iter().zip(outputs.table.of_edges(automaton, state)) {
            builder.add_edge(source, edge.symbol, id_of((edge.target, output)));
        }
    }
    let split = builder.build(copies.len(), machine.symbols.len());
    let table = OutputTable::new(OutputKind::Moore, &split, |state, _| copies[state.index()].1);
    let states = names_of_copies(machine, &copies, &names);
    Ok(Machine {
        automaton: split.into(),
        states,
        symbols: machine.symbols.clone(),
        outputs: Some(Outputs { names, table }),
    })
}

/// A state that is not split keeps its name.
fn names_of_copies(machine: &Machine, copies: &[(StateId, OutputId)], outputs: &Names) -> Names {
    let describe = |(index, &(state, output)): (usize, &(StateId, OutputId))| {
        let is_sibling = |other: usize| copies.get(other).is_some_and(|copy| copy.0 == state);
        let is_split = is_sibling(index + 1) || is_sibling(index.wrapping_sub(1));
        match outputs.get(output.0) {
            output if is_split && !output.is_empty() => format!("{}_{output}", machine.state(state)),
            _ => machine.state(state).into(),
        }
    };
    Names::described(copies.iter().enumerate().map(describe), MOST_NAME_BYTES)
}

/// Whether an assertion of `source` may begin with its start's output, which a machine of `kind` does not have.
pub fn may_fail_assertions(source: &Source, kind: OutputKind) -> bool {
    let has_assertion =
        source.assertions.iter().any(|assertion| matches!(assertion.claim, Claim::Outputs { .. }));
    has_assertion && kind == OutputKind::Mealy && source.machine.output_kind() == Some(OutputKind::Moore)
}
