//! `nerode convert`.

use std::path::PathBuf;

use clap::Args;

use super::destination::{WriteArguments, afresh, note_lost_layout, note_what_is_left_behind};
use super::operand::ReadArguments;
use super::{Failure, Outcome};
use crate::disk::options_for;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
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
    let operand = arguments.read.read_sound(&arguments.automaton)?;
    let source = &operand.source;
    // An NFA that only its ending declares needs a `kind:` line anywhere else, which a replacement adds.
    let ending = write.output.as_deref().map(options_for).unwrap_or_default().ending;
    if format == source.format
        && format.is_native()
        && (source.options().ending == "nfa") == (ending == "nfa")
    {
        write.write_text(source.text().as_bytes())?;
    } else if format.is_native() && source.format.is_native() {
        write.write_text(source.replace(&source.machine, format)?.result.text().as_bytes())?;
    } else {
        let text = afresh(&source.machine, format)?;
        let commented = source.with_own_comments(&text, format);
        if format.is_readable() {
            match commented {
                Some(_) => note_lost_layout(source),
                None => note_what_is_left_behind(source),
            }
        }
        write.write_text(commented.unwrap_or(text).as_bytes())?;
    }
    Ok(true)
}
