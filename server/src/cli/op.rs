//! `nerode op`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use nerode_automata::Dfa;
use nerode_syntax::Machine;

use super::destination::{WriteArguments, in_place_of};
use super::operand::{Operand, ReadArguments};
use super::{Failure, Outcome};
use crate::ide::operations::{self, Product};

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
    if arguments.second.is_some() && !matches!(operation, Union | Intersect | Difference | Xor | Concat) {
        return Err(Failure(format!("`{name}` takes one automaton")));
    }
    if arguments.homomorphism.is_some() && !matches!(operation, Map | Unmap) {
        return Err(Failure(format!("`--with` goes with `map` and `unmap`, not with `{name}`")));
    }
    let first = read.read(&arguments.first)?;
    // Nondeterminism in a DFA file is an error that determinizing mends.
    first.require(
        first.source.is_sound() || (*operation == Determinize && !first.source.problems.hide_the_automaton()),
    )?;
    let (machine, limits) = (&first.source.machine, &read.limits());
    let second = || {
        let second = read.read_sound(
            arguments.second.as_ref().ok_or_else(|| Failure(format!("`{name}` takes two automata")))?,
        )?;
        first.note_narrow_wildcard(&second);
        second.note_narrow_wildcard(&first);
        Ok::<Machine, Failure>(second.source.machine)
    };
    let product = |operation: Product| {
        Ok::<Machine, Failure>(operations::product(operation, machine, &second()?, limits)?)
    };
    let homomorphism = arguments.homomorphism.as_deref().unwrap_or_default();
    let result = match operation {
        Union => product(Dfa::union)?,
        Intersect => product(Dfa::intersection)?,
        Difference => product(Dfa::difference)?,
        Xor => product(Dfa::symmetric_difference)?,
        Concat => operations::concatenation(machine, &second()?),
        Star => operations::star(machine),
        Reverse => operations::reversal(machine),
        Complement => operations::complement(machine, limits)?,
        Map => operations::image(machine, homomorphism, limits)?,
        Unmap => operations::inverse_image(machine, homomorphism, limits)?,
        Determinize => return determinize(arguments, &first),
    };
    write.write_machine(&result, Some(&first)).map(|()| true)
}

/// The language stays the same, so the comments stay too.
fn determinize(Arguments { read, write, .. }: &Arguments, operand: &Operand) -> Outcome {
    let subsets = read.limits().run(|budget| operand.source.machine.determinized(budget))?;
    if operand.is_expression {
        write.write_machine(&subsets, None)?;
    } else {
        let format = write.format_for(&subsets, Some(operand));
        write.write_text(in_place_of(&operand.source, &subsets, format)?.as_bytes())?;
    }
    Ok(true)
}
