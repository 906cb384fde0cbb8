//! `nerode words`.

use std::path::PathBuf;

use clap::Args;
use nerode_ide::reports::words::first_words;

use super::Outcome;
use super::operand::{Operand, ReadArguments};
use super::terminal::{self, ReportArguments};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "FILE")]
    automaton: PathBuf,
    /// How many words to list at most
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: usize,
    #[command(flatten)]
    report: ReportArguments,
    #[command(flatten)]
    read: ReadArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Operand { source, doubts, .. } = arguments.read.read_acceptor(&arguments.automaton, "words")?;
    let words = first_words(&source.machine, arguments.count, arguments.read.limits())?;
    if arguments.report.is_json() {
        arguments.report.print(&words, &doubts)?;
        return Ok(true);
    }
    terminal::print_bytes(words.to_string().as_bytes())?;
    // On standard error, so that a pipe gets only words.
    if let Some(ending) = words.ending() {
        terminal::note(&ending);
    }
    Ok(true)
}
