//! `nerode op`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nerode_automata::behaviour::OutputKind;
use nerode_automata::textbook::subsets::Extent;
use nerode_ide::constructions::closure_ops::{self, Product};
use nerode_ide::constructions::output_kinds;
use nerode_ide::reports::compare::alphabet_in_braces;
use nerode_ide::reports::steps as worked;
use nerode_syntax::Machine;

use super::destination::{WriteArguments, afresh, in_place_of};
use super::operand::{Operand, ReadArguments};
use super::steps::{self, StepsArguments};
use super::{Failure, Outcome, terminal};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Operation {
    /// The words of A or B
    Union,
    /// The words of both
    Intersect,
    /// The words of A that B rejects
    Difference,
    /// The words of exactly one
    Xor,
    /// A word of A, then one of B
    Concat,
    /// Any number of words of A
    Star,
    /// The words of A backwards
    Reverse,
    /// The words over its alphabet that A rejects
    Complement,
    /// The subset construction
    Determinize,
    /// The same states without ε moves
    RemoveEpsilon,
    /// The image under the homomorphism `--with`
    Map,
    /// The inverse image under `--with`
    Unmap,
    /// A Moore machine as a Mealy machine
    #[value(alias = "to-mealy")]
    Mealy,
    /// A Mealy machine as a Moore machine
    #[value(alias = "to-moore")]
    Moore,
}

#[derive(Args)]
pub struct Arguments {
    #[arg(value_enum, value_name = "NAME")]
    operation: Operation,
    #[arg(value_name = "A")]
    first: PathBuf,
    #[arg(value_name = "B")]
    second: Option<PathBuf>,
    /// A homomorphism, as in `a=01,b=10,c=`
    #[arg(long = "with", value_name = "MAP", required_if_eq_any = [("operation", "map"), ("operation", "unmap")])]
    homomorphism: Option<String>,
    /// With `determinize`: keep the empty set as a state
    #[arg(long)]
    complete: bool,
    /// With `determinize`: make every subset a state, reachable or not
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    steps: StepsArguments,
    #[command(flatten)]
    write: WriteArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    use Operation::*;
    let Arguments { operation, read, write, .. } = arguments;
    let name = operation.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
    if arguments.homomorphism.is_some() && !matches!(operation, Map | Unmap) {
        return Err(Failure(format!("`--with` goes with `map` and `unmap`, not with `{name}`")));
    }
    if (arguments.complete || arguments.all) && *operation != Determinize {
        return Err(Failure(format!("`--complete` and `--all` go with `determinize`, not with `{name}`")));
    }
    if arguments.steps.markup().is_some()
        && !matches!(operation, Determinize | Union | Intersect | Difference | Xor)
    {
        return Err(Failure(format!(
            "`--steps` goes with `determinize`, `union`, `intersect`, `difference` and `xor`, not with `{name}`"
        )));
    }
    let (mut first, mut second) = operands(arguments, &name)?;
    for operand in [Some(&mut first), second.as_mut()].into_iter().flatten() {
        write.cut_out(operand)?;
        write.guard_reprint(operand)?;
    }
    let machine = &first.source.machine;
    let limits = &read.limits();
    let second = || second.as_ref().map_or(machine, |second| &second.source.machine);
    let product = |operation: Product| product(arguments, operation, &first, second());
    let homomorphism = arguments.homomorphism.as_deref().unwrap_or_default();
    let result = match operation {
        Union => return product(Product::Union),
        Intersect => return product(Product::Intersection),
        Difference => return product(Product::Difference),
        Xor => return product(Product::SymmetricDifference),
        Concat => closure_ops::concatenation(machine, second()),
        Star => closure_ops::star(machine),
        Reverse => closure_ops::reversal(machine),
        Complement => closure_ops::complement(machine, limits)?,
        Map => closure_ops::image(machine, homomorphism, limits)?,
        Unmap => closure_ops::inverse_image(machine, homomorphism, limits)?,
        Determinize => return determinize(arguments, &first),
        Mealy | Moore => {
            let kind = if *operation == Mealy { OutputKind::Mealy } else { OutputKind::Moore };
            let result = output_kinds::converted(machine, kind, limits)?;
            if output_kinds::may_fail_assertions(&first.source, kind) {
                terminal::note(
                    "an assertion that begins with the start's output will fail, since a Mealy machine has none",
                );
            }
            return write.write_text(successor(write, &first, &result)?.as_bytes()).map(|()| true);
        }
        RemoveEpsilon => {
            let result = limits.run(|budget| machine.without_epsilon(budget))?;
            return write.write_text(successor(write, &first, &result)?.as_bytes()).map(|()| true);
        }
    };
    write.write_machine(&result, Some(&first)).map(|()| true)
}

