//! `nerode convert`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::steps::elimination;
use nerode_syntax::print;

use super::destination::{WriteArguments, converted};
use super::operand::ReadArguments;
use super::steps::{self, StepsArguments};
use super::{Failure, Outcome};
use crate::disk::options_for;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    #[command(flatten)]
    steps: StepsArguments,
    #[command(flatten)]
    write: WriteArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let write = &arguments.write;
    let format = write
        .chosen_format(None)
        .ok_or_else(|| Failure("name the format with `--to`, or by the ending of `-o`".into()))?;
    let mut operand =
        arguments.read.read_sound(&arguments.automaton)?.with_language_if(!format.holds_outputs());
    write.cut_out(&mut operand)?;
    let source = &operand.source;
    if format.keeps_only_the_language() {
        source.machine.require_language("an expression")?;
    }
    let working = match (arguments.steps.markup(), format.operators()) {
        (None, _) => None,
        (Some(markup), Some(operators)) => {
            let printed = || Ok(print(&source.machine, format)?.text);
            Some(elimination(&source.machine, operators, printed, markup)?)
        }
        (Some(_), None) => {
            return Err(Failure("`--steps` goes with `--to regex` and `--to regex-textbook`".into()));
        }
    };
    // A kind that only the ending declares needs a `kind:` line anywhere else, which a replacement adds.
    let ending = write.output.as_deref().map(options_for).unwrap_or_default().ending;
    let declared_kind = |ending: &str| ["nfa", "mealy", "moore"].into_iter().find(|&kind| kind == ending);
    if format == source.format
        && format.is_native()
        && declared_kind(&source.options().ending) == declared_kind(&ending)
    {
        write.write_text(source.text().as_bytes())?;
    } else {
        write.guard_reprint(&operand)?;
        let is_edit = format.is_native() && source.format.is_native();
        write.guard_successor(&operand, format, is_edit || source.keeps_annotations_in(format))?;
        let text = write.with_kind(converted(source, format)?, format, source.machine.output_kind());
        steps::write(working, &text, write)?;
    }
    Ok(true)
}
