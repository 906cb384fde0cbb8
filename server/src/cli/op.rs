//! `nerode op`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nerode_automata::Dfa;
use nerode_ide::constructions::closure_ops::{self, Product};
use nerode_ide::reports::compare::alphabet_in_braces;

use super::destination::{WriteArguments, in_place_of};
use super::operand::{Operand, ReadArguments};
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
    /// The image under the homomorphism `--with`
    Map,
    /// The inverse image under `--with`
    Unmap,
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
    let (first, second) = operands(arguments, &name)?;
    for operand in [Some(&first), second.as_ref()].into_iter().flatten() {
        write.guard_reprint(operand)?;
    }
    let machine = &first.source.machine;
    let limits = &read.limits();
    let second = || second.as_ref().map_or(machine, |second| &second.source.machine);
    let product = |operation: Product| closure_ops::product(operation, machine, second(), limits);
    let homomorphism = arguments.homomorphism.as_deref().unwrap_or_default();
    let result = match operation {
        Union => product(Dfa::union)?,
        Intersect => product(Dfa::intersection)?,
        Difference => product(Dfa::difference)?,
        Xor => product(Dfa::symmetric_difference)?,
        Concat => closure_ops::concatenation(machine, second()),
        Star => closure_ops::star(machine),
        Reverse => closure_ops::reversal(machine),
        Complement => closure_ops::complement(machine, limits)?,
        Map => closure_ops::image(machine, homomorphism, limits)?,
        Unmap => closure_ops::inverse_image(machine, homomorphism, limits)?,
        Determinize => return determinize(arguments, &first),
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
            Ok((first, Some(second)))
        }
        None => {
            let only = arguments.read.read(&arguments.first)?;
            // Nondeterminism in a DFA file is an error that determinizing mends.
            let mends_it = arguments.operation == Determinize && !only.source.problems.hide_the_automaton();
            only.require(only.source.is_sound() || mends_it)?;
            only.tell_doubts();
            Ok((only, None))
        }
    }
}

/// The language stays the same, so the comments stay too.
fn determinize(Arguments { read, write, .. }: &Arguments, operand: &Operand) -> Outcome {
    let subsets = read.limits().run(|budget| operand.source.determinized(budget))?;
    if operand.is_expression() {
        write.write_machine(&subsets, None)?;
    } else {
        let format = write.format_for(&subsets, Some(operand));
        write.write_text(in_place_of(&operand.source, &subsets, format)?.as_bytes())?;
    }
    Ok(true)
}