fn operands(arguments: &Arguments, name: &str) -> Result<(Operand, Option<Operand>), Failure> {
    use Operation::*;
    let takes_two = matches!(arguments.operation, Union | Intersect | Difference | Xor | Concat);
    match &arguments.second {
        None if takes_two => Err(Failure(format!("`{name}` takes two automata"))),
        Some(_) if !takes_two => Err(Failure(format!("`{name}` takes one automaton"))),
        Some(second) => {
            let [first, second] = arguments.read.read_pair(&arguments.first, second)?;
            if first.has_wildcard() || second.has_wildcard() {
                let alphabet = first.source.machine.alphabet_with(&second.source.machine);
                terminal::note(&format!("`.`, `Σ` and `[^…]` range over {}", alphabet_in_braces(&alphabet)));
            }
            Ok((first.into_acceptor(name)?, Some(second.into_acceptor(name)?)))
        }
        None => {
            let only = arguments.read.read(&arguments.first)?;
            // Nondeterminism in a DFA file is an error that determinizing mends.
            let mends_it = arguments.operation == Determinize && !only.source.problems.hide_the_automaton();
            only.require(only.source.is_sound() || mends_it)?;
            only.tell_doubts();
            let takes_outputs = matches!(arguments.operation, Mealy | Moore);
            Ok((if takes_outputs { only } else { only.into_acceptor(name)? }, None))
        }
    }
}

fn product(arguments: &Arguments, operation: Product, first: &Operand, second: &Machine) -> Outcome {
    let Arguments { read, write, .. } = arguments;
    let machine = &first.source.machine;
    let limits = &read.limits();
    let work = |markup| worked::product(operation, [machine, second], markup, limits);
    let working = arguments.steps.markup().map(work).transpose()?;
    let result = closure_ops::product(operation, machine, second, limits)?;
    steps::write(working, &afresh(&result, write.format_for(&result, Some(first)))?, write)?;
    Ok(true)
}

fn determinize(arguments: &Arguments, operand: &Operand) -> Outcome {
    let Arguments { read, write, .. } = arguments;
    let machine = &operand.source.machine;
    let shown = operand.source.definitions.len();
    let limits = &read.limits();
    let extent = match (arguments.all, arguments.complete) {
        (true, _) => Extent::All,
        (_, true) => Extent::Complete,
        _ => Extent::Reachable,
    };
    let work = |markup| worked::determinization(machine, shown, extent, markup, limits);
    let working = arguments.steps.markup().map(work).transpose()?;
    let (dfa, subsets) = limits.run(|budget| machine.automaton.subset_automaton(extent, budget))?;
    let result = machine.of_subsets(dfa, &subsets, shown);
    // They can take more memory than the text that is about to be made.
    drop(subsets);
    steps::write(working, &successor(write, operand, &result)?, write)?;
    Ok(true)
}

/// The text of `result`. It behaves as `operand` does, so the comments stay.
fn successor(write: &WriteArguments, operand: &Operand, result: &Machine) -> Result<String, Failure> {
    if operand.has_made_up_states() && !write.overwrites(operand) {
        return afresh(result, write.format_for(result, None));
    }
    let format = write.format_for(result, Some(operand));
    Ok(write.with_kind(in_place_of(&operand.source, result, format)?, format, result.output_kind()))
}
